// SPDX-License-Identifier: MIT
#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <mutex>

#include "backends/sim/model.h"

namespace segmentd::sim {

struct Snapshot {
	Pairs outputs;
	std::vector<uint8_t> ram;
	unsigned brightness = 0;
	bool backlight = false;
	Duration longest_blank{};
	std::vector<std::string> violations;
	std::vector<std::string> strays{};
};

/* A chip on its wires, with its keys and all that can go wrong there. Safe from any thread. */
class Module {
public:
	Module(std::string_view chip, Clock &clock, unsigned seed, Straps straps = {});

	/* The host's side. These throw PinError under the faults that call for it. */
	std::unique_ptr<Pin> request(Role role);
	/* A high that is pushed needs no pull-up, and so no time to rise. */
	void drive(Role role, bool level, bool pushed = false);
	bool sense(Role role);

	/* These throw std::invalid_argument. */
	void set_key(Pair key, bool down);
	void inject(std::string_view fault);

	Snapshot snapshot();
	/* Changes whenever the outputs or the violations may. */
	uint64_t revision() const { return announced_; }
	/* The frames heard since the last call. */
	std::vector<std::vector<uint8_t>> take_frames();
	/* Called, from any thread, when the outputs or the violations may have changed. */
	void on_change(std::function<void()> callback);

private:
	struct Faults {
		std::array<std::optional<bool>, 4> stuck{};
		bool gpio_error = false;
		bool busy = false;
		bool late_keys = false;
		Duration rise{};
		/* Behind a level shifter, clock and strobe rise as slowly as the data line. */
		bool shifted = false;
		Duration sluggish{};
		Duration bounce{};
	};

	struct Contact {
		bool down;
		Time steady;
	};

	void plug_in();
	void apply(std::string_view name, std::string_view value, Time now);
	void check_host() const;
	void advance(Time now);
	void propagate(Time now);
	void resolve(Role role, Time now);
	void deliver(Role role, bool high, Time now);
	Time rise_due(Role role) const;
	void move_contacts(Time now);
	bool level(Role role) const;

	const Datasheet &sheet_;
	Clock &clock_;
	std::mutex mutex_;
	Surroundings world_;
	/* Null while unplugged. */
	std::unique_ptr<Model> model_;
	Faults faults_;
	std::map<Pair, Contact> contacts_;
	std::function<void()> on_change_;
	std::atomic<uint64_t> announced_ = 0;

	/* By role: what the host drives, and what the chip has seen. */
	std::array<bool, 4> driven_{true, true, true, false};
	std::array<bool, 4> seen_{true, true, true, false};
	bool chip_pulls_ = false;
	Time output_due_ = never;
	/* Since when nothing has held each line low. */
	std::array<Time, 4> released_{long_ago, long_ago, long_ago, long_ago};
	Time clock_changed_ = long_ago;
	bool data_at_falling_edge_ = true;
};

} // namespace segmentd::sim
