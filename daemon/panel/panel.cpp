// SPDX-License-Identifier: MIT
#include "daemon/panel/panel.h"

#include "lib/base/log.h"
#include "lib/base/strings.h"
#include "lib/update/grabs.h"

namespace segmentd {

Panel::Panel(PanelConfig config, Mailboxes mailboxes, Now now, std::function<void()> touched)
	: config_(std::move(config)),
	  hardware_(config_, std::move(mailboxes), std::bind_front(&Keypad::change, &keypad_)),
	  touched_(std::move(touched)), stack_(config_.board), keypad_(config_, stack_),
	  idle_(config_.idle, now.steady), brightness_(config_.brightness)
{
	stack_.own().configure(config_.text, now);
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

void Panel::redraw()
{
	dirty_ = true;
	touched_();
}

Stack &Panel::edit()
{
	redraw();
	return stack_;
}

void Panel::keep(Layer &layer)
{
	if (!config_.trial_owner.empty())
		throw Refusal(
			Refusal::not_supported,
			"a layer on a board on trial ends with the trial, and cannot be kept");
	layer.kept = true;
	redraw();
}

uint64_t Panel::ask(Layer &layer, const QuestionSpec &spec, Now now)
{
	if (!layer.dialogs)
		layer.dialogs = std::make_shared<DialogSequence>(layer);

	const uint64_t id = layer.dialogs->ask(spec, now);

	wake(now.steady);
	return id;
}

Time Panel::run_questions(Now now)
{
	Time next = never;

	for (const auto &layer : stack_.layers()) {
		if (!layer->dialogs)
			continue;
		dirty_ |= layer->dialogs->run(now);
		next = std::min(next, layer->dialogs->deadline());
	}
	return next;
}

void Panel::save_now(Saving saving) const
{
	if (saver_)
		saver_(saving);
}

void Panel::set_power(bool on)
{
	power_ = on;
	redraw();
	settings_revision_++;
}

void Panel::hold_switch(const std::string &name, bool on)
{
	if (on)
		switches_held_.insert(name);
	else
		switches_held_.erase(name);
	settings_revision_++;
	save_now(Saving::everything);
}

void Panel::set_muted(bool muted)
{
	muted_ = muted;
	redraw();
	settings_revision_++;
}

void Panel::set_brightness(unsigned brightness)
{
	if (brightness > board().chip->max_brightness())
		throw Refusal(Refusal::invalid_args,
			      fmt::format("brightness is {}; it must be from 0 to {}", brightness,
					  board().chip->max_brightness()));
	brightness_ = brightness;
	redraw();
	settings_revision_++;
}

void Panel::notify(const std::string &text, Duration time, Now now)
{
	edit().notify(text, time, now);
	wake(now.steady);
}

void Panel::wake(Time now)
{
	idle_.use(now);
	redraw();
}

void Panel::suspend(bool suspended, Time now)
{
	suspended_ = suspended;
	keypad_.switches().suspend(suspended, now);
	wake(now);
}

void Panel::beep(const Beep &pattern, Time now)
{
	require_buzzer(board());
	if (suspended_)
		return;
	if (pattern.length > 0ns)
		wake(now);
	sound_.beep(pattern, now);
	redraw();
}

void Panel::follow_sound()
{
	if (!board().has_buzzer)
		return;
	sound_.follow(suspended_ ? Times() : stack_.sound(muted_), !suspended_ && !muted_);
	dirty_ |= sound_.playing() != beep_;
}

void Panel::follow_use(Time now)
{
	const Keypad::Activity keys = keypad_.take_activity();

	if (keys.press)
		sound_.beep_for_key(config_.key_beep, now);
	dirty_ |= keys.changed_a_layer;
	if (keys.any)
		idle_.use(now);
	dirty_ |= idle_.run(now, stack_.is_held_awake());
	keypad_.set_dark(idle_.state() == Wakefulness::dark);
}

void Panel::sync(Reply reply)
{
	hardware_.sync(std::move(reply));
	save_now(Saving::everything);
	touched_();
}

Time Panel::run_endings(Content &content, Now now)
{
	dirty_ |= now.steady >= content.next_ending(now);
	for (const Ending ending : content.finish(now))
		finished_.push_back({&content, ending});
	return content.next_ending(now);
}

/* An alarm that has expired must not leave the panel locked, with no sign of why. */
Time Panel::run_endings(Layer &layer, Now now)
{
	const bool is_due = now.steady >= layer.content.next_ending(now);
	const Time next = run_endings(layer.content, now);

	if (is_due && !layer.name.empty() && layer.content.is_empty()) {
		stack_.grab(layer, {});
		stack_.close_on(layer, {});
	}
	return next;
}

unsigned Panel::shown_brightness() const
{
	if (stack_.has_urgent() || stack_.has_hint())
		return std::max({brightness_, config_.brightness, 1U});
	return power_ ? idle_.limit(brightness_) : 0;
}

void Panel::draw(Now now)
{
	Time next = never;
	auto [image, level] =
		suspended_ ? stop_still() : Still{stack_.compose(now, next), shown_brightness()};
	const bool dozing = idle_.state() == Wakefulness::dark;

	dirty_ = false;
	stack_.note_what_is_seen(level > 0 && !suspended_, now.steady);
	/* Nobody sees a dark panel's digits move, but its LEDs stay lit. */
	next_draw_ = (level > 0 || stack_.blinks_an_led()) ? next : never;
	beep_ = sound_.playing();
	hardware_.show(std::move(image), {{.brightness = level}, 0, dozing, beep_, suspended_});
}

Time Panel::run(Now now)
{
	const uint32_t lost = status().lost;

	if (dirty_)
		stack_.yield_to_backgrounds();

	Time next = run_endings(stack_.own(), now);

	for (const auto &layer : stack_.layers())
		next = std::min(next, run_endings(*layer, now));
	run_questions(now);
	if (dirty_)
		stack_.note_grabs();
	hardware_.read_news();
	stack_.set_lost(status().lost);
	dirty_ |= status().lost != lost;

	const Time next_key = keypad_.run(now.steady);

	next = std::min(next, run_questions(now));
	follow_use(now.steady);
	dirty_ |= stack_.set_hint(keypad_.hold_text(), now);
	follow_sound();
	if (stack_.expire(now.steady) || dirty_ || now.steady >= next_draw_)
		draw(now);
	next_event_ = std::min({next, stack_.expiry(), idle_.next_due()});
	next_due_ = std::min({next_event_, next_key, next_draw_, hardware_.run(now.steady)});
	return next_due_;
}

/*
 * Time is skipped one deadline at a time, because a deadline can set a new one. For example, the
 * idle time starts when a content with `awake` expires.
 */
void Panel::skip(Duration time, Now now)
{
	for (run(now); time > 0ns; run(now)) {
		const Duration step = next_event_ < now.steady + time
					      ? std::max(next_event_ - now.steady, 1ns)
					      : time;

		stack_.skip(step);
		idle_.skip(step);
		for (const auto &layer : stack_.layers())
			if (layer->dialogs)
				layer->dialogs->skip(step);
		time -= step;
		redraw();
	}
	save_now();
}

SavedPanel Panel::save() const
{
	return {power_,
		brightness_,
		segmentd::save(stack_.own()),
		config_.brightness,
		config_.text,
		muted_,
		config_.muted,
		switches_held_};
}

void Panel::restore(const SavedPanel &saved, Now now)
{
	set_power(saved.power);
	switches_held_ = saved.switches_held;
	if (saved.configured_muted == config_.muted)
		set_muted(saved.muted);
	if (saved.configured_brightness == config_.brightness)
		set_brightness(std::min(saved.brightness, board().chip->max_brightness()));
	restore(stack_.own(), "its", saved.content, now);
	if (saved.configured_text != config_.text)
		stack_.own().configure(config_.text, now);
}

const Layer &Panel::restore(const SavedLayer &saved, Now now)
{
	const bool is_named = !saved.name.empty();
	const std::string whose =
		is_named ? "layer " + saved.name + "'s" : "client " + saved.owner + "'s";
	Layer &layer = is_named ? *edit().open_named(saved.id, saved.name, saved.priority)
				: *edit().open(saved.id, saved.owner, saved.priority);

	layer.kept = true;
	restore(layer.content, whose, saved.content, now);
	restore_keys(layer, whose, saved);
	if (saved.dialogs.id) {
		layer.dialogs = std::make_shared<DialogSequence>(layer);
		if (const std::optional<std::string> cause =
			    layer.dialogs->restore(saved.dialogs, now))
			log::warning("{}: {} question is cancelled: {}", config_.name, whose,
				     *cause);
	}
	return layer;
}

void Panel::restore_keys(Layer &layer, const std::string &whose, const SavedLayer &saved)
{
	const auto those_left = [&](const std::set<std::string> &grabs) {
		Names left;

		for (const std::string &grab : grabs) {
			const std::optional<std::string> key = key_of_grab(grab);

			if (!key || board().find_key(*key))
				left.push_back(grab);
			else
				log::warning("{}: {} grab is dropped: there is no key {}",
					     config_.name, whose, quote(*key));
		}
		return left;
	};
	const Names closing_keys = those_left(saved.closing_keys);

	if (!layer.name.empty() && closing_keys.empty() && !saved.closing_keys.empty())
		return log::warning(
			"{}: layer {} grabs no keys any more, since none could close it",
			config_.name, layer.name);
	stack_.close_on(layer, closing_keys);
	stack_.grab(layer, those_left(saved.grabs));
}

void Panel::restore(Content &content, const std::string &whose, const SavedContent &saved, Now now)
{
	for (const std::string &loss : segmentd::restore(content, saved, now))
		log::warning("{}: some of {} earlier content is dropped: {}", config_.name, whose,
			     loss);
}

void Panel::retire(bool show_stop_text)
{
	hardware_.show_last(show_stop_text ? stop_still() : dark_still(board()));
}

void Panel::close(Time now)
{
	hardware_.close(now);
}

} // namespace segmentd
