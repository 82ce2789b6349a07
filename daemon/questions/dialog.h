// SPDX-License-Identifier: MIT
#pragma once
/* One question on one panel. It takes keys and the time, and gives digits. */

#include <set>

#include "daemon/questions/roles.h"
#include "lib/update/split.h"

namespace segmentd {

enum class Outcome { open, ok, back, timeout, cancelled };

inline constexpr std::array outcome_names = {"", "ok", "back", "timeout", "cancelled"};

/* All that a dialog needs to go on after a restart. */
struct DialogState {
	QuestionSpec spec{};
	Progress progress{};
	Outcome outcome = Outcome::open;
	Time times_out = never;
	/* Until then, the label shows alone. */
	Time label_ends = never;
	/* After ok or back, the value stays until then, and keys wait for a next question. */
	Time lingers_until = never;
	Names held_back{};
	/* When its digits were last set. */
	Time shown_at = never;
	/* The switches of cancel_on, by the level at which each was first read. */
	std::set<std::string> switches_on{};
	std::set<std::string> switches_off{};

	bool operator==(const DialogState &) const = default;
};

class Dialog {
public:
	/* The board outlives this. Both throw a Refusal: Nonsense, Unfit, or one of Update's. */
	Dialog(const QuestionSpec &spec, const Board &board, Time now);
	Dialog(const DialogState &state, const Board &board);
	Dialog(const Dialog &) = delete;
	Dialog &operator=(const Dialog &) = delete;

	DialogState state() const;
	Outcome outcome() const { return state_.outcome; }
	/* What ok would give now. */
	std::optional<std::string> value() const { return question_->answer(); }
	bool is_secret() const { return state_.spec.kind == "pin"; }
	bool shows_label_alone() const { return state_.label_ends != never; }
	/* It has its digits and its keys while it is open, and while it lingers. */
	bool is_shown() const
	{
		return outcome() == Outcome::open || state_.lingers_until != never;
	}
	Names keys() const { return keys_of(roles_); }
	Names answering_keys() const;
	/* The one that it lights or darkens, if there is one. */
	const std::optional<std::string> &icon() const { return state_.spec.pm_icon; }
	const std::optional<std::string> &field() const { return field_; }

	Update digits() const;
	/* What stands to the left of those digits. */
	std::string label() const { return label_fits_ ? state_.spec.label.value_or("") : ""; }

	/* A repeat comes from a key that is held. */
	void press(const std::string &key, bool is_repeat, Time time);
	/* Gives it what was held back after the question before. */
	void inherit(const std::string &key);
	/* These two return true if anything has changed. */
	bool follow_switch(const std::string &name, bool is_on);
	bool advance(Time now);
	Time deadline() const;
	void skip(Duration time);

private:
	void fit();
	std::string preview(Update digits) const;
	const Field &place() const { return fields_.at(field_index(field_, fields_)); }
	Duration label_pass_time() const;
	bool label_ends_like_a_number() const;
	bool has_room_for_label() const;
	unsigned haste_of(const std::string &key, bool is_repeat, Time time);
	void act(KeyRole role, unsigned haste, Time time);
	void end(Outcome outcome, Time lingers_until);
	void restart_timeout(Time now);

	const Board &board_;
	const std::vector<Field> fields_ = fields_of(board_);
	DialogState state_;
	const std::unique_ptr<Question> question_;
	const Roles roles_;
	const Preview preview_ = [this](const Update &digits) { return preview(digits); };
	std::optional<std::string> field_;
	bool label_fits_ = false;
	std::string last_key_;
	Time last_press_{};
	unsigned haste_ = 0;
};

} // namespace segmentd
