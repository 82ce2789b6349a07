// SPDX-License-Identifier: MIT
#include "daemon/panel/layers.h"

#include <algorithm>

#include <fmt/format.h>

namespace segmentd {

void Layers::note_change()
{
	stack_.yield_to_drawings();
	focus_.update();
	revision_++;
	on_change_();
}

void Layers::note_change_of(const Layer &layer)
{
	kept_revision_ += layer.is_kept();
	remembered_revision_ += layer.is_remembered();
	note_change();
}

Layer *Layers::find(uint64_t id) const
{
	const auto found = std::ranges::find(layers_, id, &Layer::id);

	return found == layers_.end() ? nullptr : found->get();
}

void Layers::place(Layer &layer)
{
	stack_.place(layer.content(), layer.priority(), layer.id());
	layer.note_change();
}

std::shared_ptr<Layer> Layers::add(Layer::Identity identity, int64_t priority)
{
	/* Scripts leave such layers behind, and those must not keep an alarm out. */
	const auto is_stale = [](const auto &layer) {
		return !layer->name().empty() && layer->content().is_empty() &&
		       layer->claim().grabs.empty() && layer->claim().question_keys.empty();
	};

	if (const auto stale = std::ranges::find_if(layers_, is_stale);
	    layers_.size() == most_layers_a_panel && stale != layers_.end())
		close(**stale);
	if (layers_.size() == most_layers_a_panel)
		throw Refusal(Refusal::limits_exceeded,
			      fmt::format("this panel has {} layers, which is the limit; "
					  "\"segctl status\" lists them, and "
					  "\"segctl --layer NAME clear\" closes a named one",
					  most_layers_a_panel));

	auto layer = std::make_shared<Layer>(std::move(identity), priority, stack_,
					     [this](const Layer &which) { note_change_of(which); });

	layers_.push_back(layer);
	focus_.add(layer->content(), layer->claim());
	place(*layer);
	return layer;
}

std::shared_ptr<Layer> Layers::open(uint64_t id, const std::string &owner, int64_t priority)
{
	return add({.id = id, .owner = owner}, priority);
}

std::shared_ptr<Layer> Layers::open_named(uint64_t id, const std::string &name, int64_t priority)
{
	if (!is_name(name))
		throw Refusal(
			Refusal::invalid_args,
			quote(name) +
				" cannot name a layer; use up to 32 letters, digits, - and _");

	/* Names that differ only in - and _ have the same path. */
	const std::string path = path_element(name);

	for (const auto &layer : layers_) {
		if (path_element(layer->name()) != path)
			continue;
		layer->priority_ = priority;
		place(*layer);
		return layer;
	}
	return add({.id = id, .name = name}, priority);
}

void Layers::close(Layer &layer, const std::string &by_key)
{
	const auto found = std::ranges::find(layers_, layer.id(), &Layer::id);

	if (found == layers_.end())
		return;

	const std::shared_ptr<Layer> closing = *found;

	if (!by_key.empty())
		focus_.note_closing();
	layers_.erase(found);
	stack_.remove(layer.content());
	focus_.remove(layer.content());
	layer.closed_by_ = by_key;
	layer.note_change();
}

void Layers::close_all_of(const std::string &owner)
{
	for (const auto &layer : std::vector(layers_))
		if (layer->owner() == owner)
			close(*layer);
}

void Layers::edit_own(const std::function<void(Content &)> &work)
{
	work(stack_.own());
	note_change();
}

void Layers::apply_own(const Update &update, Now now)
{
	edit_own([&](Content &own) { own.apply(update, now); });
}

void Layers::clear_own()
{
	stack_.end_splash();
	edit_own(&Content::clear);
}

void Layers::set_splash(const std::string &text, Time until, Now now)
{
	stack_.set_splash(text, until, now);
	note_change();
}

void Layers::end_splash()
{
	stack_.end_splash();
	note_change();
}

void Layers::notify(const std::string &text, Duration time, Now now)
{
	stack_.notify(text, time, now);
	note_change();
}

void Layers::set_hold_text(const std::optional<HoldText> &hold, Now now)
{
	focus_.set_held_key(hold ? hold->key : "");
	if (stack_.set_overlay(hold ? std::optional(hold->text) : std::nullopt,
			       hold ? hold->pressed : Time(), now))
		note_change();
}

void Layers::set_lost(uint32_t chips)
{
	if (stack_.set_lost(chips))
		note_change();
}

void Layers::expire(Time now)
{
	if (stack_.expire(now))
		note_change();
}

void Layers::note_endings(const Content &content, const std::vector<Ending> &endings)
{
	for (const Ending ending : endings)
		finished_.push_back({&content, ending});
}

void Layers::begin_picture(bool is_lit, const Content *sounding, Time now)
{
	focus_.note_picture(is_lit, sounding, now);
	/* A question takes keys once it is in view, so it must not come in a blink's dark half. */
	for (const auto &layer : layers_)
		if (focus_.question_appears(layer->content(), now))
			layer->restart_blink(now);
}

void Layers::run(Now now)
{
	if (now.steady >= stack_.own().next_ending(now))
		edit_own([&](Content &own) { note_endings(own, own.finish(now)); });
	for (const auto &layer : layers_)
		note_endings(layer->content(), layer->run(now));
}

Time Layers::deadline(Now now) const
{
	Time next = std::min(stack_.own().next_ending(now), stack_.next_expiry());

	for (const auto &layer : layers_)
		next = std::min(next, layer->deadline(now));
	return next;
}

void Layers::skip(Duration time)
{
	stack_.skip(time);
	focus_.skip(time);
	for (const auto &layer : layers_)
		layer->skip(time);
	kept_revision_++;
	remembered_revision_++;
	note_change();
}

} // namespace segmentd
