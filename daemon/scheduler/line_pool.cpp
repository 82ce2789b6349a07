// SPDX-License-Identifier: MIT
#include "daemon/scheduler/line_pool.h"

#include "backends/kernel/buses.h"
#include "protocol/bit_bang.h"

namespace segmentd {

LinePool::LinePool(const std::string &trace_path, const Config &config, Clock &clock)
	: clock_(clock)
{
	std::vector<Trace::Signal> signals;

	if (trace_path.empty())
		return;
	for (const PanelConfig &panel : config)
		for (const Role role : panel.roles())
			if (role != Role::backlight)
				signals.push_back(
					{panel.line_key(role),
					 path_element(panel.name) + "_" + line_setting(role),
					 role == Role::data ? panel.line_key(Role::clock) : ""});
	trace_ = std::make_unique<Trace>(trace_path, signals, clock);
}

std::shared_ptr<Line> LinePool::claim(const PanelConfig &panel, Role role, sim::Module *module,
				      std::optional<GpioLine> &gpio)
{
	const LineUse use = panel.use_of(role);
	Claimed &claimed = lines_[gpio ? gpio->identity() : panel.line_key(role)];

	if (auto shared = claimed.line.lock()) {
		/* The one who claimed it may have let go since, and others kept it. */
		if (const std::string conflict = claimed.use.conflict(use);
		    !conflict.empty() &&
		    !(claimed.use.panel == use.panel && claimed.use.role == role))
			throw PinError((gpio ? gpio->name() : "a line") + " " + conflict);
		return shared;
	}

	auto pin = gpio ? std::move(*gpio).claim(role, use.push_pull, panel.read_back)
			: module->request(role);

	if (trace_)
		pin = trace_->tap(panel.line_key(role), std::move(pin));

	auto line = std::make_shared<Line>(std::move(pin), role != Role::backlight, clock_.now());

	claimed = {line, use};
	return line;
}

PanelBus LinePool::claim_all(const PanelConfig &panel, sim::Module *module, BusCounters &counters)
{
	const std::scoped_lock lock(mutex_);
	std::map<Role, std::optional<GpioLine>> found;
	std::map<Role, std::shared_ptr<Line>> claimed;

	if (!panel.broken.empty())
		throw PinError(panel.broken);
	std::erase_if(lines_, [](const auto &entry) { return entry.second.line.expired(); });
	/* No line is touched unless all are there. */
	for (const Role role : module ? std::vector<Role>() : panel.roles())
		found[role].emplace(panel.gpiochip, panel.lines.at(role));
	for (const Role role : panel.roles())
		claimed[role] = claim(panel, role, module, found[role]);

	if (const std::optional<KernelBus> &bus = panel.bus; bus && !module)
		return {(bus->kind == KernelBus::i2c ? make_i2c_bus : make_spi_bus)(
				open_node(*bus), *panel.board.chip, panel.board.setup(), counters),
			claimed[Role::backlight]};

	const Lines lines{claimed[Role::clock], claimed[Role::data], claimed[Role::select]};

	return {std::make_unique<BitBang>(*panel.board.chip, clock_, lines, counters),
		claimed[Role::backlight]};
}

BusSource LinePool::source(const PanelConfig &panel, const std::shared_ptr<sim::Module> &module)
{
	return [this, panel, module](BusCounters &counters) {
		return claim_all(panel, module.get(), counters);
	};
}

} // namespace segmentd
