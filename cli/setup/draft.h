// SPDX-License-Identifier: MIT
/* The panel that is being set up, and the questions that fill it in. */
#pragma once

#include "cli/common/prompt.h"
#include "lib/base/strings.h"
#include "lib/config/config.h"

namespace segmentd::cli {

struct Draft {
	std::string name = "front";
	/* A board's name or path, or a bare chip's name. */
	std::string module{};
	/* By setting, such as clk. */
	std::map<std::string, std::string> wires{};
	bool rotate = false;
	/* The header pins that other panels have. */
	std::set<unsigned> taken{};

	bool is_on_a_bus() const { return wires.contains("i2c") || wires.contains("spi"); }
};

/* Those that the configured panels have, but for this one. */
std::set<unsigned> taken_pins(const std::string &config_path, const std::string &except);
/* Throws if it is neither a board nor a chip. */
Board module_board(const std::string &module, const std::string &config_path);
/* The settings that name this chip's lines. */
Names lines_of(const Chip &chip);
std::string format_draft(const Draft &draft, const std::string &config_path);

void ask_module(Prompt &prompt, const std::string &config_path, Draft &draft);
/* Asks for those that the draft lacks. */
void ask_wires(Prompt &prompt, const Chip &chip, Draft &draft);
/* The Raspberry Pi's header, with the draft's pins marked. */
std::string draw_header(const Draft &draft);
/* A bare 16 is a header pin at the prompt and a GPIO elsewhere, so these give both numbers. */
Names pins_said_back(const Draft &draft);
Names pin_warnings(const Draft &draft);

} // namespace segmentd::cli
