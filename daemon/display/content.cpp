// SPDX-License-Identifier: MIT
#include "daemon/display/content.h"

#include "lib/base/refusal.h"
#include "lib/update/split.h"

namespace segmentd {

const Digits *Content::digits(size_t surface) const
{
	if (surface >= fields_.size())
		return nullptr;
	const std::optional<Digits> &field = fields_[surface];

	return field ? &*field : nullptr;
}

bool Content::has_digits() const
{
	return std::ranges::any_of(fields_, [](const auto &field) { return field.has_value(); });
}

const Digits *Content::digits_of(const std::optional<std::string> &field) const
{
	validate({.field = field}, board_);
	return digits(find_surface(field, surfaces_));
}

/* It sets nothing of its own, but changes the digits that are there. */
static bool changes_digits(const Update &update)
{
	return !update.sources() &&
	       (update.has_options() || (update.expires_ms && !update.has_marks()));
}

void Content::check(const Update &update) const
{
	const size_t surface = find_surface(update.field, surfaces_);
	const bool keeps_digits = digits(surface) && !forgets(update, surface);
	const Update &source =
		keeps_digits && !update.sources() ? digits(surface)->value() : update;

	validate(update, board_);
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
		update.expires_ms ? now.boot() - age + std::chrono::milliseconds(*update.expires_ms)
				  : for_good;
	std::map<size_t, Digits> newer;

	for (auto &[surface, value] : split(update, surfaces_)) {
		DigitsState state = begun(std::move(value), now.steady);

		if (update.has_timer())
			state.started = asked;

		Digits made(std::move(state), surfaces_[surface], now);

		made.set_expiry(expires, expired_line(update, surface, surfaces_));
		if (const Digits *older = digits(surface))
			made.go_on_from(*older, now.steady);
		newer.emplace(surface, std::move(made));
	}

	forget(update);
	for (auto &[surface, made] : newer)
		fields_[surface] = std::move(made);
	if (changes_digits(update))
		change_digits(update, expires, now);
	if (update.paused)
		if (std::optional<Digits> &timer = fields_[find_surface(update.field, surfaces_)])
			timer->set_paused(*update.paused, asked);
	marks_.set(update, expires, board_);
	note_change(now.steady);
	if (update.blink_restart == true)
		blink_.restart(now.steady);
}

void Content::mark_as_question(size_t surface, const std::string &label)
{
	if (std::optional<Digits> &field = fields_[surface])
		field->mark_as_question(label);
}

bool Content::forgets(const Update &update, size_t surface) const
{
	return std::ranges::count(update.forget, "digits") ||
	       update.forgets("field", surfaces_[surface].name);
}

void Content::forget(const Update &update)
{
	if (update.forget.empty())
		return;
	for (size_t i = 0; i < fields_.size(); i++)
		if (forgets(update, i))
			fields_[i].reset();
	marks_.forget(update);
}

/* One update has set both, as a text of two lines does. */
static bool came_together(const Digits &one, const Digits &other)
{
	return !one.value().field && !other.value().field && one.state().set == other.state().set;
}

/* This surface, and those that have their digits from the same update. */
std::vector<size_t> Content::set_together_with(size_t surface) const
{
	const Digits &own = *digits(surface);
	std::vector<size_t> together;

	for (size_t i = 0; i < fields_.size(); i++)
		if (i == surface || (digits(i) && came_together(*digits(i), own)))
			together.push_back(i);
	return together;
}

void Content::change_digits(const Update &update, BootTime expires, Now now)
{
	const size_t first = find_surface(update.field, surfaces_);

	for (const size_t i : update.field ? std::vector{first} : set_together_with(first)) {
		std::optional<Digits> &field = fields_[i];
		Update share = update;

		if (!field)
			continue;
		if (share.blink_mask && !share.field)
			share.blink_mask = mask_within(*share.blink_mask, surfaces_[i]);
		field->set_options(share, now);
		if (update.expires_ms && !update.has_marks())
			field->set_expiry(expires, update.expired_text
							   ? expired_line(update, i, surfaces_)
							   : field->state().expired_text);
	}
}

void Content::note_change(Time now)
{
	Duration period = marks_.blinking.empty() ? 0ns : default_blink;

	for (const std::optional<Digits> &field : fields_)
		if (field && !field->value().clock)
			period = std::max(period, field->blink_period());
	blink_.follow(period, now);
	blink_.follow_patterns(marks_.patterns, now);
	revision_++;
}

void Content::configure(const std::optional<std::string> &text, Now now)
{
	for (std::optional<Digits> &field : fields_)
		if (field && field->state().configured)
			field.reset();
	for (auto &[surface, line] : split({.text = text}, surfaces_)) {
		DigitsState state = begun(std::move(line), now.steady);

		state.configured = true;
		fields_[surface].emplace(std::move(state), surfaces_[surface], now);
	}
	note_change(now.steady);
}

void Content::yield_to(const Content &background)
{
	for (size_t i = 0; i < fields_.size(); i++) {
		if (!digits(i) || !digits(i)->state().configured || !background.digits(i))
			continue;
		fields_[i].reset();
		revision_++;
	}
}

void Content::clear()
{
	std::ranges::fill(fields_, std::optional<Digits>());
	marks_ = {};
	blink_ = {};
	revision_++;
}

void Content::assign(const std::map<size_t, DigitsState> &fields, Marks marks, Now now)
{
	clear();
	for (const auto &[surface, state] : fields)
		fields_[surface].emplace(state, surfaces_[surface], now);
	marks_ = std::move(marks);
	note_change(now.steady);
}

std::string Content::text() const
{
	std::string lines;
	std::string breaks;

	for (size_t i = 0; i < fields_.size(); i++) {
		if (const Digits *field = digits(i))
			if (const std::optional<std::string> &line = field->value().text)
				lines += std::exchange(breaks, "") + *line;
		if (!surfaces_[i].name.empty())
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
	for (std::optional<Digits> &field : fields_)
		if (field)
			field->skip(time);
	marks_.move_expiries(-time);
	revision_++;
}

Time Content::next_ending(Now now) const
{
	Time next = now.when(marks_.next_expiry());

	for (const std::optional<Digits> &field : fields_)
		if (field)
			next = std::min({next, field->countdown_end(), field->passes_end(),
					 now.when(field->state().expires)});
	return next;
}

std::vector<Ending> Content::finish(Now now)
{
	std::vector<Ending> endings;

	if (now.steady < next_ending(now))
		return endings;

	bool expired = marks_.expire(now.boot());

	for (size_t i = 0; i < fields_.size(); i++) {
		std::optional<Digits> &field = fields_[i];

		if (!field)
			continue;

		/* A countdown or a scroll that expires first never reaches its end. */
		const Time until = std::min(now.steady, now.when(field->state().expires));

		if (until >= field->countdown_end()) {
			field->finish_countdown();
			endings.push_back(Ending::countdown);
		}
		if (until >= field->passes_end()) {
			/* A text of several lines has finished when its last one has. */
			if (set_together_with(i).size() == 1)
				endings.push_back(Ending::scroll);
			field.reset();
		} else if (now.boot() >= field->state().expires) {
			field = field->expired(now);
			expired = true;
		}
	}
	if (expired)
		endings.push_back(Ending::expiry);
	note_change(now.steady);
	return endings;
}

} // namespace segmentd
