// SPDX-License-Identifier: MIT
#pragma once

#include <deque>
#include <optional>

#include "daemon/panel/reply.h"

namespace segmentd {

/* The calls to Sync. Each waits until the request that holds its caller's changes is shown. */
class SyncQueue {
public:
	/* Throws a Refusal if too many wait. */
	void add(Reply reply)
	{
		if (waiting_.size() == most_waiting)
			throw Refusal(Refusal::limits_exceeded,
				      std::to_string(most_waiting) +
					      " calls to Sync are waiting, which is the limit");
		waiting_.push_back({std::move(reply)});
	}

	/* All that callers have changed so far is in the request with this serial. */
	void note_sent(uint64_t serial)
	{
		for (auto call = waiting_.rbegin(); call != waiting_.rend() && !call->serial;
		     ++call)
			call->serial = serial;
	}

	void note_shown(uint64_t serial)
	{
		while (!waiting_.empty() && waiting_.front().serial.value_or(UINT64_MAX) <= serial)
			answer_first(nullptr);
	}

	void fail_all(const Refusal &refusal)
	{
		while (!waiting_.empty())
			answer_first(&refusal);
	}

private:
	struct Call {
		Reply reply;
		std::optional<uint64_t> serial{};
	};

	static constexpr size_t most_waiting = 1024;

	void answer_first(const Refusal *refusal)
	{
		waiting_.front().reply(refusal);
		waiting_.pop_front();
	}

	std::deque<Call> waiting_;
};

} // namespace segmentd
