// SPDX-License-Identifier: MIT
#include "cli/ask/command.h"

#include "cli/ask/dialog.h"
#include "cli/takers.h"

namespace segmentd::cli {
namespace {

struct AskWords {
	DialogOptions dialog;
	NumberWords number;
	Names choices;
	std::optional<std::string> start;
	uint32_t pin_length = 4;
};

} // namespace

void declare_ask(Command &segctl, const Context &context, int &status)
{
	using Make = std::function<std::unique_ptr<Question>(const AskWords &)>;

	/* The actions keep it for as long as the options need it. */
	const auto words = std::make_shared<AskWords>();
	Command ask = segctl.command("ask", "Let a person set a value, and print it", [] {});
	const auto question = [&](const char *name, const char *help, const Make &make) {
		DialogOptions &dialog = words->dialog;
		const auto action = [&context, &status, words, make] {
			status = run_dialog(context, words->dialog, *make(*words));
		};

		return ask.command(name, help, action)
			.option("--up", "KEY", "The key for the next value",
				under("up", dialog.keys))
			.option("--down", "KEY", "The key for the one before",
				under("down", dialog.keys))
			.option("--ok", "KEY", "The key that confirms", under("ok", dialog.keys))
			.option("--back", "KEY", "The key that exits with 2",
				under("back", dialog.keys))
			.option("--timeout", "SECONDS",
				"Exit with 124 after this long without a key",
				seconds(dialog.timeout_seconds));
	};

	ask.heading("Questions");
	question("number", "A number in a range",
		 [](const AskWords &given) { return ask_number(given.number); })
		.option("START", "", "", into(words->number.start), Command::one)
		.option("--min", "N", "0 by default, unless the start is below it",
			into(words->number.min))
		.option("--max", "N", "By default, the most that the glass shows",
			into(words->number.max))
		.option("--step", "N", "1 by default", into(words->number.step))
		.option("--unit", "TEXT", "Follows the number, if there is room",
			into(words->number.unit));
	question("choice", "One of several texts",
		 [](const AskWords &given) { return ask_choice(given.choices, given.start); })
		.option("CHOICE", "", "", onto(words->choices), Command::at_least_one)
		.option("--start", "CHOICE", "The first by default", into(words->start));
	question("time", "A time of day", [](const AskWords &given) {
		return ask_time(given.start.value_or("00:00"));
	}).option("START", "", "HH:MM; 00:00 by default", into(words->start));
	question("pin", "Digits that are hidden once they are set", [](const AskWords &given) {
		return ask_pin(given.pin_length);
	}).option("LENGTH", "", "4 by default", whole(words->pin_length));
}

} // namespace segmentd::cli
