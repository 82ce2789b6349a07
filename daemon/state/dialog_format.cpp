// SPDX-License-Identifier: MIT
#include "daemon/state/dialog_format.h"

#include "daemon/state/encoding.h"

namespace segmentd::state {

static std::string format_outcome(Outcome outcome)
{
	return setting("outcome", static_cast<unsigned>(outcome));
}

static Outcome read_outcome(const Settings &settings)
{
	return static_cast<Outcome>(
		settings.require("outcome").number(0, outcome_names.size() - 1));
}

static std::string format_dialog(const DialogState &dialog)
{
	std::string text = "[desk.dialog]\n" + setting("kind", dialog.spec.kind);

	for_each_question_option([&](const char *name, auto member, const Names & /* kinds */) {
		text += setting_if_set(name, dialog.spec.*member);
	});
	text += setting("value", dialog.progress.value);
	text += setting("part", dialog.progress.part);
	text += setting("typed", dialog.progress.typed);
	text += setting_unless(never, "times_out_ns", dialog.times_out);
	text += setting_unless(never, "label_ends_ns", dialog.label_ends);
	text += setting_unless(never, "lingers_until_ns", dialog.lingers_until);
	text += setting_unless(never, "shown_ns", dialog.shown_at);
	text += setting_unless({}, "switches_on", dialog.switches_on);
	text += setting_unless({}, "switches_off", dialog.switches_off);
	text += setting("held_back", dialog.held_back);
	return text + format_outcome(dialog.outcome);
}

static DialogState read_dialog(const Settings &settings)
{
	DialogState dialog{.spec = {settings.require("kind").text()},
			   .outcome = read_outcome(settings)};

	for_each_question_option([&](const char *name, auto member, const Names & /* kinds */) {
		read_if_set(settings, name, dialog.spec.*member);
	});
	read_if_set(settings, "value", dialog.progress.value);
	read_if_set(settings, "part", dialog.progress.part);
	read_if_set(settings, "typed", dialog.progress.typed);
	read_if_set(settings, "times_out_ns", dialog.times_out);
	read_if_set(settings, "label_ends_ns", dialog.label_ends);
	read_if_set(settings, "lingers_until_ns", dialog.lingers_until);
	read_if_set(settings, "shown_ns", dialog.shown_at);
	read_if_set(settings, "switches_on", dialog.switches_on);
	read_if_set(settings, "switches_off", dialog.switches_off);
	read_if_set(settings, "held_back", dialog.held_back);
	return dialog;
}

static Answer read_answer(const Settings &settings)
{
	Answer answer{.outcome = read_outcome(settings), .value = settings.require("value").text()};

	decode(settings.require("id"), answer.id);
	return answer;
}

std::string format_dialogs(const SavedDialogs &dialogs)
{
	if (!dialogs.id)
		return "";

	std::string text = "[desk]\n" + setting("id", dialogs.id);

	for (const Answer &answer : dialogs.answers)
		text += "[[desk.answer]]\n" + setting("id", answer.id) +
			format_outcome(answer.outcome) + setting("value", answer.value);
	return dialogs.dialog ? text + format_dialog(*dialogs.dialog) : text;
}

SavedDialogs read_dialogs(const Settings &settings)
{
	SavedDialogs dialogs;

	decode(settings.require("id"), dialogs.id);
	if (const Value *dialog = settings.find("dialog"))
		dialogs.dialog = read_settings(*dialog, read_dialog);
	if (const Value *answers = settings.find("answer"))
		for (const Value &answer : answers->items())
			dialogs.answers.push_back(read_settings(answer, read_answer));
	return dialogs;
}

} // namespace segmentd::state
