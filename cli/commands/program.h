// SPDX-License-Identifier: MIT
/*
 * segctl's commands come in groups, each in one file of this folder. A command is a struct there,
 * with its options as members, declare() to name them, and run() to do its work.
 */
#pragma once

#include "cli/common/context.h"
#include "cli/common/options.h"
#include "cli/common/output.h"

namespace segmentd::cli {

struct Subcommand {
	Context &context;

	/* For a command that has no options. */
	static void declare(Command & /* command */) {}
};

class Program {
public:
	/* Declares the options of the Context. */
	Program();

	/* The help lists the commands that follow under this. */
	void heading(const char *title) { line_.heading(title); }
	Command &line() { return line_; }

	/* If its run() returns a value, that is the exit status. */
	template <typename Kind>
	void add(Command &parent, const char *name, const char *help, const auto &...members)
	{
		const auto kind = std::make_shared<Kind>(Kind{{context_}, members...});
		Command command = parent.command(name, help, [this, kind] {
			if constexpr (std::is_void_v<decltype(kind->run())>)
				kind->run();
			else
				status_ = kind->run();
		});

		kind->declare(command);
	}

	template <typename Kind>
	void add(const char *name, const char *help, const auto &...members)
	{
		add<Kind>(line_, name, help, members...);
	}

	/* Returns the exit status. */
	int run(int argc, char **argv);

private:
	Context context_;
	Command line_;
	int status_ = EXIT_SUCCESS;
};

void add_digit_commands(Program &segctl);
void add_timer_commands(Program &segctl);
void add_mark_commands(Program &segctl);
void add_erase_commands(Program &segctl);
void add_key_commands(Program &segctl);
void add_ask_commands(Program &segctl);
void add_light_commands(Program &segctl);
void add_look_commands(Program &segctl);
void add_simulation_commands(Program &segctl);
void add_setup_commands(Program &segctl);
void add_board_commands(Program &segctl);

} // namespace segmentd::cli
