// SPDX-License-Identifier: MIT
#include "lib/text/timepiece.h"

#include <bit>

#include <fmt/format.h>

#include "lib/base/strings.h"

namespace segmentd {

static bool is_numeral(char character)
{
	return character >= '0' && character <= '9';
}

/* A reader can then part the digits again. 2127 could be 2.1.27 or 21.27. */
static bool goes_on_in_pairs(const std::string &time)
{
	for (size_t at = 0;
	     (at = time.find_first_of(".,:", at)) != time.npos && ++at < time.size();)
		if (std::min(time.find_first_not_of("0123456789", at), time.size()) != at + 2)
			return false;
	return true;
}

/*
 * As it is; without separators; and then without a leading zero. It keeps all of its separators or
 * none, since 0130.00 would read as minutes and seconds. Colons may serve for its points.
 */
static void add_time(const std::string &time, const std::string &with_colons,
		     Candidates &candidates)
{
	const bool leading_zero = time.size() > 1 && time[0] == '0' && is_numeral(time[1]);

	for (size_t first = 0; first <= leading_zero; first++) {
		if (with_colons != time) {
			candidates.list.push_back({time.substr(first), Separators::needed});
			candidates.list.push_back({with_colons.substr(first), Separators::needed});
		}
		candidates.list.push_back({time.substr(first), Separators::stand_in});
		if (goes_on_in_pairs(time))
			candidates.list.push_back({time.substr(first), Separators::left_out});
	}
}

/* Turns %H.%M into %H:%M. The points of a date stay, or it would read as a time. */
static std::string colons_for_points(std::string format)
{
	constexpr std::string_view flags = "_-^#0123456789EO";
	char previous = 0;
	size_t previous_end = 0;

	for (size_t at = 0; (at = format.find('%', previous_end)) != format.npos;) {
		const size_t end = format.find_first_not_of(flags, at + 1);

		if (end == format.npos)
			break;

		const bool follows_hours = std::string_view("HIkl").find(previous) != format.npos;
		const bool goes_on =
			format[end] == 'M' ? follows_hours : format[end] == 'S' && previous == 'M';

		if (goes_on && at == previous_end + 1 && format[previous_end] == '.')
			format[previous_end] = ':';
		previous = format[end];
		previous_end = end + 1;
	}
	return format;
}

/* Such as --:--. */
static std::string as_dashes(std::string time)
{
	std::ranges::replace_if(
		time, [](char character) { return character != ':' && character != '.'; }, '-');
	return time;
}

Candidates clock_candidates(const Calendar &calendar, const std::string &format, WallTime wall)
{
	const std::optional<std::string> time = calendar.format(format, wall);
	const std::string other = colons_for_points(format);
	Candidates candidates{{}, time.has_value()};

	if (!time)
		return candidates;
	if (wall < earliest_wall)
		return {{{as_dashes(*time), Separators::needed}}};

	const std::string with_colons =
		other == format ? *time : calendar.format(other, wall).value_or(*time);

	add_time(std::string(without_newline(*time)), std::string(without_newline(with_colons)),
		 candidates);
	return candidates;
}

namespace {

constexpr Duration day = 24h;
constexpr Duration shortest_timer_step = 10ms;

/* The time with each of its digits at this numeral, or as close as it comes on the way to zero. */
std::string with_numerals_at(std::string time, char numeral)
{
	const size_t first_end = std::min(time.find_first_not_of(" 0123456789"), time.size());
	const size_t leading = std::min(time.find_first_not_of(" 0"), first_end);

	for (size_t i = leading; i < time.size(); i++) {
		if (!is_numeral(time[i]))
			continue;
		if (i == leading)
			time[i] = std::clamp(numeral, '1', time[i]);
		else
			time[i] = std::min(numeral,
					   time[i - 1] == ':' || time[i - 1] == 'h' ? '5' : '9');
	}
	return time;
}

/* Tries the forms of a time from the finest to the coarsest, and keeps the first that serves. */
class TimerWriter {
public:
	TimerWriter(Duration time, const TimerStyle &style, const Field &field)
		: time_(time), style_(style), field_(field)
	{
	}

	TimerReading write()
	{
		if (style_.in_minutes) {
			offer_minutes();
		} else {
			for (size_t places = std::min<size_t>(style_.decimals, 3); places; places--)
				offer_fraction(places);
			offer_seconds();
		}
		step_ = usual_step_;
		is_coarse_ = true;
		if (!style_.in_minutes && has_whole(1h))
			offer({hours_and_minutes('h')});
		if (!style_.in_minutes && has_whole(1min) && count(1min) < 100)
			offer({fmt::format("{}m", count(1min))});
		if (has_whole(1h))
			offer({fmt::format("{}h", count(1h))});
		if (has_whole(day))
			offer({fmt::format("{}d", count(day))});
		return chosen_.value_or(last_resort_.value_or(
			TimerReading{{count(usual_step_) ? "HI" : "0"}, usual_step_}));
	}

private:
	int64_t count(Duration unit) const
	{
		return (style_.counting == Counting::down ? time_ + unit - 1ns : time_) / unit;
	}

	/* Ten minutes that are left must not read as 1h. */
	bool has_whole(Duration unit) const { return count(usual_step_) * usual_step_ >= unit; }

	std::string hours_and_minutes(char separator) const
	{
		return fmt::format("{}{}{:02}", count(1min) / 60, separator, count(1min) % 60);
	}

