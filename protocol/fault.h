// SPDX-License-Identifier: MIT
/* What keeps a part from working: a code for programs, and a sentence for people. */
#pragma once

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace segmentd {

/* docs/faults.md lists each with what to do. */
enum class FaultCode {
	none,
	no_ack,
	no_key_data,
	keys_garbled,
	line_stuck,
	data_stuck_low,
	line_busy,
	line_used_twice,
	no_line,
	no_interrupt,
	no_gpio_chip,
	several_gpio_chips,
	gpio_denied,
	no_node,
	node_denied,
	no_adapter,
	address_busy,
	no_input,
	no_led,
	unsuitable,
	io_error,
	no_resources,
	bad_board,
	internal,
	suspended,
	stopped
};

constexpr std::array<std::string_view, 26> fault_names = {"",
							  "no-ack",
							  "no-key-data",
							  "keys-garbled",
							  "line-stuck",
							  "data-stuck-low",
							  "line-busy",
							  "line-used-twice",
							  "no-line",
							  "no-interrupt",
							  "no-gpio-chip",
							  "several-gpio-chips",
							  "gpio-denied",
							  "no-node",
							  "node-denied",
							  "no-adapter",
							  "address-busy",
							  "no-input",
							  "no-led",
							  "unsuitable",
							  "io-error",
							  "no-resources",
							  "bad-board",
							  "internal",
							  "suspended",
							  "stopped"};
static_assert(fault_names.size() == static_cast<size_t>(FaultCode::stopped) + 1);

constexpr std::string_view name_of(FaultCode code)
{
	return fault_names[static_cast<size_t>(code)];
}

/* That of a name which is newer than this program is io_error. */
constexpr FaultCode fault_named(std::string_view name)
{
	for (size_t code = 0; code < fault_names.size(); code++)
		if (fault_names[code] == name)
			return static_cast<FaultCode>(code);
	return FaultCode::io_error;
}

struct Fault : std::runtime_error {
	Fault(FaultCode why, const std::string &message, std::string holding_driver = "")
		: std::runtime_error(message), code(why), driver(std::move(holding_driver))
	{
	}

	FaultCode code;
	/* The kernel's driver that holds a busy line, if it is known. */
	std::string driver;
};

} // namespace segmentd
