// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/keys/debounce.h"
#include "daemon/scheduler/clock_backoff.h"
#include "daemon/scheduler/job.h"
#include "daemon/scheduler/mailbox.h"
#include "lib/board/board.h"
#include "lib/config/timing.h"
#include "protocol/wire.h"

namespace segmentd {

struct PanelBus {
	std::unique_ptr<Bus> bus;
	std::shared_ptr<Line> backlight;
	/* The lines of modules that are out of use, which are only held high. */
	std::vector<std::shared_ptr<Line>> parked{};
};

/* Claims a panel's lines or its node, or throws PinError. The backlight begins at that level. */
using BusSource = std::function<PanelBus(BusCounters &, bool backlight)>;

/* Keeps one chip showing the newest request, and its keys scanned, through any fault. */
class Link final : public Job {
public:
	/* Links with different numbers scan their keys at different moments. */
	Link(const Board &board, unsigned address, const Schedule &schedule, BusSource source,
	     Clock &clock, std::shared_ptr<Mailbox> mailbox, unsigned number = 0);

	/* Idles the lines, so that the chip ignores its neighbours' frames. Throws PinError. */
	void claim() override;
	void run() override;
	Time next_due() const override;
	void wait_until(Time deadline) override { mailbox_->wait_until(deadline); }
	void flush() override;
	void wake() override { mailbox_->wake_scheduler(); }
	void report_failure(FaultCode code, const std::string &fault) override
	{
		mailbox_->report({true, State::offline, fault, code}, {});
	}

private:
	void release_bus();
	void take_request();
	void attempt(void (Link::*task)());
	void work();
	void connect();
	bool at_any_pace(void (Link::*task)());
	void probe_keys();
	void retry_keys();
	void start_chip();
	void judge(bool all_acknowledged);
	void release_keys();
	Time next_retry();
	void go_offline(const Fault &fault);

	void show();
	void shown();
	void refresh();
	void calibrate(Duration half_period);
	void calibrate() { calibrate(backoff_.half_period()); }
	void scan();
	void take_scan(KeySet keys, Time now);
	Duration shortest_pause() const;
	void plan_scan(Time began, Duration cpu);
	bool awaits_levels() const;
	void report();

	const Chip &chip_;
	const Setup setup_;
	const Duration least_half_period_;
	/* A start or a reload is over only once its keys have been read. */
	const bool needs_levels_;
	const Schedule schedule_;
	const Duration scan_phase_;
	const BusSource source_;
	Clock &clock_;
	const std::shared_ptr<Mailbox> mailbox_;

	std::unique_ptr<Bus> bus_;
	std::shared_ptr<Line> backlight_;
	std::vector<std::shared_ptr<Line>> parked_;
	/* Null while offline. */
	std::unique_ptr<Driver> driver_;
	ClockBackoff backoff_;
	Debouncer debouncer_;

	Request request_;
	Status status_;
	Statistics statistics_;
	/* The display goes on without keys that give garbled replies, or none. */
	enum class Keys { absent, working, garbled, silent } keys_ = Keys::absent;
	NoAnswer last_miss_{FaultCode::no_ack, ""};
	bool first_retry_ = true;
	unsigned rejected_in_a_row_ = 0;
	bool owes_full_scan_ = false;
	bool hurried_ = false;
	Duration last_scan_cpu_{};
	/* The keys whose level is known, and from when a scan that shows no key can be believed. */
	KeySet read_ = 0;
	Time readable_from_{};
	Time next_frame_{};
	Time next_scan_ = never;
	Time next_refresh_{};
	Time next_retry_{};
};

} // namespace segmentd
