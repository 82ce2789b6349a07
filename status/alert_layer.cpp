// SPDX-License-Identifier: MIT
#include "status/alert_layer.h"

#include "lib/base/log.h"

namespace segmentd::status {

constexpr size_t most_recent_layers = 4;

/* Leaves out what the panel lacks, and adds a sentence on each such part. */
static Alert fitted(Alert alert, const PanelInfo &panel, Names &losses)
{
	const auto lacks = [&](const char *kind, const std::string &name, const Names &known) {
		const bool is_missing = !std::ranges::count(known, name);

		if (is_missing)
			losses.push_back(fmt::format("there is no {0} {1}; the {0}s are {2}", kind,
						     quote(name), join(known)));
		return is_missing;
	};
	Update &shown = alert.shown;

	std::erase_if(alert.closing_keys,
		      [&](const std::string &key) { return lacks("key", key, panel.keys); });
	std::erase_if(shown.icons,
		      [&](const auto &icon) { return lacks("icon", icon.first, panel.icons); });
	if (shown.field && lacks("field", *shown.field, keys_of(panel.fields)))
		shown.field.reset();
	if (shown.sound && !panel.has_buzzer) {
		losses.emplace_back("there is no buzzer");
		shown.sound.reset();
	}
	if (panel.digits.empty()) {
		losses.emplace_back("there are no digits");
		shown.text.reset();
		shown.blink_ms.reset();
	}
	return alert;
}

void AlertLayer::fit(const PanelInfo &panel, const std::vector<Alert> &alerts)
{
	const std::set<std::string> logged = std::exchange(warnings_, {});

	panel_ = panel;
	for (const Alert &alert : alerts) {
		Names losses;

		fitted(alert, panel, losses);
		for (const std::string &loss : losses)
			warnings_.insert(fmt::format("{}: alert {} goes without a part: {}",
						     panel.name, alert.name, loss));
	}
	for (const std::string &warning : warnings_)
		if (!logged.contains(warning))
			log::warning("{}", warning);
}

/* The digits come first, since a key would close an empty layer at once. */
void AlertLayer::draw(const KeptLayer &layer, const Alert &alert)
{
	Names losses;
	const Alert fit = fitted(alert, panel_, losses);

	recent_.emplace_front(layer.path(), alert.name);
	recent_.resize(std::min(recent_.size(), most_recent_layers));
	session_.update(layer.path(), fit.shown);
	pass_time_ = session_.pass_time(layer.path(), fit.shown.field.value_or(""));
	session_.close_on(layer.path(), fit.closing_keys);
}

Duration AlertLayer::show(const Alert *alert)
{
	Names losses;
	const std::optional<Alert> wanted =
		alert ? std::optional(fitted(*alert, panel_, losses)) : std::nullopt;

	if (wanted == shown_ && wanted.has_value() == (layer_ != nullptr))
		return pass_time_;

	/* It goes last, so that nothing below shows in between. */
	const std::unique_ptr<KeptLayer> before = std::exchange(layer_, nullptr);

	shown_.reset();
	if (wanted) {
		layer_ = std::make_unique<KeptLayer>(
			session_, wanted->priority,
			[this, shown = *wanted](const PanelInfo &panel, bool is_new) {
				panel_ = panel;
				if (is_new)
					draw(*layer_, shown_.value_or(shown));
			});
		layer_->open(panel_);
	}
	shown_ = wanted;
	if (before)
		before->close();
	return pass_time_;
}

std::string AlertLayer::take_silenced()
{
	if (!layer_ || !shown_ || !shown_->shown.sound || !layer_->is_prepared())
		return "";

	const std::optional<LayerInfo> layer = session_.find_layer(layer_->path());

	if (!layer || !layer->sound.empty())
		return "";
	shown_->shown.sound.reset();
	return shown_->name;
}

std::string AlertLayer::alert_at(const std::string &path) const
{
	const auto found = std::ranges::find(recent_, path, &decltype(recent_)::value_type::first);

	return found == recent_.end() ? "" : found->second;
}

} // namespace segmentd::status
