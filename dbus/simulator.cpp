// SPDX-License-Identifier: MIT
#include "dbus/parts.h"

#include <fmt/core.h>

#include "daemon/service/fingers.h"
#include "lib/base/strings.h"

#include "Simulator_adaptor.h"

namespace segmentd::bus {

class SimulatorInterface final : public Adaptor<io::segmentd1::Simulator_adaptor>, public Part {
public:
	SimulatorInterface(sdbus::IObject &object, Panel &panel, sim::Module &module)
		: Adaptor(object), bus_object_(object), panel_(panel), module_(module),
		  fingers_(panel.keypad(),
			   [this](const Button &key, bool down) { set_key(key, down); })
	{
	}

	Time announce(Time now, const std::vector<Finished> &finished) override;
	void withdraw(const std::vector<Finished> & /* finished */) override { fingers_.abandon(); }

private:
	std::vector<sdbus::Struct<uint32_t, uint32_t>> Outputs() override;
	std::vector<std::string> Violations() override { return module_.snapshot().violations; }
	void SetKey(const std::string &key, const bool &down) override;
	void Press(sdbus::Result<> &&result, std::string key, uint32_t ms) override;
	void Inject(const std::string &fault) override;

	void set_key(const Button &key, bool down);

	sdbus::IObject &bus_object_;
	Panel &panel_;
	sim::Module &module_;
	Fingers fingers_;
	RateLimit limit_{announce_interval};
	uint64_t revision_ = 0;
	sim::Snapshot announced_;
};

Time SimulatorInterface::announce(Time now, const std::vector<Finished> & /* finished */)
{
	const Time next = announce_limited(revision_, module_.revision(), limit_, now, [&] {
		const sim::Snapshot seen = module_.snapshot();
		Changes changes;

		changes.note("Outputs", announced_.outputs, seen.outputs);
		changes.note("Violations", announced_.violations, seen.violations);
		changes.emit(bus_object_, INTERFACE_NAME);
	});

	/* The keypad has sent its signals by now, so a reply follows its release. */
	return std::min(next, fingers_.run(now));
}

std::vector<sdbus::Struct<uint32_t, uint32_t>> SimulatorInterface::Outputs()
{
	std::vector<sdbus::Struct<uint32_t, uint32_t>> outputs;

	for (const auto &[common, segment] : module_.snapshot().outputs)
		outputs.emplace_back(common, segment);
	return outputs;
}

void SimulatorInterface::set_key(const Button &key, bool down)
{
	for (const Key member : key.keys)
		module_.set_key({member.input, member.scan}, down);
}

void SimulatorInterface::SetKey(const std::string &key, const bool &down)
{
	guarded([&] { set_key(require_button(panel_.board(), key), down); });
}

void SimulatorInterface::Press(sdbus::Result<> &&result, std::string key, uint32_t ms)
{
	answer_later(std::move(result), [&](const Reply &reply) {
		fingers_.press(require_button(panel_.board(), key), ms * 1ms, reply);
		panel_.redraw();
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

std::unique_ptr<Part> simulator_part(sdbus::IObject &object, Panel &panel, sim::Module &module)
{
	return std::make_unique<SimulatorInterface>(object, panel, module);
}

} // namespace segmentd::bus
