// SPDX-License-Identifier: MIT
#pragma once

#include <list>

#include "daemon/questions/dialog_sequence.h"
#include "dbus/object.h"

namespace segmentd::bus {

/* The calls to WaitAnswer on one layer. */
class AnswerWaiters {
public:
	using Result = sdbus::Result<std::string, std::string>;

	/* Throws a Refusal if the layer has had no such question. */
	void add(const DialogSequence &dialogs, uint64_t id, Result &&result);
	void answer_ended(const DialogSequence &dialogs);
	/* A layer that is kept comes back with its question, so its waiters are to call again. */
	void let_go(bool comes_back);

private:
	std::list<std::pair<uint64_t, Result>> waiting_;
};

} // namespace segmentd::bus
