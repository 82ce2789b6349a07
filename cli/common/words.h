// SPDX-License-Identifier: MIT
/* The values on a command line. */
#pragma once

#include "lib/base/command_line.h"
#include "lib/update/update.h"

namespace segmentd::cli {

/* A brightness, or with a sign a number of steps from the present one. */
struct Level {
	int64_t amount;
	bool relative;
};

Level parse_level(const std::string &word);
/* Decimal, or hexadecimal after 0x. */
uint64_t parse_whole(const std::string &word, uint64_t most);
/* A time is written as 500ms, 1h30m, M:SS or H:MM:SS. A bare number is seconds. */
double parse_seconds(const std::string &word);
/* Reads a time as parse_seconds() does, and returns milliseconds. */
uint64_t parse_time(const std::string &word);
/* A timer's value, in milliseconds. With in_minutes, 1:30 is an hour and a half. */
uint64_t parse_timer(const std::string &word, bool in_minutes);
/* Here a bare number is milliseconds. */
uint32_t parse_ms(const std::string &word);
std::string parse_layer_name(const std::string &word);
int32_t parse_priority(const std::string &word);
/* Hexadecimal, with spaces or commas between. */
Cells parse_cells(const Names &words, Cell largest);
/* A list of names or of times has commas between its items. */
Names parse_list(const std::string &word);
Times parse_times(const std::string &word);
bool parse_switch(const std::string &word);
/* The state is on, off or blink. */
void parse_icon(const std::string &name, const std::string &state, Update &update);
/* The zone that TZ names; nothing if it is unset, or has no name that the daemon could use. */
std::optional<std::string> own_zone();

} // namespace segmentd::cli
