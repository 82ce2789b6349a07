// SPDX-License-Identifier: MIT
#pragma once

#include "backends/sim/module.h"
#include "backends/trace.h"
#include "daemon/scheduler/link.h"
#include "lib/config/config.h"

namespace segmentd {

/* Hands each line out once, however many panels share it and however they spell it. */
class LinePool {
public:
	/* Lines are traced if there is a path; only those of this configuration can be. */
	LinePool(const std::string &trace_path, const Config &config, Clock &clock);

	/* The lines lead to the module, if there is one. */
	BusSource source(const PanelConfig &panel, const std::shared_ptr<sim::Module> &module);

private:
	struct Claimed {
		std::weak_ptr<Line> line;
		LineUse use;
	};

	PanelBus claim_all(const PanelConfig &panel, sim::Module *module, BusCounters &counters);
	std::shared_ptr<Line> claim(const PanelConfig &panel, Role role, sim::Module *module,
				    std::optional<GpioLine> &gpio);

	Clock &clock_;
	std::unique_ptr<Trace> trace_;
	std::mutex mutex_;
	std::map<std::string, Claimed> lines_;
};

} // namespace segmentd
