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

void Target::draw(Update update)
{
	update.field = context_.field;
	if (!context_.layer)
		return client_.update(path_, update);

	const bool sets_something = update.sources() || update.has_marks();

	if (client_.exists(path_)) {
		/* The priority comes second, so that a refusal changes nothing. */
		client_.update(path_, update);
		if (context_.priority)
			client_.open_named_layer(panel_.path, *context_.layer, *context_.priority);
		return;
	}
	client_.open_named_layer(panel_.path, *context_.layer, context_.priority.value_or(0));
	try {
		client_.update(path_, update);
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
	if (panel_.on_trial)
		client_.open_named_layer(panel_.path, *context_.layer, 0);
	if (client_.exists(path_))
		client_.close_layer(path_);
}

} // namespace segmentd::cli
