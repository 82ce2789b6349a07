// SPDX-License-Identifier: MIT
/* Questions that are set part by part, of which only one blinks: a time, and a PIN. */
#include <algorithm>
#include <array>
#include <ctime>

#include <fmt/format.h>

#include "lib/files/value.h"

#include "daemon/questions/question.h"

namespace segmentd {
namespace {

std::string without_separators(std::string text)
{
	std::erase_if(text, [](char character) { return character == '.' || character == ':'; });
	return text;
}

Update standing_right(const std::string &text)
{
	return {.text = text, .align = "right"};
}

/* The digit that each of a text's characters lands on. Empty unless the glass shows them all. */
std::vector<size_t> places_of(const std::string &text, const Preview &preview)
{
	const std::string digits = without_separators(preview(standing_right(text)));
	std::vector<size_t> places;

	for (const char character : without_separators(text)) {
		places.push_back(digits.find(character, places.empty() ? 0 : places.back() + 1));
		if (places.back() == digits.npos)
			return {};
	}
	return places;
}

/* The characters from `first` up to `end` blink. A colon does not count. */
Update blinking(const std::string &text, size_t first, size_t end, const Preview &preview)
{
	const std::vector<size_t> places = places_of(text, preview);
	Update update = standing_right(text);
	uint64_t mask = 0;

	for (size_t i = first; i < std::min(end, places.size()); i++)
		mask |= uint64_t{1} << places[i];
	update.blink_mask = mask;
	return update;
}

/* Its value is the minute of the day. Part 0 is the hours, and part 1 the minutes. */
class TimeQuestion final : public Question {
public:
	TimeQuestion(int64_t minute, int64_t step, std::optional<std::string> pm_icon)
		: step_(step), first_minute_(minute % 60 % step), pm_icon_(std::move(pm_icon))
	{
		progress_.value = minute;
	}

	void fit(const Preview &preview) override
	{
		for (const char *form : forms) {
			form_ = form;
			if (!(pm_icon_ && std::string_view(form).starts_with("{:02}")) &&
			    shows_every_time(preview))
				return;
		}
		throw Unfit("this glass cannot show every time from 00:00 to 23:59");
	}

	std::vector<Update> samples(const Preview & /* preview */) const override
	{
		return {standing_right(text({23, 59}))};
	}

	void step(int direction, unsigned /* haste */) override
	{
		if (!answer())
			progress_.typed.clear();

		auto [hour, minute] = shown();

		if (progress_.part == 1)
			minute = first_minute_ + step_ * wrapped(minute / step_, direction,
								 (59 - first_minute_) / step_ + 1);
		else
			hour = wrapped(hour, direction, 24);
		progress_.value = 60 * hour + minute;
		progress_.typed.clear();
	}

	void type(char numeral) override { append_typed(numeral, 4); }
	bool erase() override { return take_back_typed() || std::exchange(progress_.part, 0); }

	bool confirm() override
	{
		if (!progress_.typed.empty())
			return answer().has_value();
		return std::exchange(progress_.part, 1);
	}

	Update digits(const Preview &preview) const override
	{
		const std::string time = text(shown());
		const size_t length = without_separators(time).size();
		const bool is_typed = !progress_.typed.empty();
		const bool sets_minutes = progress_.part == 1;
		Update update = blinking(time, sets_minutes && !is_typed ? length - 2 : 0,
					 sets_minutes || is_typed ? length : length - 2, preview);

		if (pm_icon_)
			update.icons[*pm_icon_] = shown().first >= 12;
		return update;
	}

	std::optional<std::string> answer() const override
	{
		const auto [hour, minute] = shown();

		if (hour >= 24 || minute >= 60 || minute % step_ != first_minute_)
			return std::nullopt;
		return fmt::format("{:02}:{:02}", hour, minute);
	}

private:
	using HourAndMinute = std::pair<int64_t, int64_t>;

	/* Some glass has no colon, and the first digit of a clock's may lack a zero. */
	static constexpr std::array forms = {"{:02}:{:02}", "{}:{:02}", "{:02}{:02}", "{}{:02}"};

	/* Typed digits come in from the right. */
	HourAndMinute shown() const
	{
		if (progress_.typed.empty())
			return {progress_.value / 60, progress_.value % 60};
		return {typed_number() / 100, typed_number() % 100};
	}

