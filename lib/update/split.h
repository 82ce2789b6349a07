// SPDX-License-Identifier: MIT
/* From one update to what each field gets of it. */
#pragma once

#include "lib/update/update.h"

namespace segmentd {

/* The index of the field with this name, or else of the first that has a name. */
size_t field_index(const std::optional<std::string> &name, const std::vector<Field> &fields);

/* The part of a mask over all digits that is this field's. */
uint64_t mask_within(uint64_t mask, const Field &field);

/*
 * The source and its options for each field that the update draws on, by index. Each has its
 * own line of a text or a clock, and its own cells and blink_mask.
 */
std::map<size_t, Update> split(const Update &update, const std::vector<Field> &fields);

/* One line of expired_text serves every field; of several, each field has its own. */
std::optional<std::string> expired_line(const Update &update, size_t field,
					const std::vector<Field> &fields);

} // namespace segmentd