	int colons_lit_by(const std::string &time) const
	{
		return std::popcount(lay_out({{{time}}}, field_, Align::left).picture.colons);
	}

	/* Uneven glass may draw 5:08 and not 5:07, where a countdown would jump up to 6m. */
	bool fits_down_to_zero(const Candidate &candidate) const
	{
		if (std::ranges::all_of(field_.places, &Shape::is_whole, &Place::shape))
			return true;
		return std::ranges::all_of(std::string_view("0123456789"), [&](char numeral) {
			return fits(
				{with_numerals_at(candidate.text, numeral), candidate.separators},
				field_);
		});
	}

	void offer(const Candidate &candidate)
	{
		if (chosen_ || !fits(candidate, field_))
			return;
		if (fits_down_to_zero(candidate))
			chosen_ = {candidate, std::max(step_, shortest_timer_step)};
		else if (!last_resort_ && !is_coarse_ && step_ == usual_step_)
			last_resort_ = {candidate, step_};
	}

	/* It stands right, so that it stays in its place as it gets shorter. */
	void offer_plain(int64_t whole, const std::string &fraction = "",
			 Separators separators = Separators::needed)
	{
		const size_t taken = fraction.size() + (separators == Separators::stand_in);
		const size_t room = field_.width() - std::min(field_.width(), taken);
		const std::string tail = fraction.empty() ? "" : "." + fraction;

		for (size_t digits = std::max<size_t>(std::min(style_.pad, room), 1); digits;
		     digits--) {
			const std::string number = fmt::format("{:0{}}", whole, digits);

			offer({fmt::format("{:>{}}{}", number, room, tail), separators});
			offer({number + tail, separators});
		}
	}

	/* Every separator is needed here, or 1:05.3 would read as 10:53. */
	void offer_fraction(size_t places)
	{
		step_ = std::array{100ms, 10ms, 1ms}[places - 1];

		const int64_t seconds = count(step_) / (1s / step_);
		const int64_t minutes = seconds / 60;
		const std::string fraction =
			fmt::format("{:0{}}", count(step_) % (1s / step_), places);
		const bool has_colon = colons_lit_by("10:00") > 0;
		/* Where points stand in for colons, 12.34 has to mean minutes and seconds. */
		const bool may_be_plain =
			field_.width() < 4 || (!minutes && (places != 2 || has_colon));
		const bool is_plain =
			field_.width() < 4 || (field_.width() == 4 && has_colon && !minutes);

		for (const int digits : is_plain ? std::vector<int>() : std::vector{2, 1}) {
			if (minutes >= 60 && field_.width() >= 6)
				offer({fmt::format("{:0{}}:{:02}:{:02}.{}", minutes / 60, digits,
						   minutes % 60, seconds % 60, fraction),
				       Separators::needed});
			else if (minutes < 100)
				offer({fmt::format("{:0{}}:{:02}.{}", minutes, digits, seconds % 60,
						   fraction),
				       Separators::needed});
		}
		if (may_be_plain)
			for (const Separators separators :
			     {Separators::needed, Separators::stand_in})
				offer_plain(seconds, fraction, separators);
	}

	/* A timer with hundredths has already shown 10.00.00 for ten minutes. */
	bool reads_as_hundredths(const std::string &time) const
	{
		const auto colons = std::ranges::count(time, ':');

		return style_.decimals >= 2 && (colons > 1 || colons_lit_by("10:00") > 0) &&
		       fits({time}, field_) && colons_lit_by(time) < colons;
	}

	void offer_parts(const std::string &time)
	{
		Candidates forms;

		add_time(time, time, forms);
		for (const Candidate &form : forms.list)
			if (!chosen_ && !reads_as_hundredths(form.text))
				offer(form);
	}

	void offer_seconds()
	{
		const int64_t seconds = count(step_ = 1s);
		const int64_t minutes = seconds / 60;

		if (field_.width() >= 6 && minutes >= 60)
			offer_parts(fmt::format("{:02}:{:02}:{:02}", minutes / 60, minutes % 60,
						seconds % 60));
		if (field_.width() >= 4 && minutes < 100)
			offer_parts(fmt::format("{:02}:{:02}", minutes, seconds % 60));
		if (field_.width() < 4 || !minutes)
			offer_plain(seconds);
	}

	void offer_minutes()
	{
		const std::string time = hours_and_minutes(':');

		if (field_.width() < 4)
			return offer_plain(count(1min));
		offer({fmt::format("{:>5}", time), Separators::needed});
		offer({time, Separators::needed});
		offer({hours_and_minutes('h')});
		/* With no separator, 120 would read as that many minutes, and 10000 as 1:00:00. */
		if (time.size() == 5)
			offer({time, Separators::left_out});
	}

	const Duration time_;
	const TimerStyle &style_;
	const Field &field_;
	const Duration usual_step_ = style_.in_minutes ? 1min : 1s;
	/* The step and the coarseness of the forms that are being offered. */
	Duration step_ = usual_step_;
	bool is_coarse_ = false;
	std::optional<TimerReading> chosen_;
	/* The time to its usual step, on glass that could not show each shorter one. */
	std::optional<TimerReading> last_resort_;
};

} // namespace

TimerReading timer_reading(Duration time, const TimerStyle &style, const Field &field)
{
	return TimerWriter(time, style, field).write();
}

} // namespace segmentd
