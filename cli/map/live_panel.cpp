// SPDX-License-Identifier: MIT
#include "cli/map/live_panel.h"

#include "cli/boards/writer.h"

namespace segmentd::cli {

/* With nobody at a terminal, nobody will mend a wire. */
constexpr int most_unattended_tries = 120;

static Chip chip_of(const PanelInfo &panel)
{
	const Chip *known = find_chip(panel.chip);

	if (!known)
		throw std::runtime_error("this segctl does not know the chip " + quote(panel.chip));

	Chip chip = *known;

	/* The length of a cascade is a fact that cannot be tried out. */
	for (const Mode &mode : known->modes)
		if (chip.traits().cascades && members(mode.commons).size() == panel.ram.size())
			chip.modes = {&mode, 1};
	return chip;
}

LivePanel::LivePanel(bool session, const std::string &name, Prompt &prompt)
	: client_(session), prompt_(prompt), panel_(client_.panel(name)), chip_(chip_of(panel_))
{
	client_.sync(panel_.path);
	client_.listen();
}

void LivePanel::show(const Board &board, const std::string &text, const Outputs &outputs)
{
	if (std::string file = format_board(board); file != board_) {
		board_ = std::move(file);
		layer_.clear();
	}
	picture_ = {.forget = {"digits", "segments"}};
	if (!text.empty())
		picture_.text = text;
	for (const Output output : outputs)
		picture_.segments[output] = true;
	drawn_ = false;
}

/* The layer goes with the trial, so as long as it is there, the board is ours. */
void LivePanel::draw()
{
	if (!layer_.empty() && !client_.exists(layer_))
		layer_.clear();
	while (layer_.empty()) {
		client_.try_board(panel_.name, board_);
		layer_ = client_.open_layer(panel_.path, 0);
		drawn_ = false;
		if (!client_.panel(panel_.name).on_trial)
			client_.close_layer(std::exchange(layer_, ""));
	}
	if (!drawn_)
		client_.update(layer_, picture_);
	drawn_ = true;
	client_.sync(panel_.path);
}

bool LivePanel::keep_lit()
{
	try {
		client_.attach();
		if (!board_.empty())
			draw();
	} catch (const CallError &error) {
		if (std::exchange(trouble_, error.what()) != error.what())
			say("\n" + printable(trouble_) +
			    "\nYour answers are kept. Waiting for the panel; Ctrl-C stops.");
		return false;
	}
	if (!std::exchange(trouble_, "").empty())
		say("The panel is back, and lit as it was.");
	return true;
}

std::optional<KeyPosition> LivePanel::last_key()
{
	std::optional<KeyPosition> last;

	/* Its replies come after every signal that was sent before them. */
	keep_lit();
	for (const HeardKey &heard : client_.wait({}, Time{}).keys)
		for (const KeyPosition key : chip_.all_keys())
			if (heard.path == panel_.path && heard.action == "press" &&
			    heard.key == matrix_name(key))
				last = key;
	return last;
}

std::optional<std::string> LivePanel::ask(const std::string &question)
{
	for (int tries = 0; !keep_lit(); tries++) {
		if (tries == most_unattended_tries && !Prompt::has_terminal())
			throw std::runtime_error(trouble_);
		prompt_.pause(250ms);
	}
	return prompt_.ask(question, [this] { keep_lit(); });
}

} // namespace segmentd::cli
