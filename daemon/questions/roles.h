// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/questions/question.h"

namespace segmentd {

/* What a key does in a question. */
struct KeyRole {
	enum Kind { up, down, ok, back, erase, erase_or_back, numeral };

	Kind kind;
	char digit = 0;

	bool changes_value() const { return kind == up || kind == down || kind == numeral; }
	bool may_end_it() const { return kind == ok || kind == back || kind == erase_or_back; }
};

/* By the name of the key. */
using Roles = std::map<std::string, KeyRole>;

/* Throws Nonsense or Unfit. */
Roles assign_roles(const QuestionSpec &spec, const Board &board);

} // namespace segmentd
