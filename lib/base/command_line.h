// SPDX-License-Identifier: MIT
/* CLI11, kept behind one file because it takes 300 MB to compile. Every value is a text. */
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace segmentd {

/* The command line is wrong, whatever the daemon may think. */
struct UsageError : std::runtime_error {
	using std::runtime_error::runtime_error;
};

/* From the environment; empty if it is not set. */
std::string variable(const char *name);

/* A program, or one of its commands. */
class Command {
public:
	using Take = std::function<void(const std::string &)>;
	enum Count { at_most_one, one, any, at_least_one, one_each_time };

	Command(const char *program, const char *description, const char *version);

	/* --help lists the commands and options that follow under this. */
	void heading(const char *title) { heading_ = title; }
	/* Its action runs once the whole line is read. The program's options may follow it. */
	Command command(const char *name, const char *help, const std::function<void()> &action);
	Command &flag(const char *name, const char *help, bool &given);
	Command &flag(const char *name, const char *help, std::optional<bool> &given);
	/* --session or --user, which SEGMENTD_BUS=session stands in for. */
	Command &session_flag(bool &session);
	/* A name without dashes is a positional argument's. */
	Command &option(const std::string &name, const char *type, const char *help,
			const Take &take, Count count = at_most_one);
	/* Its help lists the program's options that have no heading, and these options or headings.
	 */
	Command &takes(const std::vector<std::string> &options);
	/* Of the command that these words name. Throws UsageError. */
	void print_help(const std::vector<std::string> &command) const;
	/* False if it has printed the help or the version instead. Throws UsageError. */
	bool run(int argc, char **argv);

private:
	explicit Command(std::shared_ptr<CLI::App> app) : app_(std::move(app)) {}

	Command &add_flag(const char *name, const char *help, const std::function<void()> &take);

	std::shared_ptr<CLI::App> app_;
	std::string heading_;
};

/* Stores the value in a string, or in an optional one. */
Command::Take into(auto &place)
{
	return [&place](const std::string &word) { place = word; };
}

} // namespace segmentd
