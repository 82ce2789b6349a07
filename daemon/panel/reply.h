// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "lib/base/refusal.h"

namespace segmentd {

/* Answers a call later. The argument is null on success. It never throws. */
using Reply = std::function<void(const Refusal *)>;

/* Returns a Reply that passes on the first refusal, or success, at its `count`th call. */
inline Reply after_all(size_t count, const Reply &reply)
{
	const auto missing = std::make_shared<size_t>(count);
	const auto first = std::make_shared<std::optional<Refusal>>();

	return [missing, first, reply](const Refusal *refusal) {
		if (refusal && !*first)
			first->emplace(*refusal);
		if (--*missing == 0)
			reply(*first ? &**first : nullptr);
	};
}

} // namespace segmentd
