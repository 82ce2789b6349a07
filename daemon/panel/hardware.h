// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/panel/keypad.h"
#include "daemon/scheduler/mailbox.h"

namespace segmentd {

struct PanelStatus {
	/* Each part has been tried at least once. */
	bool settled = false;
	State state = State::unverified;
	std::string fault{};
	/* The code of the first fault. */
	FaultCode code = FaultCode::none;
	Image image{};
	/* A bit for each chip that is offline. */
	uint32_t lost = 0;
	/* The serial number of the last request that has reached every part. */
	uint64_t serial = 0;
};

struct Mailboxes {
	std::vector<std::shared_ptr<Mailbox>> chips{};
	/* Null if the panel has no keys, LEDs or buzzer on the host. */
	std::shared_ptr<Mailbox> host{};
};

/* A panel's parts as one. Above this, nothing knows where a key or an icon lives. */
class Hardware {
public:
	Hardware(const PanelConfig &config, Mailboxes mailboxes);

	const PanelStatus &status() const { return status_; }
	std::map<std::string, uint64_t> statistics() const;
	const std::map<std::string, std::string> &part_faults() const { return host_.part_faults; }

	/* Each part gets this request, with its share of the image. */
	void post(const Image &image, Request request);
	/* Brings the status up to date, and hands the keys on. */
	void read_news(Keypad &keypad);
	/*
	 * Call it after the threads have ended. It releases the keys and sets the state to offline.
	 */
	void close(Keypad &keypad, Time now);

private:
	void merge();

	const PanelConfig &config_;
	const Mailboxes mailboxes_;
	std::vector<Status> chips_;
	Status host_;
	Request host_request_;
	PanelStatus status_;
};

} // namespace segmentd
