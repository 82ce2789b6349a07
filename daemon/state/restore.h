// SPDX-License-Identifier: MIT
/* Takes a content off one board, and puts it on another that may differ. */
#pragma once

#include "daemon/display/content.h"

namespace segmentd {

/* One field's digits, and where they were. */
struct SavedField {
	/* Empty for digits that were in no field. */
	std::string name;
	/* The number of digits, and of fields, to its left. */
	uint64_t first = 0;
	uint64_t line = 0;
	DigitsState digits{};

	bool operator==(const SavedField &) const = default;
};

struct SavedContent {
	std::vector<SavedField> fields{};
	Marks marks{};

	bool operator==(const SavedContent &) const = default;

	/* For each of its digits and marks that expires. */
	void visit_expiries(const Marks::VisitExpiry &visit);
};

SavedField saved_field(DigitsState digits, size_t field, const std::vector<Field> &fields);
SavedContent save(const Content &content);
/* Drops only what the board has no place for, and returns a sentence on each loss. */
Names restore(Content &content, const SavedContent &saved, Now now);

} // namespace segmentd
