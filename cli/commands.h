// SPDX-License-Identifier: MIT
#pragma once

#include "cli/common/json.h"
#include "cli/common/words.h"
#include "cli/setup/draft.h"
#include "lib/client/session.h"

namespace segmentd::cli {

/* The options before the command. */
struct Context {
	bool session = false;
	bool json = false;
	std::string panel;
	std::optional<std::string> field;
	std::optional<std::string> layer;
	std::optional<int32_t> priority;
	std::optional<uint64_t> expires_ms;
	std::optional<std::string> expired_text;
	bool urgent = false;
	bool awake = false;
	std::optional<Times> sound;
	std::optional<Names> grabs;
	std::optional<Names> closing_keys;

	/* Some option is given that only a command that draws can use. */
	bool has_drawing_options() const
	{
		return expires_ms || expired_text || urgent || awake || sound || grabs ||
		       closing_keys;
	}
};

/* For the help of the commands that take them. */
inline const Names place_options = {"--field", "--layer", "--priority"};
inline const Names drawing_options = {"--field",	"--layer",   "--priority", "--expires",
				      "--expired-text", "--urgent",  "--awake",	   "--sound",
				      "--grab",		"--close-on"};

struct KeyWait {
	/* None to print events for ever. */
	Names keys;
	/* By default a press if it waits, and otherwise all but clicks. */
	std::string action;
	bool grabs = false;
	/* It goes on after the first of those keys. */
	bool follows = false;
	/* 0 for none. */
	double timeout_seconds = 0;
};

struct ViewOptions {
	bool once = false;
	std::string selected;
	Names notes;
};

struct DecodeOptions {
	std::string path;
	std::string chip;
	std::string board;
	uint32_t modules = 1;
	std::map<std::string, std::string> signals;
};

/* The exit status of a wait that timed out, as with timeout(1). */
constexpr int exit_timed_out = 124;

/* How long a command that is otherwise done waits for a daemon that is away. */
constexpr Duration longest_absence = 10s;

/* The end of a --timeout that begins now. With 0 seconds there is none. */
inline Time time_after(double seconds)
{
	const auto timeout = std::chrono::ceil<Duration>(seconds * 1.0s);

	return timeout > 0ns ? current_time().steady + timeout : never;
}

/* Writes a line, and flushes it. */
void print_line(const std::string &line);
void print_object(Json::Members members);

/* report.cpp */
void list(const Context &context);
/* Returns false if a panel is offline or has a fault. */
bool status(const Context &context);
void print_shown(const Context &context);
void print_brightness(const Context &context);
void boards(const Context &context, const std::string &config_path);
void print_board(const Context &context, const std::string &file);
void import_board(const Context &context, const std::string &path);
void print_change(const Context &context, Duration time, const std::string &what,
		  const std::string &value);

/* draw.cpp: each returns once the chip has it. */
void act(const Context &context, const std::function<void(Client &, const PanelInfo &)> &action);
void draw(const Context &context, const Update &update);
/* Returns once it has reached zero. */
void count_down(const Context &context, const Update &update);
void clear(const Context &context);
void set_brightness(const Context &context, const Level &level);
/* With no state, it prints the present one. */
void mute(const Context &context, const std::string &state);
void beep(const Context &context, const Times &ms, uint32_t times);
void lamp_test(const Context &context, Duration time);

/* pipe.cpp: draws each line of standard input as the text or the number. Returns the exit status.
 */
int draw_lines(const Context &context, const Update &options);

/* keys.cpp */
void require_keys(const PanelInfo &panel, const Names &keys);
int keys(const Context &context, const KeyWait &wait);
/* Prints the state, or waits for the one in `wait.action`. Returns the exit status. */
int read_switch(const Context &context, const std::string &name, const KeyWait &wait);

/* view.cpp */
void view(const Context &context, const ViewOptions &options);
/* view_live.cpp, or view_absent.cpp in a build without it. */
void view_live(const Context &context, const ViewOptions &options, bool unicode);

/* map/command.cpp */
void map(const Context &context, const std::string &path, bool force);

/* setup/wizard.cpp */
void setup(const Context &context, const std::string &config, const Draft &given);
/* setup/remove.cpp */
void remove_panel(const Context &context, const std::string &config);

/* decode/command.cpp */
void decode(const Context &context, const DecodeOptions &options);

} // namespace segmentd::cli
