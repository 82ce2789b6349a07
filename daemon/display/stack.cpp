// SPDX-License-Identifier: MIT
#include "daemon/display/stack.h"

#include <algorithm>
#include <functional>
#include <set>
#include <sstream>

#include "lib/text/reading.h"

namespace segmentd {

void Stack::place(const Content &content, int64_t priority, uint64_t id)
{
	const auto rank = [](const Entry &entry) { return std::pair(entry.priority, entry.id); };
	const Entry entry{&content, priority, id};

	remove(content);
	layers_.insert(std::ranges::upper_bound(layers_, rank(entry), {}, rank), entry);
}

void Stack::remove(const Content &content)
{
	std::erase_if(layers_, [&](const Entry &entry) { return entry.content == &content; });
}

void Stack::set_splash(const std::string &text, Time until, Now now)
{
	splash_.apply({.text = text}, now);
	splash_ends_ = until;
}

void Stack::end_splash()
{
	splash_.clear();
	splash_ends_ = never;
}

void Stack::yield_to_drawings()
{
	/* An icon alone would leave the digits blank, so it does not count. */
	const auto draws = [](const Content &content) {
		return content.has_digits() || !content.marks().segments.empty();
	};

	if (has_splash() && (any_content(draws) || draws(notice_)))
		end_splash();
	for (const Entry &layer : layers_)
		if (layer.priority == background)
			own_.yield_to(*layer.content);
}

void Stack::notify(const std::string &text, Duration time, Now now)
{
	notice_.apply({.text = text, .forget = {"digits"}}, now);
	notice_ends_ = now.steady + time;
	for (size_t field = 0; field < fields_.size(); field++)
		if (const Digits *line = notice_.digits(field); line && line->pass_time(now) > 0ns)
			notice_ends_ = std::max(notice_ends_, line->end_of_passes(1));
}

bool Stack::set_overlay(const std::optional<std::string> &text, Time began, Now now)
{
	if (text == overlay_text_ && (!text || began == overlay_began_))
		return false;
	overlay_text_ = text;
	overlay_began_ = began;
	overlay_.apply({.text = text, .forget = {"digits"}}, now);
	return true;
}

std::vector<const Content *> Stack::contents() const
{
	const auto backgrounds = std::ranges::count(layers_, background, &Entry::priority);
	std::vector<const Content *> all;

	for (const Entry &layer : layers_)
		all.push_back(layer.content);
	all.insert(all.begin() + backgrounds, &own_);
	if (has_splash())
		all.insert(all.begin(), &splash_);
	all.push_back(&notice_);
	if (has_urgent())
		std::stable_partition(all.begin(), all.end(), std::not_fn(&Content::is_urgent));
	if (!has_overlay())
		return all;

	const auto is_newer = [this](const Content *content) {
		return content->is_urgent() && content->last_news() > overlay_began_;
	};

	all.insert(std::ranges::any_of(all, is_newer)
			   ? std::ranges::find_if(all, &Content::is_urgent)
			   : all.end(),
		   &overlay_);
	return all;
}

const Content *Stack::top(size_t field, View view) const
{
	const Content *highest = nullptr;

	for (const Content *content : contents()) {
		const bool is_left_out = (content == &overlay_ && view != View::with_overlay) ||
					 (content == &notice_ && view == View::lasting);

		if (content->digits(field) && !is_left_out)
			highest = content;
	}
	return highest;
}

bool Stack::is_visible(const Content &content) const
{
	for (size_t field = 0; field < fields_.size(); field++)
		if (content.digits(field) && top(field) == &content)
			return true;
	return false;
}

static bool sets_segments_in(const Content &content, const Field &field)
{
	const auto digits = std::span(content.board().digits).subspan(field.first, field.width());

	for (const auto &[output, on] : content.marks().segments)
		for (const Digit &digit : digits)
			if (digit.lit_by(output))
				return true;
	return false;
}

bool Stack::has_segments_over(const Content &content, size_t field) const
{
	const std::vector<const Content *> all = contents();

	return std::any_of(std::ranges::find(all, &content), all.end(), [&](const Content *other) {
		return sets_segments_in(*other, fields_[field]);
	});
}

Names Stack::covers(const Content &content) const
{
	std::set<std::string> found;

	for (size_t field = 0; field < fields_.size(); field++) {
		if (!content.digits(field))
			continue;
		if (const Content *shown = top(field); shown != &content)
			found.insert(shown == &notice_ || shown == &overlay_ ? "notice" : "layer");
		if (has_segments_over(content, field))
			found.insert("segments");
	}
	return {found.begin(), found.end()};
}

bool Stack::any_content(const auto &holds) const
{
	return holds(own_) || std::ranges::any_of(layers_, [&](const Entry &layer) {
		       return holds(*layer.content);
	       });
}

bool Stack::has_urgent() const
{
	return any_content(std::mem_fn(&Content::is_urgent));
}

bool Stack::has_bright() const
{
	return any_content([](const Content &content) { return content.marks().bright.value; });
}

bool Stack::has_clock() const
{
	for (size_t field = 0; field < fields_.size(); field++)
		if (const Content *content = top(field);
		    content && content->digits(field)->value().clock)
			return true;
	return false;
}

bool Stack::is_held_awake() const
{
	return any_content([](const Content &content) {
		return content.marks().awake.value || content.marks().bright.value ||
		       content.is_urgent();
	});
}

const Content *Stack::sounding(bool muted) const
{
	const Content *highest = nullptr;

	for (const Content *content : contents())
		if (!content->marks().sound.value.empty() && (!muted || content->is_urgent()))
			highest = content;
	return highest;
}

bool Stack::blinks_an_led() const
{
	const auto is_led = [this](const std::string &icon) {
		return board_.find_icon(icon)->outputs.front().common == host;
	};

	return any_content([&](const Content &content) {
		return std::ranges::any_of(content.marks().blinking, is_led) ||
		       std::ranges::any_of(keys_of(content.marks().patterns), is_led);
	});
}

void Stack::skip(Duration time)
{
	own_.skip(time);
	notice_.skip(time);
	splash_.skip(time);
	notice_ends_ = moved(notice_ends_, -time);
	splash_ends_ = moved(splash_ends_, -time);
}

bool Stack::expire(Time now)
{
	if (now < next_expiry())
		return false;
	if (now >= splash_ends_)
		end_splash();
	if (now >= notice_ends_) {
		notice_.clear();
		notice_ends_ = never;
	}
	return true;
}

Stack::Painting Stack::paint(Now now, Audience audience, Time &next) const
{
	const Blink steady = Blink::none();
	const auto blink_of = [&](const Content *content) -> const Blink & {
		return audience == Audience::glass ? content->blink() : steady;
	};
	Picture digits{Cells(board_.digits.size())};
	std::vector<const Content *> tops;
	Image image = board_.blank();

	for (size_t i = 0; i < fields_.size(); i++) {
		const Content *content = tops.emplace_back(top(i));
		const Field &field = fields_[i];

		if (content && is_partly_lost(field, board_, lost_))
			paste(dashes(field).picture, field, digits);
		else if (content && audience == Audience::clients &&
			 content->digits(i)->is_veiled())
			paste(content->digits(i)->veiled_picture(), field, digits);
		else if (content)
			paste(content->digits(i)->picture(now, blink_of(content), next), field,
			      digits);
	}
	for (const Content *content : contents()) {
		for (size_t i = 0; i < fields_.size(); i++)
			if (tops[i] == content)
				board_.paint(image, digits, fields_[i].first, fields_[i].width());
		content->marks().paint(image, digits, board_, blink_of(content), now.steady, next);
		if (content == &notice_ && !layers_.empty() && layers_.back().priority == topmost)
			layers_.back().content->marks().paint_segments(image, board_);
	}
	return {std::move(digits), std::move(image)};
}

std::optional<Image> Stack::compose_veiled(Now now) const
{
	Time unused = never;

	if (!any_content(std::mem_fn(&Content::has_veiled_digits)))
		return std::nullopt;
	return paint(now, Audience::clients, unused).image;
}

std::string Stack::read(Now now) const
{
	Time unused = never;
	const Painting painting = paint(now, Audience::clients, unused);

	return read_out(painting.image, painting.digits, board_, fields_);
}

std::string Stack::read_whole(Now now) const
{
	std::istringstream lines(read(now));
	std::string whole;
	const char *separator = "";

	for (size_t field = 0; field < fields_.size(); field++) {
		if (fields_[field].name.empty() && !board_.fields.empty())
			continue;

		const Digits *digits = top(field) ? top(field)->digits(field) : nullptr;
		std::string line;

		std::getline(lines, line);
		if (digits && digits->pass_time(now) > 0ns)
			line = digits->value().text.value_or(line);
		whole += std::exchange(separator, "\n") + line;
	}
	return whole;
}

std::string preview(const Board &board, const Update &update, Now now)
{
	Stack stack(board);

	stack.own().apply(update, now);
	return stack.read(now);
}

} // namespace segmentd
