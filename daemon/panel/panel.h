// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/panel/handover.h"
#include "daemon/panel/hardware.h"
#include "daemon/panel/idle.h"
#include "daemon/panel/keypad.h"
#include "daemon/panel/saver.h"
#include "daemon/panel/sound_selector.h"
#include "daemon/panel/time_watch.h"

namespace segmentd {

/* Why a panel ends. That decides what it leaves lit. */
enum class StopReason { reload, stop, restart, emergency, shutdown };

/* What clients set on a panel as a whole. */
struct Controls {
	bool power = true;
	bool muted = false;
	unsigned brightness = 0;
	/* The last brightness that was not just temporary. */
	unsigned lasting_brightness = 0;
	/* Where a test has put the simulated switches. A real door stays put in a restart too. */
	std::set<std::string> switches_held{};
};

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
	const Hardware &hardware() const { return hardware_; }
	const PanelStatus &status() const { return hardware_.status(); }
	/* The hardware's fault. A suspend counts as one, since the panel is as useless then. */
	std::string fault() const;
	FaultCode fault_code() const;
	Layers &layers() { return layers_; }
	const Layers &layers() const { return layers_; }
	const Stack &stack() const { return layers_.stack(); }
	Keypad &keypad() { return keypad_; }
	const Controls &controls() const { return controls_; }
	/* The brightness that the chip gets, once power, idling and urgency have been applied. */
	unsigned shown_brightness() const;
	Wakefulness wakefulness() const { return idle_.state(); }
	/* Counts the changes to its controls, its handover, its boot stage and its own content. */
	uint64_t revision() const
	{
		return stack().own().revision() + stack().splash_revision() + controls_revision_;
	}
	/* Counts the changes to the controls and the layers that it remembers. */
	uint64_t remembered_revision() const
	{
		return layers_.remembered_revision() + remembered_controls_revision_;
	}
	/* The client whose call is being handled; empty for what the panel does by itself. */
	const std::string &caller() const { return caller_; }
	/* It holds until the next run(). */
	void set_caller(std::string client) { caller_ = std::move(client); }

	/* Throws a Refusal if what this client wrote would be thrown away. */
	void require_writer(const std::string &client) const;
	/* Throws a Refusal on a trial, whose layers end with it. */
	void keep(Layer &layer) const;
	/* Throws a Refusal if it cannot last through a power cut. */
	void remember(Layer &layer) const;
	/* Throws a Refusal, or returns the question's id. */
	uint64_t ask(Layer &layer, const QuestionSpec &spec, Now now);
	void set_power(bool on) { set(controls_.power, on, config_.remember.power); }
	void set_muted(bool muted) { set(controls_.muted, muted, config_.remember.muted); }
	void set_brightness(unsigned brightness);
	void set_temporary_brightness(unsigned brightness);
	void hold_switch(const std::string &name, bool on);
	void notify(const std::string &text, Duration time, Now now);
	/* Goes on with the stage boot, if it has one, until something is drawn or that time. */
	void show_boot(Now now, Time until = never);
	void wake(Time now);
	/* The panel is dark or shows its stop text until the resume, or for a minute awake. */
	void suspend(bool suspended, Time now);
	void beep(const Beep &pattern, Time now);
	/* Saves at once. Replies when the chip has it all, and the disk that client's share. */
	void sync(const Reply &reply, const std::string &client = "");
	/* Lets this much time pass at once for its contents and its idling. */
	void skip(Duration time, Now now);
	/* Draws at the next run() though nothing has changed, as after a jump of the wall clock. */
	void redraw();

	/* Returns its next deadline. */
	Time run(Now now);
	Time next_due() const { return next_due_; }

	/* With no watch, the time counts as set by hand. */
	void set_time_watch(TimeWatch *watch) { time_watch_ = watch; }
	TimeSource time_source(Time now) const;
	/* For the simulator's fault unset-clock. */
	void pretend_unset_clock(bool is_unset);

	/* With null, nobody saves it. */
	void set_saver(Saver *saver) { saver_ = saver; }
	/* Empty while saving works. */
	const std::string &save_fault() const { return save_fault_; }
	/* Returns true if that is a change, which the next run() has to make known. */
	bool set_save_fault(const std::string &fault);

	/* Sends the last frame. */
	void retire(StopReason reason);
	/* Nothing unless it has retired for a restart. */
	const std::optional<Handover> &handover() const { return handover_; }
	void take_over(const Handover &handover, Now now);
	/* Once the link has stopped: releases the keys, and answers those who wait. */
	void close(Time now) { hardware_.close(now); }

private:
	template <typename Value>
	void set(Value &control, Value value, bool is_remembered = false)
	{
		control = std::move(value);
		controls_revision_++;
		remembered_controls_revision_ += is_remembered;
		note_change(Saving::layers);
	}

	void note_change(Saving saving);
	void follow_use(Time now);
	const Content *sounding() const;
	void follow_sound();
	bool is_suspended() const { return suspend_ends_ != never; }
	bool is_dim_lcd() const;
	/* All of a frame but its picture. */
	Request request() const;
	Still stop_still() const { return still_for_stop(config_, controls_.brightness); }
	bool doubts_time() const;
	void draw_if_due(Now now);

	const PanelConfig config_;
	const std::function<void()> touched_;
	TimeWatch *time_watch_ = nullptr;
	bool pretends_unset_clock_ = false;
	Saver *saver_ = nullptr;
	std::string save_fault_;
	Layers layers_;
	Keypad keypad_{config_, layers_};
	Hardware hardware_;
	Idle idle_;
	SoundSelector sound_;
	Controls controls_{.muted = config_.muted,
			   .brightness = config_.brightness,
			   .lasting_brightness = config_.brightness};
	uint64_t controls_revision_ = 0;
	uint64_t remembered_controls_revision_ = 0;
	std::string caller_;
	std::optional<Handover> handover_;
	Time suspend_ends_ = never;
	bool is_running_ = false;

	/* The layers' revision and the request of the last frame. */
	std::pair<uint64_t, Request> drawn_;
	Time next_draw_{};
	Time next_due_{};
};

} // namespace segmentd
