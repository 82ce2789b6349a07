// SPDX-License-Identifier: MIT
#include "daemon/host/host.h"

namespace segmentd {

using host_parts::Move;
using host_parts::Moves;

constexpr Duration part_retry_period = 500ms;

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
	Moves moves;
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
			moves.insert(moves.end(), own.begin(), own.end());
		} catch (const PinError &error) {
			fail(slot, error);
		}
		if (!slot.part)
			next_due_ = std::min(next_due_, slot.retry);
	}
	report(std::move(moves));
	report_status();
}

void Host::report(Moves moves)
{
	std::ranges::stable_sort(moves, {}, &Move::time);
	for (const Move &move : moves) {
		const KeySet key = KeySet{1} << move.key;

		if (move.kind == Move::press)
			down_ |= key;
		if (move.kind == Move::release)
			down_ &= ~key;
		read_ |= key;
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
