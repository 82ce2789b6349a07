// SPDX-License-Identifier: MIT
#include "daemon/state/encoding.h"

namespace segmentd::state {

std::string encode(const std::string &text)
{
	return toml_string(text);
}

void decode(const Value &value, std::string &text)
{
	text = value.text();
}

void decode(const Value &value, bool &flag)
{
	flag = value.flag();
}

/* As a string, since TOML has no integers above 2^63. Only a double has an exponent. */
std::string encode(const Number &number)
{
	if (const double *real = std::get_if<double>(&number))
		return fmt::format("'{:.17e}'", *real);
	if (const Amount *amount = std::get_if<Amount>(&number))
		return encode(*amount);
	if (const int64_t *whole = std::get_if<int64_t>(&number))
		return fmt::format("'{}'", *whole);
	return fmt::format("'{}'", std::get<uint64_t>(number));
}

void decode(const Value &value, Number &number)
{
	if (const std::optional<Number> parsed = parse_number(value.text()))
		number = *parsed;
	else
		value.fail("this is not a number");
	if (value.text().find('e') != std::string::npos)
		number = std::strtod(value.text().c_str(), nullptr);
}

std::string encode(const MarksBy<Output, bool> &segments)
{
	std::string text = "[";

	for (const auto &[output, mark] : segments)
		text += fmt::format("[{}, {}, {}],", output.common, output.segment, encode(mark));
	return text + "]";
}

void decode(const Value &value, MarksBy<Output, bool> &segments)
{
	for (const Value &segment : value.items()) {
		const std::vector<Value> &parts = segment.items();

		if (parts.size() != 3)
			segment.fail("a segment needs a common, a segment and a state");
		decode(parts[2], segments[{parts[0].number(0, 1023), parts[1].number(0, 255)}]);
	}
}

} // namespace segmentd::state
