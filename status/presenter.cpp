// SPDX-License-Identifier: MIT
#include "status/presenter.h"

#include <fmt/format.h>

#include "lib/base/log.h"

namespace segmentd::status {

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

/*
 * Redraws all pages and icons if the layer is new or the board has changed. In other cases the
 * daemon still has them.
 */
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
	sent_.clear();
	page_icons_.clear();
	icons_.clear();
	for (const auto &[icon, condition] : plan_.icons.value_or(usual_bindings(panel.icons)))
		if (!lacks("icon", icon, panel.icons))
			icons_.try_emplace(icon, condition, probes_of(machine_));
	if (!plan_.next_key.empty() && !lacks("key", plan_.next_key, panel.keys))
		session_.listen();
	make_carousels();
}

void Presenter::make_carousels()
{
	const Names fields = panel_.fields_in_order();
	std::map<std::optional<std::string>, std::vector<Page>> by_field;
	const PageInputs inputs{machine_.workers, probes_of(machine_),
				std::bind_front(&UnitWatcher::failed, &machine_.units),
				[this] { return session_.time_source(panel_.path); },
				std::bind_front(&Presenter::preview, this)};
	std::vector<Page> usual;

	if (!panel_.digits.empty())
		usual.push_back({Page::clock});
	for (Page page : plan_.pages.value_or(usual)) {
		std::optional<std::string> &field = page.options.field;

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

/* Empty if the panel refuses it. */
std::string Presenter::preview(const Update &update)
{
	try {
		return session_.preview(panel_.path, update);
	} catch (const CallError &error) {
		if (error.kind == CallError::passing)
			throw;
		return "";
	}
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

Time Presenter::look_at_icons(Now now, bool news)
{
	std::map<std::string, bool> lit;
	Update changes;
	Time next = never;

	for (auto &[icon, condition] : icons_) {
		next = std::min(next, condition.run(now, news));
		lit[icon] = condition.holds();
	}
	std::ranges::set_difference(lit, sent_, std::inserter(changes.icons, changes.icons.end()));
	if (!changes.icons.empty())
		session_.update(layer_.path(), changes);
	sent_ = lit;
	return next;
}

Time Presenter::run(Now now, bool news)
{
	Time next = look_at_icons(now, news);

	for (Carousel &carousel : carousels_)
		next = std::min(next, carousel.run(now, news));
	return next;
}

} // namespace segmentd::status
