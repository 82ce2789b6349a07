// SPDX-License-Identifier: MIT
#pragma once

#include "lib/board/board.h"

namespace segmentd::cli {

/* The panel, and the person who looks at it. */
class Workbench {
public:
	virtual ~Workbench() = default;
	/* Shows only this. */
	virtual void show(const Board &board, const std::string &text,
			  const std::vector<Output> &outputs) = 0;
	/* The last key to go down since the previous call. */
	virtual std::optional<KeyPosition> last_key() = 0;
	virtual void say(const std::string &text) = 0;
	/* Nothing at the end of input. */
	virtual std::optional<std::string> ask(const std::string &question) = 0;
};

/* A test picture: each digit's number where it can draw that, and every colon. */
std::string counting_text(const Board &board);
std::string picture_question(std::string text);

/* Finds a board's wiring by asking. Throws std::runtime_error if the user gives up. */
Board map_board(const Chip &chip, Workbench &bench);

} // namespace segmentd::cli
