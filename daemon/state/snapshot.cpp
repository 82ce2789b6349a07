// SPDX-License-Identifier: MIT
#include "daemon/state/snapshot.h"

#include "lib/base/log.h"
#include "lib/update/grabs.h"

namespace segmentd {

SavedPanel save(const Panel &panel)
{
	const Controls &controls = panel.controls();
	std::optional<unsigned> lasting_brightness;

	if (controls.lasting_brightness != controls.brightness)
		lasting_brightness = controls.lasting_brightness;
	return {.power = controls.power,
		.brightness = controls.brightness,
		.content = save(panel.stack().own()),
		.configured_brightness = panel.config().brightness,
		.configured_text = panel.config().text,
		.muted = controls.muted,
		.configured_muted = panel.config().muted,
		.switches_held = controls.switches_held,
		.handover = panel.handover(),
		.lasting_brightness = lasting_brightness,
		.boot_ends = panel.stack().splash_end()};
}

SavedLayer save(const Layer &layer, const std::string &bus_id)
{
	SavedContent content = save(layer.content());

	/* Like its digits, a question's icon comes back only with the question. */
	content.marks.icons.erase(layer.dialogs().icon().value_or(""));
	return {.id = layer.id(),
		.priority = layer.priority(),
		.content = std::move(content),
		.grabs = layer.claim().grabs,
		.closing_keys = layer.claim().closing_keys,
		.name = layer.name(),
		.owner = layer.owner(),
		.bus = bus_id,
		.dialogs = layer.dialogs().save(),
		.remembered = layer.is_remembered(),
		.has_expired = layer.has_expired()};
}

static void log_losses(const Panel &panel, const std::string &whose, const Names &losses)
{
	for (const std::string &loss : losses)
		log::warning("{}: some of {} earlier content is dropped: {}", panel.config().name,
			     whose, loss);
}

void restore(Panel &panel, const SavedPanel &saved, Now now)
{
	const PanelConfig &config = panel.config();
	const unsigned most = config.board.chip->max_brightness();

	panel.set_power(saved.power);
	for (const std::string &name : saved.switches_held)
		panel.hold_switch(name, true);
	if (saved.configured_muted == config.muted)
		panel.set_muted(saved.muted);
	if (saved.configured_brightness == config.brightness) {
		panel.set_brightness(
			std::min(saved.lasting_brightness.value_or(saved.brightness), most));
		panel.set_temporary_brightness(std::min(saved.brightness, most));
	}
	panel.layers().edit_own([&](Content &own) {
		log_losses(panel, "its", restore(own, saved.content, now));
		if (saved.configured_text != config.text)
			own.configure(config.text, now);
	});
	if (saved.boot_ends != never)
		panel.show_boot(now, saved.boot_ends);
	if (saved.handover)
		panel.take_over(*saved.handover, now);
}

static Names grabs_on_board(const Panel &panel, const std::string &whose,
			    const std::set<std::string> &grabs)
{
	Names left;

	for (const std::string &grab : grabs) {
		const std::optional<std::string> key = key_of_grab(grab);

		if (!key || panel.board().find_key(*key))
			left.push_back(grab);
		else
			log::warning("{}: {} grab is dropped: there is no key {}",
				     panel.config().name, whose, quote(*key));
	}
	return left;
}

static void restore_keys(const Panel &panel, Layer &layer, const std::string &whose,
			 const SavedLayer &saved)
{
	const Names closing_keys = grabs_on_board(panel, whose, saved.closing_keys);

	if (!layer.name().empty() && closing_keys.empty() && !saved.closing_keys.empty())
		return log::warning(
			"{}: layer {} grabs no keys any more, since none could close it",
			panel.config().name, layer.name());
	layer.close_on(closing_keys);
	layer.grab(grabs_on_board(panel, whose, saved.grabs));
}

const Layer &restore(Panel &panel, const SavedLayer &saved, Now now)
{
	const bool is_named = !saved.name.empty();
	const std::string whose =
		is_named ? "layer " + saved.name + "'s" : "client " + saved.owner + "'s";
	Layer &layer = is_named ? *panel.layers().open_named(saved.id, saved.name, saved.priority)
				: *panel.layers().open(saved.id, saved.owner, saved.priority);

	layer.keep();
	if (saved.remembered && is_named)
		layer.remember();
	layer.edit([&](Content &content) {
		log_losses(panel, whose, restore(content, saved.content, now));
	});
	if (saved.has_expired)
		layer.note_expiry();
	restore_keys(panel, layer, whose, saved);
	if (const std::optional<std::string> cause = layer.resume_questions(saved.dialogs, now))
		log::warning("{}: {} question is cancelled: {}", panel.config().name, whose,
			     *cause);
	return layer;
}

} // namespace segmentd
