// SPDX-License-Identifier: MIT
#include "daemon/scheduler/line_pool.h"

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

std::shared_ptr<Line> LinePool::claim(const PanelConfig &panel, sim::Module *module, Role role)
{
	const std::string key = panel.line_key(role);
	const std::scoped_lock lock(mutex_);

	std::erase_if(lines_, [](const auto &entry) { return entry.second.expired(); });
	if (auto shared = lines_[key].lock())
		return shared;

	auto pin =
		module ? module->request(role)
		       : request_gpio(panel.gpiochip, panel.lines.at(role), role, panel.read_back);

	if (trace_)
		pin = trace_->tap(key, std::move(pin));

	auto line = std::make_shared<Line>(std::move(pin), role != Role::backlight, clock_.now());

	lines_[key] = line;
	return line;
}

LineSource LinePool::source(const PanelConfig &panel, const std::shared_ptr<sim::Module> &module)
{
	return [this, panel, module] {
		std::map<Role, std::shared_ptr<Line>> claimed;

		if (!panel.broken.empty())
			throw PinError(panel.broken);
		for (const Role role : panel.roles())
			claimed[role] = claim(panel, module.get(), role);
		return PanelLines{
			{claimed[Role::clock], claimed[Role::data], claimed[Role::select]},
			claimed[Role::backlight]};
	};
}

} // namespace segmentd
