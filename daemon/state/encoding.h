// SPDX-License-Identifier: MIT
#pragma once
/* The values in a state file, as TOML. Each decode() throws FileError for a wrong one. */

#include <charconv>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "daemon/display/marks.h"
#include "lib/files/toml.h"
#include "lib/update/question_spec.h"

namespace segmentd::state {

std::string encode(const std::string &text);
std::string encode(const Number &number);
void decode(const Value &value, std::string &text);
void decode(const Value &value, bool &flag);
void decode(const Value &value, Number &number);

inline std::string encode(const Amount &amount)
{
	return encode(amount.text);
}

inline void decode(const Value &value, Amount &amount)
{
	decode(value, amount.text);
}

template <std::integral Integer>
std::string encode(Integer number)
{
	return fmt::format("{}", number);
}

template <std::integral Integer>
void decode(const Value &value, Integer &number)
{
	const std::optional<int64_t> whole = value.integer();

	if (!whole || !std::in_range<Integer>(*whole))
		value.fail("this is not a whole number in its range");
	number = static_cast<Integer>(*whole);
}

inline std::string encode(Duration time)
{
	return encode(time.count());
}

inline void decode(const Value &value, Duration &time)
{
	int64_t nanoseconds = 0;

	decode(value, nanoseconds);
	time = std::clamp(Duration(nanoseconds), -century, century);
}

template <typename Clock>
std::string encode(std::chrono::time_point<Clock, Duration> time)
{
	return encode(time.time_since_epoch());
}

template <typename Clock>
void decode(const Value &value, std::chrono::time_point<Clock, Duration> &time)
{
	Duration since_boot{};

	decode(value, since_boot);
	time = std::chrono::time_point<Clock, Duration>(since_boot);
}

template <std::integral Integer>
std::string encode(const std::vector<Integer> &numbers);

template <typename Item>
std::string encode(const std::vector<Item> &items)
{
	std::string text = "[";

	for (const Item &item : items)
		text += encode(item) + ",";
	return text + "]";
}

/* As one text, since the parser needs some hundred bytes for each item of a list. */
template <std::integral Integer>
std::string encode(const std::vector<Integer> &numbers)
{
	return fmt::format("'{}'", fmt::join(numbers, " "));
}

template <std::integral Integer>
void decode_numbers(const Value &value, std::vector<Integer> &numbers)
{
	const char *const end = value.text().data() + value.text().size();

	for (const char *at = value.text().data(); at != end; at += at != end) {
		const auto [next, error] = std::from_chars(at, end, numbers.emplace_back());

		if (error != std::errc() || (next != end && *next != ' '))
			value.fail("these are not whole numbers in their range");
		at = next;
	}
}

/* Versions 1 to 5 have numbers as a list too. */
template <typename Item>
void decode(const Value &value, std::vector<Item> &items)
{
	if constexpr (std::integral<Item>)
		if (value.is_text())
			return decode_numbers(value, items);
	for (const Value &item : value.items())
		decode(item, items.emplace_back());
}

inline std::string encode(const std::set<std::string> &names)
{
	return encode(Names(names.begin(), names.end()));
}

inline void decode(const Value &value, std::set<std::string> &names)
{
	for (const Value &item : value.items())
		names.insert(item.text());
}

/* A list of its value, its expiry and its lifetime. One that never expires has only the first. */
template <typename Item>
std::string encode(const Mark<Item> &mark)
{
	if (mark.expires == for_good)
		return fmt::format("[{}]", encode(mark.value));
	return fmt::format("[{}, {}, {}]", encode(mark.value), encode(mark.expires),
			   encode(mark.lifetime));
}

/* Versions 1 to 3 have a bare value where there is no expiry. */
template <typename Item>
void decode(const Value &value, Mark<Item> &mark)
{
	if (!value.is_list())
		return decode(value, mark.value);
	if (value.items().empty() || value.items().size() > 3)
		value.fail("this needs a value, and perhaps the time when it expires");
	decode(value.items()[0], mark.value);
	if (value.items().size() > 1)
		decode(value.items()[1], mark.expires);
	if (value.items().size() > 2)
		decode(value.items()[2], mark.lifetime);
}

template <typename Item>
std::string encode(const MarksBy<std::string, Item> &marks)
{
	std::string text;

	for (const auto &[name, mark] : marks)
		text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", encode(name),
				    encode(mark));
	return "{" + text + "}";
}

template <typename Item>
void decode(const Value &value, MarksBy<std::string, Item> &marks)
{
	for (const Value &mark : value.fields())
		decode(mark, marks[mark.name]);
}

std::string encode(const MarksBy<Output, bool> &segments);
void decode(const Value &value, MarksBy<Output, bool> &segments);

std::string setting(const char *name, const auto &value)
{
	return fmt::format("{} = {}\n", name, encode(value));
}

/* Nothing if the value is the one that a reader assumes. */
template <typename Item>
std::string setting_unless(const Item &usual, const char *name, const Item &value)
{
	return value == usual ? "" : setting(name, value);
}

template <typename Item>
std::string setting_if_set(const char *name, const std::optional<Item> &value)
{
	return value ? setting(name, *value) : "";
}

template <typename Item>
void read_if_set(const Settings &settings, const char *name, Item &item)
{
	if (const Value *value = settings.find(name))
		decode(*value, item);
}

template <typename Item>
void read_if_set(const Settings &settings, const char *name, std::optional<Item> &item)
{
	if (const Value *value = settings.find(name))
		decode(*value, item.emplace());
}

} // namespace segmentd::state
