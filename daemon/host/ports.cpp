// SPDX-License-Identifier: MIT
#include "daemon/host/ports.h"

#include <filesystem>

#include "backends/kernel/evdev.h"
#include "daemon/host/shared_inputs.h"

namespace segmentd {
namespace {

class RealPorts final : public Ports {
public:
	std::unique_ptr<InputLine> listen(const HostLine &line, bool may_poll) override
	{
		return GpioLine(line.gpiochip, line.id)
			.listen(line.active_high ? gpiod::Pull::down : gpiod::Pull::up, may_poll);
	}

	std::unique_ptr<Pin> drive(const HostLine &line, bool on) override
	{
		return GpioLine(line.gpiochip, line.id).claim(on == line.active_high, true, false);
	}

	std::unique_ptr<InputNode> open(const std::string &device, bool for_writing) override
	{
		std::error_code missing;

		if (for_writing)
			return open_input(device, true);
		return inputs_.reader(std::filesystem::canonical(input_path(device), missing),
				      [&] { return open_input(device, false); });
	}

	void gather() override { inputs_.gather(); }

private:
	SharedInputs inputs_;
};

class SimulatedPorts final : public Ports {
public:
	explicit SimulatedPorts(sim::HostLines &lines) : lines_(lines) {}

	std::unique_ptr<InputLine> listen(const HostLine &line, bool /* may_poll */) override
	{
		return lines_.listen(std::get<unsigned>(line.id));
	}

	std::unique_ptr<Pin> drive(const HostLine &line, bool on) override
	{
		return lines_.drive(std::get<unsigned>(line.id), on == line.active_high,
				    !line.active_high);
	}

	std::unique_ptr<InputNode> open(const std::string &device, bool /* for_writing */) override
	{
		throw PinError(FaultCode::no_input, "the simulator has no input device " + device);
	}

private:
	sim::HostLines &lines_;
};

} // namespace

std::unique_ptr<Ports> real_ports()
{
	return std::make_unique<RealPorts>();
}

std::unique_ptr<Ports> simulated_ports(sim::HostLines &lines)
{
	return std::make_unique<SimulatedPorts>(lines);
}

} // namespace segmentd
