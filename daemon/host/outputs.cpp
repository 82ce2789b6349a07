// SPDX-License-Identifier: MIT
/* LEDs and buzzers. */
#include <linux/input-event-codes.h>

#include "backends/kernel/led.h"
#include "daemon/host/part.h"

namespace segmentd::host_parts {
namespace {

constexpr Duration led_check_period = 2s;

/* It is switched off when it is closed, unless it is to stay. */
class OnOff {
public:
	OnOff(const HostPart &part, bool on, Ports &ports) : part_(part), on_(on)
	{
		if (!part.lines.empty()) {
			pin_ = ports.drive(part.lines[0], on);
			return;
		}
		if (!part.kernel_led.empty()) {
			pin_ = open_kernel_led(part.kernel_led, on);
			return;
		}
		node_ = ports.open(part.input, true);
		if (!node_->has(EV_SND, SND_TONE) && !node_->has(EV_SND, SND_BELL))
			throw PinError(FaultCode::unsuitable,
				       "input device " + part.input + " makes no sound");
		write(on);
	}

	OnOff(const OnOff &) = delete;
	OnOff &operator=(const OnOff &) = delete;

	~OnOff()
	{
		try {
			set(on_ && stays_);
		} catch (const std::exception &) {
			/* Whoever opens this part next switches it off. */
			return;
		}
	}

	void let_stay(bool stays) { stays_ = stays; }

	/* Throws if it has gone, before an alarm needs it. Returns when to look again. */
	Time look_after(Time now)
	{
		if (node_)
			node_->events();
		if (part_.kernel_led.empty())
			return never;
		if (now >= next_look_) {
			pin_->read();
			/* All LEDs share one wake-up. */
			next_look_ =
				now - now.time_since_epoch() % led_check_period + led_check_period;
		}
		return next_look_;
	}

	/* An input device's is readable once that has gone. */
	std::vector<int> descriptors() const
	{
		return node_ ? std::vector{node_->descriptor()} : std::vector<int>();
	}

	void set(bool on)
	{
		if (pin_)
			pin_->check();
		if (on == on_)
			return;
		/* If the write throws, it may still have got through, so count it as on. */
		on_ = true;
		write(on);
		on_ = on;
	}

private:
	void write(bool on)
	{
		if (pin_)
			pin_->write(part_.lines.empty() ? on : on == part_.lines[0].active_high);
		else if (node_->has(EV_SND, SND_TONE))
			node_->send({EV_SND, SND_TONE, on ? static_cast<int>(part_.hertz) : 0});
		else
			node_->send({EV_SND, SND_BELL, on});
	}

	const HostPart &part_;
	std::unique_ptr<Pin> pin_;
	std::unique_ptr<InputNode> node_;
	bool on_;
	bool stays_ = false;
	Time next_look_{};
};

class Led final : public Part {
public:
	Led(const HostPart &part, const Request &request, Ports &ports)
		: index_(part.index), output_(part, is_lit(request), ports)
	{
	}

	Time run(Time now, const Request &request, Moves & /* moves */) override
	{
		output_.set(is_lit(request));
		output_.let_stay(request.leds_stay);
		return output_.look_after(now);
	}

private:
	bool is_lit(const Request &request) const
	{
		return request.frame.ram[index_ / 8] >> index_ % 8 & 1;
	}

	const unsigned index_;
	OnOff output_;
};

class Buzzer final : public Part {
public:
	Buzzer(const HostPart &part, const Request &request, Ports &ports)
		: output_(part, false, ports)
	{
		/* A beep that was requested before is over. A sound still has its owner. */
		if (request.beep && request.beep->length)
			beep_ = request.beep;
	}

	std::vector<int> descriptors() const override { return output_.descriptors(); }

	Time run(Time now, const Request &request, Moves & /* moves */) override
	{
		output_.look_after(now);
		if (std::exchange(beep_, request.beep) != request.beep)
			started_ = now;
		if (!beep_ || !started_) {
			output_.set(false);
			return never;
		}

		const Time end = beep_->length ? *started_ + *beep_->length : never;
		Time next = end;

		output_.set(now < end && beep_->rhythm.is_on(now - *started_, now, next));
		return now < end ? next : never;
	}

private:
	OnOff output_;
	std::shared_ptr<const Beep> beep_;
	std::optional<Time> started_;
};

} // namespace

std::unique_ptr<Part> open_led(const HostPart &part, const Request &request, Ports &ports)
{
	return std::make_unique<Led>(part, request, ports);
}

std::unique_ptr<Part> open_buzzer(const HostPart &part, const Request &request, Ports &ports)
{
	return std::make_unique<Buzzer>(part, request, ports);
}

} // namespace segmentd::host_parts
