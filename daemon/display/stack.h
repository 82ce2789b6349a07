// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/display/content.h"

namespace segmentd {

/* Below every priority that a client can give, and below the panel's own content. */
constexpr int64_t background = int64_t{INT32_MIN} - 1;

/* The segments of a content with this priority show even over a notice, as a lamp test's must. */
constexpr int64_t topmost = INT32_MAX;

/*
 * Paints a panel's contents. From below they are: a splash, background layers, the panel's own
 * content, the other layers, and a notice. Urgent contents lie above all those, in the same order.
 * An overlay lies over everything, until something urgent comes.
 */
class Stack {
public:
	/* Which contents a look from above takes in. */
	enum class View { lasting, with_notice, with_overlay };

	explicit Stack(const Board &board, bool hides_pins = true)
		: board_(board), hides_pins_(hides_pins)
	{
	}
	Stack(const Stack &) = delete;
	Stack &operator=(const Stack &) = delete;

	const Board &board() const { return board_; }
	const std::vector<Field> &fields() const { return fields_; }
	/* Clients see a dash for the digit of a PIN that is being set. */
	bool hides_pins() const { return hides_pins_; }
	Content &own() { return own_; }
	const Content &own() const { return own_; }

	/* Adds a layer's content, or moves it. Of equal priorities, the higher id lies above. */
	void place(const Content &content, int64_t priority, uint64_t id);
	void remove(const Content &content);
	/* Any drawing ends the splash. A background's ends the configured text too. */
	void yield_to_drawings();
	/* A text that shows until something is drawn, or until that time. */
	void set_splash(const std::string &text, Time until, Now now);
	void end_splash();
	bool has_splash() const { return splash_ends_ != never; }
	Time splash_end() const { return splash_ends_; }
	uint64_t splash_revision() const { return splash_.revision(); }
	void notify(const std::string &text, Duration time, Now now);
	std::string notice() const { return notice_.text(); }
	Time notice_end() const { return notice_ends_; }
	/* When the notice or the splash ends. */
	Time next_expiry() const { return std::min(notice_ends_, splash_ends_); }
	void skip(Duration time);

	/* expire() and the two setters return true if they have changed anything. */
	bool expire(Time now);
	/* What has become urgent, or has got new digits, after `began` lies above the text. */
	bool set_overlay(const std::optional<std::string> &text, Time began, Now now);
	/* A bit for each chip that is lost. A field that it shares with another shows dashes. */
	bool set_lost(uint32_t chips) { return std::exchange(lost_, chips) != chips; }

	/* From the lowest to the highest. */
	std::vector<const Content *> contents() const;
	/* The highest content that has digits there, if any has. */
	const Content *top(size_t field, View view = View::with_overlay) const;
	/* A chip that the field needs is lost. */
	bool is_lost(size_t field) const { return chips_of(fields_[field], board_) & lost_; }
	/* The content itself, or one above it, sets single segments in that field. */
	bool has_segments_over(const Content &content, size_t field) const;
	/* Its digits are the ones shown, in at least one field. */
	bool is_visible(const Content &content) const;
	/* What hides some of its digits: any of notice, layer and segments. */
	Names covers(const Content &content) const;
	bool has_overlay() const { return overlay_text_.has_value(); }
	bool is_held_awake() const;
	bool has_urgent() const;
	bool has_bright() const;
	bool has_clock() const;
	/* The highest content that has a sound; null if none has. Muted, only an urgent one. */
	const Content *sounding(bool muted) const;
	/* An LED on the host has a pattern, or blinks if it is lit. */
	bool blinks_an_led() const;

	/* Also brings `next` forward to when the picture may change. */
	Image compose(Now now, Time &next) const { return paint(now, Audience::glass, next).image; }
	/* What clients are told in place of that image. Nothing unless a PIN is being hidden. */
	std::optional<Image> compose_veiled(Now now) const;
	/* What a person reads, as if nothing blinked, and with a PIN hidden. */
	std::string read(Now now) const;
	/* The same, but with the whole of each text that scrolls. */
	std::string read_whole(Now now) const;

private:
	struct Entry {
		const Content *content;
		int64_t priority;
		uint64_t id;
	};

	/* For clients nothing blinks, since each step of a PIN would restart its blink. */
	enum class Audience { glass, clients };

	struct Painting {
		Picture digits;
		Image image;
	};

	bool any_content(const auto &holds) const;
	Painting paint(Now now, Audience audience, Time &next) const;

	const Board &board_;
	const bool hides_pins_;
	const std::vector<Field> fields_ = fields_of(board_);
	Content splash_{board_, fields_};
	Time splash_ends_ = never;
	Content own_{board_, fields_};
	/* From the lowest to the highest. */
	std::vector<Entry> layers_;
	Content notice_{board_, fields_};
	Time notice_ends_ = never;
	Content overlay_{board_, fields_};
	std::optional<std::string> overlay_text_;
	Time overlay_began_{};
	uint32_t lost_ = 0;
};

/* What a person would read if this were all that the board showed. */
std::string preview(const Board &board, const Update &update, Now now);

} // namespace segmentd
