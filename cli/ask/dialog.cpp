// SPDX-License-Identifier: MIT
#include "cli/ask/dialog.h"

#include <algorithm>

#include <fmt/format.h>

namespace segmentd::cli {
namespace {

constexpr int exit_backed_out = 2;
constexpr uint64_t blink_ms = 500;

/* By the name of the key. */
using Roles = std::map<std::string, std::string>;

Roles assign_roles(const std::map<std::string, std::string> &chosen, const PanelInfo &panel)
{
	Roles roles;

	for (const std::string role : {"up", "down", "ok", "back"}) {
		const std::string key = chosen.contains(role) ? chosen.at(role) : role;
		const bool is_missing = !std::ranges::count(panel.keys, key);
		const bool is_taken = roles.contains(key);

		if (role == "back" && !chosen.contains(role) && (is_missing || is_taken))
			continue;
		if (is_missing)
			throw std::runtime_error(fmt::format(
				"panel {} has no key {}; its keys are {}; choose one with --{}",
				panel.name, quote(key), join(panel.keys), role));
		if (is_taken)
			throw UsageError(fmt::format("the key {} cannot be both {} and {}",
						     quote(key), roles.at(key), role));
		roles[key] = role;
	}
	return roles;
}

class Dialog {
public:
	Dialog(const Context &context, const DialogOptions &options, Question &question)
		: context_(context), options_(options), question_(question),
		  client_(context.session),
		  layer_(client_, context.priority.value_or(0),
			 [this](const PanelInfo &panel, bool is_new) { prepare(panel, is_new); })
	{
	}

	int run();

private:
	void fit(const PanelInfo &panel);
	void prepare(const PanelInfo &panel, bool is_new);
	std::string preview(Update digits);
	void draw();
	std::optional<int> answer(const HeardKey &heard);
	int follow_keys();

	const Context &context_;
	const DialogOptions &options_;
	Question &question_;
	const Preview preview_ = [this](const Update &digits) { return preview(digits); };
	PanelInfo panel_;
	std::optional<std::string> field_;
	Roles roles_;
	unsigned repeats_ = 0;
	Time opened_{};
	Session client_;
	KeptLayer layer_;
};

/* Every check is made here, before the layer is opened. */
void Dialog::fit(const PanelInfo &panel)
{
	const Names fields = panel.fields_in_order();

	panel_ = panel;
	field_ = context_.field;
	if (!field_ && !fields.empty())
		field_ = fields.front();
	roles_ = assign_roles(options_.keys, panel);
	question_.fit(preview_);
}

void Dialog::prepare(const PanelInfo &panel, bool is_new)
{
	fit(panel);
	if (is_new)
		opened_ = current_time().steady;
	client_.grab_keys(layer_.path(), keys_of(roles_));
	draw();
}

std::string Dialog::preview(Update digits)
{
	digits.field = field_;

	std::string lines = client_.preview(panel_.path, digits);

	for (const std::string &field : panel_.fields_in_order()) {
		if (field == field_)
			break;
		lines.erase(0, lines.find('\n') + 1);
	}
	return lines.substr(0, lines.find('\n'));
}

void Dialog::draw()
{
	client_.attempt([this] {
		Update update = question_.digits(preview_);

		update.field = field_;
		update.blink_ms = blink_ms;
		update.blink_restart = true;
		client_.update(layer_.path(), update);
	});
}

/* Returns the exit status, once there is one. */
std::optional<int> Dialog::answer(const HeardKey &heard)
{
	const std::string &role = roles_.at(heard.key);
	const bool steps = role == "up" || role == "down";

	if (heard.action != "press" && !(steps && heard.action == "repeat"))
		return std::nullopt;
	if (role == "back")
		return exit_backed_out;
	if (role == "ok" && question_.confirm())
		return EXIT_SUCCESS;
	repeats_ = heard.action == "repeat" ? repeats_ + 1 : 0;
	if (steps)
		question_.step(role == "up" ? 1 : -1, repeats_);
	draw();
	return std::nullopt;
}

/* Returns the exit status. */
int Dialog::follow_keys()
{
	Time deadline = time_after(options_.timeout_seconds);

	while (current_time().steady < deadline) {
		for (const HeardKey &heard : client_.wait({}, deadline).keys) {
			const Time moved(std::chrono::microseconds(heard.usec));

			if (heard.path != panel_.path || moved < opened_ ||
			    !roles_.contains(heard.key))
				continue;
			deadline = time_after(options_.timeout_seconds);
			if (const std::optional<int> status = answer(heard))
				return *status;
		}
	}
	return exit_timed_out;
}

int Dialog::run()
{
	client_.listen();
	fit(client_.panel(context_.panel));
	layer_.open(PanelInfo(panel_));

	const int status = follow_keys();

	/* The script's next command must not find the question still there. */
	layer_.close();
	if (status == EXIT_SUCCESS && context_.json)
		print_object({{"panel", panel_.name}, {"answer", question_.answer()}});
	else if (status == EXIT_SUCCESS)
		print_line(question_.answer());
	return status;
}

} // namespace

int run_dialog(const Context &context, const DialogOptions &options, Question &question)
{
	if (context.layer || context.has_drawing_options())
		throw UsageError("a question has a layer of its own, and ends by --timeout");
	return Dialog(context, options, question).run();
}

} // namespace segmentd::cli
