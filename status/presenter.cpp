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

Presenter::Presenter(Session &session, Machine &machine, const PanelInfo &panel, PanelPlan plan)
	: session_(session), machine_(machine), plan_(std::move(plan)),
	  layer_(session, std::nullopt,
		 [this](const PanelInfo &now, bool is_new) { fit(now, is_new); })
{
	layer_.open(panel);
}

static auto layout_of(const PanelInfo &panel)
{
	return std::tie(panel.shapes, panel.fields, panel.field_starts, panel.icons, panel.keys);
}

/* Starts afresh on a new layer or a changed board. Otherwise the daemon has kept everything. */
void Presenter::fit(const PanelInfo &panel, bool is_new)
{
	const auto lacks = [&](const char *kind, const std::string &name, const Names &known) {
		if (std::ranges::count(known, name))
			return false;
		log::warning("{0}: there is no {1} {2}; the {1}s are {3}", panel.name, kind,
			     quote(name), join(known));
		return true;
	};

	if (!is_new && layout_of(panel) == layout_of(panel_))
		return;
	session_.clear(layer_.path());
	panel_ = panel;
	lit_ = sent_ = {};
	looks_ = {};
	page_icons_ = {};
	bindings_ = plan_.icons.value_or(usual_bindings(panel.icons));
	std::erase_if(bindings_, [&](const auto &binding) {
		return lacks("icon", binding.first, panel.icons);
	});
	if (!plan_.next_key.empty() && !lacks("key", plan_.next_key, panel.keys))
		session_.listen();
	make_carousels();
}

void Presenter::make_carousels()
{
	const Names fields = panel_.fields_in_order();
	std::map<std::optional<std::string>, std::vector<Page>> by_field;
	const PageInputs inputs{machine_.workers};
	std::vector<Page> usual;

	if (!panel_.digits.empty())
		usual.push_back({Page::clock});
	for (const Page &page : plan_.pages.value_or(usual)) {
		std::optional<std::string> field = page.options.field;

		if (!field && !fields.empty())
			field = fields.front();
		by_field[field].push_back(page);
	}
	carousels_.clear();
	for (const auto &carousel : by_field)
		carousels_.emplace_back(panel_.name, carousel.second, inputs,
					[this, field = carousel.first](const auto &update) {
						return show(field, update);
					});
}

Duration Presenter::show(const std::optional<std::string> &field,
			 const std::optional<Update> &digits)
{
	Update update = digits.value_or(Update{.forget = {field ? "field:" + *field : "digits"}});
	std::map<std::string, Names> icons = page_icons_;
	/* The expiry is sent apart, since it would take the icons of other fields' pages too. */
	const std::optional<uint64_t> expires_ms = std::exchange(update.expires_ms, std::nullopt);
	const size_t width = field && panel_.fields.contains(*field) ? panel_.fields[*field]
								     : panel_.digits.size();

	update.field = field;
	icons[field.value_or("")] = keys_of(update.icons);
	/* Forgetting comes first, so an icon that another field's page has stays lit. */
	for (const std::string &icon : page_icons_[field.value_or("")])
		update.forget.push_back("icon:" + icon);
	for (const auto &[name, lit] : icons)
		for (const std::string &icon : lit)
			update.icons[icon] = true;
	try {
		session_.update(layer_.path(), update);
		page_icons_ = icons;
		if (expires_ms)
			session_.update(layer_.path(), {.field = field,
							.expires_ms = expires_ms,
							.expired_text = std::string(width, '-')});
		return session_.pass_time(layer_.path(), field.value_or(""));
	} catch (const CallError &error) {
		if (error.kind == CallError::passing)
			throw;
		throw std::invalid_argument(error.what());
	}
}

void Presenter::hear(const HeardKey &key)
{
	if (key.path == panel_.path && key.key == plan_.next_key && key.action == "press")
		std::ranges::for_each(carousels_, &Carousel::step);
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
		return machine_.units.is_active(first).value_or(false);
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
		/* The client knows whether a unit has changed, so asking it costs nothing. */
		if (!news && now.steady < looks_[icon] && condition.kind != Condition::service)
			continue;
		looks_[icon] = next_look(condition, events, now);
		lit_[icon] = holds(icon, condition, now.wall);
	}
	std::ranges::set_difference(lit_, sent_, std::inserter(changes.icons, changes.icons.end()));
	if (!changes.icons.empty())
		session_.update(layer_.path(), changes);
	sent_ = lit_;
}

Time Presenter::run(Now now, bool news, HostEvents &events)
{
	Time next = never;

	look_at_icons(news, events, now);
	for (Carousel &carousel : carousels_)
		next = std::min(next, carousel.run(now, news));
	for (const auto &[icon, look] : looks_)
		next = std::min(next, look);
	return next;
}

} // namespace segmentd::status
