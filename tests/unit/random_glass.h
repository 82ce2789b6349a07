// SPDX-License-Identifier: MIT
/* Random glass, read back as a person would: from the lit outputs, with a table of shapes. */
#pragma once

#include <random>

#include <fmt/format.h>

#include "tests/unit/bench.h"

namespace segmentd::test {

inline const std::map<std::string, char> readable = {
	{"", ' '},	 {"abcdef", '0'}, {"bc", '1'},	   {"abdeg", '2'}, {"abcdg", '3'},
	{"bcfg", '4'},	 {"acdfg", '5'},  {"acdefg", '6'}, {"abc", '7'},   {"abcdefg", '8'},
	{"abcdfg", '9'}, {"g", '-'},	  {"d", '_'},	   {"bcefg", 'H'}, {"ef", 'I'},
	{"def", 'L'},	 {"abfg", '*'},	  {"adef", 'C'},   {"cdefg", 'b'}, {"abcefg", 'A'},
	{"eg", 'r'},	 {"cefg", 'h'},	  {"aceg", 'm'},   {"bcdeg", 'd'}, {"abf", '^'},
	{"beg", '/'}};

/* A digit as its viewer sees it. Outputs are numbered from 0; p is the point. */
struct SeenDigit {
	std::map<char, unsigned> outputs;
	std::optional<unsigned> colon{};

	bool can_show(char character) const
	{
		const auto shape = std::ranges::find(readable, character,
						     &std::pair<const std::string, char>::second);
		std::set<unsigned> lit;

		for (const char segment : shape->first) {
			if (!outputs.contains(segment))
				return false;
			lit.insert(outputs.at(segment));
		}
		return std::ranges::all_of(outputs, [&](const auto &output) {
			return !lit.contains(output.second) ||
			       shape->first.find(output.first) != std::string::npos;
		});
	}
};

class RandomGlass {
public:
	explicit RandomGlass(std::minstd_rand &random)
	{
		const size_t count = 1 + random() % 9;
		const bool rotate = random() % 5 == 0;
		std::string digits;
		std::string colons;

		for (size_t i = 0; i < count; i++) {
			SeenDigit &digit = digits_.emplace_back(wire_digit(random));

			digits += "{";
			for (const auto &[segment, output] : digit.outputs)
				digits += fmt::format("{} = {},",
						      segment == 'p' ? "dp" : std::string{segment},
						      pins(output));
			digits.back() = '}';
			digits += ",";
			if (i + 1 == count || random() % 6)
				continue;
			digit.colon = used_++;
			colons +=
				fmt::format("{{ after = {}, at = [{}] }},", i + 1, pins(used_ - 1));
		}
		settings =
			fmt::format("chip = 'ht1621'\ndigit = [{}]\ncolons = [{}]\nrotate = {}\n",
				    digits, colons, rotate);
		if (count > 1 && random() % 2)
			add_field(random, rotate);
		else
			width_ = count;
		if (rotate)
			turn_round();
	}

	/* Those digits, with ? for a shape that is no character. */
	std::string read(const Image &ram) const
	{
		const auto is_lit = [&](unsigned output) {
			return ram[output / 4] >> output % 4 & 1;
		};
		std::string text;

		for (size_t i = 0; i < digits_.size(); i++) {
			const SeenDigit &digit = digits_[i];
			std::string lit;

			for (const auto &[segment, output] : digit.outputs)
				lit.append(is_lit(output), segment);
			if (i < first_ || i >= first_ + width_) {
				EXPECT_EQ(lit, "") << "outside the field";
				continue;
			}

			const bool has_point = std::erase(lit, 'p');

			text += readable.contains(lit) ? readable.at(lit) : '?';
			text.append(has_point, '.')
				.append(digit.colon && is_lit(*digit.colon), ':');
		}
		text.erase(text.find_last_not_of(' ') + 1);
		return text.erase(0, text.find_first_not_of(' '));
	}

	bool fits(std::string number) const
	{
		const size_t dot = number.find('.');

		std::erase(number, '.');
		for (size_t start = first_; start + number.size() <= first_ + width_; start++) {
			bool all = dot == number.npos ||
				   digits_[start + dot - 1].outputs.contains('p');

			for (size_t i = 0; i < number.size(); i++)
				all &= digits_[start + i].can_show(number[i]);
			if (all)
				return true;
		}
		return false;
	}

	std::string settings;

private:
	static std::string pins(unsigned output)
	{
		return fmt::format("[{}, {}]", output % 4, output / 4);
	}

	SeenDigit wire_digit(std::minstd_rand &random)
	{
		const auto any = [&] { return static_cast<char>('a' + random() % 7); };
		SeenDigit digit;

		for (const char segment : std::string("abcdefg"))
			digit.outputs[segment] = used_++;
		switch (random() % 14) {
		case 0:
			digit.outputs = {{'b', used_ - 1}, {'c', used_ - 1}};
			break;
		case 1:
			digit.outputs = {{'b', used_ - 1}, {'c', used_ - 2}, {'g', used_ - 3}};
			break;
		case 2:
			digit.outputs['a'] = digit.outputs['d'];
			break;
		case 3:
			digit.outputs[any()] = used_ - 1;
			break;
		case 4:
			digit.outputs.erase(any());
			break;
		default:
			break;
		}
		if (random() % 2)
			digit.outputs['p'] = used_++;
		return digit;
	}

	void add_field(std::minstd_rand &random, bool rotate)
	{
		const size_t first = random() % digits_.size();

		width_ = 1 + random() % (digits_.size() - first);
		first_ = rotate ? digits_.size() - first - width_ : first;
		settings += "fields.value = [";
		for (size_t i = 1; i <= width_; i++)
			settings += fmt::format("{},", first + i);
		settings += "]\n";
	}

	/* Points are then at the top, where they mean nothing. */
	void turn_round()
	{
		const std::vector<SeenDigit> upright = std::exchange(digits_, {});

		for (size_t i = upright.size(); i--;) {
			SeenDigit &digit = digits_.emplace_back();

			for (const auto &[segment, output] : upright[i].outputs)
				if (segment != 'p')
					digit.outputs["defabcg"[segment - 'a']] = output;
			if (i)
				digit.colon = upright[i - 1].colon;
		}
	}

	std::vector<SeenDigit> digits_;
	unsigned used_ = 0;
	size_t first_ = 0;
	size_t width_ = 0;
};

} // namespace segmentd::test
