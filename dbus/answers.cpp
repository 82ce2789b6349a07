// SPDX-License-Identifier: MIT
#include "dbus/answers.h"

#include <fmt/format.h>

namespace segmentd::bus {

constexpr size_t most_waiters = 64;

static void send_answer(const AnswerWaiters::Result &result, const Answer &answer)
{
	result.returnResults(outcome_names.at(static_cast<size_t>(answer.outcome)), answer.value);
}

void AnswerWaiters::add(const DialogSequence &dialogs, uint64_t id, Result &&result)
{
	if (id == 0)
		id = dialogs.newest();
	if (!id || (id != dialogs.asking() && !dialogs.answer(id)))
		throw Refusal(Refusal::invalid_args,
			      id ? fmt::format("this layer has no question {}", id)
				 : "this layer has not been asked a question");
	if (const Answer *answer = dialogs.answer(id))
		return send_answer(result, *answer);

	/* The oldest is most likely a call that has timed out, which the bus does not tell us. */
	if (waiting_.size() == most_waiters) {
		waiting_.front().second.returnError(
			to_error({Refusal::limits_exceeded,
				  fmt::format("{} newer calls are waiting, which is the limit",
					      most_waiters)}));
		waiting_.pop_front();
	}
	waiting_.emplace_back(id, std::move(result));
}

void AnswerWaiters::answer_ended(const DialogSequence &dialogs)
{
	while (!waiting_.empty() && waiting_.front().first != dialogs.asking()) {
		const Answer *answer = dialogs.answer(waiting_.front().first);

		send_answer(waiting_.front().second, answer ? *answer : Answer());
		waiting_.pop_front();
	}
}

void AnswerWaiters::let_go(bool comes_back)
{
	const Refusal away(Refusal::offline,
			   "the panel is being stopped or reconfigured; call again");

	for (const auto &[id, result] : std::exchange(waiting_, {}))
		if (comes_back)
			result.returnError(to_error(away));
		else
			send_answer(result, {});
}

} // namespace segmentd::bus
