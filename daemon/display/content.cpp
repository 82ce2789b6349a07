// SPDX-License-Identifier: MIT
#include "daemon/display/content.h"

#include "lib/base/refusal.h"
#include "lib/update/split.h"

namespace segmentd {

const Digits *Content::digits(size_t field) const
{
	if (field >= digits_.size())
		return nullptr;
	const std::optional<Digits> &held = digits_[field];

	return held ? &*held : nullptr;
}

bool Content::has_digits() const
{
	return std::ranges::any_of(digits_, [](const auto &held) { return held.has_value(); });
}

bool Content::is_perceptible() const
{
	return marks_.is_perceptible() || std::ranges::any_of(digits_, [](const auto &held) {
		       return held && !is_blank(held->state());
	       });
}

bool Content::digits_expire_by(BootTime time) const
{
	return has_digits() && std::ranges::all_of(digits_, [time](const auto &held) {
		       return !held || held->state().expires <= time;
	       });
}

bool Content::has_veiled_digits() const
{
	return std::ranges::any_of(digits_,
				   [](const auto &held) { return held && held->is_veiled(); });
}

const Digits *Content::digits_of(const std::optional<std::string> &name) const
{
	validate({.field = name}, board_);
	return digits(field_index(name, fields_));
}

/* It sets nothing of its own, but changes the digits that are there. */
static bool changes_digits(const Update &update)
{
	return !update.sources() &&
	       (update.has_options() || (update.expires_ms && !update.has_marks()));
}

void Content::check(const Update &update) const
{
	const size_t field = field_index(update.field, fields_);
	const bool keeps_digits = digits(field) && !forgets(update, field);
	const Update &source = keeps_digits && !update.sources() ? digits(field)->value() : update;

	validate(update, board_);
	if (keeps_digits && !update.sources() && digits(field)->is_transient() &&
	    (update.paused || changes_digits(update)))
		throw Refusal(Refusal::invalid_args,
			      "a person is setting these digits, so they take no options; draw "
			      "others to end the question");
	if (update.paused && !source.has_timer())
		throw Refusal(Refusal::invalid_args, "there is no timer to pause or resume; start "
						     "a countdown or a stopwatch first");
	if (changes_digits(update) && !keeps_digits)
		throw Refusal(Refusal::invalid_args, "there are no digits for these options; draw "
						     "a text, a number or the like with them");
}

void Content::apply(const Update &update, Now now)
{
	check(update);

	const Duration age = std::chrono::milliseconds(update.age_ms.value_or(0));
	const Time asked = now.steady - age;
	const BootTime expires =
		update.expires_ms ? now.boot() - age + update.lifetime() : for_good;
	std::map<size_t, Digits> newer;

	for (auto &[field, value] : split(update, fields_)) {
		DigitsState state = begun(std::move(value), now.steady);

		if (update.has_timer())
			state.started = asked;

		Digits made(std::move(state), fields_[field], now);

		made.set_expiry(expires, update.lifetime(), expired_line(update, field, fields_));
		if (const Digits *older = digits(field))
			made.go_on_from(*older, now.steady);
		newer.emplace(field, std::move(made));
	}

	forget(update);
	for (auto &[field, made] : newer)
		digits_[field] = std::move(made);
	if (changes_digits(update))
		change_digits(update, expires, now);
	if (update.paused)
		if (std::optional<Digits> &timer = digits_[field_index(update.field, fields_)])
			timer->set_paused(*update.paused, asked);
	if (update.sources() || (update.urgent == true && !is_urgent()))
		last_news_ = now.steady;
	marks_.set(update, expires, board_);
	note_change(now.steady);
	if (update.blink_restart == true)
		blink_.restart(now.steady);
}

void Content::make_transient(size_t field, const std::string &label, bool is_veiled)
{
	if (std::optional<Digits> &held = digits_[field])
		held->make_transient(label, is_veiled);
}

bool Content::forgets(const Update &update, size_t field) const
{
	return std::ranges::count(update.forget, "digits") ||
	       update.forgets("field", fields_[field].name);
}

void Content::forget(const Update &update)
{
	if (update.forget.empty())
		return;
	for (size_t i = 0; i < digits_.size(); i++)
		if (forgets(update, i))
			digits_[i].reset();
	marks_.forget(update);
}

/* One update has set both, as a text of two lines does. */
static bool came_together(const Digits &one, const Digits &other)
{
	return !one.value().field && !other.value().field && one.state().set == other.state().set;
}

/* This field, and those that have their digits from the same update. */
std::vector<size_t> Content::set_together_with(size_t field) const
{
	const Digits &own = *digits(field);
	std::vector<size_t> together;

	for (size_t i = 0; i < digits_.size(); i++)
		if (i == field || (digits(i) && came_together(*digits(i), own)))
			together.push_back(i);
	return together;
}

void Content::change_digits(const Update &update, BootTime expires, Now now)
{
	const size_t first = field_index(update.field, fields_);

	for (const size_t i : update.field ? std::vector{first} : set_together_with(first)) {
		std::optional<Digits> &held = digits_[i];
		Update share = update;

		if (!held)
			continue;
		if (share.blink_mask && !share.field)
			share.blink_mask = mask_within(*share.blink_mask, fields_[i]);
		held->set_options(share, now);
		if (update.expires_ms && !update.has_marks())
			held->set_expiry(expires, update.lifetime(),
					 update.expired_text ? expired_line(update, i, fields_)
							     : held->state().expired_text);
	}
}

void Content::note_change(Time now)
{
	Duration period = marks_.blinking.empty() ? 0ns : default_blink;

	for (const std::optional<Digits> &held : digits_)
		if (held && !held->value().clock)
			period = std::max(period, held->blink_period());
	blink_.follow(period, now);
	blink_.follow_patterns(marks_.patterns, now);
	revision_++;
}

void Content::configure(const std::optional<std::string> &text, Now now)
{
	for (std::optional<Digits> &held : digits_)
		if (held && held->state().configured)
			held.reset();
	for (auto &[field, line] : split({.text = text}, fields_)) {
		DigitsState state = begun(std::move(line), now.steady);

		state.configured = true;
		digits_[field].emplace(std::move(state), fields_[field], now);
	}
	note_change(now.steady);
}

void Content::yield_to(const Content &background)
{
	for (size_t i = 0; i < digits_.size(); i++) {
		if (!digits(i) || !digits(i)->state().configured || !background.digits(i))
			continue;
		digits_[i].reset();
		revision_++;
	}
}

void Content::forget_digits(size_t field, Time now)
{
	digits_[field].reset();
	note_change(now);
}

void Content::clear()
{
	std::ranges::fill(digits_, std::optional<Digits>());
	marks_ = {};
	blink_ = {};
	revision_++;
}

void Content::assign(const std::map<size_t, DigitsState> &states, Marks marks, Now now)
{
	clear();
	for (const auto &[field, state] : states)
		digits_[field].emplace(state, fields_[field], now);
	marks_ = std::move(marks);
	note_change(now.steady);
}

std::string Content::text() const
{
	std::string lines;
	std::string breaks;

	for (size_t i = 0; i < digits_.size(); i++) {
		if (const Digits *held = digits(i))
			if (const std::optional<std::string> line = held->public_text())
				lines += std::exchange(breaks, "") + *line;
		if (!fields_[i].name.empty())
			breaks += '\n';
	}
	return lines;
}

Names Content::lit_icons() const
{
	Names lit;

	for (const Icon &icon : board_.icons)
		if (marks_.icons.contains(icon.name) && marks_.icons.at(icon.name).value)
			lit.push_back(icon.name);
	return lit;
}

Names Content::blinking_icons() const
{
	Names blinking;

	for (const Icon &icon : board_.icons)
		if (marks_.blinking.contains(icon.name))
			blinking.push_back(icon.name);
	return blinking;
}

void Content::skip(Duration time)
{
	for (std::optional<Digits> &held : digits_)
		if (held)
			held->skip(time);
	marks_.move_expiries(-time);
	revision_++;
}

Time Content::next_ending(Now now) const
{
	Time next = now.when(marks_.next_expiry());

	for (const std::optional<Digits> &held : digits_)
		if (held)
			next = std::min({next, held->countdown_end(), held->passes_end(),
					 now.when(held->state().expires)});
	return next;
}

std::vector<Ending> Content::finish(Now now)
{
	std::vector<Ending> endings;

	if (now.steady < next_ending(now))
		return endings;

	bool expired = marks_.expire(now.boot());

	for (size_t i = 0; i < digits_.size(); i++) {
		std::optional<Digits> &held = digits_[i];

		if (!held)
			continue;

		/* A countdown or a scroll that expires first never reaches its end. */
		const Time until = std::min(now.steady, now.when(held->state().expires));

		if (until >= held->countdown_end()) {
			held->finish_countdown();
			endings.push_back(Ending::countdown);
		}
		if (until >= held->passes_end()) {
			/* A text of several lines has finished when its last one has. */
			if (set_together_with(i).size() == 1)
				endings.push_back(Ending::scroll);
			held.reset();
		} else if (now.boot() >= held->state().expires) {
			held = held->expired(now);
			expired = true;
		}
	}
	if (expired)
		endings.push_back(Ending::expiry);
	note_change(now.steady);
	return endings;
}

} // namespace segmentd
