// SPDX-License-Identifier: MIT
#pragma once

#include "cli/setup/draft.h"
#include "cli/words.h"
#include "lib/client/client.h"

namespace segmentd::cli {

/* The options before the command. */
struct Context {
	bool session = false;
	bool json = false;
	std::string panel;
	std::optional<std::string> field;
};

struct KeyWait {
	/* Empty to print events for ever. */
	std::string key;
	std::string action = "press";
	/* 0 for none. */
	double timeout_seconds = 0;
};

struct DecodeOptions {
	std::string path;
	std::string chip;
	std::string board;
	std::map<std::string, std::string> signals;
};

/* The exit status of a wait that timed out, as with timeout(1). */
constexpr int exit_timed_out = 124;

/* Writes a line, and flushes it. */
void print_line(const std::string &line);

/* report.cpp */
void list(const Context &context);
void status(const Context &context);
void print_brightness(const Context &context);
int keys(const Context &context, const KeyWait &wait);
void boards(const Context &context, const std::string &config_path);
void print_board(const Context &context, const std::string &file);
void import_board(const Context &context, const std::string &path);
void print_change(const Context &context, Duration time, const std::string &what,
		  const std::string &value);

/* draw.cpp: each returns once the chip has it. */
void act(const Context &context, const std::function<void(Client &, const PanelInfo &)> &action);
/* The update's blink_icons join those that blink, and its other icons stop blinking. */
void draw(const Context &context, const Update &update);
void draw_lines(const Context &context, Update options);
void set_brightness(const Context &context, const Level &level);
void lamp_test(const Context &context, Duration time);

/* view.cpp */
void view(const Context &context, bool once, const Names &notes);

/* map/command.cpp */
void map(const Context &context, const std::string &path, bool force);

/* setup/wizard.cpp */
void setup(const Context &context, const std::string &config, const Draft &given);

/* decode/command.cpp */
void decode(const Context &context, const DecodeOptions &options);

} // namespace segmentd::cli
