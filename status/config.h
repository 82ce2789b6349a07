// SPDX-License-Identifier: MIT
/* status.toml. */
#pragma once

#include "status/alert.h"

namespace segmentd::status {

constexpr int address_parts = 4;
constexpr Duration part_time = 1s;

struct Page {
	enum Kind { clock, address, text, failed, measured };

	Kind kind = clock;
	/* The format, the interface, the text or the pattern of units. */
	std::string source{};
	/* What a measured page reads. */
	Gauge gauge{};
	Duration time = 5s;
	bool as_text = false;
	bool needs_sync = false;
	bool in_parts = false;
	std::optional<Condition> when{};
	/* The field, the options of its digits, and its icon. */
	Update options{};

	bool operator==(const Page &) const = default;
	bool wants_number() const
	{
		return gauge.scale || gauge.offset || options.decimals || options.pad ||
		       options.unit;
	}
};

struct Night {
	Hours hours{};
	unsigned brightness = 0;
	/* How long a key brings the day's brightness back. */
	Duration wake{};

	bool operator==(const Night &) const = default;
};

using Bindings = std::map<std::string, Condition>;

/* What is left out has its default: the clock, and icons by their usual names. */
struct PanelPlan {
	std::optional<std::vector<Page>> pages{};
	std::optional<Bindings> icons{};
	std::string next_key{};
	std::optional<Night> night{};
	std::vector<Alert> alerts{};

	bool operator==(const PanelPlan &) const = default;
};

/* By panel. If it is empty, every panel gets the defaults. */
using Plans = std::map<std::string, PanelPlan>;

/* Released files may give an icon an impossible unit, so at a start that is only a warning. */
enum class Occasion { start, check };

/* These throw FileError. */
Plans parse_plans(std::string_view text, const std::string &path,
		  Occasion occasion = Occasion::check);
Plans load_plans(const std::string &path, bool required, Occasion occasion);

Bindings usual_bindings(const Names &icons);

} // namespace segmentd::status
