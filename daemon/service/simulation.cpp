// SPDX-License-Identifier: MIT
#include "daemon/service/simulation.h"

#include <fmt/core.h>

#include "lib/base/refusal.h"

namespace segmentd {

Simulation::Simulation(const PanelConfig &config, Clock &clock,
		       const std::function<void()> &on_change)
	: config_(config)
{
	for (const ModuleConfig &module : config.modules) {
		const auto seed = static_cast<unsigned>(clock.now().time_since_epoch().count());

		chips_.push_back(std::make_shared<sim::Module>(
			module.chip->name, clock, seed,
			sim::Straps{module.address, config.board.cascade()}));
		chips_.back()->on_change(on_change);
	}
}

uint64_t Simulation::revision() const
{
	uint64_t sum = 0;

	for (const auto &chip : chips_)
		sum += chip->revision();
	return sum;
}

sim::Pairs Simulation::outputs() const
{
	sim::Pairs lit;

	for (unsigned i = 0; i < chips_.size(); i++)
		for (const auto &[common, segment] : chips_[i]->snapshot().outputs)
			lit.emplace(common + i * config_.board.commons_a_chip(), segment);
	return lit;
}

Names Simulation::violations() const
{
	Names all;

	for (const auto &chip : chips_)
		for (const std::string &violation : chip->snapshot().violations)
			if (!std::ranges::count(all, violation))
				all.push_back(violation);
	return all;
}

void Simulation::set_key(const Button &key, bool down)
{
	for (const Key member : key.keys)
		chips_[member.source]->set_key({member.input, member.scan}, down);
}

void Simulation::inject(const std::string &fault)
{
	const size_t at = std::min(fault.find('@'), fault.size());
	const std::string part = fault.substr(std::min(at + 1, fault.size()));
	bool found = false;

	try {
		for (size_t i = 0; i < chips_.size(); i++) {
			if (!part.empty() && part != std::to_string(i + 1))
				continue;
			chips_[i]->inject(fault.substr(0, at));
			found = true;
		}
		if (!found)
			throw std::invalid_argument("the panel has no such part");
	} catch (const std::invalid_argument &error) {
		throw Refusal(Refusal::invalid_args,
			      fmt::format("cannot inject {}: {}", quote(fault), error.what()));
	}
}

} // namespace segmentd
