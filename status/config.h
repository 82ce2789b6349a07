// SPDX-License-Identifier: MIT
/* status.toml. */
#pragma once

#include "lib/update/update.h"
#include "status/hours.h"
#include "status/reader.h"

namespace segmentd::status {

struct Page {
	enum Kind { clock, address, text, measured };

	Kind kind = clock;
	/* The format, the interface or the text. */
	std::string source{};
	/* What a measured page reads. */
	Gauge gauge{};
	Duration time = 5s;
	bool as_text = false;
	bool needs_sync = false;
	/* The field, the options of its digits, and its icon. */
	Update options{};

	bool operator==(const Page &) const = default;
};

/* When an icon is lit. */
struct Condition {
	enum Kind { link, exists, service, activity, hours, device };

	Kind kind;
	/* Any of these will do. A device's is a pattern of paths within sysfs. */
	Names patterns;
	/* What a device's file must hold, if anything. */
	std::string holds{};
	Hours when{};

	bool operator==(const Condition &) const = default;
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

	bool operator==(const PanelPlan &) const = default;
};

/* By panel. If it is empty, every panel gets the defaults. */
using Plans = std::map<std::string, PanelPlan>;

/* These throw FileError. */
Plans parse_plans(std::string_view text, const std::string &path);
Plans load_plans(const std::string &path, bool required);

Bindings usual_bindings(const Names &icons);

} // namespace segmentd::status
