// SPDX-License-Identifier: MIT
#include "daemon/panel/keypad.h"

#include <system_error>

#include "lib/base/log.h"

namespace segmentd {

constexpr size_t most_deliveries = 1024;

Keypad::Keypad(const PanelConfig &config, Layers &layers)
	: config_(config), layers_(layers), events_(config.board, config.key_timing),
	  next_input_try_(config.uinput ? Time{} : never)
{
}

void Keypad::open_input_device(Time now)
{
	try {
		input_ = std::make_unique<InputDevice>(config_.name, config_.board.keys);
		next_input_try_ = never;
		log::info("{}: its keys are an input device", config_.name);
	} catch (const std::system_error &error) {
		if (next_input_try_ == Time{})
			log::warning("{}: no input device yet: {}; \"systemctl reload segmentd\" "
				     "grants access",
				     config_.name, error.what());
		next_input_try_ = now + 1s;
	}
}

/*
 * Events queue up while the bus does not read. If the queue is full, a press is dropped with its
 * release. The release of a press that was queued is never dropped.
 */
void Keypad::queue(const KeyDelivery &delivery)
{
	const Key *key = delivery.event.key;
	const Action action = delivery.event.action;
	const bool full = deliveries_.size() >= most_deliveries;

	if (action == Action::press && full)
		unheard_.insert(key);

	const bool press_was_heard = !unheard_.contains(key);

	if (action == Action::release)
		unheard_.erase(key);
	if (press_was_heard && (action == Action::release || !full))
		deliveries_.push_back(delivery);
}

bool Keypad::only_wakes(const Key &key, bool dark) const
{
	const auto is_member = [&](const Key *other) {
		return other != &key && router_.is_down(*other) &&
		       std::ranges::includes(key.positions, other->positions);
	};

	if (std::ranges::count(config_.idle.pass, key.name))
		return false;
	return dark || std::ranges::any_of(muted_, is_member);
}

/* Returns true if that has used the press up. */
bool Keypad::act_on_layer(const KeyEvent &press, bool is_meant)
{
	const KeyEffect effect = focus_.effect_of(*press.key, press.time, is_meant);

	if (effect.kind == KeyEffect::closes)
		layers_.close(*layers_.find(effect.layer), press.key->name);
	if (effect.kind == KeyEffect::silences)
		layers_.find(effect.layer)->apply({.sound = Times()}, {press.time, WallTime()});
	return effect.is_spent;
}

void Keypad::give_to_question(const KeyEvent &event)
{
	const bool is_repeat = event.action == Action::repeat;

	if ((event.action != Action::press && !is_repeat) || event.is_spilt || event.is_stuck)
		return;
	if (Layer *layer = layers_.find(focus_.question_for(*event.key, event.time))) {
		layer->press(event.key->name, is_repeat, event.time);
		activity_.press |= !is_repeat;
	}
}

void Keypad::route(const KeyEvent &event, bool wakes)
{
	const Key &key = *event.key;

	if (!event.is_stuck) {
		activity_.any = true;
		dark_ = false;
	}
	if (event.action == Action::press) {
		presses_ += !focus_.target(key.name).is_secret;
		muted_.erase(&key);
		if (act_on_layer(event, !wakes && !event.is_spilt) || wakes)
			muted_.insert(&key);
	}

	const KeyTarget target =
		muted_.contains(&key) ? KeyTarget{nobody} : focus_.target(key.name);
	const auto listener = router_.route(event, target);

	if (listener && target.is_question)
		give_to_question(event);
	if (!listener || listener == nobody)
		return;
	/* Whoever tries a board names its keys, so those must not reach any app. */
	queue({event, listener->empty() ? config_.trial_owner : *listener});
	activity_.press |= event.action == Action::press;
	if (input_ && listener->empty())
		input_->send(event);
}

/* If a grab took the press, its gesture is for that layer alone. */
bool Keypad::does_something(const Gestures::Found &found) const
{
	const std::string &name = found.gesture->name;
	const KeyTarget target = focus_.target(name);

	if (found.layer && target.layer != found.layer)
		return false;
	return target.client != nobody || target.is_question ||
	       focus_.effect_of(*found.gesture, found.time).is_spent;
}

void Keypad::fire(const std::vector<Gestures::Found> &fired)
{
	for (const Gestures::Found &found : fired) {
		if (!does_something(found))
			continue;
		last_fired_ = {found.gesture, found.time};
		route({found.gesture, Action::press, found.time}, false);
		route({found.gesture, Action::release, found.time, true}, false);
	}
}

void Keypad::perform(const Key &gesture, Time now)
{
	if (gesture.gesture)
		fire({{&gesture, now, focus_.target(gesture.gesture->key).layer}});
}

std::optional<HoldText> Keypad::hold_text() const
{
	for (const Gestures::Found &hold : gestures_.reached())
		if (const std::optional<Gesture> &gesture = hold.gesture->gesture;
		    gesture && gesture->text &&
		    (last_fired_ == std::pair(hold.gesture, hold.time) || does_something(hold)))
			return HoldText{gesture->text.value_or(""), gesture->key,
					hold.time - gesture->hold};
	return std::nullopt;
}

void Keypad::advance_gestures(Time now)
{
	std::vector<Gestures::Found> fired;

	gestures_.advance(now, fired);
	fire(fired);
}

void Keypad::deliver(const std::vector<KeyEvent> &events)
{
	const bool dark = dark_;

	for (const KeyEvent &event : events) {
		advance_gestures(event.time);

		const bool wakes = event.action == Action::press && only_wakes(*event.key, dark);
		std::vector<Gestures::Found> fired;

		/*
		 * The gestures must learn which layer took the press before the press closes that
		 * layer.
		 */
		gestures_.follow(event, {focus_.target(event.key->name).layer, wakes}, fired);
		route(event, wakes);
		fire(fired);
	}
}

void Keypad::report_switches(Time now)
{
	for (const auto &[name, is_on] : switches_.known())
		for (const auto &layer : layers_.all())
			layer->follow_switch(name, is_on, {now, WallTime()});
}

void Keypad::change(unsigned source, const KeyChange &change)
{
	std::vector<KeyEvent> events;

	activity_.any |= switches_.change(source, change);
	report_switches(change.time);
	events_.change(source, change, events);
	deliver(events);
}

Time Keypad::run(Time now)
{
	std::vector<KeyEvent> events;

	if (now >= next_input_try_)
		open_input_device(now);
	events_.advance(now, events);
	deliver(events);
	advance_gestures(now);
	return std::min({events_.deadline(), gestures_.deadline(), next_input_try_});
}

std::vector<std::string> Keypad::pressed() const
{
	std::vector<std::string> names;

	for (const Key &key : config_.board.keys)
		if (router_.is_public(key))
			names.push_back(key.name);
	return names;
}

} // namespace segmentd
