// SPDX-License-Identifier: MIT
#include "daemon/panel/panel.h"

#include <fmt/format.h>

namespace segmentd {

/* By then, a machine that has drawn nothing is no longer starting. */
constexpr Duration longest_boot = 2min;
/* The monotonic clock stands still in a sleep. If it runs this long, the resume was missed. */
constexpr Duration longest_suspend = 1min;

Panel::Panel(PanelConfig config, Mailboxes mailboxes, Now now, std::function<void()> touched)
	: config_(std::move(config)), touched_(std::move(touched)),
	  layers_(config_.board, !config_.simulated, [this] { note_change(Saving::layers); }),
	  hardware_(config_, std::move(mailboxes), std::bind_front(&Keypad::change, &keypad_)),
	  idle_(config_.idle, now.steady)
{
	layers_.edit_own([&](Content &own) { own.configure(config_.text, now); });
}

/* What run() itself changes is drawn before it is saved, so that no key waits for a file. */
void Panel::note_change(Saving saving)
{
	if (is_running_)
		return;
	touched_();
	if (saver_)
		saver_->save(saving);
}

bool Panel::set_save_fault(const std::string &fault)
{
	if (save_fault_ == fault)
		return false;
	save_fault_ = fault;
	touched_();
	return true;
}

void Panel::require_writer(const std::string &client) const
{
	if (!config_.broken.empty())
		throw Refusal(Refusal::not_supported, config_.broken);
	if (!config_.trial_owner.empty() && client != config_.trial_owner)
		throw Refusal(Refusal::access_denied, "another client is trying a board on panel " +
							      config_.name +
							      "; try again when it has finished");
}

void Panel::keep(Layer &layer) const
{
	if (!config_.trial_owner.empty())
		throw Refusal(
			Refusal::not_supported,
			"a layer on a board on trial ends with the trial, and cannot be kept");
	layer.keep();
}

void Panel::remember(Layer &layer) const
{
	if (layer.name().empty())
		throw Refusal(Refusal::not_supported,
			      "a layer with an owner ends with that client; only a named layer can "
			      "be remembered");
	keep(layer);
	if (const std::string obstacle = saver_ ? saver_->obstacle() : ""; !obstacle.empty())
		throw Refusal(Refusal::not_supported, obstacle);
	layer.remember();
}

uint64_t Panel::ask(Layer &layer, const QuestionSpec &spec, Now now)
{
	const uint64_t id = layer.ask(spec, now);

	keypad_.report_switches(now.steady);
	wake(now.steady);
	return id;
}

void Panel::set_brightness(unsigned brightness)
{
	set_temporary_brightness(brightness);
	set(controls_.lasting_brightness, brightness, config_.remember.brightness);
}

void Panel::set_temporary_brightness(unsigned brightness)
{
	if (brightness > board().chip->max_brightness())
		throw Refusal(Refusal::invalid_args,
			      fmt::format("brightness is {}; it must be from 0 to {}", brightness,
					  board().chip->max_brightness()));
	set(controls_.brightness, brightness);
}

void Panel::hold_switch(const std::string &name, bool on)
{
	std::set<std::string> held = controls_.switches_held;

	if (on)
		held.insert(name);
	else
		held.erase(name);
	set(controls_.switches_held, held);
	note_change(Saving::everything);
}

void Panel::notify(const std::string &text, Duration time, Now now)
{
	layers_.notify(text, time, now);
	wake(now.steady);
}

void Panel::show_boot(Now now, Time until)
{
	if (config_.stages.contains(Stage::boot))
		layers_.set_splash(config_.stages.at(Stage::boot),
				   std::min(until, now.steady + longest_boot), now);
}

void Panel::wake(Time now)
{
	idle_.use(now);
	touched_();
}

std::string Panel::fault() const
{
	return fault_code() == FaultCode::suspended ? "the system is going to sleep"
						    : status().fault;
}

FaultCode Panel::fault_code() const
{
	return is_suspended() && status().fault.empty() ? FaultCode::suspended : status().code;
}

void Panel::suspend(bool suspended, Time now)
{
	suspend_ends_ = suspended ? now + longest_suspend : never;
	keypad_.switches().suspend(suspended, now);
	keypad_.report_switches(now);
	wake(now);
}

void Panel::beep(const Beep &pattern, Time now)
{
	require_buzzer(board());
	if (is_suspended())
		return;
	if (pattern.length > 0ns)
		idle_.use(now);
	sound_.beep(pattern, now);
	touched_();
}

void Panel::sync(const Reply &reply, const std::string &client)
{
	const Reply arrive = after_all(saver_ ? 2 : 1, reply);

	hardware_.sync(arrive);
	note_change(Saving::everything);
	if (saver_)
		saver_->sync(client, arrive);
}

void Panel::redraw()
{
	next_draw_ = {};
	touched_();
}

void Panel::follow_use(Time now)
{
	const Keypad::Activity keys = keypad_.take_activity();

	if (keys.press)
		sound_.beep_for_key(config_.key_beep, now);
	if (keys.any)
		idle_.use(now);
	idle_.run(now, stack().is_held_awake() || stack().has_splash());
	keypad_.set_dark(idle_.state() == Wakefulness::dark);
}

const Content *Panel::sounding() const
{
	return board().has_buzzer && !is_suspended() ? stack().sounding(controls_.muted) : nullptr;
}

void Panel::follow_sound()
{
	const Content *content = sounding();

	if (board().has_buzzer)
		sound_.follow(content ? content->marks().sound.value : Times(),
			      !is_suspended() && !controls_.muted);
}

bool Panel::is_dim_lcd() const
{
	return idle_.state() == Wakefulness::dim && board().chip->family == Family::lcd;
}

unsigned Panel::shown_brightness() const
{
	if (is_suspended())
		return stop_still().brightness;
	if (stack().has_bright())
		return board().chip->max_brightness();
	if (stack().has_urgent() || stack().has_overlay())
		return std::max({controls_.brightness, config_.brightness, 1U});
	if (stack().has_splash())
		return still_brightness(config_);
	if (!controls_.power)
		return 0;
	return is_dim_lcd() ? controls_.brightness : idle_.limit(controls_.brightness);
}

Request Panel::request() const
{
	return {.frame = {.brightness = shown_brightness()},
		.dozing = idle_.state() == Wakefulness::dark,
		.beep = sound_.playing(),
		.suspended = is_suspended(),
		.dims_backlight = is_dim_lcd()};
}

void Panel::pretend_unset_clock(bool is_unset)
{
	pretends_unset_clock_ = is_unset;
	redraw();
}

bool Panel::doubts_time() const
{
	if (config_.trust_clock || !time_watch_)
		return false;
	return config_.simulated ? pretends_unset_clock_ : !time_watch_->is_set();
}

TimeSource Panel::time_source(Time now) const
{
	const TimeSource found = time_watch_ ? time_watch_->source(now) : TimeSource::unknown;

	return doubts_time() ? TimeSource::unknown : std::max(found, TimeSource::manual);
}

void Panel::draw_if_due(Now now)
{
	const std::pair wanted(layers_.revision(), request());
	const bool is_lit = wanted.second.frame.brightness > 0;
	Time next = never;

	if (wanted == drawn_ && now.steady < next_draw_)
		return;
	if (doubts_time() && stack().has_clock())
		now.is_wall_set = time_source(now.steady) != TimeSource::unknown;
	layers_.begin_picture(is_lit && !is_suspended(), sounding(), now.steady);
	if (is_suspended())
		hardware_.show(stop_still().image, wanted.second);
	else
		hardware_.show(stack().compose(now, next), wanted.second,
			       stack().compose_veiled(now));
	drawn_ = wanted;
	/* Nobody sees a dark panel's digits move, but its LEDs stay lit. */
	next_draw_ = is_lit || stack().blinks_an_led() ? next : never;
}

Time Panel::run(Now now)
{
	is_running_ = true;
	caller_.clear();
	if (now.steady >= suspend_ends_)
		suspend(false, now.steady);
	layers_.run(now);
	hardware_.read_news();
	layers_.set_lost(status().lost);

	const Time next_key = keypad_.run(now.steady);

	follow_use(now.steady);
	layers_.set_hold_text(keypad_.hold_text(), now);
	layers_.expire(now.steady);
	follow_sound();
	draw_if_due(now);
	is_running_ = false;
	next_due_ = std::min({layers_.deadline(now), idle_.next_due(), next_key, next_draw_,
			      suspend_ends_, hardware_.run(now.steady)});
	return next_due_;
}

/*
 * Time is skipped one deadline at a time, because a deadline can set a new one. For example, the
 * idle time starts when a content with `awake` expires.
 */
void Panel::skip(Duration time, Now now)
{
	for (run(now); time > 0ns; run(now)) {
		const Time next =
			std::min({layers_.deadline(now), idle_.next_due(), suspend_ends_});
		const Duration step = std::clamp(next - now.steady, 1ns, time);

		/* Each step moves every layer, so they are saved only after the last. */
		is_running_ = true;
		layers_.skip(step);
		idle_.skip(step);
		keypad_.skip(step);
		suspend_ends_ = moved(suspend_ends_, -step);
		time -= step;
	}
	note_change(Saving::layers);
}

void Panel::take_over(const Handover &handover, Now now)
{
	const bool has_notice = handover.notice_ends != never && handover.notice_ends > now.steady;

	if (has_notice && flaw_in_text(handover.notice, board(), false).empty())
		layers_.notify(handover.notice, handover.notice_ends - now.steady, now);
	idle_.use(std::min(handover.last_used, now.steady));
}

void Panel::retire(StopReason reason)
{
	if (reason != StopReason::restart && stack().has_splash())
		layers_.end_splash();
	switch (reason) {
	case StopReason::reload:
		return hardware_.show_last(dark_still(board()));
	case StopReason::stop:
		return hardware_.show_last(stop_still());
	case StopReason::restart:
		set(handover_, std::optional(Handover{idle_.last_used(), stack().notice(),
						      stack().notice_end()}));
		return hardware_.leave_as_it_is();
	case StopReason::emergency:
		return hardware_.show_last(
			still_for(config_, Stage::emergency).value_or(stop_still()));
	case StopReason::shutdown:
		return hardware_.show_last(
			still_for(config_, Stage::shutdown).value_or(stop_still()));
	}
}

} // namespace segmentd
