// SPDX-License-Identifier: MIT
#include "daemon/state/remembered.h"

namespace segmentd {

/* What a start at this moment would give these digits, if they are to stay. */
static DigitsState begun_anew(const DigitsState &digits, Time now)
{
	DigitsState again = begun(digits.value, now);

	again.expires = digits.expires;
	again.lifetime = digits.lifetime;
	again.expired_text = digits.expired_text;
	return again;
}

/*
 * Nobody knows how long the power was off, so all that ends in time has ended. But nobody may have
 * heard an alarm either, so its expiry starts anew.
 */
static SavedContent after_power_cut(SavedContent content, Now now)
{
	const bool is_alarm = content.marks.urgent.value;

	if (is_alarm)
		content.visit_expiries([&](BootTime &expires, Duration &lifetime) {
			expires = now.boot() + lifetime;
		});
	else
		content.marks.expire(for_good - 1ns);

	SavedContent left{.marks = std::move(content.marks)};

	for (const SavedField &field : content.fields) {
		const std::optional<DigitsState> digits =
			is_alarm || field.digits.expires == for_good
				? begun_anew(field.digits, now.steady)
				: after_expiry(field.digits, now.steady);

		if (digits && !digits->value.has_timer() &&
		    !digits->value.scroll_passes.value_or(0))
			left.fields.push_back({field.name, field.first, field.line, *digits});
	}
	return left;
}

static bool is_perceptible(const SavedContent &content)
{
	return content.marks.is_perceptible() ||
	       !std::ranges::all_of(content.fields, is_blank, &SavedField::digits);
}

static bool outlasts_power_cut(const SavedLayer &layer, const SavedContent &left)
{
	const bool takes_keys = !layer.grabs.empty() || !layer.closing_keys.empty();

	if (is_perceptible(left))
		return true;
	/* A lock may never have shown anything. One that has lost its picture must not lock. */
	if (layer.content == SavedContent())
		return !layer.grabs.empty() && !layer.dialogs.dialog;
	/* It may only ever have hidden an icon, or kept the panel awake. */
	return left != SavedContent() && !takes_keys && !is_perceptible(layer.content);
}

std::optional<SavedLayer> after_power_cut(const SavedLayer &layer, Now now)
{
	const SavedContent content = after_power_cut(layer.content, now);

	if (!layer.remembered || !outlasts_power_cut(layer, content))
		return std::nullopt;
	return SavedLayer{.id = layer.id,
			  .priority = layer.priority,
			  .content = content,
			  .grabs = layer.grabs,
			  .closing_keys = layer.closing_keys,
			  .name = layer.name,
			  .remembered = true};
}

/* A panel that came back dark would look dead, unless it is configured so. */
static unsigned level_after_power_cut(const Panel &panel)
{
	const unsigned level = panel.controls().lasting_brightness;

	return level == panel.config().brightness ? level : std::max(level, 1U);
}

Remembered remembered_by(const Panel &panel)
{
	const PanelConfig &config = panel.config();
	Remembered remembered;

	if (config.remember.brightness)
		remembered.brightness = {level_after_power_cut(panel), config.brightness};
	if (config.remember.muted)
		remembered.muted = {panel.controls().muted, config.muted};
	if (config.remember.power)
		remembered.power = panel.controls().power;
	for (const auto &layer : panel.layers().all())
		if (layer->is_remembered())
			if (std::optional<SavedLayer> left = after_power_cut(save(*layer, "")))
				remembered.layers.push_back(std::move(*left));
	std::ranges::sort(remembered.layers, {}, &SavedLayer::name);
	return remembered;
}

void recall_settings(Panel &panel, const Remembered &remembered)
{
	const PanelConfig &config = panel.config();
	const auto &brightness = remembered.brightness;
	const auto &muted = remembered.muted;

	if (config.remember.brightness && brightness &&
	    brightness->configured == config.brightness &&
	    brightness->value != level_after_power_cut(panel))
		panel.set_brightness(
			std::min(brightness->value, config.board.chip->max_brightness()));
	if (config.remember.muted && muted && muted->configured == config.muted)
		panel.set_muted(muted->value);
	if (config.remember.power && remembered.power)
		panel.set_power(*remembered.power);
}

} // namespace segmentd
