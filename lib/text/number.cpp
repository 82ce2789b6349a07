// SPDX-License-Identifier: MIT
#include "lib/text/number.h"

#include <charconv>
#include <cmath>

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
bool reads_as_more_digits(const std::string &unit, const Surface &surface)
{
	const Signs signs = spell(unit, *surface.glyphs);

	if (signs.empty() || signs[0].kind != Sign::glyph)
		return !signs.empty();

	const Signs digits = spell("0123456789|", *surface.glyphs);

	return std::ranges::any_of(surface.places, [&](const Place &place) {
		const std::optional<Cell> cell = place.draw(signs[0]);

		return cell && std::ranges::any_of(digits, [&](const Sign &digit) {
			       return place.draw(digit) == cell;
		       });
	});
}

} // namespace

Wording word_number(const Number &number, std::optional<size_t> decimals, const std::string &unit,
		    const Surface &surface)
{
	const double *real = std::get_if<double>(&number);
	const Decimal decimal = decimal_of(number);
	Wording wording;

	if (real && std::isnan(*real))
		return wording;
	if (!real || std::isfinite(*real)) {
		const size_t most = std::min(decimals.value_or(real ? places_needed(*real) : 0),
					     surface.width());
		const auto add = [&](const std::string &suffix) {
			for (size_t places = most + 1; places--;)
				wording.candidates.push_back(
					{rounded(decimal, places) + suffix, Separators::needed});
		};

		/* A digit takes a character and its point, of four bytes each at most. */
		if (!unit.empty() && unit.size() <= 8 * surface.width())
			add(reads_as_more_digits(unit, surface) ? " " + unit : unit);
		add("");
	}
	wording.candidates.push_back({decimal.negative ? "LO" : "HI"});
	wording.candidates.push_back({decimal.negative ? "L" : "H"});
	return wording;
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
