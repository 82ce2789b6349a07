// SPDX-License-Identifier: MIT
#include "cli/drawing_commands.h"

#include <fmt/format.h>

#include "cli/common/options.h"

namespace segmentd::cli {

using enum Command::Count;

void DrawingCommands::declare()
{
	segctl_.heading("Digits");
	add_texts();
	add_cells();
	segctl_.heading("Timers");
	add_timers();
	segctl_.heading("Icons and bars");
	add_marks();
	segctl_.heading("Erasing");
	add_erasers();
}

void DrawingCommands::send()
{
	if (blink_colon_)
		update_.blink_colon = true;
	if (blink_restart_)
		update_.blink_restart = true;
	update_.expires_ms = context_.expires_ms;
	update_.expired_text = context_.expired_text;
	update_.sound = context_.sound;
	if (context_.urgent)
		update_.urgent = true;
	if (context_.awake)
		update_.awake = true;
	if (from_input_)
		status_ = draw_lines(context_, update_);
	else if (waits_)
		count_down(context_, update_);
	else
		draw(context_, update_);
}

/* A command that replaces the digits, with the options of Update. */
Command DrawingCommands::drawing(const char *name, const char *help,
				 const std::function<void()> &fill_in)
{
	const auto icon = [this](const std::string &word) {
		const size_t equals = word.find('=');

		parse_icon(word.substr(0, equals),
			   equals == word.npos ? "on" : word.substr(equals + 1), update_);
	};
	const auto action = [this, fill_in] {
		fill_in();
		send();
	};

	return segctl_.command(name, help, action)
		.takes(drawing_options)
		.option("--align", "SIDE", "left, center or right", in_lower_case(update_.align))
		.option("--scroll-ms", "MS", "Time for each step of a long text",
			milliseconds(update_.scroll_ms))
		.option("--passes", "N", "Forget it once it has scrolled by this often",
			whole(update_.scroll_passes))
		.option("--blink-ms", "MS", "Time lit, and time dark",
			milliseconds(update_.blink_ms))
		.option("--blink-mask", "BITS", "Digits to blink; bit 0 is the leftmost",
			whole(update_.blink_mask))
		.flag("--blink-colon", "Blink the colon", blink_colon_)
		.flag("--blink-restart", "Begin the blink anew, lit", blink_restart_)
		.option("--icon", "NAME[=STATE]", "Set an icon in the same frame", icon,
			one_each_time);
}

void DrawingCommands::add_texts()
{
	const auto number = [this] {
		from_input_ = word_ == "-";
		update_.number = from_input_ ? Number() : parse_number(word_);
		if (!update_.number)
			throw UsageError(quote(word_) + " is not a number, such as -21.5");
	};
	const auto clock = [this] {
		update_.clock = word_;
		if (!update_.zone)
			update_.zone = own_zone();
	};
	const auto time = [this](const std::string &word) {
		ms_ = parse_ms(word);
		if (ms_ > 0 && ms_ < 100 && word == std::to_string(ms_))
			fmt::print(stderr, "segctl: {0} is {0} ms; for seconds, write {0}s\n", ms_);
	};
	const auto notify = [this] {
		if (context_.field)
			throw UsageError("a notice starts at the first field, and has a "
					 "line for each");
		if (context_.layer || context_.has_drawing_options())
			throw UsageError(
				"a notice lies above all layers, and takes only a text and a time");
		act(context_, [this](Client &client, const PanelInfo &panel) {
			client.notify(panel.path, word_, ms_);
		});
	};

	drawing("text", "Show text; - shows each line of standard input", [this] {
		from_input_ = word_ == "-";
		update_.text = word_;
	}).option("TEXT", "", "Put -- before one that looks like an option", into(word_), one);
	drawing("number", "Show a number, rounded to what fits; - reads one from each line", number)
		.option("VALUE", "", "", into(word_), one)
		.option("--decimals", "N", "Places after the point", whole(update_.decimals))
		.option("--pad", "N", "Whole digits, with leading zeros", whole(update_.pad))
		.option("--unit", "TEXT", "Follows the number, if there is room",
			into(update_.unit));
	drawing("clock", "Show the time", clock)
		.option("FORMAT", "", "As for strftime; %H:%M by default", into(word_))
		.option("--zone", "ZONE", "Such as Asia/Tokyo; TZ by default", into(update_.zone))
		.option("--locale", "LOCALE", "For names of days and months", into(update_.locale));
	segctl_.command("notify", "Show text above everything for a while", notify)
		.option("TEXT", "", "", into(word_), one)
		.option("MS,--ms", "MS", "For how long; 2s by default", time);
}

void DrawingCommands::add_timers()
{
	const auto hold = [this](bool paused) {
		update_.paused = paused;
		send();
	};

	drawing("countdown", "Count down to zero", [] {})
		.option("TIME", "", "Such as 90s, 20m, 1:30, or seconds",
			time_in_ms(update_.countdown_ms), one)
		.option("--decimals", "N", "1 for tenths, 2 for hundredths",
			whole(update_.decimals))
		.flag("--wait", "Return when it reaches zero", waits_);
	drawing("stopwatch", "Count up",
		[this] { update_.elapsed_ms = update_.elapsed_ms.value_or(0); })
		.option("START", "", "Such as 90s, 20m, 1:30, or seconds",
			time_in_ms(update_.elapsed_ms))
		.option("--decimals", "N", "1 for tenths, 2 for hundredths",
			whole(update_.decimals));
	segctl_.command("pause", "Hold the countdown or the stopwatch", [hold] { hold(true); })
		.takes(place_options);
	segctl_.command("resume", "Let it run on", [hold] { hold(false); }).takes(place_options);
}

void DrawingCommands::add_cells()
{
	const auto digits = [this] {
		const Cells cells = parse_cells(words_, UINT8_MAX);

		update_.digits.emplace(cells.begin(), cells.end());
	};
	const auto frames = [this] {
		std::vector<Cells> &all = update_.frames.emplace();

		for (const std::string &frame : words_)
			all.push_back(parse_cells({frame}, all_segments));
	};

	drawing("digits", "Show cells in hexadecimal: bits 0 to 6 are a to g, bit 7 the point",
		digits)
		.option("CELL", "", "", onto(words_), any);
	drawing("cells", "The same for fourteen segments: bits 8 to 14 are g2, and h to m", [this] {
		update_.cells = parse_cells(words_, all_segments);
	}).option("CELL", "", "", onto(words_), any);
	drawing("frames", "Loop through frames, each given as cells with commas", frames)
		.option("FRAME", "", "", onto(words_), at_least_one)
		.option("--frame-ms", "MS", "Time for each frame", milliseconds(update_.frame_ms));
}

void DrawingCommands::add_marks()
{
	const auto icon = [this] {
		parse_icon(word_, switch_, update_);
		send();
	};

	segctl_.command("icon", "Switch an icon", icon)
		.takes(drawing_options)
		.option("NAME", "", "", into(word_), one)
		.option("STATE", "", "on, the default; off; blink; or ms lit and dark, as 200,800",
			into(switch_));
	segctl_.command("bar", "Set a gauge",
			[this] {
				update_.bars[word_] = percent_;
				send();
			})
		.takes(drawing_options)
		.option("NAME", "", "", into(word_), one)
		.option("PERCENT", "", "", whole(percent_), one);
	segctl_.command("segment", "Switch one output",
			[this] {
				update_.segments[output_] = parse_switch(switch_);
				send();
			})
		.takes(drawing_options)
		.option("COMMON", "", "", whole(output_.common), one)
		.option("SEGMENT", "", "", whole(output_.segment), one)
		.option("STATE", "", "on, the default, or off", into(switch_));
}

void DrawingCommands::add_erasers()
{
	segctl_.command("clear", "Forget all content or one field's, or close a layer",
			[this] { clear(context_); })
		.takes({"--field", "--layer"});
	segctl_.command("forget", "Give icons, bars, fields or digits back to what lies below",
			[this] {
				update_.forget = words_;
				send();
			})
		.takes({"--layer"})
		.option("NAME", "", "", onto(words_), at_least_one);
}

} // namespace segmentd::cli
