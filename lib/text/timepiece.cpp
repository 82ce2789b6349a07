// SPDX-License-Identifier: MIT
#include "lib/text/timepiece.h"

#include <fmt/core.h>

namespace segmentd {

/*
 * As it is; without separators; and then without a leading zero. It keeps all of its separators or
 * none, since 0130.00 would read as minutes and seconds.
 */
static void add_time(const std::string &time, Wording &wording)
{
	const bool leading_zero =
		time.size() > 1 && time[0] == '0' && time[1] >= '0' && time[1] <= '9';

	for (size_t first = 0; first <= leading_zero; first++)
		for (const auto separators : {Separators::stand_in, Separators::left_out})
			wording.candidates.push_back({time.substr(first), separators});
}

Wording word_clock(const Calendar &calendar, const std::string &format, WallTime wall)
{
	Wording wording{{}, true};

	if (const auto time = calendar.format(format, wall))
		add_time(std::string(without_newline(*time)), wording);
	else
		wording.may_scroll = false;
	return wording;
}

Wording word_countdown(Duration left, size_t digits)
{
	const auto seconds = std::chrono::ceil<std::chrono::seconds>(left).count();
	const auto minutes = seconds / 60;
	const auto hours = minutes / 60;
	Wording wording;
	const auto add_if = [&](bool suits, const std::string &text) {
		if (suits)
			wording.candidates.push_back({text});
	};

	add_if(digits < 4, fmt::format("{:>{}}", seconds, digits));
	if (digits >= 6 && hours)
		add_time(fmt::format("{:02}:{:02}:{:02}", hours, minutes % 60, seconds % 60),
			 wording);
	if (minutes < 100)
		add_time(fmt::format("{:02}:{:02}", minutes, seconds % 60), wording);
	add_if(!minutes, std::to_string(seconds));
	add_if(hours, fmt::format("{}h{:02}", hours, minutes % 60));
	add_if(minutes && minutes < 100, fmt::format("{}m", minutes));
	add_if(hours, fmt::format("{}h", hours));
	add_if(hours >= 24, fmt::format("{}d", hours / 24));
	add_if(seconds, "HI");
	return wording;
}

} // namespace segmentd
