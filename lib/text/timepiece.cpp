// SPDX-License-Identifier: MIT
#include "lib/text/timepiece.h"

#include <fmt/format.h>

#include "lib/base/strings.h"

namespace segmentd {

/*
 * As it is; without separators; and then without a leading zero. It keeps all of its separators or
 * none, since 0130.00 would read as minutes and seconds.
 */
static void add_time(const std::string &time, Candidates &candidates)
{
	const bool leading_zero =
		time.size() > 1 && time[0] == '0' && time[1] >= '0' && time[1] <= '9';

	for (size_t first = 0; first <= leading_zero; first++)
		for (const auto separators : {Separators::stand_in, Separators::left_out})
			candidates.list.push_back({time.substr(first), separators});
}

Candidates clock_candidates(const Calendar &calendar, const std::string &format, WallTime wall)
{
	Candidates candidates{{}, true};

	if (const auto time = calendar.format(format, wall))
		add_time(std::string(without_newline(*time)), candidates);
	else
		candidates.may_scroll = false;
	return candidates;
}

static int64_t count_steps(Duration time, Counting counting, Duration step)
{
	return (counting == Counting::down ? time + step - 1ns : time) / step;
}

static bool has_colon(const Field &field)
{
	return std::ranges::any_of(field.places, &Place::colon_follows);
}

/* A fraction must have its point, and the rest its separators, or 1:05.3 would read as 10:53. */
static Candidates candidates_with_fraction(int64_t seconds, const std::string &fraction,
					   const Field &field)
{
	const int64_t minutes = seconds / 60;
	const int64_t hours = minutes / 60;
	/* Where points stand in for colons, 12.34 has to mean minutes and seconds. */
	const bool reads_as_minutes = fraction.size() == 2 && !has_colon(field);
	Names times;
	Candidates candidates;

	if (hours && field.width() >= 6)
		times = {fmt::format("{:02}:{:02}:{:02}", hours, minutes % 60, seconds % 60),
			 fmt::format("{}:{:02}:{:02}", hours, minutes % 60, seconds % 60)};
	else if (minutes < 100 && field.width() >= 4)
		times = {fmt::format("{:02}:{:02}", minutes, seconds % 60),
			 fmt::format("{}:{:02}", minutes, seconds % 60)};
	if (field.width() < 4 || (!minutes && !reads_as_minutes)) {
		const size_t room = field.width() - std::min(field.width(), fraction.size());

		times.push_back(fmt::format("{:>{}}", seconds, room));
		times.push_back(std::to_string(seconds));
	}
	for (const std::string &time : times)
		if (const Candidate candidate{fmt::format("{}.{}", time, fraction),
					      Separators::needed};
		    fits(candidate, field))
			candidates.list.push_back(candidate);
	return candidates;
}

static Candidates seconds_candidates(int64_t seconds, bool hours_by_colon, size_t digits)
{
	const int64_t minutes = seconds / 60;
	const int64_t hours = minutes / 60;
	Candidates candidates;
	const auto add_if = [&](bool suits, const std::string &text) {
		if (suits)
			candidates.list.push_back({text});
	};

	add_if(digits < 4, fmt::format("{:>{}}", seconds, digits));
	if (digits >= 6 && hours && hours_by_colon)
		add_time(fmt::format("{:02}:{:02}:{:02}", hours, minutes % 60, seconds % 60),
			 candidates);
	if (minutes < 100 && (!hours || hours_by_colon))
		add_time(fmt::format("{:02}:{:02}", minutes, seconds % 60), candidates);
	add_if(!minutes, std::to_string(seconds));
	add_if(hours, fmt::format("{}h{:02}", hours, minutes % 60));
	add_if(minutes && minutes < 100, fmt::format("{}m", minutes));
	add_if(hours, fmt::format("{}h", hours));
	add_if(hours >= 24, fmt::format("{}d", hours / 24));
	add_if(seconds, "HI");
	return candidates;
}

TimerCandidates timer_candidates(Duration time, Counting counting, size_t decimals,
				 const Field &field)
{
	for (size_t places = std::min<size_t>(decimals, 2); places; places--) {
		const Duration step = places == 2 ? 10ms : 100ms;
		const int64_t steps = count_steps(time, counting, step);
		const std::string fraction = fmt::format("{:0{}}", steps % (1s / step), places);
		Candidates candidates =
			candidates_with_fraction(steps / (1s / step), fraction, field);

		if (!candidates.list.empty())
			return {std::move(candidates), step};
	}

	/* Where points stand in for colons, 10.00.00 has already meant ten minutes. */
	const bool had_hundredths =
		decimals >= 2 && !has_colon(field) && fits({"00:00.00", Separators::needed}, field);

	return {seconds_candidates(count_steps(time, counting, 1s), !had_hundredths, field.width()),
		1s};
}

TimerCandidates minute_candidates(Duration time, Counting counting, const Field &field)
{
	const int64_t minutes = count_steps(time, counting, 1min);
	const int64_t hours = minutes / 60;
	const std::string plain = fmt::format("{}:{:02}", hours, minutes % 60);
	Candidates candidates;

	if (field.width() < 4) {
		candidates.list = {{fmt::format("{:>{}}", minutes, field.width())},
				   {std::to_string(minutes)}};
	} else {
		/* With no separator, 120 would read as that many minutes. */
		candidates.list = {{fmt::format("{:>5}", plain), Separators::needed},
				   {plain, Separators::needed},
				   {fmt::format("{}h{:02}", hours, minutes % 60)}};
		if (hours >= 10)
			candidates.list.push_back({plain, Separators::left_out});
	}
	if (hours)
		candidates.list.push_back({fmt::format("{}h", hours)});
	if (hours >= 24)
		candidates.list.push_back({fmt::format("{}d", hours / 24)});
	candidates.list.push_back({"HI"});
	return {candidates, 1min};
}

} // namespace segmentd
