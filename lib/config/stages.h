// SPDX-License-Identifier: MIT
/* Texts that stay lit with no daemon: those of the machine's stages, and the stop text. */
#pragma once

#include <array>

#include "lib/board/board.h"
#include "lib/files/value.h"

namespace segmentd {

enum class Stage { boot, emergency, shutdown, off };

inline constexpr std::array stage_names = {"boot", "emergency", "shutdown", "off"};

using Stages = std::map<Stage, std::string>;

/* Why the board cannot show this text; empty if it can. A still one may not scroll. */
std::string flaw_in_text(const std::string &text, const Board &board, bool is_still);
/* Both parsers throw FileError. */
std::optional<std::string> parse_panel_text(const Value *value, const Board &board, bool is_still);
Stages parse_stages(const Value &table, const Board &board);

} // namespace segmentd
