// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/keys/focus.h"
#include "daemon/panel/layer.h"

namespace segmentd {

constexpr size_t most_layers_a_panel = 64;

/* What shows while a key is held. */
struct HoldText {
	std::string text;
	std::string key;
	Time pressed;
};

struct Finished {
	const Content *content;
	Ending ending;
};

/*
 * A panel's layers, its own content and its notice. Every change to them passes through here, so
 * the stack and the focus are always up to date.
 */
class Layers {
public:
	explicit Layers(
		const Board &board, bool hides_pins = true, std::function<void()> on_change = [] {})
		: stack_(board, hides_pins), on_change_(std::move(on_change))
	{
	}

	const Stack &stack() const { return stack_; }
	const Focus &focus() const { return focus_; }
	/* In the order of their opening. */
	const std::vector<std::shared_ptr<Layer>> &all() const { return layers_; }
	/* Null if there is none. */
	Layer *find(uint64_t id) const;
	/* These count all changes, those to layers that are kept, and those to remembered ones. */
	uint64_t revision() const { return revision_; }
	uint64_t kept_revision() const { return kept_revision_; }
	uint64_t remembered_revision() const { return remembered_revision_; }

	std::shared_ptr<Layer> open(uint64_t id, const std::string &owner, int64_t priority);
	/* A layer that is there already gets this priority, and keeps its id. */
	std::shared_ptr<Layer> open_named(uint64_t id, const std::string &name, int64_t priority);
	void close(Layer &layer, const std::string &by_key = "");
	void close_all_of(const std::string &owner);

	void edit_own(const std::function<void(Content &)> &work);
	void apply_own(const Update &update, Now now);
	/* It ends the splash too, since whoever clears a panel wants it blank. */
	void clear_own();
	void set_splash(const std::string &text, Time until, Now now);
	void end_splash();
	void notify(const std::string &text, Duration time, Now now);
	void set_hold_text(const std::optional<HoldText> &hold, Now now);
	void set_lost(uint32_t chips);
	/* Call it before each new picture, with the content whose sound plays, if any does. */
	void begin_picture(bool is_lit, const Content *sounding, Time now);

	/* Ends what has run out in the contents and the questions. */
	void run(Now now);
	void expire(Time now);
	Time deadline(Now now) const;
	/* The countdowns, scrolls and expiries that have ended since the last call. */
	std::vector<Finished> take_finished() { return std::exchange(finished_, {}); }
	void skip(Duration time);

private:
	std::shared_ptr<Layer> add(Layer::Identity identity, int64_t priority);
	void place(Layer &layer);
	void note_endings(const Content &content, const std::vector<Ending> &endings);
	void note_change();
	void note_change_of(const Layer &layer);

	Stack stack_;
	Focus focus_{stack_};
	const std::function<void()> on_change_;
	std::vector<std::shared_ptr<Layer>> layers_;
	std::vector<Finished> finished_;
	uint64_t revision_ = 0;
	uint64_t kept_revision_ = 0;
	uint64_t remembered_revision_ = 0;
};

} // namespace segmentd
