// SPDX-License-Identifier: MIT
#include "daemon/simulation/simulation.h"

#include <fmt/format.h>

#include "lib/base/refusal.h"

namespace segmentd {

static unsigned offset_of(const HostPart &part, size_t line = 0)
{
	return std::get<unsigned>(part.lines[line].id);
}

/* Each part gets simulated lines of its own, even one that is really on an input device. */
static std::vector<HostPart> on_simulated_lines(std::vector<HostPart> parts)
{
	unsigned next = 0;

	for (HostPart &part : parts) {
		const bool is_output = part.kind == HostPart::led || part.kind == HostPart::buzzer;

		part.lines = {{"", next++, is_output}};
		if (part.kind == HostPart::knob)
			part.lines.push_back({"", next++});
	}
	return parts;
}

Simulation::Simulation(const PanelConfig &config, Clock &clock,
		       const std::function<void()> &on_change,
		       const std::function<void()> &wake_host)
	: config_(config), parts_(on_simulated_lines(config.parts)),
	  lines_(clock, wake_host, [this, on_change] {
		  switches_++;
		  on_change();
	  })
{
	for (const HostPart &part : parts_)
		if (part.lines[0].active_high)
			lines_.set(offset_of(part), false);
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
	uint64_t sum = switches_;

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

void Simulation::set_key(const Key &key, bool down)
{
	for (const KeyPosition member : key.positions) {
		if (member.source != host) {
			chips_[member.source]->set_key({member.input, member.scan}, down);
			continue;
		}
		for (const HostPart &part : parts_) {
			const bool is_right = member.input == part.index + 1;

			if (part.kind == HostPart::key && member.input == part.index)
				lines_.set(offset_of(part), !down);
			if (part.kind == HostPart::knob && down &&
			    (member.input == part.index || is_right))
				turn(part, is_right);
		}
	}
}

void Simulation::turn(const HostPart &knob, bool right)
{
	for (unsigned edge = 0; edge < knob.edges_a_detent; edge++) {
		const bool alike =
			lines_.level(offset_of(knob, 0)) == lines_.level(offset_of(knob, 1));
		/* To the right, a leads and b catches up. To the left, b leads. */
		const size_t leader = right ? 0 : 1;
		const unsigned line = offset_of(knob, alike ? leader : 1 - leader);

		lines_.set(line, !lines_.level(line));
	}
}

bool Simulation::is_beeping()
{
	const auto buzzer = std::ranges::find(parts_, HostPart::buzzer, &HostPart::kind);

	return buzzer != parts_.end() && lines_.level(offset_of(*buzzer));
}

bool Simulation::inject_on_host(const std::string &fault, const std::string &name)
{
	bool found = false;

	for (const HostPart &part : parts_) {
		if (part.name != name && !(name.empty() && fault == "none"))
			continue;
		if (fault != "busy" && fault != "none")
			throw std::invalid_argument("a part on the host can only be busy");
		lines_.set_busy(offset_of(part), fault == "busy");
		found = true;
	}
	return found;
}

void Simulation::inject(const std::string &fault)
{
	const size_t at = std::min(fault.find('@'), fault.size());
	const std::string part = fault.substr(std::min(at + 1, fault.size()));

	if (fault == "unset-clock" || fault == "none")
		has_unset_clock_ = fault == "unset-clock";
	if (fault == "unset-clock")
		return;
	try {
		bool found = inject_on_host(fault.substr(0, at), part);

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
