// SPDX-License-Identifier: MIT
#include "daemon/display/stack.h"

#include <algorithm>

#include <fmt/core.h>

#include "lib/base/refusal.h"
#include "lib/base/strings.h"

namespace segmentd {

const Button &require_button(const Board &board, const std::string &name)
{
	if (const Button *button = board.find_button(name))
		return *button;
	throw Refusal(Refusal::invalid_args,
		      fmt::format("there is no key {}; the keys are {}", quote(name),
				  join(names_of(board.buttons))));
}

std::shared_ptr<Layer> Stack::open(uint64_t id, const std::string &owner, int32_t priority)
{
	if (layers_.size() == most_layers_a_panel)
		throw Refusal(Refusal::limits_exceeded,
			      fmt::format("this panel has {} layers, which is the limit",
					  most_layers_a_panel));

	const auto above = std::ranges::find_if(
		layers_, [&](const auto &layer) { return layer->priority > priority; });

	return *layers_.insert(
		above, std::make_shared<Layer>(Layer{id, priority, owner, Content(board_)}));
}

void Stack::close(const Layer &layer)
{
	std::erase_if(layers_, [id = layer.id](const auto &other) { return other->id == id; });
}

void Stack::close_all_of(const std::string &owner)
{
	std::erase_if(layers_, [&](const auto &layer) { return layer->owner == owner; });
}

void Stack::grab(Layer &layer, const std::vector<std::string> &keys)
{
	for (const std::string &key : keys)
		require_button(board_, key);
	layer.grabs = {keys.begin(), keys.end()};
}

void Stack::notify(const std::string &text, Duration time, Time now)
{
	Content notice(board_);

	notice.apply({.text = text}, now);
	notice_ = std::move(notice);
	notice_ends_ = now + time;
}

std::string Stack::grabber(const std::string &key) const
{
	for (size_t i = layers_.size(); i--;)
		if (layers_[i]->grabs.contains(key))
			return layers_[i]->owner;
	return "";
}

const Content &Stack::top() const
{
	if (notice_.has_digits())
		return notice_;
	for (size_t i = layers_.size(); i--;)
		if (layers_[i]->content.has_digits())
			return layers_[i]->content;
	return own_;
}

bool Stack::expire(Time now)
{
	if (now < notice_ends_)
		return false;
	notice_.clear();
	notice_ends_ = never;
	return true;
}

Ram Stack::compose(Now now, Time &next) const
{
	Ram ram = board_.draw(top().picture(now, next));

	own_.overlay(ram);
	for (const auto &layer : layers_)
		layer->content.overlay(ram);
	return ram;
}

} // namespace segmentd
