// SPDX-License-Identifier: MIT
#pragma once

#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>
#include <string>

#include "daemon/keys/change.h"
#include "daemon/scheduler/beep.h"
#include "protocol/driver.h"

namespace segmentd {

enum class State { unverified, online, offline };

struct Statistics {
	uint64_t frames = 0;
	uint64_t refreshes = 0;
	uint64_t scans = 0;
	uint64_t rejected_scans = 0;
	uint64_t recoveries = 0;
	BusCounters bus{};
	Duration bit_time{};
	Duration rise_time{};
	Duration poll_period{};
};

struct Request {
	Frame frame{};
	uint64_t serial = 0;
	/* The panel has gone dark for want of use, so its keys may be scanned less often. */
	bool dozing = false;
	/* For the host. A new pointer starts a new beep, and null is silence. */
	std::shared_ptr<const Beep> beep{};
	/* For the host. A switch may move unnoticed while the system sleeps, so it is read anew. */
	bool suspended = false;
	/* For the host. Its LEDs are left as they are when it ends, for the next daemon. */
	bool leds_stay = false;

	/* An LCD has no lower level, so it dims by its backlight. */
	bool dims_backlight = false;

	bool operator==(const Request &) const = default;
	bool lights_backlight() const { return frame.brightness > 0 && !dims_backlight; }
};

struct Status {
	/* The chip has been tried at least once. */
	bool settled = false;
	State state = State::unverified;
	std::string fault{};
	FaultCode code = FaultCode::none;
	/* As Fault has it. */
	std::string driver{};
	Ram ram{};
	/* Of the last request that reached the chip. */
	uint64_t serial = 0;
	/* For the host: the fault of each part that has one, by HostPart::id(). */
	std::map<std::string, std::string> part_faults{};
	bool operator==(const Status &) const = default;
};

/* All that crosses between the main thread and a scheduler. Its lock is never held for long. */
class Mailbox {
public:
	struct News {
		Status status;
		std::vector<KeyChange> keys;
	};

	/* A scheduler that waits by other means than wait_until() gives a way to wake it. */
	explicit Mailbox(
		std::function<void()> wake_reader, std::function<void()> wake_scheduler = [] {})
		: wake_reader_(std::move(wake_reader)), wake_scheduler_(std::move(wake_scheduler))
	{
	}

	/* For the main thread. The newest request replaces one that still waits. */
	void post(const Request &request);
	void wake_scheduler();
	std::optional<News> collect();
	Statistics statistics();
	uint64_t merged() const { return merged_; }

	/* For the scheduler. */
	/* Until the deadline, a request or wake_scheduler(). */
	void wait_until(Time deadline);
	bool has_request();
	std::optional<Request> take_request();
	void report(const Status &status, const Statistics &statistics);
	void report(const KeyChange &change);

private:
	const std::function<void()> wake_reader_;
	const std::function<void()> wake_scheduler_;
	uint64_t merged_ = 0;

	std::mutex mutex_;
	std::condition_variable posted_;
	bool woken_ = false;
	std::optional<Request> request_;
	News news_;
	bool unread_ = false;
	Statistics statistics_;
};

} // namespace segmentd
