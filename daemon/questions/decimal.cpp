// SPDX-License-Identifier: MIT
#include "daemon/questions/decimal.h"

#include <cstdlib>

#include <fmt/format.h>

#include "daemon/questions/question.h"

namespace segmentd {

constexpr unsigned most_places = 14;

[[noreturn]] static void refuse_length(const std::string &number)
{
	throw Nonsense(quote(number) + " needs more than 15 digits, which is the limit");
}

std::string Decimal::text() const
{
	std::string digits = fmt::format("{:0{}}", std::abs(units), places + 1);

	if (places > 0)
		digits.insert(digits.size() - places, ".");
	return units < 0 ? "-" + digits : digits;
}

Decimal Decimal::shortest() const
{
	Decimal shorter = *this;

	while (shorter.places > 0 && shorter.units % 10 == 0)
		shorter = {shorter.units / 10, shorter.places - 1};
	return shorter;
}

Decimal Decimal::with_places(unsigned more) const
{
	Decimal longer = shortest();

	while (longer.places < more) {
		longer = {longer.units * 10, longer.places + 1};
		if (std::abs(longer.units) > most_units)
			refuse_length(text());
	}
	return longer;
}

Decimal parse_decimal(const std::string &word)
{
	const bool has_sign = word.starts_with('-') || word.starts_with('+');
	std::string digits = word.substr(has_sign ? 1 : 0);
	Decimal number;

	if (const size_t dot = digits.find('.'); dot != digits.npos) {
		digits.erase(dot, 1);
		number.places = static_cast<unsigned>(digits.size() - dot);
	}
	if (digits.empty() || digits.find_first_not_of("0123456789") != digits.npos)
		throw Nonsense(quote(word) + " is not a number, such as -21.5");
	for (const char digit : digits) {
		number.units = 10 * number.units + (digit - '0');
		if (number.units > most_units || number.places > most_places)
			refuse_length(word);
	}
	if (word.starts_with('-'))
		number.units = -number.units;
	return number;
}

} // namespace segmentd
