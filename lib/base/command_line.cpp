// SPDX-License-Identifier: MIT
#include "lib/base/command_line.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "lib/base/strings.h"

namespace segmentd {

/* No argument can hold this, so it can hide a leading dash from CLI11. */
constexpr char shield = '\0';

/* It begins with a dash, but no option looks like that: --:--, -.5 or -E6-. */
static bool is_dashed_value(std::string_view word)
{
	const size_t dashes = word.find_first_not_of('-');
	const std::string_view name = word.substr(0, word.find('='));

	if (!dashes || word.size() < 2 || word == "--")
		return false;
	if (dashes > 2 || word[dashes] < 'a' || word[dashes] > 'z')
		return true;
	/* -pfront is the option -p with its value. */
	return dashes == 1 ? word.size() > 2 && word[1] != 'p' : name.ends_with('-');
}

static std::string unshielded(const std::string &word)
{
	return word.starts_with(shield) ? word.substr(1) : word;
}

/* Such as "segctl ask number", as far as the line has been understood. */
static std::string name_so_far(const CLI::App &app)
{
	const std::vector<CLI::App *> commands = app.get_subcommands();

	return app.get_name() + (commands.empty() ? "" : " " + name_so_far(*commands.front()));
}

std::string variable(const char *name)
{
	const char *value = std::getenv(name);

	return value ? value : "";
}

Command::Command(const char *program, const char *description, const char *version)
	: app_(std::make_shared<CLI::App>(description, program))
{
	app_->fallthrough();
	app_->set_version_flag("--version", std::string(program) + " " + version);
}

Command Command::command(const char *name, const char *help, const std::function<void()> &action)
{
	app_->require_subcommand(1);
	return Command({app_, app_->add_subcommand(name, help)->group(heading_)->callback(action)});
}

Command &Command::flag(const char *name, const char *help, bool &given)
{
	app_->add_flag_callback(
		name, [&given] { given = true; }, help);
	return *this;
}

Command &Command::session_flag(bool &session)
{
	const std::string bus = variable("SEGMENTD_BUS");

	if (!bus.empty() && bus != "session" && bus != "system")
		throw UsageError("SEGMENTD_BUS is " + quote(bus) +
				 "; it must be session or system");
	session = bus == "session";
	return flag("--session", "Use the session bus, as with SEGMENTD_BUS=session", session);
}

Command &Command::option(const std::string &name, const char *type, const char *help,
			 const Take &take, Count count)
{
	const auto take_all = [take](const CLI::results_t &words) {
		for (const std::string &word : words)
			take(unshielded(word));
		return true;
	};
	CLI::Option *option = app_->add_option(name, take_all, help)
				      ->type_name(type)
				      ->required(count == one || count == at_least_one);

	if (count > one)
		option->expected(1, -1)->allow_extra_args(count != one_each_time);
	return *this;
}

bool Command::run(int argc, char **argv)
{
	Names words(std::reverse_iterator(argv + argc), std::reverse_iterator(argv + 1));

	for (std::string &word : words)
		if (is_dashed_value(word))
			word.insert(word.begin(), shield);
	try {
		app_->parse(words);
	} catch (const CLI::Success &help) {
		app_->exit(help);
		return false;
	} catch (const CLI::ParseError &error) {
		const Names extra = app_->remaining(true);
		const std::string cause =
			extra.empty() ? error.what()
				      : "cannot make sense of " + quote(unshielded(extra[0]));

		throw UsageError(cause + "; see \"" + name_so_far(*app_) + " --help\"");
	}
	return true;
}

} // namespace segmentd
