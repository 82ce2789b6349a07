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
		[]<typename Type>(const Type &value) {
			if constexpr (std::is_same_v<Type, Amount>)
				return value.text;
			else if constexpr (std::is_integral_v<Type>)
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

/* The places that its first significant digits take, without the zeros at their end. */
size_t places_needed(const Decimal &decimal, size_t significant)
{
	const size_t first = (decimal.whole + decimal.fraction).find_first_not_of('0');

	if (first == std::string::npos || first + significant <= decimal.whole.size())
		return 0;

	const std::string text = rounded(decimal, first + significant - decimal.whole.size());

	return text.find_last_not_of('0') - text.find('.');
}

size_t places_of(const Number &number, const Decimal &decimal, bool exact, const Field &field)
{
	/* Further digits of a double are only the noise of sums such as 0.1 + 0.2. */
	constexpr size_t good_digits = 15;

	if (std::holds_alternative<double>(number))
		return places_needed(decimal, good_digits);
	if (exact)
		return decimal.fraction.size();
	return places_needed(decimal, std::max(good_digits, field.width()));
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

/* The most exact way to round it that fits before the suffix, and then each shorter one. */
Names roundings(const Decimal &decimal, size_t most_places, const std::string &suffix,
		Separators separators, const Field &field)
{
	Names numbers;

	for (size_t places = std::min(most_places, field.width()) + 1; places--;) {
		std::string text = rounded(decimal, places);

		if (!numbers.empty() || fits({text + suffix, separators}, field))
			numbers.push_back(std::move(text));
	}
	return numbers;
}

/* Takes the roundings that the glass's own points allow. With those, 0.4 might read as 0. */
bool lacks_places(const Names &numbers, const Decimal &decimal, size_t places,
		  const NumberStyle &style)
{
	if (numbers.size() == places + 1)
		return false;
	if (style.decimals)
		return true;
	return decimal.whole == "0" && (numbers.empty() || significant_digits(numbers.front()) < 2);
}

/* With as many of the leading zeros as there is room for. */
void add_padded(const std::string &number, const std::string &suffix, size_t pad,
		Separators separators, Candidates &candidates)
{
	const size_t sign = number.starts_with('-') ? 1 : 0;
	const size_t whole = std::min(number.find('.'), number.size()) - sign;

	for (size_t digits = std::max(pad, whole); digits >= whole; digits--) {
		std::string text = number + suffix;

		text.insert(sign, digits - whole, '0');
		candidates.list.push_back({text, separators});
	}
}

/* Nothing if no glass of this width could show the unit. */
std::optional<std::string> suffix_for(const std::string &unit, const Field &field)
{
	/* A digit takes a character and its point, of four bytes each at most. */
	if (unit.size() > 8 * field.width())
		return std::nullopt;
	return reads_as_more_digits(unit, field) ? " " + unit : unit;
}

void add_exact(const std::string &number, const NumberStyle &style, const Field &field,
	       Candidates &candidates)
{
	if (const std::optional<std::string> suffix = suffix_for(style.unit, field))
		for (const Separators separators : {Separators::needed, Separators::stand_in})
			add_padded(number, *suffix, std::min(style.pad, field.width()), separators,
				   candidates);
}

void add_rounded(const Decimal &decimal, size_t places, const NumberStyle &style,
		 const Field &field, Candidates &candidates)
{
	const std::string suffix = suffix_for(style.unit, field).value_or("");
	const size_t pad = std::min(style.pad, field.width());
	const std::string kept = is_multiplier(style.unit) ? suffix : "";
	Separators separators = Separators::needed;
	Names numbers = roundings(decimal, places, kept, separators, field);

	if (lacks_places(numbers, decimal, places, style)) {
		Names finer = roundings(decimal, places, kept, Separators::stand_in, field);

		if (finer.size() > numbers.size()) {
			numbers = std::move(finer);
			separators = Separators::stand_in;
		}
	}

	if (numbers.empty())
		return;

	const std::string &best = numbers.front();

	/* 0.45 bar must not read as 0bar, so a unit costs neither of the first two digits. */
	for (const std::string &number : suffix == kept ? Names() : numbers)
		if (number == best || significant_digits(best) == 0 ||
		    significant_digits(number) >= 2)
			add_padded(number, suffix, pad, separators, candidates);
	add_padded(best, kept, pad, separators, candidates);
}

/* Takes a finite number that from_chars() has accepted, and moves its point by its exponent. */
Number exact_number(std::string_view text)
{
	const bool negative = text.starts_with('-');
	const size_t exponent_at = std::min(text.find_first_of("eE"), text.size());
	const std::string exponent(text.substr(std::min(exponent_at + 1, text.size())));
	/* A point that is moved farther than this leaves a number too large or too small anyway. */
	const auto farthest = static_cast<long>(text.size() + most_digits + 1);
	std::string digits(text.substr(negative, exponent_at - negative));
	auto whole = static_cast<long>(std::min(digits.find('.'), digits.size()));

	std::erase(digits, '.');
	whole += std::clamp(std::strtol(exponent.c_str(), nullptr, 10), -farthest, farthest);
	digits.insert(0, static_cast<size_t>(std::max(1 - whole, 0L)), '0');

	const auto dot = static_cast<size_t>(std::max(whole, 1L));

	digits.resize(std::clamp(digits.size(), dot, dot + 2 * size_t{most_digits}), '0');

	const size_t first = std::min(digits.find_first_not_of('0'), dot - 1);

	if (dot - first > most_digits)
		return negative ? -HUGE_VAL : HUGE_VAL;
	if (dot < digits.size())
		digits.insert(dot, ".");
	return Amount{(negative ? "-" : "") + digits.substr(first)};
}

template <typename Value>
std::optional<Value> read_whole(std::string_view text)
{
	Value value{};
	const auto [end, error] = std::from_chars(text.begin(), text.end(), value);

	return error == std::errc() && end == text.end() ? std::optional(value) : std::nullopt;
}

} // namespace

bool is_multiplier(const std::string &unit)
{
	return unit == "k" || unit == "M" || unit == "G";
}

Candidates number_candidates(const Number &number, const NumberStyle &style, const Field &field)
{
	const double *real = std::get_if<double>(&number);
	const Decimal decimal = decimal_of(number);
	Candidates candidates;

	if (real && std::isnan(*real))
		return candidates;
	if (!real || std::isfinite(*real)) {
		const size_t places =
			style.decimals.value_or(places_of(number, decimal, style.exact, field));

		if (style.exact)
			add_exact(rounded(decimal, places), style, field, candidates);
		else
			add_rounded(decimal, places, style, field, candidates);
	}
	candidates.list.push_back({decimal.negative ? "LO" : "HI"});
	candidates.list.push_back({decimal.negative ? "L" : "H"});
	return candidates;
}

std::optional<Number> parse_number(std::string_view text)
{
	if (text.starts_with('+') && !text.starts_with("+-"))
		text.remove_prefix(1);
	if (text.empty() || text.size() > longest_text)
		return std::nullopt;
	if (const auto whole = read_whole<int64_t>(text))
		return *whole;
	if (const auto whole = read_whole<uint64_t>(text))
		return *whole;

	/* This double only checks the spelling. It stays zero for a number out of its range. */
	double real = 0;

	if (std::from_chars(text.begin(), text.end(), real).ptr != text.end())
		return std::nullopt;
	return std::isfinite(real) ? exact_number(text) : real;
}

double nearest_double(const Number &number)
{
	return std::visit(
		[]<typename Type>(const Type &value) {
			if constexpr (std::is_same_v<Type, Amount>)
				return read_whole<double>(value.text).value_or(0);
			else
				return static_cast<double>(value);
		},
		number);
}

} // namespace segmentd
