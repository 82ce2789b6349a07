// SPDX-License-Identifier: MIT
#include "cli/target.h"

namespace segmentd::cli {

Target::Target(Client &client, const Context &context, PanelInfo panel)
	: client_(client), context_(context), panel_(std::move(panel)),
	  path_(context.layer ? named_layer_path(panel_.path, *context.layer) : panel_.path)
{
	if (context.priority && !context.layer)
		throw UsageError("--priority is a layer's; name one with --layer");
	if (context.expired_text && !context.expires_ms)
		throw UsageError("--expired-text needs --expires, which says when it is shown");
}

std::string Target::field() const
{
	const Names fields = panel_.fields_in_order();

	return context_.field.value_or(fields.empty() ? "" : fields.front());
}

void Target::send(Update update, const Names &blinking)
{
	Names all = update.blink_icons.value_or(Names{});

	for (const std::string &icon : blinking)
		if (!update.icons.contains(icon))
			all.push_back(icon);
	if (all != blinking)
		update.blink_icons = all;
	update.field = context_.field;
	client_.update(path_, update);
}

void Target::draw(Update update)
{
	if (!context_.layer)
		return send(std::move(update), panel_.blinking_icons);

	const bool sets_something = update.sources() || update.has_marks();

	if (const std::optional<LayerInfo> layer = client_.layer(path_)) {
		/* The priority comes second, so that a refusal changes nothing. */
		send(std::move(update), layer->blinking_icons);
		if (context_.priority)
			client_.open_named_layer(panel_.path, *context_.layer, *context_.priority);
		return;
	}
	client_.open_named_layer(panel_.path, *context_.layer, context_.priority.value_or(0));
	try {
		send(std::move(update), {});
	} catch (const CallError &) {
		client_.close_layer(path_);
		throw;
	}
	if (!sets_something)
		client_.close_layer(path_);
}

void Target::clear()
{
	if (context_.field)
		return draw({.forget = {"field:" + *context_.field}});
	if (!context_.layer)
		return client_.clear(path_);
	/* A trial only hides the layers. Opening one then fails, and says why. */
	if (panel_.board == board_on_trial)
		client_.open_named_layer(panel_.path, *context_.layer, 0);
	if (client_.layer(path_))
		client_.close_layer(path_);
}

} // namespace segmentd::cli
