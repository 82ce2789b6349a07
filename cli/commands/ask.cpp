// SPDX-License-Identifier: MIT
/* segctl ask, with a command for each kind of question. */
#include <fmt/format.h>

#include "cli/commands/program.h"
#include "lib/base/signals.h"

namespace segmentd::cli {
namespace {

/* The daemon puts an option's name in backticks. */
std::string with_dashes(std::string message)
{
	for_each_question_option([&](const std::string &name, auto, const Names &) {
		for (size_t at = 0; (at = message.find("`" + name + "`")) != message.npos;)
			message.replace(at, name.size() + 2, "--" + name);
	});
	return message;
}

class Asker {
public:
	Asker(const Context &context, const QuestionSpec &spec, bool prints_steps)
		: context_(context), spec_(spec), prints_steps_(prints_steps),
		  session_(context.session), panel_(session_.panel(context.panel))
	{
	}

	int run()
	{
		check();
		open();

		const auto [outcome, value] = await_answer();

		/* The script's next command must not find the question still there. */
		own_layer_.close();
		if (outcome == "ok")
			print("answer", value);
		if (outcome != "cancelled")
			return outcome == "ok"	   ? EXIT_SUCCESS
			       : outcome == "back" ? exit_backed_out
						   : exit_timed_out;
		/* A changed board may be the cause. */
		session_.attempt([this] { check(); });
		throw std::runtime_error("the question has been cancelled");
	}

private:
	using Answer = std::pair<std::string, std::string>;

	void check()
	{
		const auto [flaw, cause] = session_.check_question(panel_.path, spec_);

		if (flaw == "nonsense")
			throw UsageError(with_dashes(cause));
		if (!flaw.empty())
			throw std::runtime_error(with_dashes(cause));
	}

	void open()
	{
		if (!context_.layer)
			return own_layer_.open(panel_);

		const std::string path = named_layer_path(panel_.path, *context_.layer);

		if (context_.priority || !session_.exists(path))
			session_.open_named_layer(panel_.path, *context_.layer,
						  context_.priority.value_or(0));
		ask_on(path);
	}

	void ask_on(const std::string &path)
	{
		session_.follow_question(path);
		id_ = session_.ask(path, spec_);
		path_ = path;
	}

	/* Nothing while the question is open. */
	std::optional<Answer> look()
	{
		const std::optional<uint64_t> asking = session_.asking(path_);

		if (asking)
			return asking == id_ ? std::nullopt
					     : std::optional(session_.answer(path_, id_));

		const std::optional<PanelInfo> panel = session_.find_panel(panel_.name);

		if (panel &&
		    (!context_.layer || panel->has_layers_aside() || session_.exists(path_)))
			throw CallError(CallError::passing, "its layer is away");
		return Answer("cancelled", "");
	}

	Answer await_answer()
	{
		const Signals signals{SIGINT, SIGTERM, SIGHUP};
		const Duration timeout = std::chrono::milliseconds(spec_.timeout_ms.value_or(0));
		pollfd interrupt{signals.fd(), POLLIN, 0};
		std::optional<Answer> answer;
		Time give_up = never;

		while (!answer) {
			const bool is_away = session_.attempt([&] { answer = look(); }).has_value();
			const Time now = current_time().steady;

			/* No key comes while the daemon is away, so this is a timeout too. */
			give_up =
				is_away && timeout > 0ns ? std::min(give_up, now + timeout) : never;
			if (now >= give_up)
				return {"timeout", ""};
			for (const std::string &step :
			     session_.wait({&interrupt, 1}, answer ? now : give_up).steps)
				if (prints_steps_)
					print("step", step);
			if (interrupt.revents)
				withdraw_and_die(signals.take());
		}
		return *answer;
	}

	/* A question on a named layer would outlive us, and keep its keys. */
	void withdraw_and_die(int signal)
	{
		session_.attempt([&] { session_.cancel(path_, id_); });
		Signals::die_of(signal);
	}

	void print(const char *what, const std::string &value) const
	{
		if (context_.json)
			print_object({{"panel", panel_.name}, {what, value}});
		else
			print_line(value);
	}

