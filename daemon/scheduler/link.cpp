// SPDX-License-Identifier: MIT
#include "daemon/scheduler/link.h"

namespace segmentd {
namespace {

/* Faster than any of these chips multiplexes, so a flood of orders loses nothing visible. */
constexpr Duration frame_gap = 4ms;
constexpr Duration retry_period = 500ms;
constexpr Duration second_look = 1ms;
constexpr unsigned most_rejected_scans = 3;
/* Scans take at most one part in this many of a core. */
constexpr int scan_share = 25;
constexpr const char *no_key_data = "the chip does not answer key scans";

} // namespace

Link::Link(const Board &board, const Schedule &schedule, LineSource source, Clock &clock,
	   std::shared_ptr<Mailbox> mailbox)
	: chip_(*board.chip), setup_(board.setup()), least_half_period_(board.half_period),
	  schedule_(schedule), source_(std::move(source)), clock_(clock),
	  mailbox_(std::move(mailbox)), debouncer_(schedule.debounce)
{
}

void Link::claim()
{
	if (wire_)
		return;

	PanelLines lines = source_();

	wire_ = std::make_unique<Wire>(clock_, std::move(lines.bus), chip_.timing,
				       statistics_.wire);
	backlight_ = std::move(lines.backlight);
}

void Link::run()
{
	if (driver_)
		attempt(&Link::work);
	else if (clock_.now() >= next_retry_)
		attempt(&Link::connect);
	report();
}

Time Link::next_due() const
{
	if (!driver_)
		return next_retry_;
	return std::min({next_refresh_, next_scan_, mailbox_->has_order() ? next_frame_ : never});
}

void Link::flush()
{
	attempt(driver_ ? &Link::show : &Link::connect);
	report();
}

void Link::report()
{
	if (wire_) {
		statistics_.bit_time = wire_->bit_time();
		statistics_.rise_time = wire_->rise_time();
	}
	status_.settled = true;
	mailbox_->report(status_, statistics_);
}

void Link::attempt(void (Link::*task)())
{
	try {
		claim();

		const std::scoped_lock turn(*wire_);

		try {
			(this->*task)();
		} catch (const NoAnswer &) {
			if (task == &Link::connect)
				throw;
			pace_.note_miss(clock_.now());
			connect();
		}
	} catch (const PinError &error) {
		go_offline(error.what());
		release_lines();
	} catch (const std::runtime_error &error) {
		go_offline(error.what());
	}
}

/* The GPIO chip may be gone, and come back as another device. */
void Link::release_lines()
{
	const std::unique_ptr<Wire> wire = std::move(wire_);

	backlight_.reset();
	try {
		/* A chip left selected would take its neighbours' frames for its own. */
		if (wire && chip_.has_select()) {
			const std::scoped_lock turn(*wire);

			wire->deselect();
		}
	} catch (const PinError &) {
		return;
	}
}

void Link::go_offline(const std::string &reason)
{
	const Time now = clock_.now();

	driver_.reset();
	status_.state = State::offline;
	status_.fault = reason;
	next_retry_ = now + retry_period;
	if (debouncer_.down())
		mailbox_->report(KeyChange{0, now});
	debouncer_.release_all();
}

void Link::connect()
{
	if (!driver_)
		pace_.reset(clock_.now());
	driver_ = make_driver(chip_, setup_, *wire_);
	for (;;) {
		try {
			start_chip();
			break;
		} catch (const NoAnswer &) {
			if (!pace_.slow_down())
				throw;
		}
	}

	statistics_.recoveries += status_.settled;
	status_.state =
		chip_.acknowledges() || setup_.scans_keys ? State::online : State::unverified;
	status_.fault.clear();
	rejected_in_a_row_ = 0;
	debouncer_.forget_doubts();
	next_scan_ = setup_.scans_keys ? clock_.now() + second_look : never;
	shown();
}

void Link::start_chip()
{
	calibrate();
	if (setup_.scans_keys && !driver_->scan()) {
		statistics_.rejected_scans++;
		throw NoAnswer(no_key_data);
	}
	take_order();
	next_refresh_ = clock_.now() + schedule_.refresh;
	driver_->start(order_.frame);
	statistics_.frames++;
}

void Link::calibrate()
{
	wire_->limit_speed(std::max(least_half_period_, pace_.half_period()));
	wire_->calibrate();
}

void Link::take_order()
{
	order_ = mailbox_->take_order().value_or(order_);
}

void Link::work()
{
	if (clock_.now() >= next_frame_ && mailbox_->has_order()) {
		show();
		/* A caller may be waiting, and a slow scan may come next. */
		report();
	}
	if (clock_.now() >= next_scan_)
		scan();
	if (clock_.now() >= next_refresh_)
		refresh();
}

void Link::show()
{
	take_order();
	if (driver_->update(order_.frame)) {
		statistics_.frames++;
		next_frame_ = clock_.now() + frame_gap;
	}
	shown();
}

void Link::shown()
{
	const bool lit = order_.frame.brightness;

	if (backlight_ && backlight_->level != lit) {
		backlight_->pin->write(lit);
		backlight_->level = lit;
	}
	status_.ram = driver_->shadow().ram;
	status_.serial = order_.serial;
}

void Link::refresh()
{
	const Time began = clock_.now();

	pace_.note_calm(began);
	calibrate();
	driver_->refresh();
	statistics_.refreshes++;
	/* However short the period and slow the line, the wire gets to rest. */
	next_refresh_ = began + std::max(schedule_.refresh, 2 * (clock_.now() - began));
}

void Link::scan()
{
	const Time began = clock_.now();

	/* A line that has turned slow or stuck reads as the same wrong key every time. */
	if (debouncer_.in_doubt() || rejected_in_a_row_)
		calibrate();

	const Duration cpu_before = clock_.cpu_time();
	const std::optional<KeySet> keys = driver_->scan();
	const Duration cpu = clock_.cpu_time() - cpu_before;
	const Time now = clock_.now();

	statistics_.scans++;
	if (keys) {
		rejected_in_a_row_ = 0;
		if (debouncer_.feed(*keys, now))
			mailbox_->report(KeyChange{debouncer_.down(), now});
	} else {
		statistics_.rejected_scans++;
		debouncer_.forget_doubts();
		if (++rejected_in_a_row_ == most_rejected_scans)
			throw NoAnswer(no_key_data);
	}
	plan_scan(began, cpu);
}

void Link::plan_scan(Time began, Duration cpu)
{
	/* The cheaper of two scans, so that one interrupted scan does not stretch the period. */
	const Duration cost = std::min(cpu, std::exchange(last_scan_cpu_, cpu));

	statistics_.poll_period = std::max(schedule_.poll, cost * scan_share);
	/* Never twice in a row, or a noisy line would keep the scans at that rate. */
	hurried_ = !hurried_ && (debouncer_.in_doubt() || rejected_in_a_row_);
	next_scan_ = std::max(hurried_ ? began : began + statistics_.poll_period,
			      clock_.now() + second_look);
}

} // namespace segmentd
