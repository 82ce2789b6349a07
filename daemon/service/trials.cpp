// SPDX-License-Identifier: MIT
#include "daemon/service/trials.h"

#include <fmt/format.h>

#include "lib/base/refusal.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"

namespace segmentd {

static Board trial_board(const std::string &text, const PanelConfig &panel)
{
	Board board;

	try {
		board = parse_board(parse_toml(decode_text(text, "board"), "board"));
	} catch (const FileError &error) {
		throw Refusal(Refusal::bad_config, error.what());
	}
	if (board.chip != panel.board.chip)
		throw Refusal(Refusal::bad_config, fmt::format("panel {} does not have a {}",
							       panel.name, board.chip->name));
	board.half_period = std::max(board.half_period, panel.board.half_period);
	return board;
}

/* A module whose strobe or data line floats would take the first one's frames for its own. */
static void keep_only_first_module(std::vector<ModuleConfig> &modules)
{
	for (const ModuleConfig &module : modules)
		for (const auto &[role, line] : module.lines)
			if (!module.simulated && line != modules.front().lines.at(role))
				modules.front().parked.emplace_back(role, line);
	modules.resize(1);
}

PanelConfig Trials::set(const PanelConfig &configured, const std::string &text,
			const std::string &owner)
{
	const auto trial = owners_.find(configured.name);
	PanelConfig panel = configured;

	if (trial != owners_.end() && trial->second != owner)
		throw Refusal(Refusal::access_denied,
			      "another client is trying a board on panel " + panel.name);
	if (text.empty()) {
		owners_.erase(panel.name);
		return panel;
	}
	panel.board = trial_board(text, configured);
	keep_only_first_module(panel.modules);
	for (const Key &input : configured.board.switches)
		panel.board.switches.push_back({input.name, {}});
	panel.parts.clear();
	panel.key_beep = 0ns;
	panel.idle = {};
	panel.board_name = "(on trial)";
	panel.brightness = (panel.board.chip->max_brightness() + 1) / 2;
	panel.text = panel.stop_text = std::nullopt;
	panel.stages.clear();
	/* A client must not get to choose what the keys type. */
	panel.uinput = false;
	panel.trial_owner = owners_[panel.name] = owner;
	return panel;
}

Names Trials::end_all_of(const std::string &owner)
{
	Names panels;

	std::erase_if(owners_, [&](const auto &trial) {
		if (trial.second == owner)
			panels.push_back(trial.first);
		return trial.second == owner;
	});
	return panels;
}

} // namespace segmentd
