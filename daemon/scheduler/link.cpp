// SPDX-License-Identifier: MIT
#include "daemon/scheduler/link.h"

namespace segmentd {
namespace {

/* Faster than any of these chips multiplexes, so a flood of requests loses nothing visible. */
constexpr Duration frame_gap = 4ms;
constexpr Duration retry_period = 500ms;
/* A chip that has just got its power back is deaf for up to 60 ms. */
constexpr Duration first_retry_delay = 70ms;
constexpr Duration second_look = 1ms;
/* A dark panel is scanned this seldom. A tap of 40 ms is still seen, and then confirmed. */
constexpr Duration dozing_poll = 36ms;
constexpr unsigned most_rejected_scans = 3;
/* Scans take at most one part in this many of a core. */
constexpr int scan_share = 25;
constexpr const char *garbled_keys =
	"its keys do not work: the chip's replies to key scans are garbled";

/*
 * Calls to one GPIO chip take turns. So two scans at once would put each other to sleep again and
 * again. Steps of the golden ratio spread any number of links evenly over the period.
 */
Duration phase_of(unsigned link, Duration period)
{
	return period * (link % 1000 * 618 % 1000) / 1000;
}

} // namespace

Link::Link(const Board &board, unsigned address, const Schedule &schedule, BusSource source,
	   Clock &clock, std::shared_ptr<Mailbox> mailbox, unsigned number)
	: chip_(*board.chip), setup_(board.setup(address)), least_half_period_(board.half_period),
	  needs_levels_(!board.switches.empty() || board.has_gestures()), schedule_(schedule),
	  scan_phase_(phase_of(number, schedule.poll)), source_(std::move(source)), clock_(clock),
	  mailbox_(std::move(mailbox)), debouncer_(schedule.debounce)
{
}

void Link::claim()
{
	if (bus_)
		return;
	/* A backlight that a stage or an earlier daemon has left lit must not blink. */
	take_request();

	PanelBus claimed = source_(statistics_.bus, request_.lights_backlight());

	bus_ = std::move(claimed.bus);
	backlight_ = std::move(claimed.backlight);
	parked_ = std::move(claimed.parked);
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
	return std::min({next_refresh_, next_scan_, mailbox_->has_request() ? next_frame_ : never});
}

void Link::flush()
{
	attempt(driver_ ? &Link::show : &Link::connect);
	report();
}

bool Link::awaits_levels() const
{
	/* Noise must not hold a reload up for ever. */
	return needs_levels_ && driver_ && keys_ == Keys::working && read_ != all_keys &&
	       clock_.now() < readable_from_ + 100ms;
}

void Link::report()
{
	if (bus_) {
		statistics_.bit_time = bus_->bit_time();
		statistics_.rise_time = bus_->rise_time();
	}
	status_.settled |= !awaits_levels();
	mailbox_->report(status_, statistics_);
}

void Link::attempt(void (Link::*task)())
{
	try {
		claim();

		const std::scoped_lock turn(*bus_);

		try {
			(this->*task)();
		} catch (const NoAnswer &) {
			if (task == &Link::connect)
				throw;
			backoff_.note_miss(clock_.now());
			connect();
		}
	} catch (const PinError &error) {
		go_offline(error);
		release_bus();
	} catch (const Fault &error) {
		go_offline(error);
		if (bus_ && !bus_->is_kept_while_offline())
			release_bus();
	}
}

/* The GPIO chip or the controller may be gone, and come back as another device. */
void Link::release_bus()
{
	const auto parked = std::exchange(parked_, {});
	const std::unique_ptr<Bus> bus = std::move(bus_);

	backlight_.reset();
	if (!bus)
		return;
	try {
		const std::scoped_lock turn(*bus);

		bus->abandon();
	} catch (const PinError &) {
		return;
	}
}

Time Link::next_retry()
{
	return clock_.now() +
	       (std::exchange(first_retry_, false) ? first_retry_delay : retry_period);
}

void Link::release_keys()
{
	if (std::exchange(read_, 0))
		mailbox_->report(KeyChange{.time = clock_.now(), .unread = all_keys});
	debouncer_.release_all();
}

void Link::go_offline(const Fault &fault)
{
	driver_.reset();
	status_.state = State::offline;
	status_.fault = fault.what();
	status_.code = fault.code;
	status_.driver = fault.driver;
	next_retry_ = next_retry();
	release_keys();
}

/* Slows down until the chip answers. False if it never does. */
bool Link::at_any_pace(void (Link::*task)())
{
	do {
		try {
			calibrate();
			(this->*task)();
			return true;
		} catch (const NoAnswer &error) {
			last_miss_ = error;
		}
	} while (backoff_.slow_down());
	return false;
}

void Link::probe_keys()
{
	/* A chip that sends nothing makes the scan throw, and leaves this in place. */
	keys_ = Keys::silent;
	keys_ = driver_->scan() ? Keys::working : Keys::garbled;
	if (keys_ == Keys::working)
		return;
	statistics_.rejected_scans++;
	throw NoAnswer(FaultCode::keys_garbled, garbled_keys);
}

void Link::start_chip()
{
	const uint64_t missed = statistics_.bus.missed_acks;

	take_request();
	next_refresh_ = clock_.now() + schedule_.refresh;
	driver_->start(request_.frame);
	statistics_.frames++;
	judge(statistics_.bus.missed_acks == missed);
}

void Link::judge(bool all_acknowledged)
{
	const bool has_acknowledged = chip_.acknowledges() && bus_->sees_acks() && all_acknowledged;
	const bool answers = has_acknowledged || keys_ == Keys::working;

	if (answers)
		status_.state = State::online;
	else if (keys_ == Keys::silent)
		/* With no ACK and no key data, it is most likely missing. It is still written to.
		 */
		status_.state = State::offline;
	else
		status_.state = State::unverified;
	status_.fault.clear();
	status_.code = FaultCode::none;
	status_.driver.clear();
	if (bus_->reads_only_zeros()) {
		status_.state = State::offline;
		status_.fault = "the data line is stuck low";
		status_.code = FaultCode::data_stuck_low;
		release_keys();
	} else if (keys_ == Keys::silent) {
		status_.fault = no_key_data;
		status_.code = FaultCode::no_key_data;
	} else if (keys_ == Keys::garbled) {
		status_.fault = garbled_keys;
		status_.code = FaultCode::keys_garbled;
	}
}

void Link::connect()
{
	const bool was_working = driver_ && status_.fault.empty();

	if (!was_working)
		backoff_.reset(clock_.now());
	driver_ = make_driver(chip_, setup_, *bus_);
	keys_ = setup_.scans_keys ? Keys::working : Keys::absent;
	if (setup_.scans_keys && !at_any_pace(&Link::probe_keys)) {
		release_keys();
		backoff_.reset(clock_.now());
	}
	if (!at_any_pace(&Link::start_chip))
		throw NoAnswer(last_miss_);
	if (status_.fault.empty()) {
		/* The first connection is no recovery. */
		if (status_.settled)
			statistics_.recoveries++;
		first_retry_ = true;
	}
	rejected_in_a_row_ = 0;
	debouncer_.forget_doubts();
	/* A chip that has just been started has not scanned its keys yet. */
	readable_from_ = clock_.now() + std::max<Duration>(2 * chip_.timing.key_scan, 10ms);
	if (keys_ == Keys::absent)
		next_scan_ = never;
	else if (keys_ == Keys::working)
		next_scan_ = clock_.now() + shortest_pause();
	else
		next_scan_ = next_retry();
	shown();
}

void Link::retry_keys()
{
	for (const Duration half_period : {0ns, ClockBackoff::slowest()}) {
		try {
			calibrate(half_period);
			probe_keys();
			break;
		} catch (const NoAnswer &) {
			continue;
		}
	}
	if (keys_ == Keys::working)
		return connect();
	calibrate();
	next_scan_ = next_retry();
}

void Link::calibrate(Duration half_period)
{
	const bool confirmed =
		keys_ == Keys::working || (chip_.acknowledges() && !(chip_.quirks & brief_ack));
	/* A chip that answers at the fastest pace has shown that it sees every edge. */
	const bool may_be_shifted = !confirmed || half_period > 0ns;

	bus_->prepare(std::max(least_half_period_, half_period), may_be_shifted);
}

void Link::take_request()
{
	const bool dozed = request_.dozing;

	request_ = mailbox_->take_request().value_or(request_);
	if (dozed && !request_.dozing && keys_ == Keys::working)
		next_scan_ = std::min(next_scan_,
				      clock_.now() + std::max(schedule_.poll, shortest_pause()));
}

void Link::work()
{
	if (clock_.now() >= next_frame_ && mailbox_->has_request()) {
		show();
		/* A caller may be waiting, and a slow scan may come next. */
		report();
	}
	if (clock_.now() >= next_scan_) {
		if (keys_ == Keys::working)
			scan();
		else
			retry_keys();
	}
	if (clock_.now() >= next_refresh_)
		refresh();
}

void Link::show()
{
	take_request();
	if (driver_->update(request_.frame)) {
		statistics_.frames++;
		next_frame_ = clock_.now() + frame_gap;
	}
	shown();
}

void Link::shown()
{
	const bool lit = request_.lights_backlight();

	if (backlight_ && backlight_->level != lit) {
		backlight_->pin->write(lit);
		backlight_->level = lit;
	}
	status_.ram = driver_->shadow().ram;
	status_.serial = request_.serial;
}

void Link::refresh()
{
	const Time began = clock_.now();

	backoff_.note_calm(began);
	calibrate();

	const uint64_t missed = statistics_.bus.missed_acks;

	driver_->refresh();
	judge(statistics_.bus.missed_acks == missed);
	statistics_.refreshes++;
	owes_full_scan_ = true;
	/* However short the period and slow the line, the wire gets to rest. */
	next_refresh_ = began + std::max(schedule_.refresh, 2 * (clock_.now() - began));
}

void Link::scan()
{
	const Time began = clock_.now();
	const bool in_doubt = debouncer_.in_doubt() || rejected_in_a_row_;
	/* Only a full scan confirms a change, and one follows each refresh. */
	const bool full = std::exchange(owes_full_scan_, false) || in_doubt;

	/* A line that has turned slow or stuck reads as the same wrong key every time. */
	if (in_doubt)
		calibrate();

	const Duration cpu_before = clock_.cpu_time();
	const std::optional<KeySet> keys = full ? driver_->scan() : driver_->glance();
	const Duration cpu = clock_.cpu_time() - cpu_before;
	const Time now = clock_.now();

	statistics_.scans++;
	if (keys) {
		rejected_in_a_row_ = 0;
		take_scan(*keys, now);
	} else {
		statistics_.rejected_scans++;
		debouncer_.forget_doubts();
		if (++rejected_in_a_row_ == most_rejected_scans)
			throw NoAnswer(FaultCode::keys_garbled, garbled_keys);
	}
	plan_scan(began, cpu);
}

void Link::take_scan(KeySet keys, Time now)
{
	const bool has_changed = debouncer_.feed(keys, now);
	const KeySet read_before = read_;

	read_ |= debouncer_.down();
	if (now >= readable_from_ && status_.state != State::offline)
		read_ |= ~debouncer_.doubtful();
	if (has_changed || read_ != read_before)
		mailbox_->report(
			KeyChange{.down = debouncer_.down(), .time = now, .unread = ~read_});
}

Duration Link::shortest_pause() const
{
	return std::max(second_look, chip_.timing.key_rest);
}

void Link::plan_scan(Time began, Duration cpu)
{
	/* The cheaper of two scans, so that one interrupted scan does not stretch the period. */
	const Duration cost = std::min(cpu, std::exchange(last_scan_cpu_, cpu));

	statistics_.poll_period =
		std::max({schedule_.poll, chip_.timing.key_rest, cost * scan_share});
	/* A chip with a slow scan of its own may show a tap only once. */
	if (request_.dozing && chip_.timing.key_scan == 0ns)
		statistics_.poll_period = std::max(statistics_.poll_period, dozing_poll);

	Time due = began + statistics_.poll_period;

	/* A period that has been stretched is not the same twice, so it has no phase to keep. */
	if (statistics_.poll_period == schedule_.poll)
		due -= (due.time_since_epoch() - scan_phase_) % schedule_.poll;
	/* A doubt is settled by a scan at once. Not twice in a row, or noise would keep us busy. */
	hurried_ = !hurried_ && (debouncer_.in_doubt() || rejected_in_a_row_);
	next_scan_ = std::max(hurried_ ? began : due, clock_.now() + shortest_pause());
	if (awaits_levels())
		next_scan_ = std::min(next_scan_,
				      std::max(readable_from_, clock_.now() + shortest_pause()));
}

} // namespace segmentd
