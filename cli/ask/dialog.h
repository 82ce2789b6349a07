// SPDX-License-Identifier: MIT
#pragma once

#include "cli/commands.h"
#include "daemon/questions/question.h"

namespace segmentd::cli {

struct DialogOptions {
	/* For any of the roles up, down, ok and back, a key other than the one of that name. */
	std::map<std::string, std::string> keys;
	/* 0 for none. */
	double timeout_seconds = 0;
};

/* Shows the question on a layer of its own, and prints the answer. Returns the exit status. */
int run_dialog(const Context &context, const DialogOptions &options, Question &question);

} // namespace segmentd::cli
