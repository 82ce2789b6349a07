// SPDX-License-Identifier: MIT
/* Questions that are set part by part, of which only one blinks: a time, and a PIN. */
#include <algorithm>
#include <array>
#include <ctime>

#include <fmt/format.h>

#include "daemon/questions/question.h"
#include "lib/base/command_line.h"

namespace segmentd::cli {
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

class TimeQuestion final : public Question {
public:
	TimeQuestion(size_t hour, size_t minute) : hour_(hour), minute_(minute) {}

	void fit(const Preview &preview) override
	{
		for (const char *form : forms) {
			form_ = form;
			if (shows_every_time(preview))
				return;
		}
		throw std::runtime_error("this glass cannot show every time from 00:00 to 23:59");
	}

	void step(int direction, unsigned /* repeats */) override
	{
		if (sets_minute_)
			minute_ = wrapped(minute_, direction, 60);
		else
			hour_ = wrapped(hour_, direction, 24);
	}

	bool confirm() override { return std::exchange(sets_minute_, true); }

	Update digits(const Preview &preview) const override
	{
		const std::string time = text(hour_, minute_);
		const size_t length = without_separators(time).size();

		if (sets_minute_)
			return blinking(time, length - 2, length, preview);
		return blinking(time, 0, length - 2, preview);
	}

	std::string answer() const override { return fmt::format("{:02}:{:02}", hour_, minute_); }

private:
	/* Some glass has no colon, and the first digit of a clock's may lack a zero. */
	static constexpr std::array forms = {"{:02}:{:02}", "{}:{:02}", "{:02}{:02}", "{}{:02}"};

	std::string text(size_t hour, size_t minute) const
	{
		return fmt::format(fmt::runtime(form_), hour, minute);
	}

	bool shows_every_time(const Preview &preview) const
	{
		for (size_t minute = 0; minute < 60; minute++)
			if (places_of(text(minute % 24, minute), preview).empty())
				return false;
		return true;
	}

	const char *form_ = forms[0];
	size_t hour_;
	size_t minute_;
	bool sets_minute_ = false;
};

class PinQuestion final : public Question {
public:
	explicit PinQuestion(size_t length) : length_(length) {}

	void fit(const Preview &preview) override
	{
		for (const char character : std::string("0123456789") + hidden + to_come)
			if (places_of(std::string(length_, character), preview).empty())
				throw std::runtime_error(fmt::format(
					"this glass cannot show a PIN of {} digits", length_));
	}

	void step(int direction, unsigned /* repeats */) override
	{
		digit_ = wrapped(digit_, direction, 10);
	}

	bool confirm() override
	{
		finished_ += std::to_string(digit_);
		digit_ = 0;
		return finished_.size() == length_;
	}

	Update digits(const Preview &preview) const override
	{
		const size_t at = finished_.size();
		std::string text = std::string(at, hidden) + std::to_string(digit_);

		text.resize(length_, to_come);
		return blinking(text, at, at + 1, preview);
	}

	std::string answer() const override { return finished_; }

private:
	static constexpr char hidden = '-';
	static constexpr char to_come = '_';

	const size_t length_;
	std::string finished_;
	size_t digit_ = 0;
};

} // namespace

std::unique_ptr<Question> ask_time(const std::string &start)
{
	tm time{};
	const char *end = strptime(start.c_str(), "%H:%M", &time);
	const bool has_two_minute_digits = start.size() >= 3 && start[start.size() - 3] == ':';

	if (!end || *end || !has_two_minute_digits)
		throw UsageError(quote(start) + " is no time from 00:00 to 23:59");
	return std::make_unique<TimeQuestion>(static_cast<size_t>(time.tm_hour),
					      static_cast<size_t>(time.tm_min));
}

std::unique_ptr<Question> ask_pin(uint32_t length)
{
	if (length < 1 || length > most_digits)
		throw UsageError(fmt::format("a PIN has from 1 to {} digits", most_digits));
	return std::make_unique<PinQuestion>(length);
}

} // namespace segmentd::cli
