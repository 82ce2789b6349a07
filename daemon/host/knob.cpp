// SPDX-License-Identifier: MIT
#include <linux/input-event-codes.h>

#include "daemon/host/part.h"
#include "daemon/keys/quadrature.h"

namespace segmentd::host_parts {
namespace {

/* Each line has its own queue. An edge waits this long for earlier ones on the other line. */
constexpr Duration least_queueing_time = 1ms;
constexpr int most_detents_an_event = 100;

class LineKnob final : public Part {
public:
	LineKnob(const HostPart &part, Ports &ports)
		: part_(part), lines_{ports.listen(part.lines[0], false),
				      ports.listen(part.lines[1], false)},
		  time_error_(std::max(lines_[0]->time_error(), lines_[1]->time_error())),
		  queueing_time_(std::max(least_queueing_time, 2 * time_error_)),
		  quadrature_(part.edges_a_detent)
	{
		start_from_levels();
	}

	std::vector<int> descriptors() const override
	{
		return {lines_[0]->descriptor(), lines_[1]->descriptor()};
	}

	Time run(Time now, const Request & /* request */, Moves &moves) override
	{
		const std::optional<Time> known_until = read_edges();
		std::vector<Detent> detents;

		decode_until(known_until.value_or(now - queueing_time_), detents);
		if (known_until)
			start_from_levels();
		else
			quadrature_.advance(now - queueing_time_, detents);
		for (const Detent &detent : detents)
			moves.push_back({detent.time, detent.right ? part_.index + 1 : part_.index,
					 Move::detent});

		const Time next = std::min(quadrature_.due(),
					   waiting_.empty() ? never : waiting_.begin()->first);

		return next == never ? never : next + queueing_time_;
	}

private:
	struct Change {
		size_t contact;
		bool closed;
	};

	bool is_closed(size_t contact, bool high) const
	{
		return high == part_.lines[contact].active_high;
	}

	/* If a queue has overflowed, returns the time up to which no edge was lost. */
	std::optional<Time> read_edges()
	{
		std::optional<Time> known_until;

		for (size_t contact = 0; contact < lines_.size(); contact++) {
			const Edges edges = lines_[contact]->edges();

			for (const Edge &edge : edges.list)
				waiting_.emplace(edge.time,
						 Change{contact, is_closed(contact, edge.high)});
			if (edges.incomplete)
				known_until = std::min(known_until.value_or(never),
						       edges.list.empty() ? Time()
									  : edges.list.back().time);
		}
		return known_until;
	}

	void decode_until(Time until, std::vector<Detent> &detents)
	{
		while (!waiting_.empty() && waiting_.begin()->first <= until) {
			Time time = waiting_.begin()->first;
			Quadrature::Closed contacts = quadrature_.contacts();

			/* Edges that are too close to have a request count as one move. */
			while (!waiting_.empty() && waiting_.begin()->first <= time + time_error_) {
				const auto edge = waiting_.extract(waiting_.begin());

				time = edge.key();
				contacts[edge.mapped().contact] = edge.mapped().closed;
			}
			quadrature_.move(contacts, time, detents);
		}
	}

	void start_from_levels()
	{
		read_edges();
		waiting_.clear();
		quadrature_.reset(
			{is_closed(0, lines_[0]->level()), is_closed(1, lines_[1]->level())});
	}

	const HostPart &part_;
	const std::array<std::unique_ptr<InputLine>, 2> lines_;
	const Duration time_error_;
	const Duration queueing_time_;
	Quadrature quadrature_;
	std::multimap<Time, Change> waiting_;
};

class InputKnob final : public Part {
public:
	InputKnob(const HostPart &part, Ports &ports)
		: left_(part.index), node_(ports.open(part.input, false))
	{
		while (axis_ <= REL_MAX && !node_->has(EV_REL, axis_))
			axis_++;
		if (axis_ > REL_MAX)
			throw PinError(
				FaultCode::unsuitable,
				"input device " + part.input +
					" has no relative axis; give its overlay relative_axis");
		if (part.grabs)
			node_->grab();
	}

	std::vector<int> descriptors() const override { return {node_->descriptor()}; }

	Time run(Time /* now */, const Request & /* request */, Moves &moves) override
	{
		for (const InputEvent &event : node_->events()) {
			const int turned = std::clamp(event.value, -most_detents_an_event,
						      most_detents_an_event);

			if (event.type == EV_REL && event.code == axis_)
				moves.insert(
					moves.end(), static_cast<size_t>(std::abs(turned)),
					{event.time, turned > 0 ? left_ + 1 : left_, Move::detent});
		}
		return never;
	}

private:
	const unsigned left_;
	const std::unique_ptr<InputNode> node_;
	/* The first that it has. */
	unsigned axis_ = 0;
};

} // namespace

std::unique_ptr<Part> open_knob(const HostPart &part, Ports &ports)
{
	if (part.lines.empty())
		return std::make_unique<InputKnob>(part, ports);
	return std::make_unique<LineKnob>(part, ports);
}

} // namespace segmentd::host_parts
