// SPDX-License-Identifier: MIT
#include "cli/map/evidence.h"

namespace segmentd::cli {

constexpr unsigned most_looks_a_probe = 3;

static bool meet(const OutputSet &few, const OutputSet &others)
{
	return std::ranges::any_of(few, [&](Output at) { return others.contains(at); });
}

void Evidence::add(const Probe &probe, const Sighting &sighting)
{
	for (Look &look : looks_) {
		if (look.probe.outputs != probe.outputs)
			continue;
		look = {probe, sighting, look.times + 1, look.sighting.seen == sighting.seen};
		return;
	}
	looks_.push_back({probe, sighting});
}

std::vector<Probe> Evidence::probes() const
{
	std::vector<Probe> all;

	std::ranges::transform(looks_, std::back_inserter(all), &Look::probe);
	return all;
}

const Evidence::Look *Evidence::find(const OutputSet &outputs) const
{
	const auto found = std::ranges::find_if(
		looks_, [&](const Look &look) { return look.probe.outputs == outputs; });

	return found == looks_.end() ? nullptr : &*found;
}

Probe Evidence::alone(Output output) const
{
	return {modes_for(*chip_, {output}).front(), {output}};
}

OutputSet Evidence::candidates(const Element &element, const Look *flipped) const
{
	const auto saw = [&](const Look &look) {
		return look.sighting.seen.contains(element) != (&look == flipped);
	};
	OutputSet found;

	for (const Look &look : looks_)
		if (saw(look))
			found.insert(look.probe.outputs.begin(), look.probe.outputs.end());
	for (const Look &look : looks_)
		if (!found.empty() && !saw(look))
			std::erase_if(found,
				      [&](Output at) { return look.probe.outputs.contains(at); });
	return found;
}

bool Evidence::explains(const OutputSet &outputs, const Element &element, const Look *flipped) const
{
	return std::ranges::all_of(looks_, [&](const Look &look) {
		return look.sighting.seen.contains(element) == (&look == flipped) ||
		       meet(outputs, look.probe.outputs);
	});
}

Elements Evidence::named() const
{
	Elements all;

	for (const Look &look : looks_)
		all.insert(look.sighting.seen.begin(), look.sighting.seen.end());
	return all;
}

/* What was never named by itself need not exist. If it does, all_unused() will bring it up. */
Elements Evidence::contradicted() const
{
	Elements found = named();

	std::erase_if(found, [&](const Element &element) {
		const OutputSet outputs = candidates(element);
		const auto names_it = [&](const Look &look) {
			return look.sighting.seen.contains(element) &&
			       !look.sighting.implied.contains(element);
		};

		return explains(outputs, element) ||
		       (outputs.empty() && std::ranges::none_of(looks_, names_it));
	});
	return found;
}

/* Segments of one digit may be tied, and its colon may share its point. */
OutputSet Evidence::settled_outputs(const Element &besides) const
{
	OutputSet settled;

	for (const Element &element : named())
		if (!element.digit || element.digit != besides.digit)
			if (const OutputSet found = candidates(element);
			    found.size() == 1 && explains(found, element))
				settled.insert(*found.begin());
	return settled;
}

Wiring Evidence::wiring() const
{
	Wiring wired;

	for (const Element &element : named()) {
		OutputSet outputs = candidates(element);

		/* Where answers go on contradicting each other, one output at a time counts most.
		 */
		for (const Look &look : looks_)
			if (look.probe.outputs.size() == 1 && look.sighting.seen.contains(element))
				outputs.insert(*look.probe.outputs.begin());
		if (!outputs.empty())
			wired[element] = outputs;
	}
	return wired;
}

std::optional<Probe> Evidence::likeliest_slip() const
{
	/*
	 * Contradictions that its change would end; how much simpler the board would be; and
	 * whether it is what brought them up, since that is one question where a search is several.
	 */
	std::map<const Look *, std::array<size_t, 3>> scores;
	const Wiring wired = wiring();
	OutputSet used;

	for (const auto &[element, outputs] : wired)
		used.insert(outputs.begin(), outputs.end());
	for (const Element &element : contradicted()) {
		const OutputSet taken = settled_outputs(element);
		const OutputSet before = candidates(element);

		for (const Look &look : looks_) {
			OutputSet outputs = candidates(element, &look);

			std::erase_if(outputs, [&](Output at) {
				return taken.contains(at) && !before.contains(at);
			});
			if (look.confirmed || look.times >= most_looks_a_probe ||
			    !explains(outputs, element, &look))
				continue;
			std::erase_if(outputs, [&](Output at) { return before.contains(at); });
			scores[&look][0]++;
			scores[&look][1] += !meet(outputs, used);
			scores[&look][2] += look.sighting.seen.contains(element);
		}
	}
	for (auto &[look, score] : scores)
		for (const auto &[element, outputs] : wired)
			score[1] += element.kind == Element::segment && outputs.size() > 1 &&
				    candidates(element, look).size() == 1;
	if (scores.empty())
		return std::nullopt;
	return std::ranges::max_element(scores, {},
					[](const auto &score) {
						return std::pair(
							score.second,
							-std::ssize(score.first->probe.outputs));
					})
		->first->probe;
}

std::optional<Probe> Evidence::search_for_contradicted() const
{
	const Wiring wired = wiring();

	for (const Element &element : contradicted()) {
		const OutputSet taken = settled_outputs(element);
		const auto size = [&](const Look &look) {
			return look.sighting.seen.contains(element) ? look.probe.outputs.size()
								    : SIZE_MAX;
		};

		for (const Output output :
		     std::ranges::min_element(looks_, {}, size)->probe.outputs)
			if (!wired.contains(element) && !taken.contains(output) && !find({output}))
				return alone(output);
	}
	return std::nullopt;
}

std::optional<Probe> Evidence::one_of_several() const
{
	for (const auto &[element, outputs] : wiring()) {
		for (const Output output : outputs.size() > 1 ? outputs : OutputSet()) {
			const Look *look = find({output});
			OutputSet others = outputs;

			others.erase(output);
			/* If the others explain all else, one answer is all that speaks for it. */
			if (!look || (look->times == 1 && explains(others, element, look)))
				return alone(output);
		}
	}
	return std::nullopt;
}

/* It shows whatever has been left out. */
std::optional<Probe> Evidence::all_unused() const
{
	OutputSet used;

	for (const auto &[element, outputs] : wiring())
		used.insert(outputs.begin(), outputs.end());

	const std::vector<Mode> modes = modes_for(*chip_, used);

	for (size_t i = 0; i < modes.size(); i += std::max<size_t>(modes.size() - 1, 1)) {
		Probe probe = make_probe(modes[i], ~0U, ~0U);

		std::erase_if(probe.outputs, [&](Output at) { return used.contains(at); });
		if (std::ranges::none_of(looks_, [&](const Look &look) {
			    return probe.outputs.empty() ||
				   (look.sighting.seen.empty()
					    ? std::ranges::includes(look.probe.outputs,
								    probe.outputs)
					    : look.probe.outputs == probe.outputs);
		    }))
			return probe;
	}
	return std::nullopt;
}

std::optional<Probe> Evidence::next_probe() const
{
	for (const auto step : {&Evidence::likeliest_slip, &Evidence::one_of_several,
				&Evidence::search_for_contradicted, &Evidence::all_unused})
		if (std::optional<Probe> probe = (this->*step)())
			return probe;
	return std::nullopt;
}

} // namespace segmentd::cli
