// SPDX-License-Identifier: MIT
#include <fmt/format.h>

#include "cli/ask.h"
#include "cli/common/options.h"

namespace segmentd::cli {
namespace {

struct AskWords {
	QuestionSpec spec;
	bool accelerates = false;
	bool prints_steps = false;
};

Command::Take amount(std::optional<Amount> &place)
{
	return [&place](const std::string &word) { place = {word}; };
}

Command::Take in_seconds(std::optional<Amount> &place)
{
	return [&place](const std::string &word) {
		place = {fmt::format("{}", static_cast<double>(parse_time(word)) / 1000)};
	};
}

} // namespace

void declare_ask(Command &segctl, const Context &context, int &status)
{
	/* The actions keep it for as long as the options need it. */
	const auto words = std::make_shared<AskWords>();
	QuestionSpec &spec = words->spec;
	Command questions = segctl.command("ask", "Let a person set a value, and print it", [] {});
	const auto question = [&](const char *kind, const char *help) {
		const auto action = [&context, &status, words, kind] {
			words->spec.kind = kind;
			words->spec.field = context.field;
			words->spec.accelerate = words->accelerates;
			status = ask(context, words->spec, words->prints_steps);
		};

		return questions.command(kind, help, action)
			.takes(place_options)
			.option("--up", "KEY", "The key for the next value", into(spec.up))
			.option("--down", "KEY", "The key for the one before", into(spec.down))
			.option("--ok", "KEY", "The key that confirms", into(spec.ok))
			.option("--back", "KEY", "The key that exits with 2", into(spec.back))
			.option("--erase", "KEY", "The key that takes back a part or a digit",
				into(spec.erase))
			.option("--numerals", "KEY,...", "Ten keys that type 0 to 9",
				listed(spec.numerals))
			.option("--label", "TEXT", "Shown beside the value, or before it",
				into(spec.label))
			.flag("--accelerate", "A knob that is turned fast takes larger steps",
			      words->accelerates)
			.flag("--steps", "Print each value on the way", words->prints_steps)
			.option("--timeout", "TIME", "Exit with 124 after this long without a key",
				time_in_ms(spec.timeout_ms));
	};
	const auto add_choice = [&spec](const std::string &word) {
		if (!spec.choices)
			spec.choices.emplace();
		spec.choices->push_back(word);
	};

	questions.heading("Questions");
	question("number", "A number in a range")
		.option("START", "", "", amount(spec.start), Command::one)
		.option("--min", "N", "0 by default, unless the start is below it",
			amount(spec.min))
		.option("--max", "N", "By default, the most that the glass shows", amount(spec.max))
		.option("--step", "N", "1 by default", amount(spec.step))
		.option("--unit", "TEXT", "Follows the number, if there is room", into(spec.unit));
	question("duration", "A length of time, printed in seconds")
		.option("START", "", "The least by default", in_seconds(spec.start))
		.option("--min", "TIME", "0 by default", in_seconds(spec.min))
		.option("--max", "TIME", "99 minutes by default", in_seconds(spec.max))
		.option("--step", "TIME", "A minute by default", in_seconds(spec.step));
	question("choice", "One of several texts")
		.option("CHOICE", "", "", add_choice, Command::at_least_one)
		.option("--start", "CHOICE", "The first by default", amount(spec.start));
	question("time", "A time of day")
		.option("START", "", "HH:MM; 00:00 by default", amount(spec.start));
	question("pin", "Digits that are hidden once they are set")
		.option("LENGTH", "", "4 by default", whole(spec.length));
}

} // namespace segmentd::cli
