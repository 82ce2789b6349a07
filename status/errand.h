// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <optional>

#include "lib/base/descriptor.h"

namespace segmentd::status {

/*
 * Work in a child process, with a second of processor time. A sensor can take that long to answer,
 * a mount can hang, and an expression can take for ever; none of it may hold up the other pages.
 */
class Errand {
public:
	struct Result {
		bool failed = false;
		/* What the work returned, or why it has failed. */
		std::string text{};
	};

	/* Throws std::system_error. */
	explicit Errand(const std::function<std::string()> &work);
	Errand(const Errand &) = delete;
	Errand &operator=(const Errand &) = delete;
	~Errand();

	/* Nothing if it is still at work by then. */
	std::optional<Result> wait(Duration patience);

private:
	std::optional<Descriptor> pipe_;
	int child_ = -1;
};

} // namespace segmentd::status
