// SPDX-License-Identifier: MIT
#include "lib/text/timepiece.h"

#include <array>
#include <ctime>

#include <fmt/core.h>

#include "lib/text/layout.h"

namespace segmentd {

Now current_time()
{
	/* In this order, a deadline worked out from both is late by a hair, and never early. */
	const Duration wall = std::chrono::system_clock::now().time_since_epoch();

	return {std::chrono::steady_clock::now().time_since_epoch(), wall};
}

std::optional<std::string> format_clock(const std::string &format, Duration wall)
{
	const auto seconds = static_cast<time_t>(wall / 1s);
	/* The prefix tells an empty result from an overflow. */
	const std::string marked = "x" + (format.empty() ? "%H:%M" : format);
	std::array<char, longest_text + 2> buffer;
	tm local{};

	/* localtime_r() alone would not notice a new zone. */
	tzset();
	localtime_r(&seconds, &local);

	const size_t length = strftime(buffer.data(), buffer.size(), marked.c_str(), &local);

	return length ? std::optional(std::string(&buffer[1], length - 1)) : std::nullopt;
}

std::string format_countdown(Duration left, size_t digits)
{
	const auto seconds = std::chrono::ceil<std::chrono::seconds>(left).count();
	const auto minutes = seconds / 60;

	if (digits < 4)
		return fmt::format("{:>{}}", seconds, digits);
	if (digits >= 6 && minutes >= 60)
		return fmt::format("{:02}:{:02}:{:02}", minutes / 60, minutes % 60, seconds % 60);
	if (minutes >= 100)
		return fmt::format("{}h{:02}", minutes / 60, minutes % 60);
	return fmt::format("{:02}:{:02}", minutes, seconds % 60);
}

} // namespace segmentd
