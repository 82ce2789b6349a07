// SPDX-License-Identifier: MIT
#include "dbus/parts.h"

#include <fmt/core.h>

#include "lib/base/strings.h"

#include "Simulator_adaptor.h"

namespace segmentd::bus {

class SimulatorInterface final : public Adaptor<io::segmentd1::Simulator_adaptor>, public Part {
public:
	SimulatorInterface(sdbus::IObject &object, const Board &board, sim::Module &module)
		: Adaptor(object), bus_object_(object), board_(board), module_(module)
	{
	}

	Time announce(Time now, const std::vector<Finished> &finished) override;

private:
	std::vector<sdbus::Struct<uint32_t, uint32_t>> Outputs() override;
	std::vector<std::string> Violations() override { return module_.snapshot().violations; }
	void SetKey(const std::string &key, const bool &down) override;
	void Inject(const std::string &fault) override;

	sdbus::IObject &bus_object_;
	const Board &board_;
	sim::Module &module_;
	RateLimit limit_{announce_interval};
	uint64_t revision_ = 0;
	sim::Snapshot announced_;
};

Time SimulatorInterface::announce(Time now, const std::vector<Finished> & /* finished */)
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

std::unique_ptr<Part> simulator_part(sdbus::IObject &object, const Board &board,
				     sim::Module &module)
{
	return std::make_unique<SimulatorInterface>(object, board, module);
}

} // namespace segmentd::bus
