// SPDX-License-Identifier: MIT
#pragma once

#include "lib/board/board.h"
#include "lib/files/value.h"

namespace segmentd {

Board parse_board(const Settings &settings);
/* A whole board file. */
Board parse_board(const Value &file);

/* The parts of parse_board(). */
void parse_wiring(const Settings &settings, Board &board);
void parse_lettering(const Settings &settings, Board &board);
void parse_keys(const Settings &settings, Board &board);
/* Those that can also span a panel's modules and its parts on the host. */
void parse_fields(const Value &fields, Board &board);
void parse_chords(const Settings &settings, Board &board);
void parse_gestures(const Value &table, Board &board);
void parse_keycodes(const Settings &settings, Board &board);
/* Fails at `where` if there is none. */
Key &named_key(Board &board, const std::string &name, const Value &where);
/* Its code by default, such as KEY_POWER for "power"; 0 for none. */
unsigned keycode_named_like(const std::string &key);
/* One tap of such a key powers the machine off, suspends it or restarts it. */
bool logind_acts_on(unsigned keycode);
bool is_named_like_power_key(const std::string &key);
unsigned parse_keycode(const Value &value);
/* The segments that a list of this many pins stands for, in its order; none if it is no such list.
 */
Cells segment_order(size_t pins);

std::pair<unsigned, unsigned> parse_pair(const Value &value, const char *form);

} // namespace segmentd
