// SPDX-License-Identifier: MIT
/* From one update to what each field gets of it. */
#pragma once

#include "lib/update/update.h"

namespace segmentd {

/* The index of the field with this name, or else of the first one. */
size_t find_surface(const std::optional<std::string> &field, const std::vector<Surface> &surfaces);

/* The part of a mask over all digits that is this surface's. */
uint64_t mask_within(uint64_t mask, const Surface &surface);

/*
 * The source and its options for each surface that the update draws on, by index. Each has its
 * own line of a text or a clock, and its own cells and blink_mask.
 */
std::map<size_t, Update> split(const Update &update, const std::vector<Surface> &surfaces);

/* One line of expired_text serves every field; of several, each field has its own. */
std::optional<std::string> expired_line(const Update &update, size_t surface,
					const std::vector<Surface> &surfaces);

} // namespace segmentd
