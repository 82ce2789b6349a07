// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/display/digits.h"
#include "daemon/display/marks.h"

namespace segmentd {

enum class Ending { countdown, scroll, expiry };

/* What one client, or the panel itself, wants shown. */
class Content {
public:
	/* The board and its fields outlive this. */
	Content(const Board &board, const std::vector<Field> &fields)
		: board_(board), fields_(fields), digits_(fields.size())
	{
	}

	/* All of it, or a Refusal and nothing. */
	void apply(const Update &update, Now now);
	void make_transient(size_t field, const std::string &label, bool is_veiled);
	/* Shows the configured text, in place of what is left of an earlier one. */
	void configure(const std::optional<std::string> &text, Now now);
	/* Forgets the configuration's text in each field where that content has digits. */
	void yield_to(const Content &background);
	void forget_digits(size_t field, Time now);
	void clear();
	/* Replaces all of it with what suits the board, as from a saved state. */
	void assign(const std::map<size_t, DigitsState> &states, Marks marks, Now now);
	uint64_t revision() const { return revision_; }

	const Board &board() const { return board_; }
	const std::vector<Field> &fields() const { return fields_; }
	/* Null where it leaves the digits to what lies below. */
	const Digits *digits(size_t field) const;
	const Marks &marks() const { return marks_; }
	bool is_urgent() const { return marks_.urgent.value; }
	/* When an update has last given it digits, or made it urgent. */
	Time last_news() const { return last_news_; }
	bool has_digits() const;
	bool has_veiled_digits() const;
	bool is_empty() const { return !has_digits() && marks_ == Marks(); }
	/* A person could see or hear something of it. */
	bool is_perceptible() const;
	/* It has digits, and all of them have expired by then. */
	bool digits_expire_by(BootTime time) const;
	const Blink &blink() const { return blink_; }
	void restart_blink(Time now) { blink_.restart(now); }

	/* A line for each field. */
	std::string text() const;
	Names lit_icons() const;
	Names blinking_icons() const;
	/* With no name, the first field's. Throws a Refusal if there is no such field. */
	const Digits *digits_of(const std::optional<std::string> &name) const;

	/* As if this much time had passed. */
	void skip(Duration time);
	Time next_ending(Now now) const;
	/* Ends the countdowns, the scrolls and all else whose time is up. Each is returned once. */
	std::vector<Ending> finish(Now now);

private:
	void check(const Update &update) const;
	bool forgets(const Update &update, size_t field) const;
	void forget(const Update &update);
	void change_digits(const Update &update, BootTime expires, Now now);
	std::vector<size_t> set_together_with(size_t field) const;
	void note_change(Time now);

	const Board &board_;
	const std::vector<Field> &fields_;
	/* By field. */
	std::vector<std::optional<Digits>> digits_;
	Marks marks_;
	Blink blink_;
	Time last_news_{};
	uint64_t revision_ = 0;
};

} // namespace segmentd
