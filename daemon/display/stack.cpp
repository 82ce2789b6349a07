// SPDX-License-Identifier: MIT
#include "daemon/display/stack.h"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "lib/base/refusal.h"
#include "lib/base/strings.h"
#include "lib/text/reading.h"
#include "lib/update/grabs.h"

namespace segmentd {

/* So that the second tap of two cannot close the next alarm unseen. */
constexpr Duration least_time_seen = 500ms;

const Key &require_key(const Board &board, const std::string &name)
{
	if (const Key *key = board.find_key(name))
		return *key;
	if (std::ranges::count(board.switches, name, &Key::name))
		throw Refusal(Refusal::invalid_args, quote(name) + " is a switch, and not a key");
	throw Refusal(Refusal::invalid_args, fmt::format("there is no key {}; the keys are {}",
							 quote(name), join(names_of(board.keys))));
}

std::shared_ptr<Layer> Stack::insert(std::shared_ptr<Layer> layer)
{
	const auto rank = [](const auto &each) { return std::pair(each->priority, each->id); };
	const auto above = std::ranges::upper_bound(layers_, rank(layer), {}, rank);

	if (layers_.size() == most_layers_a_panel)
		throw Refusal(
			Refusal::limits_exceeded,
			fmt::format("this panel has {} layers, which is the limit; \"segctl "
				    "status\" lists "
				    "them, and \"segctl --layer NAME clear\" closes a named one",
				    most_layers_a_panel));
	return *layers_.insert(above, std::move(layer));
}

std::shared_ptr<Layer> Stack::open(uint64_t id, const std::string &owner, int64_t priority)
{
	return insert(std::make_shared<Layer>(Layer{id, priority, owner, "", {board_, fields_}}));
}

std::shared_ptr<Layer> Stack::open_named(uint64_t id, const std::string &name, int64_t priority)
{
	if (!is_name(name))
		throw Refusal(
			Refusal::invalid_args,
			quote(name) +
				" cannot name a layer; use up to 32 letters, digits, - and _");

	/* Names that differ only in - and _ have the same path. */
	const auto found = std::ranges::find_if(layers_, [&](const auto &layer) {
		return path_element(layer->name) == path_element(name);
	});

	if (found == layers_.end())
		return insert(std::make_shared<Layer>(
			Layer{id, priority, "", name, {board_, fields_}, true}));

	std::shared_ptr<Layer> layer = std::move(*found);

	layers_.erase(found);
	layer->priority = priority;
	layer->revision++;
	return insert(std::move(layer));
}

void Stack::close(const Layer &layer)
{
	std::erase_if(layers_, [id = layer.id](const auto &other) { return other->id == id; });
	note_grabs();
}

void Stack::close_all_of(const std::string &owner)
{
	std::erase_if(layers_, [&](const auto &layer) { return layer->owner == owner; });
	note_grabs();
}

void Stack::grab(Layer &layer, const std::vector<std::string> &keys)
{
	for (const std::string &grab : keys)
		if (const std::optional<std::string> key = key_of_grab(grab))
			require_key(board_, *key);
	layer.grabs = {keys.begin(), keys.end()};
	layer.revision++;
	note_grabs();
}

void Stack::close_on(Layer &layer, const std::vector<std::string> &keys)
{
	for (const std::string &key : keys)
		require_key(board_, key);
	layer.closing_keys = {keys.begin(), keys.end()};
	layer.revision++;
	note_grabs();
}

/* A question that another layer hides takes no keys. One under a notice still does. */
bool Stack::asks_with(const Layer &layer, const std::string &key) const
{
	const Content *highest = nullptr;

	if (!layer.question_keys.contains(key) || layer.closing_keys.contains(key))
		return false;
	for (const Content *content : contents())
		if (content->digits(layer.question_field) && content != &notice_ &&
		    content != &hint_)
			highest = content;
	return highest == &layer.content;
}

Layer *Stack::holder_of(const std::string &key) const
{
	Layer *highest = nullptr;

	for (const auto &layer : layers_) {
		const bool is_below =
			highest && highest->content.is_urgent() && !layer->content.is_urgent();

		if (!is_below && layer->has_keys() && (layer->takes(key) || asks_with(*layer, key)))
			highest = layer.get();
	}
	return highest;
}

void Stack::note_grabs()
{
	if (targets_.empty() && std::ranges::none_of(layers_, &Layer::has_keys))
		return;
	for (const Key &key : board_.keys) {
		const Layer *holder = holder_of(key.name);
		const bool asks = holder && asks_with(*holder, key.name);
		KeyTarget &target = targets_[key.name];

		if (holder && (holder->id != target.layer || asks != target.is_question))
			target = {holder->name.empty() && !asks ? holder->owner : nobody,
				  holder->id, target.changes + 1, asks};
		else if (!holder && target.layer)
			target = {.changes = target.changes + 1};
	}
}

bool Stack::is_closing_key(const std::string &key) const
{
	const Layer *holder = holder_of(key);

	return holder && holder->closing_keys.contains(key);
}

bool Stack::close_by(const std::string &key, Time pressed)
{
	Layer *holder = holder_of(key);

	if (!holder || !holder->closing_keys.contains(key))
		return false;
	if (holder->content.has_digits() && pressed - least_time_seen < holder->seen_since)
		return false;
	holder->closed_by = key;
	close(*holder);
	return true;
}

/* A hint does not count, or a hold with a text could never close a layer. */
void Stack::note_what_is_seen(bool is_lit, Time now)
{
	is_lit_ = is_lit;
	for (const auto &layer : layers_) {
		bool is_seen = false;

		for (size_t i = 0; i < fields_.size() && !layer->closing_keys.empty(); i++)
			is_seen |= is_lit && top(i, false) == &layer->content &&
				   !(chips_of(fields_[i]) & lost_);
		layer->seen_since = is_seen ? std::min(layer->seen_since, now) : never;
	}
}

void Stack::yield_to_backgrounds()
{
	for (const auto &layer : layers_)
		if (layer->priority == background)
			own_.yield_to(layer->content);
}

void Stack::notify(const std::string &text, Duration time, Now now)
{
	notice_.apply({.text = text, .forget = {"digits"}}, now);
	notice_ends_ = now.steady + time;
	for (size_t field = 0; field < fields_.size(); field++)
		if (const Digits *line = notice_.digits(field); line && line->pass_time(now) > 0ns)
			notice_ends_ = std::max(notice_ends_, line->end_of_passes(1));
}

bool Stack::set_hint(const std::optional<std::string> &text, Now now)
{
	if (std::exchange(hint_text_, text) == text)
		return false;
	hint_.apply({.text = text, .forget = {"digits"}}, now);
	return true;
}

KeyTarget Stack::target(const std::string &key) const
{
	const auto found = targets_.find(key);

	return found == targets_.end() ? KeyTarget() : found->second;
}

std::vector<const Content *> Stack::contents() const
{
	const auto backgrounds = std::ranges::count(layers_, background, &Layer::priority);
	std::vector<const Content *> all;

	for (const auto &layer : layers_)
		all.push_back(&layer->content);
	all.insert(all.begin() + backgrounds, &own_);
	all.push_back(&notice_);
	if (has_urgent())
		std::stable_partition(all.begin(), all.end(), std::not_fn(&Content::is_urgent));
	if (has_hint())
		all.push_back(&hint_);
	return all;
}

const Content *Stack::top(size_t field, bool with_hint) const
{
	const Content *highest = nullptr;

	for (const Content *content : contents())
		if (content->digits(field) && (with_hint || content != &hint_))
			highest = content;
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

Layer *Stack::readable_question(const Key &key) const
{
	Layer *layer = holder_of(key.name);

	if (!layer || !is_lit_ || !asks_with(*layer, key.name))
		return nullptr;

	const std::vector<const Content *> all = contents();
	const Field &field = fields_[layer->question_field];
	const auto draws_over = [&](const Content *other) {
		return sets_segments_in(*other, field);
	};
	/* A hold's own text must not stop that hold. */
	const bool is_on_top = top(layer->question_field, !key.gesture) == &layer->content;

	if (!is_on_top || (chips_of(field) & lost_) ||
	    std::any_of(std::ranges::find(all, &layer->content), all.end(), draws_over))
		return nullptr;
	return layer;
}

Names Stack::covers(const Content &content) const
{
	const std::vector<const Content *> all = contents();
	const std::span it_and_above(std::ranges::find(all, &content), all.end());
	std::set<std::string> found;

	for (size_t field = 0; field < fields_.size(); field++) {
		if (!content.digits(field))
			continue;
		if (const Content *shown = top(field); shown != &content)
			found.insert(shown == &notice_ || shown == &hint_ ? "notice" : "layer");
		for (const Content *other : it_and_above)
			if (sets_segments_in(*other, fields_[field]))
				found.insert("segments");
	}
	return {found.begin(), found.end()};
}

bool Stack::any_content(const auto &holds) const
{
	return holds(own_) || std::ranges::any_of(layers_, [&](const auto &layer) {
		       return holds(layer->content);
	       });
}

bool Stack::has_urgent() const
{
	return any_content(std::mem_fn(&Content::is_urgent));
}

bool Stack::is_held_awake() const
{
	return any_content([](const Content &content) {
		return content.marks().awake.value || content.is_urgent();
	});
}

const Times &Stack::sound(bool muted) const
{
	static const Times silence;
	const Times *highest = &silence;

	for (const Content *content : contents())
		if (!content->marks().sound.value.empty() && (!muted || content->is_urgent()))
			highest = &content->marks().sound.value;
	return *highest;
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
	notice_ends_ = moved(notice_ends_, -time);
	for (const auto &layer : layers_) {
		layer->content.skip(time);
		layer->seen_since = moved(layer->seen_since, -time);
	}
}

bool Stack::expire(Time now)
{
	if (now < notice_ends_)
		return false;
	notice_.clear();
	notice_ends_ = never;
	return true;
}

uint32_t Stack::chips_of(const Field &field) const
{
	uint32_t chips = 0;

	for (const Digit &digit : std::span(board_.digits).subspan(field.first, field.width()))
		for (const Outputs &segment : digit.outputs)
			for (const Output output : segment)
				chips |= 1U << board_.on_chip(output).first;
	return chips;
}

bool Stack::is_partly_lost(const Field &field) const
{
	return lost_ && (chips_of(field) & lost_) && (chips_of(field) & ~lost_);
}

Stack::Painting Stack::paint(Now now, bool blinking, Time &next) const
{
	const Blink steady = Blink::none();
	const auto blink_of = [&](const Content *content) -> const Blink & {
		return blinking ? content->blink() : steady;
	};
	Picture digits{Cells(board_.digits.size())};
	std::vector<const Content *> tops;
	Image image = board_.blank();

	for (size_t i = 0; i < fields_.size(); i++) {
		const Content *content = tops.emplace_back(top(i));
		const Field &field = fields_[i];

		if (content && is_partly_lost(field))
			paste(dashes(field).picture, field, digits);
		else if (content)
			paste(content->digits(i)->picture(now, blink_of(content), next), field,
			      digits);
	}
	for (const Content *content : contents()) {
		for (size_t i = 0; i < fields_.size(); i++)
			if (tops[i] == content)
				board_.paint(image, digits, fields_[i].first, fields_[i].width());
		content->marks().paint(image, digits, board_, blink_of(content), now.steady, next);
		if (content == &notice_ && !layers_.empty() && layers_.back()->priority == topmost)
			layers_.back()->content.marks().paint_segments(image, board_);
	}
	return {std::move(digits), std::move(image)};
}

std::string Stack::read(Now now) const
{
	Time unused = never;
	const Painting painting = paint(now, false, unused);

	return read_out(painting.image, painting.digits, board_, fields_);
}

std::string preview(const Board &board, const Update &update, Now now)
{
	Stack stack(board);

	stack.own().apply(update, now);
	return stack.read(now);
}

} // namespace segmentd
