// SPDX-License-Identifier: MIT
#pragma once

#include "status/hours.h"
#include "status/reader.h"

namespace segmentd::status {

struct Threshold {
	bool is_upper = true;
	double limit = 0;
	/* Once the condition holds, it goes on until the value is back at this. */
	double clears_at = 0;

	bool operator==(const Threshold &) const = default;
};

/* When an icon is lit, a page shows or an alert is raised. */
struct Condition {
	enum Kind { link, exists, service, activity, hours, failed, measured, device };

	Kind kind = link;
	/* Any of these will do. A device's is a pattern of paths within sysfs. */
	Names patterns{};
	/* What a device's file must hold, if anything. */
	std::string holds{};
	Hours when{};
	/* A measured one compares its gauge with the threshold. With none, the file must match. */
	Gauge gauge{};
	std::optional<Threshold> threshold{};
	bool is_negated = false;
	Duration after{};

	bool operator==(const Condition &) const = default;
};

enum class ConditionOf { icon, page, alert };

/* Throws FileError. It leaves the table's other settings to the caller. */
Condition read_condition(const Settings &settings, ConditionOf user);
/* Throws FileError if no unit can have this name. A pattern may also have wildcards. */
void check_unit_name(const Value &name, bool is_pattern);
/* For one that comes every day, the number of the day on which it last began. Otherwise 0. */
unsigned day_of(const Condition &condition, WallTime wall);
/* Equal for two conditions that differ only in their limits and their delays. */
std::string subject_of(const Condition &condition);

} // namespace segmentd::status
