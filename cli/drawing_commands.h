// SPDX-License-Identifier: MIT
#pragma once

#include "cli/commands.h"

namespace segmentd::cli {

/* The commands that draw, and the values that they are given. */
class DrawingCommands {
public:
	DrawingCommands(Command &segctl, const Context &context)
		: segctl_(segctl), context_(context)
	{
	}

	void declare();

private:
	Command drawing(const char *name, const char *help, const std::function<void()> &fill_in);
	void add_texts();
	void add_cells();
	void add_marks();

	Command &segctl_;
	const Context &context_;
	Update update_;
	Names words_;
	std::string word_;
	std::string switch_ = "on";
	Output output_;
	uint32_t ms_ = 2000;
	uint32_t percent_ = 0;
	double seconds_ = 0;
	bool flag_ = false;
};

} // namespace segmentd::cli
