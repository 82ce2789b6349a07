// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/keys/gestures.h"
#include "daemon/keys/input_device.h"
#include "daemon/keys/router.h"
#include "daemon/keys/switches.h"
#include "daemon/panel/layers.h"
#include "lib/config/config.h"

namespace segmentd {

struct KeyDelivery {
	KeyEvent event;
	/* The unique name of the one client that gets the event, or empty for a broadcast. */
	std::string listener;
};

/* A panel's keys, from debounced changes to events for clients and the input device. */
class Keypad {
public:
	Keypad(const PanelConfig &config, Layers &layers);

	void change(unsigned source, const KeyChange &change);
	/* Returns its next deadline. */
	Time run(Time now);
	std::vector<KeyDelivery> take_deliveries() { return std::exchange(deliveries_, {}); }
	/*
	 * The text to show for a hold that has lasted long enough. A hold with no effect has none.
	 */
	std::optional<HoldText> hold_text() const;
	/* For the simulator: as if a person had just made this gesture. */
	void perform(const Key &gesture, Time now);
	Switches &switches() { return switches_; }
	/* Tells every question of the switches, since a change may cancel it. */
	void report_switches(Time now);
	std::vector<std::string> pressed() const;
	Names stuck() const { return events_.stuck(); }
	void skip(Duration time) { events_.skip(time); }
	/* Unlike the property Pressed, this also counts keys that a layer has grabbed. */
	bool is_down(const Key &key) const { return router_.is_down(key); }
	uint64_t releases(const Key &key) const { return router_.releases(key); }
	/* The number of presses so far, including those of grabbed keys but not those of a PIN. */
	uint64_t presses() const { return presses_; }
	/* While the panel is dark from idling, a press only wakes it. */
	void set_dark(bool dark) { dark_ = dark; }

	struct Activity {
		bool any = false;
		/* A press was delivered to a client or a question. */
		bool press = false;
	};

	Activity take_activity() { return std::exchange(activity_, {}); }

private:
	void deliver(const std::vector<KeyEvent> &events);
	void route(const KeyEvent &event, bool wakes);
	bool act_on_layer(const KeyEvent &press, bool is_meant);
	void give_to_question(const KeyEvent &event);
	bool does_something(const Gestures::Found &found) const;
	void fire(const std::vector<Gestures::Found> &fired);
	void advance_gestures(Time now);
	bool only_wakes(const Key &key, bool dark) const;
	void queue(const KeyDelivery &delivery);
	void open_input_device(Time now);

	const PanelConfig &config_;
	Layers &layers_;
	const Focus &focus_ = layers_.focus();
	KeyEvents events_;
	Gestures gestures_{config_.board, config_.key_timing.double_press};
	/* The hold that has last fired, if it did something. Its text stays until the release. */
	std::pair<const Key *, Time> last_fired_{};
	KeyRouter router_;
	Switches switches_{config_.board};
	std::vector<KeyDelivery> deliveries_;
	/* Keys whose press was dropped from a full queue. Their other events are dropped too. */
	std::set<const Key *> unheard_;
	std::unique_ptr<InputDevice> input_;
	Time next_input_try_;
	uint64_t presses_ = 0;
	bool dark_ = false;
	/* Keys whose last press went to nobody, because it woke the panel or closed a layer. */
	std::set<const Key *> muted_;
	Activity activity_;
};

} // namespace segmentd
