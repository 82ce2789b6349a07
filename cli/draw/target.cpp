// SPDX-License-Identifier: MIT
#include "cli/draw/target.h"

#include "lib/update/grabs.h"

namespace segmentd::cli {

Target::Target(Client &client, const Context &context, PanelInfo panel)
	: client_(client), context_(context), panel_(std::move(panel)),
	  path_(context.layer ? named_layer_path(panel_.path, *context.layer) : panel_.path)
{
	if (context.priority && !context.layer)
		throw UsageError("--priority is a layer's; name one with --layer");
	if (context.update.expired_text && !context.update.expires_ms)
		throw UsageError("--expired-text needs --expires, which says when it is shown");
	if ((context.grabs || context.closing_keys) && !context.layer)
		throw UsageError("--grab and --close-on are a layer's; name one with --layer");
	if (context.waits && !context.update.countdown_ms &&
	    context.closing_keys.value_or(Names()).empty())
		throw UsageError("--wait needs --close-on, which names the keys to wait for");
	if (context.remembers && !context.layer)
		throw UsageError("--remember is a layer's; name one with --layer");
	check_keys();
}

/* Before anything is drawn, so that a wrong key changes nothing. */
void Target::check_keys() const
{
	Names keys = context_.closing_keys.value_or(Names());

	for (const std::string &grab : context_.grabs.value_or(Names()))
		if (const std::optional<std::string> key = key_of_grab(grab))
			keys.push_back(*key);
	require_keys(panel_, keys);
}

std::string Target::field() const
{
	const Names fields = panel_.fields_in_order();

	return context_.field.value_or(fields.empty() ? "" : fields.front());
}

void Target::draw(Update update)
{
	update.field = context_.field;
	if (!panel_.has_buzzer && update.sound)
		update.sound->clear();
	if (context_.layer)
		draw_on_layer(update);
	else
		client_.update(path_, update);
}

void Target::draw_on_layer(const Update &update)
{
	const std::string name = context_.layer.value_or("");
	const bool sets_something =
		update.sources() || update.has_marks() || context_.grabs || context_.closing_keys;

	const std::optional<LayerInfo> before = client_.find_layer(path_);
	/* A kill between the calls must not leave an alarm that no key ends. */
	const Names way_out =
		update.sound || update.urgent ? context_.closing_keys.value_or(Names()) : Names();

	was_remembered_ = before && before->remembered;
	if (!before)
		client_.open_named_layer(panel_.path, name, context_.priority.value_or(0));
	try {
		if (!way_out.empty())
			client_.close_on(path_, way_out);
		client_.update(path_, update);
	} catch (const CallError &) {
		/* A refusal changes nothing. */
		if (!before)
			client_.close_layer(path_);
		else if (!way_out.empty())
			client_.close_on(path_, before->closing_keys);
		throw;
	}
	if (before && context_.priority)
		client_.open_named_layer(panel_.path, name, *context_.priority);
	take_keys();
	if (!before && !sets_something)
		client_.close_layer(path_);
	else if (context_.remembers)
		remember();
}

/* A refusal waits for confirm(), so that all else is drawn first. */
void Target::remember()
{
	try {
		client_.remember_layer(path_);
		not_remembered_.clear();
	} catch (const CallError &error) {
		if (error.kind == CallError::passing)
			throw;
		not_remembered_ = error.what();
	}
}

/* The way out comes first, so that no failure leaves the panel locked. */
void Target::take_keys()
{
	if (context_.closing_keys)
		client_.close_on(path_, *context_.closing_keys);
	if (context_.grabs)
		client_.grab_keys(path_, *context_.grabs);
}

void Target::confirm(const Update &update)
{
	const bool sounds = update.sound && !update.sound->empty();
	Names parts;

	client_.sync(panel_.path);
	if (!not_remembered_.empty())
		throw CallError(CallError::passing,
				"it is drawn, but may not last: " + not_remembered_);
	if (context_.remembers || was_remembered_)
		require_saved(client_, panel_, "drawn");
	if (sounds && !panel_.has_buzzer)
		throw std::runtime_error("panel " + panel_.name +
					 " has no buzzer, so all but the sound is drawn");
	if (sounds)
		parts.emplace_back("buzzer");
	for (const std::string &led : panel_.leds)
		if (update.icons.contains(led) || update.patterns.contains(led))
			parts.push_back("led:" + led);
	require_parts(client_, panel_, parts);
}

void Target::clear()
{
	if (context_.field)
		draw({.forget = {"field:" + *context_.field}});
	else if (context_.layer)
		close_layer(*context_.layer);
	else
		client_.clear(path_);
	client_.sync(panel_.path);
	if (was_remembered_)
		require_saved(client_, panel_, "cleared");
}

void Target::close_layer(const std::string &name)
{
	/* A trial only hides the layers. Opening one then fails, and says why. */
	if (panel_.on_trial)
		client_.open_named_layer(panel_.path, name, 0);
	if (const std::optional<LayerInfo> layer = client_.find_layer(path_)) {
		was_remembered_ = layer->remembered;
		client_.close_layer(path_);
	}
}

} // namespace segmentd::cli
