// SPDX-License-Identifier: MIT
/* A simulated chip beside a real one: it gets a capture's samples, and drives nothing. */
#pragma once

#include "backends/sim/model.h"

namespace segmentd::sim {

class Listener {
public:
	/* By role: clock, data and strobe. */
	using Levels = std::array<bool, 3>;

	Listener(std::string_view chip, unsigned cascade);

	/* The first sample only says how the lines stand. */
	void sample(Time time, const Levels &levels, Duration resolution);

	/* That have ended. */
	uint64_t frames() const { return heard_->frames; }
	const Overheard &heard() const { return *heard_; }
	std::vector<uint8_t> ram() const { return model_->ram(); }
	Pairs pattern() const { return model_->pattern(); }
	const std::vector<std::string> &violations() const { return world_.violations; }
	size_t commons(unsigned mode) const;

private:
	const Datasheet &sheet_;
	Surroundings world_;
	Overheard *heard_;
	std::unique_ptr<Model> model_;
	std::optional<Levels> levels_;
};

} // namespace segmentd::sim
