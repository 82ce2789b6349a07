// SPDX-License-Identifier: MIT
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "backends/sim/module.h"
#include "daemon/host/host.h"
#include "daemon/panel/panel.h"
#include "daemon/scheduler/link.h"
#include "daemon/simulation/simulation.h"
#include "lib/base/strings.h"

namespace segmentd::test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

using Bytes = std::vector<uint8_t>;
using Frames = std::vector<Bytes>;
using Animation = std::vector<Cells>;

/* A campaign takes twenty times as long under ASan, so it runs only one round in five there. */
#ifdef __SANITIZE_ADDRESS__
constexpr int campaign_stride = 5;
#else
constexpr int campaign_stride = 1;
#endif

class VirtualClock final : public Clock {
public:
	Time now() override { return now_; }
	Duration cpu_time() override { return cpu_; }

	void wait_until(Time deadline) override
	{
		const Duration wait = std::max(deadline - now_, 0ns);

		now_ += wait;
		/* As the real clock does: short waits spin, and a sleep costs a wake-up. */
		cpu_ += wait <= 40us ? wait : 10us;
	}

	Now both() const { return {now_, booted + now_.time_since_epoch()}; }
	void work(Duration time)
	{
		now_ += time;
		cpu_ += time;
	}

	/* 2026-01-05 00:00 UTC. */
	WallTime booted{1767571200s};

private:
	Time now_{1h};
	Duration cpu_{};
};

/* The settings of one simulated panel, through the production parser. */
PanelConfig panel_config(const std::string &settings);
/* The message of the exception that this throws; empty if there is none. */
std::string error_of(const std::function<void()> &action);

/* A panel, its link and a simulated chip, in virtual time and on one thread. */
struct Bench {
	explicit Bench(const std::string &settings, Duration cost = 0ns, unsigned seed = 1);

	/* Runs up to the next deadline, or the limit. */
	void step(Time limit);
	void run_for(Duration time);
	/* False if it does not come true in time. */
	bool run_until(const std::function<bool()> &condition, Duration limit);
	/* Applies it, and runs until the chip has it. */
	void show(const Update &update);
	void sync();
	void set_key(const std::string &name, bool down);
	/* A new link and panel on the same chip, as after a crash. */
	void restart();

	sim::Snapshot chip() { return module.snapshot(); }
	Bytes ram(size_t size);
	Image lit_image();
	/* The digits that the chip lights, through the board's wiring. */
	Bytes lit_cells();
	uint64_t statistic(const std::string &name) const
	{
		return panel->hardware().statistics().at(name);
	}
	uint64_t calls() const { return statistic("gpio_calls") + statistic("bus_calls"); }
	State state() const { return panel->status().state; }
	/* "key action" for each event since the last call. */
	Names take_events() { return std::exchange(events, {}); }

	const PanelConfig config;
	const ModuleConfig &place = config.modules.at(0);
	const Duration call_cost;
	VirtualClock clock;
	sim::Module module;
	/* For its parts on the host. */
	Simulation front{config, clock, [] {}, [] {}};
	/* Takes the place of those at the next restart(). */
	std::function<std::unique_ptr<Ports>()> ports;
	std::unique_ptr<Host> host_job;
	std::unique_ptr<Link> link;
	std::unique_ptr<Panel> panel;
	Names events;
	Names clicks;
	Names cancels;
	/* Runs before each GPIO call. */
	std::function<void()> before_call;
};

} // namespace segmentd::test