	const Context &context_;
	const QuestionSpec &spec_;
	const bool prints_steps_;
	Session session_;
	const PanelInfo panel_;
	KeptLayer own_layer_{session_, context_.priority.value_or(0),
			     [this](const PanelInfo & /* panel */, bool is_new) {
				     if (is_new)
					     ask_on(own_layer_.path());
			     }};
	std::string path_;
	uint64_t id_ = 0;
};

Command::Take amount(std::optional<Amount> &place)
{
	return [&place](const std::string &word) { place = {word}; };
}

/* Options are taken in the order of their declaration, so declare --minutes before these. */
Command::Take in_seconds(std::optional<Amount> &place, const QuestionSpec &spec)
{
	return [&place, &spec](const std::string &word) {
		const uint64_t ms = parse_timer(word, spec.minutes == true);

		place = {fmt::format("{}", static_cast<double>(ms) / 1000)};
	};
}

void declare_number(Command &command, QuestionSpec &spec)
{
	command.option("START", "", "", amount(spec.start), Command::one)
		.option("--min", "N", "0 by default, unless the start is below it",
			amount(spec.min))
		.option("--max", "N", "By default, the most that the glass shows", amount(spec.max))
		.option("--step", "N", "1 by default", amount(spec.step))
		.option("--unit", "TEXT", "Follows the number, if there is room", into(spec.unit));
}

void declare_duration(Command &command, QuestionSpec &spec)
{
	command.flag("--minutes", "Show hours and minutes, and read 1:30 so", spec.minutes)
		.option("START", "", "The least by default", in_seconds(spec.start, spec))
		.option("--min", "TIME", "0 by default", in_seconds(spec.min, spec))
		.option("--max", "TIME",
			"99 minutes by default; with --minutes, what the glass shows",
			in_seconds(spec.max, spec))
		.option("--step", "TIME", "A minute by default", in_seconds(spec.step, spec));
}

void declare_choice(Command &command, QuestionSpec &spec)
{
	command.option("CHOICE", "", "", onto(spec.choices.emplace()), Command::at_least_one)
		.option("--start", "CHOICE", "The first by default", amount(spec.start));
}

void declare_time(Command &command, QuestionSpec &spec)
{
	command.option("START", "", "HH:MM; 00:00 by default", amount(spec.start))
		.option("--step", "MINUTES", "1 by default", amount(spec.step))
		.option("--pm-icon", "NAME", "Show twelve hours, and light this after noon",
			into(spec.pm_icon));
}

void declare_pin(Command &command, QuestionSpec &spec)
{
	command.option("LENGTH", "", "4 by default", whole(spec.length));
}

struct AskCommand : Subcommand {
	QuestionSpec spec{};
	void (*declare_kind)(Command &, QuestionSpec &) = nullptr;
	bool prints_steps = false;

	void declare(Command &command)
	{
		command.takes(place_options)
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
			      spec.accelerate)
			.option("--cancel-on", "SWITCH,...", "A change of one of these cancels it",
				listed(spec.cancel_on))
			.flag("--steps", "Print each value on the way", prints_steps)
			.option("--timeout", "TIME", "Exit with 124 after this long without a key",
				time_in_ms(spec.timeout_ms));
		declare_kind(command, spec);
	}

	int run()
	{
		if (context.has_something_to_draw())
			throw UsageError("a question draws only its value, and ends by its keys or "
					 "--timeout");
		if (context.layer && spec.kind == "pin")
			throw UsageError(
				"anyone can have the answer of a named layer, so a PIN needs a "
				"layer of its own");
		spec.field = context.field;
		return Asker(context, spec, prints_steps).run();
	}
};

} // namespace

void add_ask_commands(Program &segctl)
{
	Command ask = segctl.line().command("ask", "Let a person set a value, and print it", [] {});
	const auto add = [&](const char *kind, const char *help, auto declare) {
		segctl.add<AskCommand>(ask, kind, help, QuestionSpec{kind}, declare);
	};

	ask.heading("Questions");
	add("number", "A number in a range", declare_number);
	add("duration", "A length of time, printed in seconds", declare_duration);
	add("choice", "One of several texts", declare_choice);
	add("time", "A time of day", declare_time);
	add("pin", "Digits that are hidden once they are set", declare_pin);
}

} // namespace segmentd::cli
