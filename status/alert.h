// SPDX-License-Identifier: MIT
#pragma once

#include "lib/update/update.h"
#include "status/condition.h"

namespace segmentd::status {

struct Alert {
	std::string name;
	Condition condition{};
	/* Its text, field, icon, blink, urgency and sound. */
	Update shown{};
	Names closing_keys{};
	int32_t priority = 1000;

	bool operator==(const Alert &) const = default;

	bool is_urgent() const { return shown.urgent == true; }
	/* Any other only passes by. */
	bool stays() const { return is_urgent() || shown.sound || !closing_keys.empty(); }
};

/* Takes the table "alerts". Throws FileError. */
std::vector<Alert> read_alerts(const Value &table);

} // namespace segmentd::status
