// SPDX-License-Identifier: MIT
#include "daemon/host/host.h"

namespace segmentd {

using host_parts::Move;
using host_parts::Moves;

constexpr Duration part_retry_period = 500ms;
/* Presses within this time are told as one scan, or the first key of a spill would act alone. */
constexpr Duration scan_time = 2ms;

Host::Host(const std::vector<HostPart> &parts, Duration debounce, std::unique_ptr<Ports> ports,
	   Clock &clock, std::shared_ptr<Mailbox> mailbox, std::shared_ptr<Wakeup> wakeup)
	: debounce_(debounce), ports_(std::move(ports)), clock_(clock),
	  mailbox_(std::move(mailbox)), wakeup_(std::move(wakeup))
{
	for (const HostPart &part : parts)
		slots_.push_back({part});
}

std::unique_ptr<host_parts::Part> Host::open(const HostPart &config)
{
	switch (config.kind) {
	case HostPart::key:
		return host_parts::open_key(config, debounce_, *ports_);
	case HostPart::knob:
		return host_parts::open_knob(config, *ports_);
	case HostPart::led:
		return host_parts::open_led(config, request_, *ports_);
	case HostPart::buzzer:
		break;
	}
	return host_parts::open_buzzer(config, request_, *ports_);
}

bool Host::rests(const Slot &slot) const
{
	return slot.config.is_switch && request_.suspended;
}

void Host::open_missing()
{
	for (Slot &slot : slots_) {
		if (slot.part || rests(slot) || clock_.now() < slot.retry)
			continue;
		try {
			slot.part = open(slot.config);
			slot.fault.clear();
		} catch (const PinError &error) {
			fail(slot, error);
		}
	}
}

static KeySet key_of(const HostPart &part)
{
	return part.kind == HostPart::key ? KeySet{1} << part.index : 0;
}

void Host::close(Slot &slot)
{
	const KeySet key = key_of(slot.config);

	slot.part.reset();
	std::erase_if(waiting_, [&](const Move &move) { return key >> move.key & 1; });
	if (!(read_ & key))
		return;
	down_ &= ~key;
	read_ &= ~key;
	mailbox_->report(KeyChange{.down = down_, .time = clock_.now(), .unread = ~read_});
}

void Host::fail(Slot &slot, const Fault &fault)
{
	close(slot);
	slot.fault = slot.config.label() + ": " + fault.what();
	slot.code = fault.code;
	slot.driver = fault.driver;
	slot.retry = clock_.now() + part_retry_period;
}

void Host::run()
{
	Request wanted = mailbox_->take_request().value_or(request_);
	/* A buzzer that opens now must still see the old beep, to tell a new one from it. */
	std::shared_ptr<const Beep> beep = std::exchange(wanted.beep, request_.beep);

	request_ = std::move(wanted);
	open_missing();
	request_.beep = std::move(beep);
	ports_->gather();
	next_due_ = never;
	for (Slot &slot : slots_) {
		Moves own;

		if (rests(slot)) {
			close(slot);
			continue;
		}
		try {
			if (slot.part)
				next_due_ = std::min(next_due_,
						     slot.part->run(clock_.now(), request_, own));
			waiting_.insert(waiting_.end(), own.begin(), own.end());
		} catch (const PinError &error) {
			fail(slot, error);
		}
		if (!slot.part)
			next_due_ = std::min(next_due_, slot.retry);
	}
	if (!awaits_company(waiting_))
		report(std::exchange(waiting_, {}));
	report_status();
}

/* A key that is down at the start is told at once, since the start waits for it. */
bool Host::awaits_company(const Moves &moves) const
{
	const auto is_new_press = [this](const Move &move) {
		return move.kind == Move::press && (read_ >> move.key & 1);
	};

	if (moves.empty() || !std::ranges::all_of(moves, is_new_press))
		return false;

	const Time scan_ends = std::ranges::min(moves, {}, &Move::time).time + scan_time;

	return std::ranges::any_of(slots_, [&](const Slot &slot) {
		return slot.part && slot.part->goes_down_by(scan_ends);
	});
}

static bool are_one_scan(const Move &move, const Move &next)
{
	return move.kind == Move::press && next.kind == Move::press &&
	       next.time - move.time <= scan_time;
}

void Host::report(Moves moves)
{
	std::ranges::stable_sort(moves, {}, &Move::time);
	for (size_t i = 0; i < moves.size(); i++) {
		const Move &move = moves[i];
		const KeySet key = KeySet{1} << move.key;

		if (move.kind == Move::press)
			down_ |= key;
		if (move.kind == Move::release)
			down_ &= ~key;
		read_ |= key;
		if (i + 1 < moves.size() && are_one_scan(move, moves[i + 1]))
			continue;
		mailbox_->report(
			KeyChange{down_, move.time, move.kind == Move::detent ? key : 0, ~read_});
	}

	const KeySet read_before = read_;

	for (const Slot &slot : slots_)
		if (slot.part && slot.part->is_read())
			read_ |= key_of(slot.config);
	if (read_ != read_before)
		mailbox_->report(KeyChange{.down = down_, .time = clock_.now(), .unread = ~read_});
}

void Host::report_status()
{
	Status status{.settled = true, .ram = request_.frame.ram, .serial = request_.serial};

	for (const Slot &slot : slots_) {
		/* A start or a reload is over only once every switch has been read. */
		if (slot.part && slot.config.is_switch && !slot.part->is_read())
			status.settled = false;
		if (slot.fault.empty())
			continue;
		if (status.fault.empty()) {
			status.code = slot.code;
			status.driver = slot.driver;
		}
		status.part_faults[slot.config.id()] = printable(slot.fault);
		status.fault += (status.fault.empty() ? "" : "; ") + slot.fault;
		if (slot.config.kind == HostPart::led)
			status.ram[slot.config.index / 8] &=
				static_cast<uint8_t>(~(1U << slot.config.index % 8));
	}
	mailbox_->report(status, {});
}

void Host::wait_until(Time deadline)
{
	std::vector<pollfd> fds = {{wakeup_->fd(), POLLIN, 0}};

	for (const Slot &slot : slots_)
		for (const int fd : slot.part ? slot.part->descriptors() : std::vector<int>())
			fds.push_back({fd, POLLIN, 0});
	poll_until(fds, deadline);
	if (fds[0].revents)
		wakeup_->clear();
}

} // namespace segmentd
