// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/panel/hardware.h"
#include "daemon/panel/idle.h"
#include "daemon/panel/keypad.h"
#include "daemon/panel/sound_selector.h"
#include "daemon/state/saved_state.h"

namespace segmentd {

struct Finished {
	const Content *content;
	Ending ending;
};

enum class Saving { layers, everything };

/* A panel as its clients see it. It lives on the main thread, and never waits for the wire. */
class Panel {
public:
	/* `touched` is called when a client's call has given run() something to do. */
	Panel(
		PanelConfig config, Mailboxes mailboxes, Now now,
		std::function<void()> touched = [] {});
	Panel(const Panel &) = delete;
	Panel &operator=(const Panel &) = delete;

	const PanelConfig &config() const { return config_; }
	const Board &board() const { return config_.board; }
	const PanelStatus &status() const { return hardware_.status(); }
	const std::map<std::string, std::string> &part_faults() const
	{
		return hardware_.part_faults();
	}
	const Stack &stack() const { return stack_; }
	Keypad &keypad() { return keypad_; }
	bool power() const { return power_; }
	bool muted() const { return muted_; }
	unsigned brightness() const { return brightness_; }
	/* The brightness that the chip gets, once power, idling and urgency have been applied. */
	unsigned shown_brightness() const;
	Wakefulness wakefulness() const { return idle_.state(); }
	std::map<std::string, uint64_t> statistics() const { return hardware_.statistics(); }

	/* Throws a Refusal if what this client wrote would be thrown away. */
	void require_writer(const std::string &client) const;
	/* Changes that are made to the stack are drawn at the next run(). */
	Stack &edit();
	/* Throws a Refusal on a trial, whose layers end with it. */
	void keep(Layer &layer);
	/* Throws a Refusal, or returns the question's id. */
	uint64_t ask(Layer &layer, const QuestionSpec &spec, Now now);
	void set_power(bool on);
	void set_muted(bool muted);
	void set_brightness(unsigned brightness);
	/*
	 * Where a test has put the simulated switches. It is saved, since a real door stays put
	 * too.
	 */
	const std::set<std::string> &switches_held() const { return switches_held_; }
	void hold_switch(const std::string &name, bool on);
	void notify(const std::string &text, Duration time, Now now);
	void wake(Time now);
	/* While the system sleeps, the panel is dark or shows its stop text. */
	void suspend(bool suspended, Time now);
	void beep(const Beep &pattern, Time now);
	/* Saves everything at once, and replies when the chip has it too. */
	void sync(Reply reply);
	/* Lets this much time pass at once for its contents and its idling. */
	void skip(Duration time, Now now);
	void redraw();

	/* Returns its next deadline. */
	Time run(Now now);
	Time next_due() const { return next_due_; }
	/*
	 * Changes when the chip has received a new picture, or when one is drawn that it will not
	 * be sent.
	 */
	uint64_t picture_revision() const { return hardware_.picture_revision(); }
	/* The countdowns and scrolls that have ended since the last call. */
	std::vector<Finished> take_finished() { return std::exchange(finished_, {}); }

	void set_saver(std::function<void(Saving)> saver) { saver_ = std::move(saver); }
	/* Call it before replying to whoever has changed a layer. */
	void save_now(Saving saving = Saving::layers) const;
	SavedPanel save() const;
	void restore(const SavedPanel &saved, Now now);
	/* Throws a Refusal if there is no room for it. */
	const Layer &restore(const SavedLayer &saved, Now now);
	/* Changes whenever the result of save() may have changed. */
	uint64_t revision() const { return stack_.own().revision() + settings_revision_; }

	/* Orders the last frame: dark, or the stop text. */
	void retire(bool show_stop_text);
	/* Once the link has stopped: releases the keys, and answers those who wait. */
	void close(Time now);

private:
	void restore(Content &content, const std::string &whose, const SavedContent &saved,
		     Now now);
	Time run_endings(Content &content, Now now);
	Time run_endings(Layer &layer, Now now);
	void restore_keys(Layer &layer, const std::string &whose, const SavedLayer &saved);
	Time run_questions(Now now);
	void follow_use(Time now);
	void follow_sound();
	Still stop_still() const { return still_for_stop(config_, brightness_); }
	void draw(Now now);

	const PanelConfig config_;
	Hardware hardware_;
	const std::function<void()> touched_;
	std::function<void(Saving)> saver_;
	Stack stack_;
	Keypad keypad_;
	Idle idle_;
	SoundSelector sound_;
	bool suspended_ = false;
	bool power_ = true;
	bool muted_ = config_.muted;
	unsigned brightness_;
	std::set<std::string> switches_held_;
	uint64_t settings_revision_ = 0;

	/* What was last sent to the buzzer. */
	std::shared_ptr<const Beep> beep_;
	bool dirty_ = true;
	Time next_draw_ = never;
	/* The next of the deadlines that skip() moves. */
	Time next_event_ = never;
	Time next_due_{};
	std::vector<Finished> finished_;
};

} // namespace segmentd
