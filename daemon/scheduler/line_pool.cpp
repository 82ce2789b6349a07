// SPDX-License-Identifier: MIT
#include "daemon/scheduler/line_pool.h"

#include "backends/kernel/buses.h"
#include "backends/sim/module.h"
#include "backends/trace.h"
#include "protocol/bit_bang.h"

namespace segmentd {

static std::string signal_prefix(const ModuleConfig &module)
{
	std::string name = path_element(module.name);

	std::ranges::replace(name, '.', '_');
	return name;
}

LinePool::LinePool(const std::string &trace_path, const Config &config, Clock &clock)
	: clock_(clock)
{
	std::vector<Trace::Signal> signals;

	if (trace_path.empty())
		return;
	for (const PanelConfig &panel : config)
		for (const ModuleConfig &module : panel.modules)
			for (const Role role : module.roles())
				if (role != Role::backlight)
					signals.push_back(
						{module.line_key(role),
						 signal_prefix(module) + "_" + line_setting(role),
						 role == Role::data ? module.line_key(Role::clock)
								    : ""});
	trace_ = std::make_unique<Trace>(trace_path, signals, clock);
}

LinePool::~LinePool() = default;

std::shared_ptr<LinePool::Claimed> LinePool::entry_of(const std::string &line)
{
	const std::scoped_lock lock(mutex_);

	std::erase_if(lines_, [](const auto &entry) {
		const std::unique_lock idle(entry.second->mutex, std::try_to_lock);

		return idle && entry.second.use_count() == 1 && entry.second->line.expired();
	});
	return lines_.try_emplace(line, std::make_shared<Claimed>()).first->second;
}

std::shared_ptr<Line> LinePool::claim(const ModuleConfig &module, Role role, bool level,
				      sim::Module *simulated, std::optional<GpioLine> &gpio)
{
	const LineUse use = module.use_of(role);
	const auto entry = entry_of(gpio ? gpio->identity() : module.line_key(role));
	Claimed &claimed = *entry;
	const std::scoped_lock lock(claimed.mutex);

	if (auto shared = claimed.line.lock()) {
		/* A module may come back to its own line, which others have kept open meanwhile. */
		const bool is_own = claimed.use.panel == use.panel && claimed.use.role == role;
		const std::string conflict = is_own ? "" : claimed.use.conflict(use);

		if (!conflict.empty())
			throw PinError(FaultCode::line_used_twice,
				       (gpio ? gpio->name() : "a line") + " " + conflict);
		return shared;
	}

	auto pin = gpio ? std::move(*gpio).claim(level, use.push_pull, module.read_back)
			: simulated->request(role);

	if (simulated && role == Role::backlight)
		pin->write(level);
	if (trace_)
		pin = trace_->tap(module.line_key(role), std::move(pin));

	auto line = std::make_shared<Line>(std::move(pin), level, clock_.now());

	claimed.line = line;
	claimed.use = use;
	return line;
}

std::vector<std::shared_ptr<Line>> LinePool::park(ModuleConfig module)
{
	std::vector<std::shared_ptr<Line>> lines;

	for (const auto &[role, id] : module.parked) {
		std::optional<GpioLine> gpio(std::in_place, module.gpiochip, id);

		module.lines[role] = id;
		lines.push_back(claim(module, role, true, nullptr, gpio));
	}
	return lines;
}

PanelBus LinePool::claim_all(const ModuleConfig &module, const Setup &setup, sim::Module *simulated,
			     BusCounters &counters, bool backlight)
{
	std::map<Role, std::optional<GpioLine>> found;
	std::map<Role, std::shared_ptr<Line>> claimed;

	/* No line is touched unless all are there. */
	if (!simulated)
		for (const Role role : module.roles())
			found[role].emplace(module.gpiochip, module.lines.at(role));

	/* Before the clock moves. */
	const std::vector<std::shared_ptr<Line>> parked = park(module);

	for (const Role role : module.roles())
		claimed[role] = claim(module, role, role != Role::backlight || backlight, simulated,
				      found[role]);

	if (const std::optional<KernelBus> &bus = module.bus; bus && !simulated) {
		const bool is_i2c = bus->kind == KernelBus::i2c;
		const auto make_bus = is_i2c ? make_i2c_bus : make_spi_bus;
		const NodeLock lock{is_i2c ? i2c_addresses(*module.chip, setup) : std::vector{0U},
				    is_exclusive_};

		return {make_bus(open_node(*bus, lock), *module.chip, setup, counters),
			claimed[Role::backlight], parked};
	}

	const Lines lines{claimed[Role::clock], claimed[Role::data], claimed[Role::select]};

	return {std::make_unique<BitBang>(*module.chip, clock_, lines, counters),
		claimed[Role::backlight], parked};
}

BusSource LinePool::source(const ModuleConfig &module, const Setup &setup,
			   const std::shared_ptr<sim::Module> &simulated)
{
	return [this, module, setup, simulated](BusCounters &counters, bool backlight) {
		return claim_all(module, setup, simulated.get(), counters, backlight);
	};
}

} // namespace segmentd
