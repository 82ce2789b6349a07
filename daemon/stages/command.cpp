// SPDX-License-Identifier: MIT
#include "daemon/stages/command.h"

#include <unistd.h>

#include <fmt/format.h>

#include "daemon/stages/disks.h"

namespace segmentd {
namespace {

constexpr Duration usual_wait = 2s;
constexpr int64_t most_seconds = 86400;
constexpr std::array end_actions = {"poweroff", "halt", "reboot", "kexec"};

size_t index_in(const auto &names, const std::string &word, const char *kind)
{
	const auto found = std::ranges::find(names, lower(word));

	if (found == names.end())
		throw UsageError(fmt::format("there is no {0} {1}; the {0}s are {2}", kind,
					     quote(word), join(Names(names.begin(), names.end()))));
	return static_cast<size_t>(found - names.begin());
}

unsigned parse_seconds(const std::string &word, int64_t least)
{
	const int64_t seconds = parse_integer(word).value_or(-1);

	if (seconds < least || seconds > most_seconds)
		throw UsageError(
			fmt::format("{} is no good as a time; give whole seconds from {} to {}",
				    quote(word), least, most_seconds));
	return static_cast<unsigned>(seconds);
}

Still still_or_refusal(const PanelConfig &panel, const std::string &text)
{
	if (const std::string flaw = flaw_in_text(text, panel.board, true); !flaw.empty())
		throw std::invalid_argument(flaw);
	return still_text(panel, text);
}

StillChooser chooser_at_end(const std::string &action, const Config &config)
{
	const auto has_off = [](const PanelConfig &panel) {
		return panel.stages.contains(Stage::off);
	};
	MachineEnd end = MachineEnd::power_off;

	if (action == "reboot" || action == "kexec")
		end = MachineEnd::reboot;
	else if (std::ranges::any_of(config, has_off) && !secure_disks())
		end = MachineEnd::unsafe_power_off;
	return [end](const PanelConfig &panel) { return still_for(panel, end); };
}

} // namespace

void StillCommand::declare(Command &line)
{
	line.option("--stage", "NAME", "Draw boot, emergency, shutdown or off, and exit",
		    [this](const std::string &word) {
			    stage_ = static_cast<Stage>(index_in(stage_names, word, "stage"));
		    })
		.option("--show", "TEXT", "Draw this on every panel, and exit", into(text_))
		.option("--at-end", "ACTION",
			"For the shutdown hook: poweroff, halt, reboot or kexec",
			[this](const std::string &word) {
				action_ = end_actions.at(index_in(end_actions, word, "action"));
			})
		.option("--wait", "SECONDS", "How long those try a panel again; 2, or forever",
			[this](const std::string &word) {
				wait_ = word == "forever" ? century : parse_seconds(word, 0) * 1s;
			})
		.option("--limit", "SECONDS", "Die after this long, even in a hung call",
			[this](const std::string &word) { limit_ = parse_seconds(word, 1); });
}

bool StillCommand::is_chosen() const
{
	const int count = stage_.has_value() + text_.has_value() + !action_.empty();

	if (count > 1)
		throw UsageError("give only one of --stage, --show and --at-end");
	if (count == 0 && (wait_ || limit_))
		throw UsageError("--wait and --limit are for --stage, --show and --at-end");
	return count == 1;
}

int StillCommand::run(const Config &config, SendOptions options) const
{
	StillChooser choose;

	alarm(limit_);
	options.patience = wait_.value_or(usual_wait);
	if (text_)
		choose = [&text = *text_](const PanelConfig &panel) {
			return still_or_refusal(panel, text);
		};
	if (stage_)
		choose = [stage = *stage_](const PanelConfig &panel) {
			return still_for(panel, stage);
		};
	if (!action_.empty())
		choose = chooser_at_end(action_, config);

	const std::map<std::string, std::string> failures = send_stills(config, choose, options);

	for (const auto &[panel, reason] : failures)
		fmt::print(stderr, "segmentd: {}: {}\n", panel, printable(reason));
	return failures.empty() ? EXIT_SUCCESS : EXIT_FAILURE;
}

} // namespace segmentd
