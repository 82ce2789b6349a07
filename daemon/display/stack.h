// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <set>

#include "daemon/display/layer.h"

namespace segmentd {

constexpr size_t most_layers_a_panel = 64;
constexpr size_t most_layers_a_client = 16;

/* No client has this name. */
constexpr const char *nobody = "nobody";

/* Who hears a key. It differs after each change of hands, even one back to the same client. */
struct KeyTarget {
	/* Empty for everyone. */
	std::string client{};
	uint64_t layer = 0;
	uint64_t changes = 0;
	/* A question on the layer takes the key, so no client hears it. */
	bool is_question = false;

	bool operator==(const KeyTarget &) const = default;
};

/* Throws a Refusal that lists the keys, if the board has none of this name. */
const Key &require_key(const Board &board, const std::string &name);

/*
 * From below: background layers, a panel's own content, the other layers, and a notice. Those that
 * are urgent lie above them all, in the same order.
 */
class Stack {
public:
	explicit Stack(const Board &board) : board_(board) {}
	Stack(const Stack &) = delete;
	Stack &operator=(const Stack &) = delete;

	Content &own() { return own_; }
	const Content &own() const { return own_; }
	/* From the lowest to the highest. */
	const std::vector<std::shared_ptr<Layer>> &layers() const { return layers_; }

	std::shared_ptr<Layer> open(uint64_t id, const std::string &owner, int64_t priority);
	/* One that is there already gets this priority, and keeps its id. */
	std::shared_ptr<Layer> open_named(uint64_t id, const std::string &name, int64_t priority);
	void close(const Layer &layer);
	void close_all_of(const std::string &owner);
	void grab(Layer &layer, const std::vector<std::string> &keys);
	void close_on(Layer &layer, const std::vector<std::string> &keys);
	/* A key that closes a layer goes to nobody, whether or not it has done so yet. */
	bool is_closing_key(const std::string &key) const;
	/* Returns true if this press has closed a layer. */
	bool close_by(const std::string &key, Time pressed);
	/* The layer whose question has this key, if a person can read that question now. */
	Layer *readable_question(const Key &key) const;
	/* Call it after each new picture. */
	void note_what_is_seen(bool is_lit, Time now);
	/* Call it after a content has changed, since urgency decides who has a key. */
	void note_grabs();
	/* Forgets the configured text wherever a background layer has drawn. */
	void yield_to_backgrounds();
	/* A bit for each chip that is lost. A field that it shares with another shows dashes. */
	void set_lost(uint32_t chips) { lost_ = chips; }
	void notify(const std::string &text, Duration time, Now now);
	/* The text of a held key, which lies over everything. Returns true if it has changed. */
	bool set_hint(const std::optional<std::string> &text, Now now);
	bool has_hint() const { return hint_text_.has_value(); }

	KeyTarget target(const std::string &key) const;
	/* Its digits are the ones shown, in at least one field. */
	bool is_visible(const Content &content) const;
	/* What hides some of its digits: any of notice, layer and segments. */
	Names covers(const Content &content) const;
	bool is_held_awake() const;
	bool has_urgent() const;
	/* Of the highest content that has one; empty if none has. Muted, only an urgent one. */
	const Times &sound(bool muted) const;
	/* An LED on the host has a pattern, or blinks if it is lit. */
	bool blinks_an_led() const;
	void skip(Duration time);
	/* Drops a notice whose time is up; true if it did. */
	bool expire(Time now);
	Time expiry() const { return notice_ends_; }
	/* Also brings `next` forward to when the picture may change. */
	Image compose(Now now, Time &next) const { return paint(now, true, next).image; }
	/* What a person reads, as if nothing blinked. */
	std::string read(Now now) const;

private:
	struct Painting {
		Picture digits;
		Image image;
	};

	std::shared_ptr<Layer> insert(std::shared_ptr<Layer> layer);
	bool any_content(const auto &holds) const;
	bool asks_with(const Layer &layer, const std::string &key) const;
	Layer *holder_of(const std::string &key) const;
	uint32_t chips_of(const Field &field) const;
	bool is_partly_lost(const Field &field) const;
	Painting paint(Now now, bool blinking, Time &next) const;
	/* From the lowest to the highest. */
	std::vector<const Content *> contents() const;
	/* The highest that has digits there, if any has. */
	const Content *top(size_t field, bool with_hint = true) const;

	const Board &board_;
	const std::vector<Field> fields_ = fields_of(board_);
	Content own_{board_, fields_};
	std::vector<std::shared_ptr<Layer>> layers_;
	/* Empty until a key is first grabbed. */
	std::map<std::string, KeyTarget> targets_;
	Content notice_{board_, fields_};
	Content hint_{board_, fields_};
	std::optional<std::string> hint_text_;
	Time notice_ends_ = never;
	bool is_lit_ = false;
	uint32_t lost_ = 0;
};

/* What a person would read if this were all that the board showed. */
std::string preview(const Board &board, const Update &update, Now now);

} // namespace segmentd
