// SPDX-License-Identifier: MIT
#include "dbus/interfaces.h"

#include "daemon/simulation/key_presser.h"
#include "daemon/simulation/simulation.h"

#include "Simulator_adaptor.h"

namespace segmentd::bus {

class SimulatorInterface final : public Adaptor<io::segmentd1::Simulator_adaptor>,
				 public Interface {
public:
	SimulatorInterface(sdbus::IObject &object, Panel &panel, Simulation &simulation)
		: Adaptor(object), bus_object_(object), panel_(panel), simulation_(simulation),
		  presser_(panel.keypad(),
			   [this](const Key &key, bool down) { set_key(key, down); })
	{
	}

	Time announce(Time now, const std::vector<Finished> &finished) override;
	void withdraw(const std::vector<Finished> & /* finished */) override { presser_.abandon(); }

private:
	std::vector<sdbus::Struct<uint32_t, uint32_t>> Outputs() override;
	std::vector<std::string> Violations() override { return simulation_.violations(); }
	bool Beeping() override { return simulation_.is_beeping(); }
	void SetKey(const std::string &key, const bool &down) override;
	void Press(sdbus::Result<> &&result, std::string key, uint32_t ms) override;
	void Inject(const std::string &fault) override;
	void Skip(const uint64_t &ms) override;
	void set_key(const Key &key, bool down);

	sdbus::IObject &bus_object_;
	Panel &panel_;
	Simulation &simulation_;
	KeyPresser presser_;
	RateLimit limit_{announce_interval};
	uint64_t revision_ = 0;
	sim::Pairs outputs_;
	Names violations_;
	bool beeping_ = false;
};

Time SimulatorInterface::announce(Time now, const std::vector<Finished> & /* finished */)
{
	Changes sound;

	/* With no limit, or a short beep could pass unannounced. */
	sound.note("Beeping", beeping_, Beeping());
	sound.emit(bus_object_, INTERFACE_NAME);

	const Time next = announce_limited(revision_, simulation_.revision(), limit_, now, [&] {
		Changes changes;

		changes.note("Outputs", outputs_, simulation_.outputs());
		changes.note("Violations", violations_, Violations());
		changes.emit(bus_object_, INTERFACE_NAME);
	});

	/* The keypad has sent its signals by now, so a reply follows its release. */
	return std::min(next, presser_.run(now));
}

std::vector<sdbus::Struct<uint32_t, uint32_t>> SimulatorInterface::Outputs()
{
	std::vector<sdbus::Struct<uint32_t, uint32_t>> outputs;

	for (const auto &[common, segment] : simulation_.outputs())
		outputs.emplace_back(common, segment);
	return outputs;
}

void SimulatorInterface::set_key(const Key &key, bool down)
{
	simulation_.set_key(key, down);
	if (!key.gesture || !down)
		return;
	panel_.keypad().perform(key, current_time().steady);
	panel_.redraw();
}

void SimulatorInterface::SetKey(const std::string &key, const bool &down)
{
	const std::vector<Key> &switches = panel_.board().switches;
	const auto input = std::ranges::find(switches, key, &Key::name);

	guarded([&] {
		if (input == switches.end())
			return set_key(require_key(panel_.board(), key), down);
		simulation_.set_key(*input, down);
		panel_.hold_switch(key, down);
	});
}

void SimulatorInterface::Press(sdbus::Result<> &&result, std::string name, uint32_t ms)
{
	answer_later(std::move(result), [&](const Reply &reply) {
		const Key &key = require_key(panel_.board(), name);

		presser_.press(key, ms * 1ms, reply);
		if (key.gesture)
			set_key(key, true);
		panel_.redraw();
	});
}

void SimulatorInterface::Inject(const std::string &fault)
{
	guarded([&] { simulation_.inject(fault); });
	panel_.pretend_unset_clock(simulation_.has_unset_clock());
}

void SimulatorInterface::Skip(const uint64_t &ms)
{
	constexpr uint64_t most = std::chrono::days(366) / 1ms;

	guarded([&] {
		if (ms > most)
			throw Refusal(Refusal::invalid_args,
				      "ms is " + std::to_string(ms) +
					      "; at most a year can be skipped at once");
		panel_.skip(std::chrono::milliseconds(ms), current_time());
	});
}

std::unique_ptr<Interface> simulator_interface(sdbus::IObject &object, Panel &panel,
					       Simulation &simulation)
{
	return std::make_unique<SimulatorInterface>(object, panel, simulation);
}

} // namespace segmentd::bus
