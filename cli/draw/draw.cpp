// SPDX-License-Identifier: MIT
#include "cli/draw/draw.h"

#include <unistd.h>

#include <fmt/format.h>

#include "cli/common/hint.h"
#include "cli/common/options.h"
#include "cli/draw/closing.h"

namespace segmentd::cli {

Command &add_drawing_options(Command &command, Context &context)
{
	return command.takes(drawing_options)
		.flag("--wait", "Return when the layer closes, or a countdown ends", context.waits);
}

Command &add_digit_options(Command &command, Context &context)
{
	Update &update = context.update;
	const auto icon = [&update](const std::string &word) {
		const size_t equals = word.find('=');

		parse_icon(word.substr(0, equals),
			   equals == word.npos ? "on" : word.substr(equals + 1), update);
	};

	return add_drawing_options(command, context)
		.option("--align", "SIDE", "left, center or right", in_lower_case(update.align))
		.option("--scroll-ms", "MS", "Time for each step of a long text",
			milliseconds(update.scroll_ms))
		.option("--passes", "N", "Forget it once it has scrolled by this often",
			whole(update.scroll_passes))
		.option("--blink-ms", "MS", "Time lit, and time dark",
			milliseconds(update.blink_ms))
		.option("--blink-mask", "BITS", "Digits to blink; bit 0 is the leftmost",
			whole(update.blink_mask))
		.flag("--blink-colon", "Blink the colon", update.blink_colon)
		.flag("--blink-restart", "Begin the blink anew, lit", update.blink_restart)
		.option("--icon", "NAME[=STATE]", "Set an icon in the same frame", icon,
			Command::one_each_time);
}

static Target draw_once(Client &client, const Context &context)
{
	const Update &update = context.update;
	Target target(client, context, client.panel(context.panel));

	target.draw(update);
	target.confirm(update);
	/* A script may draw all night on a dark panel, so only a person is told. */
	if (!isatty(STDERR_FILENO) || target.panel().lit() || !update.sources())
		return target;
	if (const std::string dark = why_dark(client.panel(target.panel().name)); !dark.empty())
		fmt::print(stderr, "segctl: it is drawn, but {}\n", dark);
	return target;
}

int draw(const Context &context)
{
	if (!context.waits) {
		Client client(context.session);

		draw_once(client, context);
		return EXIT_SUCCESS;
	}

	Session session(context.session);

	session.follow_layers();
	return await_closing(session, context, draw_once(session, context));
}

} // namespace segmentd::cli
