// SPDX-License-Identifier: MIT
#include <algorithm>
#include <linux/input-event-codes.h>

#include "daemon/host/part.h"
#include "daemon/keys/contact.h"

namespace segmentd::host_parts {
namespace {

/* With the time that a contact must settle, a change is known within 20 ms. */
constexpr Duration line_poll_period = 17ms;

/* All lines are polled at the same moments, so that they share one wake-up. */
Time next_line_poll(Time now)
{
	return now - now.time_since_epoch() % line_poll_period + line_poll_period;
}

class LineKey final : public Part {
public:
	LineKey(const HostPart &part, Duration debounce, Ports &ports)
		: key_(part.index), active_high_(part.lines[0].active_high),
		  line_(ports.listen(part.lines[0], true)), contact_(debounce)
	{
	}

	std::vector<int> descriptors() const override { return {line_->descriptor()}; }
	bool is_read() const override { return is_read_; }
	bool goes_down_by(Time time) const override
	{
		return !contact_.is_down() && contact_.due() <= time;
	}

	Time run(Time now, const Request & /* request */, Moves &moves) override
	{
		const Edges edges = line_->edges();

		if (edges.incomplete)
			check_at_ = now;
		for (const Edge &edge : edges.list) {
			settle(edge.time, moves);
			contact_.move(edge.high == active_high_, edge.time);
			check_at_ = edge.time + Contact::settling;
		}
		/* The last edge may have been lost, so the line has the last word. */
		if (now >= std::min(check_at_, contact_.due())) {
			contact_.move(line_->level() == active_high_, now);
			check_at_ = line_->must_be_polled() ? next_line_poll(now) : never;
			settle(now, moves);
			is_read_ |= contact_.due() == never;
		}
		return std::min(check_at_, contact_.due());
	}

private:
	void settle(Time now, Moves &moves)
	{
		if (const std::optional<Time> time = contact_.settle(now))
			moves.push_back(
				{*time, key_, contact_.is_down() ? Move::press : Move::release});
	}

	const unsigned key_;
	const bool active_high_;
	const std::unique_ptr<InputLine> line_;
	Contact contact_;
	Time check_at_{};
	bool is_read_ = false;
};

bool ends_packet(const InputEvent &event)
{
	return event.type == EV_SYN && event.code == SYN_REPORT;
}

/*
 * The kernel releases all keys of a device that is unplugged, suspended or inhibited, and ends that
 * packet with the value 1. It also ends a packet so that is merely full. Such a one has other
 * events than releases, or its rest follows with the same time.
 */
bool is_in_made_up_packet(const std::vector<InputEvent> &events, size_t index)
{
	const auto is_release = [](const InputEvent &event) {
		return event.type == EV_KEY && event.value == 0;
	};
	const auto here = events.begin() + static_cast<ptrdiff_t>(index);
	const auto first =
		std::find_if(std::make_reverse_iterator(here), events.rend(), ends_packet).base();
	const auto end = std::find_if(here, events.end(), ends_packet);

	if (end == events.end() || end->value != 1 || !std::all_of(first, end, is_release))
		return false;
	return std::none_of(end, events.end(), [&](const InputEvent &event) {
		return ends_packet(event) && event.value == 0 && event.time == end->time;
	});
}

/* The kernel's driver has debounced it. */
class InputKey final : public Part {
public:
	InputKey(const HostPart &part, Ports &ports)
		: key_(part.index), type_(part.event_type), code_(part.keycode), input_(part.input),
		  node_(ports.open(part.input, false))
	{
		if (!node_->has(type_, code_))
			throw PinError(FaultCode::unsuitable,
				       "input device " + part.input + " has no key with that code");
		if (part.grabs)
			node_->grab();
	}

	std::vector<int> descriptors() const override { return {node_->descriptor()}; }

	Time run(Time now, const Request & /* request */, Moves &moves) override
	{
		const std::vector<InputEvent> events = node_->events();

		for (size_t i = 0; i < events.size(); i++) {
			if (events[i].type != type_ || events[i].code != code_)
				continue;
			if (is_in_made_up_packet(events, i))
				throw PinError(FaultCode::io_error,
					       "input device " + input_ + " was removed or reset");
			follow(events[i].value != 0, events[i].time, moves);
		}
		/* It may have been down from the start. */
		follow(node_->is_down(type_, code_), now, moves);
		return never;
	}

private:
	void follow(bool down, Time time, Moves &moves)
	{
		if (std::exchange(down_, down) != down)
			moves.push_back({time, key_, down ? Move::press : Move::release});
	}

	const unsigned key_;
	const unsigned type_;
	const unsigned code_;
	const std::string input_;
	const std::unique_ptr<InputNode> node_;
	bool down_ = false;
};

} // namespace

std::unique_ptr<Part> open_key(const HostPart &part, Duration debounce, Ports &ports)
{
	if (part.lines.empty())
		return std::make_unique<InputKey>(part, ports);
	return std::make_unique<LineKey>(part, debounce, ports);
}

} // namespace segmentd::host_parts
