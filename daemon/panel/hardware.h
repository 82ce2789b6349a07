// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/panel/outage_log.h"
#include "daemon/panel/sync_queue.h"
#include "daemon/scheduler/mailbox.h"
#include "daemon/stages/still.h"

namespace segmentd {

struct PanelStatus {
	/* Each part has been tried at least once. */
	bool settled = false;
	State state = State::unverified;
	std::string fault{};
	/* The code of the first fault. */
	FaultCode code = FaultCode::none;
	/* What the chips have; but while that may hold a PIN, the veiled image. */
	Image image{};
	/* A bit for each chip that is offline. */
	uint32_t lost = 0;
	/* The serial number of the last request that has reached every part. */
	uint64_t serial = 0;
	/* The driver that the first fault names. */
	std::string driver{};
};

struct Mailboxes {
	std::vector<std::shared_ptr<Mailbox>> chips{};
	/* Null if the panel has no keys, LEDs or buzzer on the host. */
	std::shared_ptr<Mailbox> host{};
};

/* A panel's parts as one. Above this, nothing knows where a key or an icon lives. */
class Hardware {
public:
	using OnKeys = std::function<void(unsigned source, const KeyChange &)>;

	Hardware(const PanelConfig &config, Mailboxes mailboxes, OnKeys on_keys);

	const PanelStatus &status() const { return status_; }
	std::map<std::string, uint64_t> statistics() const;
	const std::map<std::string, std::string> &part_faults() const { return host_.part_faults; }
	/* Changes when the chips have a new picture, or one is shown that they will not be sent. */
	uint64_t picture_revision() const { return status_.serial + unsent_pictures_; }

	/* Sends each part its share, unless nothing has changed. The request needs no serial. */
	void show(Image image, const Request &request, std::optional<Image> veiled = {});
	/* Sends the frame that stays when the threads end. From then on, show() sends nothing. */
	void show_last(const Still &still);
	/* Makes the present picture and LEDs the last frame. Only the buzzer stops. */
	void leave_as_it_is();
	/* Replies once the parts have all that is shown up to the next run(). Throws a Refusal. */
	void sync(Reply reply) { syncs_.add(std::move(reply)); }

	/* Brings the status up to date, and hands the keys on. */
	void read_news();
	/* Answers calls to sync(), and logs outages. Returns its next deadline. */
	Time run(Time now);
	/* Once the threads have ended: releases the keys, and goes offline. */
	void close(Time now);

private:
	using Counts = std::map<std::string, uint64_t>;

	Counts true_counts() const;
	void follow_veil(const Image &image, std::optional<Image> veiled);
	void post(const Image &image, Request request);
	void merge();
	void answer_syncs();

	const PanelConfig &config_;
	const Mailboxes mailboxes_;
	const OnKeys on_keys_;
	std::vector<Status> chips_;
	Status host_;
	PanelStatus status_;

	/* What was last sent. */
	Image image_;
	Request request_;
	Request host_request_;
	uint64_t serial_ = 0;
	uint64_t unsent_pictures_ = 0;
	bool has_sent_last_ = false;

	/* While a PIN shows, and until the chips have a later request, clients get this image. */
	std::optional<Image> veil_;
	bool shows_pin_ = false;
	uint64_t last_pin_serial_ = 0;
	/* Frames and calls would count a PIN's steps, so those made under a veil are left out. */
	Counts counts_before_veil_;
	Counts hidden_counts_;

	SyncQueue syncs_;
	OutageLog outages_;
};

} // namespace segmentd