	std::string text(HourAndMinute time) const
	{
		/* An hour that is only half typed, or no hour at all, stays as it was typed. */
		const bool is_hour = time.first < 24 && (time.first > 0 || progress_.typed.empty());
		const int64_t hour = pm_icon_ && is_hour ? (time.first + 11) % 12 + 1 : time.first;

		return fmt::format(fmt::runtime(form_), hour, time.second);
	}

	bool shows_every_time(const Preview &preview) const
	{
		for (int64_t minute = 0; minute < 60; minute++)
			if (places_of(text({minute % 24, minute}), preview).empty())
				return false;
		return true;
	}

	bool is_possible() const override
	{
		return progress_.value >= 0 && progress_.value < 24h / 1min &&
		       progress_.typed.size() <= 4;
	}

	/* Steps count from the start, within the hour. */
	const int64_t step_;
	const int64_t first_minute_;
	const std::optional<std::string> pm_icon_;
	const char *form_ = forms[0];
};

/* `typed` has the digits that are set, and the value is the one that is being set. */
class PinQuestion final : public Question {
public:
	explicit PinQuestion(size_t length) : length_(length) {}

	void fit(const Preview &preview) override
	{
		for (const char character : std::string("0123456789") + hidden + to_come)
			if (places_of(std::string(length_, character), preview).empty())
				throw Unfit(fmt::format("this glass cannot show a PIN of {} digits",
							length_));
	}

	std::vector<Update> samples(const Preview & /* preview */) const override
	{
		return {standing_right(std::string(length_, '8'))};
	}

	void step(int direction, unsigned /* haste */) override
	{
		if (answer())
			return;
		progress_.value = wrapped(progress_.value, direction, 10);
		progress_.part = stepping;
	}

	void type(char numeral) override
	{
		if (!answer())
			progress_ = {0, typing, progress_.typed + numeral};
	}

	bool erase() override
	{
		progress_.value = 0;
		return take_back_typed();
	}

	bool confirm() override
	{
		if (progress_.part == stepping && !answer())
			progress_.typed += std::to_string(std::exchange(progress_.value, 0));
		return answer().has_value();
	}

	Update digits(const Preview &preview) const override
	{
		const size_t at = progress_.typed.size();
		std::string text(at, hidden);

		if (progress_.part == stepping)
			text += std::to_string(progress_.value);
		text.resize(length_, to_come);
		return blinking(text, at, at + 1, preview);
	}

	std::optional<std::string> answer() const override
	{
		if (progress_.typed.size() < length_)
			return std::nullopt;
		return progress_.typed;
	}

private:
	static constexpr char hidden = '-';
	static constexpr char to_come = '_';
	/* Its parts. After a typed digit none is being set, so ok cannot add one. */
	static constexpr uint64_t stepping = 0;
	static constexpr uint64_t typing = 1;

	/* No progress of a PIN is ever saved. */
	bool is_possible() const override { return false; }

	const size_t length_;
};

} // namespace

std::unique_ptr<Question> ask_time(const QuestionSpec &spec)
{
	const std::string start = spec.start.value_or(Amount{"00:00"}).text;
	tm time{};
	const char *end = strptime(start.c_str(), "%H:%M", &time);
	const bool has_two_minute_digits = start.size() >= 3 && start[start.size() - 3] == ':';

	if (!end || *end || !has_two_minute_digits)
		throw Nonsense(quote(start) + " is no time from 00:00 to 23:59");

	const int64_t step = parse_integer(spec.step.value_or(Amount{"1"}).text).value_or(0);

	if (step < 1 || step > 60)
		throw Nonsense("the `step` of a time is a whole number of minutes, from 1 to 60");
	return std::make_unique<TimeQuestion>(60 * time.tm_hour + time.tm_min, step, spec.pm_icon);
}

std::unique_ptr<Question> ask_pin(const QuestionSpec &spec)
{
	const uint64_t length = spec.length.value_or(4);

	if (length < 1 || length > most_digits)
		throw Nonsense(fmt::format("a PIN has from 1 to {} digits", most_digits));
	return std::make_unique<PinQuestion>(static_cast<size_t>(length));
}

} // namespace segmentd
