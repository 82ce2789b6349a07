// SPDX-License-Identifier: MIT
#include "status/presenter.h"

#include <fmt/core.h>

#include "lib/base/log.h"
#include "status/host.h"

namespace segmentd::status {

constexpr Duration poll_period = 1s;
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
	const auto first = std::ranges::min_element(panel.field_starts, {},
						    [](const auto &field) { return field.second; });
	std::map<std::optional<std::string>, std::vector<Page>> by_field;

	for (const Page &page : plan_.pages.value_or(std::vector<Page>(!panel.digits.empty()))) {
		const bool is_first = !page.options.field && first != panel.field_starts.end();

		by_field[is_first ? first->first : page.options.field].push_back(page);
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

	update.field = field;
	try {
		client_.update(layer_, update);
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

bool Presenter::holds(const Condition &condition)
{
	return std::ranges::any_of(condition.patterns, [&](const std::string &pattern) {
		switch (condition.kind) {
		case Condition::link:
			return has_carrier(pattern);
		case Condition::exists:
			return !paths_matching(pattern).empty();
		case Condition::service:
			return client_.unit_is_active(pattern);
		case Condition::device:
			break;
		}
		return has_device(pattern, condition.holds);
	});
}

void Presenter::look_at_icons(bool news, HostEvents &events, Time now)
{
	const bool looks_at_all = news || now >= next_poll_;
	Update changes;

	if (looks_at_all)
		next_poll_ = never;
	for (const auto &[icon, condition] : bindings_) {
		/* The client knows whether a unit has changed, so asking it costs nothing. */
		if (!looks_at_all && condition.kind != Condition::service)
			continue;
		if (condition.kind == Condition::exists)
			next_poll_ = std::min(next_poll_, now + (events.watch(condition.patterns[0])
									 ? second_look
									 : poll_period));
		else if (condition.kind != Condition::service && !events.hears_the_kernel())
			next_poll_ = now + poll_period;
		if (const bool on = holds(condition); !lit_.contains(icon) || lit_[icon] != on)
			changes.icons[icon] = lit_[icon] = on;
	}
	if (!changes.icons.empty())
		client_.update(layer_, changes);
}

Time Presenter::run(Now now, bool news, HostEvents &events)
{
	Time next = never;

	news |= lit_.size() != bindings_.size();
	look_at_icons(news, events, now.steady);
	for (Round &round : rounds_)
		next = std::min(next, round.run(now, news));
	return std::min(next, next_poll_);
}

} // namespace segmentd::status
