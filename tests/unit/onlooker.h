// SPDX-License-Identifier: MIT
/*
 * What a person makes of the segments that a simulated chip lights. It uses nothing of lib/text, so
 * that a mistake there cannot pass for the right reading.
 */
#pragma once

#include <regex>

#include "tests/unit/bench.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {

/* Numbers are in millionths, and times in milliseconds. */
struct Belief {
	int64_t value = 0;
	/* The worth of its last digit. */
	int64_t step = 0;
	/* What follows a number, with a ? for each shape that has no name. */
	std::string unit{};
};

inline int64_t ten_to(size_t power)
{
	return power ? 10 * ten_to(power - 1) : 1;
}

class Onlooker {
public:
	explicit Onlooker(const std::string &settings) : bench(settings)
	{
		has_minute_colon_ = look({.countdown_ms = 600'000, .paused = true}).find(':') !=
				    std::string::npos;
	}

	/* Without the blanks on either side. */
	std::string look(const Update &update)
	{
		static const std::regex unnamed(R"(\{\w+\}|°)");
		static const std::map<std::string, std::string> on_fourteen_segments = {
			{"{abcdefjk}", "0"}, {"{efgl}", "h"}, {"{cegl}", "m"}, {"{bcdk}", "d"}};

		bench.show(update);

		std::string seen = read(bench.config.board, bench.lit_image());

		std::erase(seen, '|');
		for (const auto &[shape, character] : on_fourteen_segments)
			while (seen.find(shape) != seen.npos)
				seen.replace(seen.find(shape), shape.size(), character);
		return trimmed(std::regex_replace(seen, unnamed, "?"));
	}

	static bool is_no_number(const std::string &seen)
	{
		return seen == "L0" || seen.find_first_of("0123456789") == seen.npos;
	}

	/* Nothing if nobody could make sense of it. */
	static std::optional<Belief> number(const std::string &seen)
	{
		static const std::regex form(R"((-?)(\d+)(?:[._](\d{1,6}))?([^\d._:].*)?)");
		std::smatch part;

		if (!std::regex_match(seen, part, form))
			return std::nullopt;

		const int64_t step = ten_to(6 - part[3].length());
		const int64_t size = std::stoll(part[2].str() + part[3].str()) * step;

		return Belief{part[1].length() ? -size : size, step, trimmed(part[4].str())};
	}

	/* A person knows whether this timer has hundredths, or counts in minutes. */
	std::optional<Belief> timer(const std::string &seen, const Update &options) const
	{
		static const std::regex lettered(R"((\d+)([mhd])(\d\d)?)");
		static const std::map<std::string, int64_t> letters = {
			{"m", 60'000}, {"h", 3'600'000}, {"d", 86'400'000}};
		std::smatch part;

		if (std::regex_match(seen, part, lettered)) {
			const int64_t unit = letters.at(part[2]);
			const int64_t whole = std::stoll(part[1]) * unit;

			return part[3].matched
				       ? Belief{whole + std::stoll(part[3]) * 60'000, 60'000}
				       : Belief{whole, unit};
		}

		Names groups = parts(seen);
		Belief time{0, options.minutes == true ? 60'000 : 1000};
		int64_t worth = time.step;

		if (groups.empty())
			return std::nullopt;
		if (ends_in_fraction(seen, groups, options)) {
			time.step = 1000 / ten_to(groups.back().size());
			time.value = std::stoll(groups.back()) * time.step;
			groups.pop_back();
		}
		for (; !groups.empty(); groups.pop_back(), worth *= 60)
			time.value += std::stoll(groups.back()) * worth;
		return time;
	}

	/* With no separator, as in 0930, the digits go in pairs from the right. */
	Names parts(const std::string &seen, size_t narrowest = 4) const
	{
		static const std::regex form(R"(\d+([.:_]\d+)*[._]?)");
		static const std::regex numerals(R"(\d+)");

		if (!std::regex_match(seen, form))
			return {};

		Names groups(std::sregex_token_iterator(seen.begin(), seen.end(), numerals), {});

		if (groups.size() > 1 || width() < narrowest)
			return groups;
		while (groups[0].size() > 2) {
			groups.insert(groups.begin() + 1, groups[0].substr(groups[0].size() - 2));
			groups[0].resize(groups[0].size() - 2);
		}
		return groups;
	}

	size_t width() const
	{
		const Board &board = bench.config.board;

		return board.fields.empty() ? board.digits.size() : board.fields[0].width;
	}

	Bench bench;

private:
	bool ends_in_fraction(const std::string &seen, const Names &groups,
			      const Update &options) const
	{
		const size_t last = seen.find_last_of(".:_");

		if (last == seen.npos || seen[last] == ':' || options.minutes == true)
			return false;
		if (groups.back().size() != 2)
			return true;
		return options.decimals >= 2U &&
		       (groups.size() > 2 || width() < 4 || has_minute_colon_);
	}

	bool has_minute_colon_ = false;
};

} // namespace segmentd::test
