// SPDX-License-Identifier: MIT
#pragma once

#include "cli/commands.h"

namespace segmentd::cli {

/* The commands that draw, and the values that they are given. */
class DrawingCommands {
public:
	DrawingCommands(Command &segctl, const Context &context, int &status)
		: segctl_(segctl), context_(context), status_(status)
	{
	}

	void declare();

private:
	Command drawing(const char *name, const char *help, const std::function<void()> &fill_in);
	void add_texts();
	void add_timers();
	void add_cells();
	void add_marks();
	void add_erasers();
	void send();

	Command &segctl_;
	const Context &context_;
	int &status_;
	Update update_;
	Names words_;
	std::string word_;
	std::string switch_ = "on";
	Output output_;
	uint32_t ms_ = 2000;
	uint32_t percent_ = 0;
	bool blink_colon_ = false;
	bool blink_restart_ = false;
	bool from_input_ = false;
	bool waits_ = false;
};

} // namespace segmentd::cli
