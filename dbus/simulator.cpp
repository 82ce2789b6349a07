// SPDX-License-Identifier: MIT
#include "dbus/simulator.h"

#include <fmt/core.h>

#include "lib/base/strings.h"

namespace segmentd::bus {

Time SimulatorInterface::announce(Time now)
{
	return announce_limited(revision_, module_.revision(), limit_, now, [&] {
		const sim::Snapshot seen = module_.snapshot();
		Changes changes;

		changes.note("Outputs", announced_.outputs, seen.outputs);
		changes.note("Violations", announced_.violations, seen.violations);
		changes.emit(bus_object_, INTERFACE_NAME);
	});
}

std::vector<sdbus::Struct<uint32_t, uint32_t>> SimulatorInterface::Outputs()
{
	std::vector<sdbus::Struct<uint32_t, uint32_t>> outputs;

	for (const auto &[common, segment] : module_.snapshot().outputs)
		outputs.emplace_back(common, segment);
	return outputs;
}

void SimulatorInterface::SetKey(const std::string &key, const bool &down)
{
	guarded([&] {
		for (const Key member : require_button(board_, key).keys)
			module_.set_key({member.input, member.scan}, down);
	});
}

void SimulatorInterface::Inject(const std::string &fault)
{
	guarded([&] {
		try {
			module_.inject(fault);
		} catch (const std::invalid_argument &error) {
			throw Refusal(
				Refusal::invalid_args,
				fmt::format("cannot inject {}: {}", quote(fault), error.what()));
		}
	});
}

} // namespace segmentd::bus
