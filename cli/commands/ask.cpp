// SPDX-License-Identifier: MIT
#include "cli/ask.h"

#include <fmt/format.h>

#include "lib/base/signals.h"

namespace segmentd::cli {
namespace {

constexpr int exit_backed_out = 2;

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

		if (!context_.layer || (panel && panel->has_layers_aside()) ||
		    session_.exists(path_))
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

			/* No key comes while the daemon is away, so the question times out there
			 * too. */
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
		const Names fields = panel_.fields_in_order();
		const std::string digits =
			fields.empty() ? "digits" : "field:" + spec_.field.value_or(fields.front());

		session_.attempt([&] { session_.update(path_, {.forget = {digits}}); });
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

} // namespace

int ask(const Context &context, const QuestionSpec &spec, bool prints_steps)
{
	if (context.has_drawing_options())
		throw UsageError(
			"a question draws only its value, and ends by its keys or --timeout");
	if (context.layer && spec.kind == "pin")
		throw UsageError("anyone can have the answer of a named layer, so a PIN needs a "
				 "layer of its own");
	return Asker(context, spec, prints_steps).run();
}

} // namespace segmentd::cli
