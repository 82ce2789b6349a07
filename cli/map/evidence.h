// SPDX-License-Identifier: MIT
/*
 * What a person has said was lit, what follows from it, and what to light next if that is in doubt.
 *
 * An element can be on any output that was lit only when it was seen: those are its candidates.
 * One slip leaves it seen somewhere with no candidate, which is a contradiction, or gives it a
 * candidate too many. So the answer whose change would end the most contradictions is asked for
 * again, and each of several candidates is lit alone.
 */
#pragma once

#include "cli/map/probes.h"
#include "cli/map/sighting.h"

namespace segmentd::cli {

using Wiring = std::map<Element, OutputSet>;

class Evidence {
public:
	explicit Evidence(const Chip &chip) : chip_(&chip) {}

	/* It replaces an earlier sighting of the same outputs. */
	void add(const Probe &probe, const Sighting &sighting);
	std::vector<Probe> probes() const;
	/* Nothing once all is settled, or asking again has not helped. */
	std::optional<Probe> next_probe() const;
	Wiring wiring() const;

private:
	struct Look {
		Probe probe;
		Sighting sighting;
		unsigned times = 1;
		/* The last two answers agree. */
		bool confirmed = false;
	};

	/* With `flipped`, as if that look had said the opposite of this element. */
	OutputSet candidates(const Element &element, const Look *flipped = nullptr) const;
	bool explains(const OutputSet &outputs, const Element &element,
		      const Look *flipped = nullptr) const;
	Elements named() const;
	Elements contradicted() const;
	OutputSet settled_outputs(const Element &besides) const;
	const Look *find(const OutputSet &outputs) const;
	Probe alone(Output output) const;

	std::optional<Probe> likeliest_slip() const;
	std::optional<Probe> search_for_contradicted() const;
	std::optional<Probe> one_of_several() const;
	std::optional<Probe> all_unused() const;

	const Chip *chip_;
	std::vector<Look> looks_;
};

} // namespace segmentd::cli
