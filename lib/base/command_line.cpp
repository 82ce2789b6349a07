// SPDX-License-Identifier: MIT
#include "lib/base/command_line.h"

#include <iostream>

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

/* The command, as far as the line has been understood. */
static const CLI::App &innermost(const CLI::App &app)
{
	const std::vector<CLI::App *> commands = app.get_subcommands();

	return commands.empty() ? app : innermost(*commands.front());
}

static const CLI::App &program_of(const CLI::App &app)
{
	return app.get_parent() ? program_of(*app.get_parent()) : app;
}

/* Such as "segctl ask number". */
static std::string full_name(const CLI::App &app)
{
	return (app.get_parent() ? full_name(*app.get_parent()) + " " : "") + app.get_name();
}

/* The commands or the options that could stand where this word does. */
static Names alternatives(const std::string &word, const CLI::App &app)
{
	Names names;

	if (!word.starts_with('-')) {
		for (const CLI::App *command : app.get_subcommands({}))
			names.push_back(command->get_name());
		return names;
	}
	for (const CLI::App *level = &app; level; level = level->get_parent())
		for (const CLI::Option *option : level->get_options())
			for (const std::string &name : option->get_lnames())
				names.push_back("--" + name);
	return names;
}

static std::string not_understood(const std::string &word, const CLI::App &app)
{
	const std::string name = word.substr(0, word.find('='));
	const size_t dashes = name.starts_with("--") ? 2 : 0;
	Names alike = alternatives(word, app);

	std::erase_if(alike, [&](const std::string &other) {
		return !is_like(name.substr(dashes), other.substr(dashes)) &&
		       !(name.size() > dashes + 2 && other.starts_with(name));
	});
	if (alike.empty())
		return "cannot make sense of " + quote(word);
	return "cannot make sense of " + quote(word) + "; did you mean " +
	       quote(nearest(name, alike)) + "?";
}

[[noreturn]] static void refuse(const std::string &cause, const CLI::App &app)
{
	throw UsageError(cause + (cause.ends_with('?') ? " See \"" : "; see \"") + full_name(app) +
			 " --help\"");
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
	return Command({app_, app_->add_subcommand(name, help)->group(heading_)->callback(action)})
		.takes({});
}

Command &Command::takes(const Names &options)
{
	const CLI::App *program = &program_of(*app_);
	const auto is_taken = [program, options](const CLI::Option *option) {
		const CLI::Option *help = program->get_help_ptr();

		if (option->get_group() != help->get_group())
			return std::ranges::count(options, option->get_name()) ||
			       std::ranges::count(options, option->get_group());
		return option != help && option != program->get_version_ptr();
	};

	app_->footer([program, is_taken] {
		return trimmed(CLI::Formatter().make_group("It also takes", false,
							   program->get_options(is_taken)));
	});
	return *this;
}

void Command::print_help(const Names &command) const
{
	const CLI::App *app = app_.get();

	for (const std::string &word : command) {
		const std::vector<const CLI::App *> named = app->get_subcommands(
			[&](const CLI::App *candidate) { return candidate->get_name() == word; });

		if (named.empty())
			refuse(not_understood(word, *app), *app);
		app = named.front();
	}
	/* App::help() would answer for the command that is running. */
	std::cout << app->get_formatter()->make_help(app, full_name(*app),
						     CLI::AppFormatMode::Normal);
}

Command &Command::add_flag(const char *name, const char *help, const std::function<void()> &take)
{
	CLI::Option *option = app_->add_flag_callback(name, take, help);

	if (!heading_.empty())
		option->group(heading_);
	return *this;
}

Command &Command::flag(const char *name, const char *help, bool &given)
{
	return add_flag(name, help, [&given] { given = true; });
}

Command &Command::flag(const char *name, const char *help, std::optional<bool> &given)
{
	return add_flag(name, help, [&given] { given = true; });
}

Command &Command::session_flag(bool &session)
{
	const std::string bus = variable("SEGMENTD_BUS");

	if (!bus.empty() && bus != "session" && bus != "system")
		throw UsageError("SEGMENTD_BUS is " + quote(bus) +
				 "; it must be session or system");
	session = bus == "session";
	return flag("--session,--user", "Use the session bus, as with SEGMENTD_BUS=session",
		    session);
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

	if (!heading_.empty())
		option->group(heading_);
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
		const CLI::App &command = innermost(*app_);

		refuse(extra.empty() ? error.what() : not_understood(unshielded(extra[0]), command),
		       command);
	}
	return true;
}

} // namespace segmentd
