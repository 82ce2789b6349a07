// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/host/part.h"
#include "daemon/scheduler/job.h"
#include "lib/base/descriptor.h"

namespace segmentd {

/* Runs a panel's parts on the host. One that fails is tried again, and the others go on. */
class Host final : public Job {
public:
	/* The mailbox signals `wakeup`. */
	Host(const std::vector<HostPart> &parts, Duration debounce, std::unique_ptr<Ports> ports,
	     Clock &clock, std::shared_ptr<Mailbox> mailbox, std::shared_ptr<Wakeup> wakeup);

	void claim() override {}
	void run() override;
	Time next_due() const override { return next_due_; }
	void wait_until(Time deadline) override;
	void flush() override { run(); }
	void wake() override { wakeup_->signal(); }
	void report_failure(FaultCode code, const std::string &fault) override
	{
		mailbox_->report({.settled = true, .fault = fault, .code = code}, {});
	}

private:
	struct Slot {
		const HostPart config;
		/* Null while it has a fault. */
		std::unique_ptr<host_parts::Part> part{};
		std::string fault{};
		FaultCode code = FaultCode::none;
		std::string driver{};
		Time retry{};
	};

	std::unique_ptr<host_parts::Part> open(const HostPart &config);
	bool rests(const Slot &slot) const;
	void open_missing();
	void close(Slot &slot);
	void fail(Slot &slot, const Fault &fault);
	bool awaits_company(const host_parts::Moves &moves) const;
	void report(host_parts::Moves moves);
	void report_status();

	const Duration debounce_;
	const std::unique_ptr<Ports> ports_;
	Clock &clock_;
	const std::shared_ptr<Mailbox> mailbox_;
	const std::shared_ptr<Wakeup> wakeup_;
	std::vector<Slot> slots_;
	Request request_;
	KeySet down_ = 0;
	KeySet read_ = 0;
	/* Moves that wait for a key that is going down with them. */
	host_parts::Moves waiting_;
	Time next_due_{};
};

} // namespace segmentd
