// SPDX-License-Identifier: MIT
#include "lib/text/number.h"

#include <charconv>
#include <cmath>

#include "lib/base/strings.h"

namespace segmentd {
namespace {

/* Rounding works on the digits that the sender wrote, so 2.675 becomes 2.68. */
struct Decimal {
	bool negative = false;
	std::string whole{};
	std::string fraction{};
};

template <typename... Arguments>
std::string characters(Arguments... arguments)
{
	/* The longest double has 326 characters in fixed notation. */
	std::array<char, 400> buffer;

	return {buffer.data(), std::to_chars(buffer.begin(), buffer.end(), arguments...).ptr};
}

Decimal decimal_of(const Number &number)
{
	const std::string text = std::visit(
		[]<typename Type>(Type value) {
			if constexpr (std::is_integral_v<Type>)
				return characters(value);
			else
				return characters(value, std::chars_format::fixed);
		},
		number);
	const size_t first = text.starts_with('-');
	const size_t dot = std::min(text.find('.'), text.size());

	return {first != 0, text.substr(first, dot - first),
		text.substr(std::min(dot + 1, text.size()))};
}

/* Beyond 15 significant digits a double holds only the noise of sums such as 0.1 + 0.2. */
size_t places_needed(double value)
{
	const std::string text = characters(std::abs(value), std::chars_format::scientific, 14);
	const size_t exponent = text.find('e');
	const auto places = static_cast<int>(text.find_last_not_of('0', exponent - 1)) - 1;

	return static_cast<size_t>(std::max(places - std::stoi(text.substr(exponent + 1)), 0));
}

/* A half goes away from zero. */
std::string rounded(const Decimal &decimal, size_t places)
{
	std::string digits = "0" + decimal.whole + decimal.fraction;
	const size_t kept = 1 + decimal.whole.size() + places;
	bool carry = kept < digits.size() && digits[kept] >= '5';

	digits.resize(kept, '0');
	for (size_t i = kept; carry && i--;) {
		carry = digits[i] == '9';
		digits[i] = static_cast<char>(carry ? '0' : digits[i] + 1);
	}
	digits.erase(0, digits[0] == '0');
	if (decimal.negative && digits.find_first_not_of('0') != std::string::npos)
		digits.insert(0, "-");
	return places ? digits.insert(digits.size() - places, ".") : digits;
}

/* On seven segments, 5 with the unit "s" would read as 55. */
bool reads_as_more_digits(const std::string &unit, const Field &field)
{
	const Signs signs = spell(unit, *field.glyphs);

	if (signs.empty() || signs[0].kind != Sign::glyph)
		return !signs.empty();

	for (const Sign &digit : spell("0123456789|", *field.glyphs)) {
		const std::array cells = {digit.plain, digit.wide};

		if (!std::ranges::count(cells, signs[0].plain) &&
		    !std::ranges::count(cells, signs[0].wide))
			continue;
		for (const Place &place : field.places)
			if (place.draw(digit) && place.draw(digit) == place.draw(signs[0]))
				return true;
	}
	return false;
}

size_t significant_digits(std::string number)
{
	std::erase(number, '.');
	return number.size() - std::min(number.find_first_not_of("-0"), number.size());
}

/* The most exact way to round it that fits, and then each shorter one. */
Names roundings(const Decimal &decimal, size_t most_places, const Field &field)
{
	Names numbers;

	for (size_t places = std::min(most_places, field.width()) + 1; places--;) {
		std::string text = rounded(decimal, places);

		if (!numbers.empty() || fits({text, Separators::needed}, field))
			numbers.push_back(std::move(text));
	}
	return numbers;
}

/* With as many of the leading zeros as there is room for. */
void add_padded(const std::string &number, const std::string &suffix, size_t pad,
		Candidates &candidates)
{
	const size_t sign = number.starts_with('-') ? 1 : 0;
	const size_t whole = std::min(number.find('.'), number.size()) - sign;

	for (size_t digits = std::max(pad, whole); digits >= whole; digits--) {
		std::string text = number + suffix;

		text.insert(sign, digits - whole, '0');
		candidates.list.push_back({text, Separators::needed});
	}
}

/* 0.45 bar must not read as 0bar, so a unit never costs one of the first two significant digits. */
void add_with_unit(const Names &numbers, const NumberStyle &style, const Field &field,
		   Candidates &candidates)
{
	/* A digit takes a character and its point, of four bytes each at most. */
	if (numbers.empty() || style.unit.empty() || style.unit.size() > 8 * field.width())
		return;

	const std::string suffix =
		(reads_as_more_digits(style.unit, field) ? " " : "") + style.unit;
	const bool is_zero = significant_digits(numbers.front()) == 0;

	for (const std::string &number : numbers)
		if (is_zero || number == numbers.front() || significant_digits(number) >= 2)
			add_padded(number, suffix, std::min(style.pad, field.width()), candidates);
}

} // namespace

Candidates number_candidates(const Number &number, const NumberStyle &style, const Field &field)
{
	const double *real = std::get_if<double>(&number);
	const Decimal decimal = decimal_of(number);
	Candidates candidates;

	if (real && std::isnan(*real))
		return candidates;
	if (!real || std::isfinite(*real)) {
		const size_t places = style.decimals.value_or(real ? places_needed(*real) : 0);
		const Names numbers = roundings(decimal, places, field);

		add_with_unit(numbers, style, field, candidates);
		if (!numbers.empty())
			add_padded(numbers.front(), "", std::min(style.pad, field.width()),
				   candidates);
	}
	candidates.list.push_back({decimal.negative ? "LO" : "HI"});
	candidates.list.push_back({decimal.negative ? "L" : "H"});
	return candidates;
}

std::optional<Number> parse_number(std::string_view text)
{
	const auto as = [&](auto value) {
		const auto [end, error] = std::from_chars(text.begin(), text.end(), value);

		return error == std::errc() && end == text.end() ? std::optional<Number>(value)
								 : std::nullopt;
	};

	if (text.starts_with('+') && !text.starts_with("+-"))
		text.remove_prefix(1);
	for (const auto &number : {as(int64_t{}), as(uint64_t{}), as(double{})})
		if (number)
			return number;
	return std::nullopt;
}

} // namespace segmentd
