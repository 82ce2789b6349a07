// SPDX-License-Identifier: MIT
/* The commands for a countdown and a stopwatch. */
#include "cli/commands/program.h"
#include "cli/draw/closing.h"
#include "cli/draw/draw.h"
#include "cli/draw/target.h"

namespace segmentd::cli {
namespace {

enum class Countdown { running, at_zero, replaced };

Countdown look_at(Session &session, const Target &target, std::optional<uint64_t> start)
{
	const std::optional<PanelInfo> panel = session.find_panel(target.panel().name);

	if (!panel || panel->has_layers_aside())
		throw CallError(CallError::passing,
				"the panel has gone, and its countdown with it");
	if (!start || session.timer_start(target.path(), target.field()) != start)
		return Countdown::replaced;
	return session.timer(target.path(), target.field()) == 0ns ? Countdown::at_zero
								   : Countdown::running;
}

/* The exit status for a countdown that has gone before it reached zero. */
int status_of_loss(Session &session, const Context &context, const Target &target)
{
	const bool is_closable = !context.closing_keys.value_or(Names()).empty();
	const std::optional<LayerInfo> layer =
		is_closable ? session.find_layer(target.path()) : std::nullopt;

	if (layer && layer->has_expired)
		return exit_timed_out;
	if (context.update.expires_ms)
		throw std::runtime_error("an expiry or something else has replaced the countdown");
	throw std::runtime_error("something else has replaced the countdown");
}

/* Returns the exit status once it has reached zero, or its layer has ended. */
int count_down(const Context &context)
{
	const Update &update = context.update;
	Session session(context.session);
	Target target(session, context, session.panel(context.panel));
	const Time earliest_end =
		current_time().steady + std::chrono::milliseconds(update.countdown_ms.value_or(0));

	session.follow_content(target.path());
	session.follow_layers();
	target.draw(update);

	const std::optional<uint64_t> start = session.timer_start(target.path(), target.field());
	Countdown state = Countdown::running;
	bool has_finished = false;
	Time give_up = never;

	target.confirm(update);
	while (state == Countdown::running) {
		const auto trouble =
			session.attempt([&] { state = look_at(session, target, start); });
		const Time now = current_time().steady;

		/* A countdown runs on through a restart or a reload. */
		if (trouble && now >= give_up)
			throw std::runtime_error(*trouble);
		give_up = trouble ? std::min(give_up, std::max(now, earliest_end) + longest_absence)
				  : never;

		const News news = session.wait({}, state == Countdown::running ? give_up : now);

		has_finished |= news.countdown_finished;
		if (print_closing_key(news, context, target))
			return exit_backed_out;
	}
	/* An app may answer the end with new digits before we have looked. */
	if (state == Countdown::replaced &&
	    !(has_finished && current_time().steady >= earliest_end))
		return status_of_loss(session, context, target);
	return EXIT_SUCCESS;
}

void add_timer_options(Command &command, Context &context)
{
	add_digit_options(command, context)
		.option("--decimals", "N", "Up to three places after the seconds",
			whole(context.update.decimals))
		.option("--pad", "N", "Leading zeros for one plain number",
			whole(context.update.pad))
		.flag("--minutes", "Show hours and minutes, and read 1:30 so",
		      context.update.minutes)
		.flag("--paused", "Hold it until \"segctl resume\"", context.update.paused);
}

/* Options are taken in the order of their declaration, so --minutes is known by now. */
Command::Take timer_value(Update &update, std::optional<uint64_t> Update::*timer)
{
	return [&update, timer](const std::string &word) {
		update.*timer = parse_timer(word, update.minutes == true);
	};
}

struct CountdownCommand : Subcommand {
	void declare(Command &command)
	{
		add_timer_options(command, context);
		command.option("TIME", "", "Such as 90s, 20m, 1:30, or seconds",
			       timer_value(context.update, &Update::countdown_ms), Command::one);
	}

	int run() const { return context.waits ? count_down(context) : draw(context); }
};

struct StopwatchCommand : Subcommand {
	void declare(Command &command)
	{
		add_timer_options(command, context);
		command.option("START", "", "Such as 90s, 20m, 1:30, or seconds",
			       timer_value(context.update, &Update::elapsed_ms));
	}

	int run()
	{
		context.update.elapsed_ms = context.update.elapsed_ms.value_or(0);
		return draw(context);
	}
};

struct PauseCommand : Subcommand {
	bool paused = true;

	static void declare(Command &command) { command.takes(place_options); }

	int run()
	{
		context.update.paused = paused;
		return draw(context);
	}
};

} // namespace

void add_timer_commands(Program &segctl)
{
	segctl.heading("Timers");
	segctl.add<CountdownCommand>("countdown", "Count down to zero");
	segctl.add<StopwatchCommand>("stopwatch", "Count up");
	segctl.add<PauseCommand>("pause", "Hold the countdown or the stopwatch");
	segctl.add<PauseCommand>("resume", "Let it run on", false);
}

} // namespace segmentd::cli
