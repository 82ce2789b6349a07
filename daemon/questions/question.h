// SPDX-License-Identifier: MIT
/* What "segctl ask" lets a person change. A question knows neither keys nor the bus. */
#pragma once

#include <functional>
#include <memory>

#include "lib/update/update.h"

namespace segmentd::cli {

/* What a person would read of these digits, in the field of the question. */
using Preview = std::function<std::string(const Update &)>;

class Question {
public:
	virtual ~Question() = default;

	/* Comes first, and again for a changed panel. Throws if this glass cannot show it. */
	virtual void fit(const Preview &preview) = 0;
	/* The direction is 1 or -1. A key that is held has repeated this often. */
	virtual void step(int direction, unsigned repeats) = 0;
	/* Takes the part that is being changed. True if it was the last. */
	virtual bool confirm() { return true; }
	virtual Update digits(const Preview &preview) const = 0;
	virtual std::string answer() const = 0;
};

/* As on the command line. */
struct NumberWords {
	std::string start;
	std::optional<std::string> min{};
	std::optional<std::string> max{};
	std::string step = "1";
	std::string unit{};
};

/* Each throws a UsageError for words that make no question. */
std::unique_ptr<Question> ask_number(const NumberWords &words);
std::unique_ptr<Question> ask_choice(const Names &choices, const std::optional<std::string> &start);
std::unique_ptr<Question> ask_time(const std::string &start);
std::unique_ptr<Question> ask_pin(uint32_t length);

/* One step round a circle of this many values. */
inline size_t wrapped(size_t value, int direction, size_t count)
{
	return (direction > 0 ? value + 1 : value + count - 1) % count;
}

} // namespace segmentd::cli
