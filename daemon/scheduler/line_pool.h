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

	/* The lines lead to the simulated chip, if there is one. */
	BusSource source(const ModuleConfig &module, const Setup &setup,
			 const std::shared_ptr<sim::Module> &simulated);

private:
	struct Claimed {
		std::weak_ptr<Line> line;
		LineUse use;
	};

	PanelBus claim_all(const ModuleConfig &module, const Setup &setup, sim::Module *simulated,
			   BusCounters &counters);
	std::shared_ptr<Line> claim(const ModuleConfig &module, Role role, sim::Module *simulated,
				    std::optional<GpioLine> &gpio);

	Clock &clock_;
	std::unique_ptr<Trace> trace_;
	std::mutex mutex_;
	std::map<std::string, Claimed> lines_;
};

} // namespace segmentd
