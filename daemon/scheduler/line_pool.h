// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/scheduler/link.h"
#include "lib/config/config.h"

namespace segmentd {

class Trace;
namespace sim {
class Module;
}

/* Hands each line out once, however many panels share it and however they spell it. */
class LinePool {
public:
	/* Lines are traced if there is a path; only those of this configuration can be. */
	LinePool(const std::string &trace_path, const Config &config, Clock &clock);
	~LinePool();

	/* From now on, a chip on I2C or SPI is refused while any other program has it. */
	void lock_nodes_exclusively() { is_exclusive_ = true; }
	/* The lines lead to the simulated chip, if there is one. */
	BusSource source(const ModuleConfig &module, const Setup &setup,
			 const std::shared_ptr<sim::Module> &simulated);

private:
	struct Claimed {
		/* Held while the line is claimed, which a slow GPIO chip can drag out. */
		std::mutex mutex;
		std::weak_ptr<Line> line;
		LineUse use;
	};

	std::shared_ptr<Claimed> entry_of(const std::string &line);
	std::vector<std::shared_ptr<Line>> park(ModuleConfig module);
	PanelBus claim_all(const ModuleConfig &module, const Setup &setup, sim::Module *simulated,
			   BusCounters &counters, bool backlight);
	std::shared_ptr<Line> claim(const ModuleConfig &module, Role role, bool level,
				    sim::Module *simulated, std::optional<GpioLine> &gpio);

	Clock &clock_;
	std::unique_ptr<Trace> trace_;
	bool is_exclusive_ = false;
	/* Guards only the map. */
	std::mutex mutex_;
	std::map<std::string, std::shared_ptr<Claimed>> lines_;
};

} // namespace segmentd
