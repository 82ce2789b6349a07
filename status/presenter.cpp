// SPDX-License-Identifier: MIT
#include "status/presenter.h"

#include <fmt/format.h>

#include "lib/base/log.h"
#include "status/host.h"

namespace segmentd::status {

constexpr Duration poll_period = 1s;
constexpr Duration flicker_period = 100ms;
/* A folder may be hidden by a mount, which inotify does not tell. */
constexpr Duration second_look = 10s;

Presenter::Presenter(Client &client, const PanelInfo &panel, PanelPlan plan)
	: client_(client), plan_(std::move(plan)), path_(panel.path),
	  layer_(client.open_background(path_)),
	  bindings_(plan_.icons.value_or(usual_bindings(panel.icons)))
{
	const auto lacks = [&](const char *kind, const std::string &name, const Names &known) {
		if (std::ranges::count(known, name))
			return false;
		log::warning("{0}: there is no {1} {2}; the {1}s are {3}", panel.name, kind,
			     quote(name), join(known));
		return true;
	};

	std::erase_if(bindings_, [&](const auto &binding) {
		return lacks("icon", binding.first, panel.icons);
	});
	if (!plan_.next_key.empty() && !lacks("key", plan_.next_key, panel.keys))
		client_.listen();
	make_rounds(panel);
}

void Presenter::make_rounds(const PanelInfo &panel)
{
	const Names fields = panel.fields_in_order();
	std::map<std::optional<std::string>, std::vector<Page>> by_field;
	std::vector<Page> usual;

	if (!panel.digits.empty())
		usual.push_back({Page::clock});
	for (const Page &page : plan_.pages.value_or(usual)) {
		std::optional<std::string> field = page.options.field;

		if (!field && !fields.empty())
			field = fields.front();
		by_field[field].push_back(page);
	}
	for (const auto &round : by_field)
		rounds_.emplace_back(panel.name, round.second,
				     [this, field = round.first](const auto &update) {
					     return show(field, update);
				     });
}

Duration Presenter::show(const std::optional<std::string> &field,
			 const std::optional<Update> &digits)
{
	Update update = digits.value_or(Update{.forget = {field ? "field:" + *field : "digits"}});
	std::map<std::string, Names> icons = page_icons_;

	update.field = field;
	icons[field.value_or("")] = keys_of(update.icons);
	/* Forgetting comes first, so an icon that another field's page has stays lit. */
	for (const std::string &icon : page_icons_[field.value_or("")])
		update.forget.push_back("icon:" + icon);
	for (const auto &[name, lit] : icons)
		for (const std::string &icon : lit)
			update.icons[icon] = true;
	try {
		client_.update(layer_, update);
		page_icons_ = icons;
		return client_.pass_time(layer_, field.value_or(""));
	} catch (const CallError &error) {
		if (error.kind == CallError::passing)
			throw;
		throw std::invalid_argument(error.what());
	}
}

void Presenter::hear(const HeardKey &key)
{
	if (key.path == path_ && key.key == plan_.next_key && key.action == "press")
		std::ranges::for_each(rounds_, &Round::step);
}

bool Presenter::holds(const std::string &icon, const Condition &condition, WallTime wall)
{
	const std::string &first = condition.patterns.front();

	switch (condition.kind) {
	case Condition::link:
		return has_carrier(first);
	case Condition::exists:
		return !paths_matching(first).empty();
	case Condition::service:
		return client_.unit_is_active(first);
	case Condition::hours:
		return condition.when.include(wall);
	case Condition::activity: {
		const std::string before = std::exchange(traffic_[icon], traffic_of(first));

		/* Dark at every other look, so that steady traffic flickers too. */
		return !before.empty() && before != traffic_[icon] && !lit_[icon];
	}
	case Condition::device:
		break;
	}
	return std::ranges::any_of(condition.patterns, [&](const std::string &pattern) {
		return has_device(pattern, condition.holds);
	});
}

/* When to check this condition again, unless an event of the host prompts it sooner. */
Time Presenter::next_look(const Condition &condition, HostEvents &events, Now now) const
{
	switch (condition.kind) {
	case Condition::exists:
		return now.steady +
		       (events.watch(condition.patterns[0]) ? second_look : poll_period);
	case Condition::activity:
		return now.steady + flicker_period;
	case Condition::hours:
		return now.steady + 1min - now.wall.time_since_epoch() % 1min;
	case Condition::service:
		return never;
	case Condition::link:
	case Condition::device:
		break;
	}
	return events.hears_the_kernel() ? never : now.steady + poll_period;
}

void Presenter::look_at_icons(bool news, HostEvents &events, Now now)
{
	Update changes;

	for (const auto &[icon, condition] : bindings_) {
		const bool is_new = !lit_.contains(icon);

		/* The client knows whether a unit has changed, so asking it costs nothing. */
		if (!news && now.steady < looks_[icon] && condition.kind != Condition::service)
			continue;
		looks_[icon] = next_look(condition, events, now);

		const bool on = holds(icon, condition, now.wall);

		if (is_new || lit_[icon] != on)
			changes.icons[icon] = on;
		lit_[icon] = on;
	}
	if (!changes.icons.empty())
		client_.update(layer_, changes);
}

Time Presenter::run(Now now, bool news, HostEvents &events)
{
	Time next = never;

	look_at_icons(news, events, now);
	for (Round &round : rounds_)
		next = std::min(next, round.run(now, news));
	for (const auto &[icon, look] : looks_)
		next = std::min(next, look);
	return next;
}

} // namespace segmentd::status
