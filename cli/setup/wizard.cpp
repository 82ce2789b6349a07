// SPDX-License-Identifier: MIT
/* segctl setup: from a module in hand to a panel that works, or to the configuration as it was. */
#include "cli/setup/wizard.h"

#include <fmt/format.h>

#include "build_config.h"
#include "cli/boards/writer.h"
#include "cli/common/config_change.h"
#include "cli/common/hint.h"
#include "cli/map/live_panel.h"
#include "cli/setup/system.h"
#include "lib/board/catalog.h"

namespace segmentd::cli {
namespace {

constexpr const char *supply_warning =
	"Power the module from 3.3 V, not from 5 V: its pull-up resistors put its supply on the "
	"GPIO "
	"pins, and 5 V can destroy them. A module that needs 5 V needs a level shifter too.";

bool is_any_of(const PanelInfo &panel, std::initializer_list<FaultCode> codes)
{
	return std::ranges::count(codes, fault_named(panel.fault_code));
}

class Wizard {
public:
	Wizard(const Context &context, const std::string &config, Draft draft)
		: session_(context.session), config_(choose_config(context.session, config)),
		  draft_(std::move(draft)), change_(config_)
	{
		if (!context.panel.empty())
			draft_.name = context.panel;
		if (!is_name(draft_.name))
			throw UsageError(
				quote(draft_.name) +
				" cannot name a panel; use up to 32 letters, digits, - and _");
		require_root_for(change_.panel_path(draft_.name), "setup");
		client_ = std::make_unique<Client>(session_);
	}

	void run()
	{
		try {
			Prompt::has_terminal() ? with_a_person() : unattended();
			/* A signal that has come meanwhile still counts. */
			prompt_.pause(0s);
		} catch (const UsageError &) {
			throw;
		} catch (const std::exception &error) {
			take_back();
			throw std::runtime_error(std::string(error.what()) +
						 "; the configuration is as it was");
		}
		change_.keep();
		Prompt::say(printable(fmt::format("Panel {} is set up, in {}.", draft_.name,
						  change_.panel_path(draft_.name).string())));
		if (Prompt::has_terminal())
			offer_status_service();
	}

private:
	void take_back()
	{
		try {
			if (change_.take_back())
				reload();
		} catch (const std::runtime_error &) {
			/* The files are right, and the daemon will read them when it can. */
			return;
		}
	}

	Board board() const { return module_board(draft_.module, config_); }

	bool name_is_taken()
	{
		const auto same = [&](const PanelInfo &panel) {
			return path_element(panel.name) == path_element(draft_.name);
		};

		return std::ranges::any_of(client_->panels(), same) ||
		       std::filesystem::exists(change_.panel_path(draft_.name));
	}

	/* Only systemd's reload grants a bus's node, or takes it back. Ours tells the error. */
	void reload()
	{
		needs_grants_ |=
			draft_.is_on_a_bus() && !session_ && config_ == default_config_path();
		if (needs_grants_)
			systemctl({"reload", "segmentd"});
		client_->reload();
	}

	PanelInfo apply()
	{
		change_.put(change_.panel_path(draft_.name), format_draft(draft_, config_));
		reload();
		if (!client_->exists(panel_path(draft_.name)))
			throw std::runtime_error(fmt::format("the daemon reads {}, not {}",
							     client_->config_path(), config_));

		PanelInfo panel = client_->panel(draft_.name);

		/* A panel that was denied its node before the grant has yet to try again. */
		for (int tries = 0; tries < 8 && needs_grants_ &&
				    is_any_of(panel, {FaultCode::node_denied, FaultCode::no_node});
		     tries++) {
			prompt_.pause(100ms);
			panel = client_->panel(draft_.name);
		}
		return panel;
	}

	void unattended()
	{
		if (draft_.module.empty())
			throw UsageError("with no terminal to ask on, give --board and the lines");
		for (const std::string &line : lines_of(*board().chip))
			if (!draft_.wires.contains(line) && !draft_.is_on_a_bus())
				throw UsageError("with no terminal to ask on, give --" + line);
		if (name_is_taken())
			throw std::runtime_error("there is a panel " + draft_.name +
						 " already; choose another name with --panel");
		std::ranges::for_each(pins_said_back(draft_), Prompt::say);
		std::ranges::for_each(pin_warnings(draft_), Prompt::say);

		const PanelInfo panel = apply();

		if (!panel.fault.empty())
			throw std::runtime_error(panel.fault + "; " + what_to_do(panel) +
						 "; then run setup again");
		if (panel.state == "unverified")
			Prompt::say("This chip cannot answer, so look at the panel after \"segctl "
				    "test\".");
	}

	void choose_name()
	{
		while (!is_name(draft_.name) || name_is_taken()) {
			if (is_name(draft_.name) &&
			    std::filesystem::exists(change_.panel_path(draft_.name)) &&
			    prompt_.ask_yes("There is a panel " + draft_.name +
						    " already. Replace it?",
					    false))
				return;
			draft_.name = prompt_.ask_or(
				"That name cannot be had. Give another, of letters and digits:",
				"");
		}
	}

	void ask_what_is_missing()
	{
		draft_.taken = taken_pins(config_, draft_.name);
		if (draft_.module.empty())
			ask_module(prompt_, config_, draft_);
		for (;; draft_.wires.clear()) {
			ask_wires(prompt_, *board().chip, draft_);
			Prompt::say(draw_header(draft_));
			std::ranges::for_each(pins_said_back(draft_), Prompt::say);
			Prompt::say(supply_warning);
			if (board().chip->traits().cascades)
				Prompt::say("The MAX7219 is such a module: it is rated for 5 V, "
					    "and needs 3.5 V for a high.");
			std::ranges::for_each(pin_warnings(draft_), Prompt::say);
			if (prompt_.ask_yes("Is it wired like this?", true))
				return;
		}
	}

	void swap_wires() { std::swap(draft_.wires["clk"], draft_.wires["dio"]); }

	/* Not on a line that is stuck or busy, which would be driven against something. */
	bool works_swapped(const std::function<bool(const PanelInfo &)> &works)
	{
		swap_wires();
		try {
			if (works(apply())) {
				Prompt::say("Clock and data are the other way round. The wires can "
					    "stay so.");
				return true;
			}
		} catch (const CallError &) {
			Prompt::say("Clock and data cannot be swapped, since another panel shares "
				    "them.");
		}
		swap_wires();
		apply();
		return false;
	}

	bool comes_up()
	{
		const PanelInfo panel = apply();

		if (panel.fault.empty())
			return true;
		Prompt::say(printable("The daemon says: " + panel.fault));
		if (is_any_of(panel, {FaultCode::no_ack, FaultCode::no_key_data}) &&
		    !draft_.is_on_a_bus()) {
			Prompt::say("Trying clock and data swapped.");
			if (works_swapped(
				    [](const PanelInfo &other) { return other.fault.empty(); }))
				return true;
		}
		Prompt::say("What to do: " + what_to_do(panel) + ".");
		return false;
	}

	bool looks_right(const PanelInfo &panel)
	{
		const std::string layer = client_->open_layer(panel.path, INT32_MAX);
		const std::string text = counting_text(draft_.rotate ? rotated(board()) : board());
		Update picture{.text = text};

		for (const std::string &icon : panel.icons)
			picture.icons[icon] = true;
		client_->update(layer, picture);

		const bool right = prompt_.ask_yes(picture_question(text));

		if (client_->exists(layer))
			client_->close_layer(layer);
		return right;
	}

	void map_it()
	{
		std::string name = lower(draft_.name) + "-board";
		const std::string file = [&] {
			LivePanel panel(session_, draft_.name, prompt_);

			return format_board(map_board(panel.chip(), panel));
		}();

		while (find_boards(config_).contains(name))
			name += "-new";
		change_.put(change_.board_path(name), file);
		draft_.module = name;
		draft_.rotate = false;
		apply();
	}

	/* True if the panel is right now; otherwise the draft is to be tried again. */
	bool mend_the_picture(const PanelInfo &panel)
	{
		Prompt::say(
			"  1  Nothing is lit\n  2  It is upside down\n"
			"  3  Digits, points or icons are scrambled: find the wiring by questions\n"
			"  4  It is another module, or on other pins");

		const std::string answer = prompt_.ask_or("What is wrong?", "");

		if (answer == "1" && panel.state == "unverified" && !draft_.is_on_a_bus()) {
			Prompt::say("This chip cannot answer, so the daemon sees no fault. Trying "
				    "clock and data swapped.");
			if (works_swapped(
				    [&](const PanelInfo &other) { return looks_right(other); }))
				return true;
		}
		if (answer == "1")
			Prompt::say("Check the module's power and ground, and each wire against "
				    "the picture above.");
		else if (answer == "2")
			draft_.rotate = !draft_.rotate;
		else if (answer == "3")
			map_it();
		else if (answer == "4")
			start_over();
		return answer == "3";
	}

	void start_over()
	{
		take_back();
		draft_ = {draft_.name};
		ask_what_is_missing();
	}

	bool try_once()
	{
		try {
			if (!comes_up()) {
				if (!prompt_.ask_yes("Try again on the same pins? Switch off "
						     "before you move a wire; quit stops.",
						     true))
					start_over();
				return false;
			}
		} catch (const CallError &error) {
			Prompt::say(printable(error.what()));
			if (!prompt_.ask_yes("Give the module and its pins again?", true))
				throw;
			start_over();
			return false;
		}

		const PanelInfo panel = client_->panel(draft_.name);

		if (!panel.digits.empty())
			return looks_right(panel) || mend_the_picture(panel);
		Prompt::say("This glass has no usual wiring, so the next questions find it.");
		map_it();
		return true;
	}

	void with_a_person()
	{
		choose_name();
		ask_what_is_missing();
		while (!try_once()) {
		}
	}

	void offer_status_service()
	{
		if (!SEGMENTD_HAS_STATUS)
			return Prompt::say(
				"This build has no status service. Try \"segctl clock\".");

		const std::string answer =
			lower(prompt_.ask("Show the clock on it from now on, with the status "
					  "service? (yes/no) [yes]")
				      .value_or("no"));

		if (!answer.empty() && answer != "y" && answer != "yes")
			return Prompt::say("Try \"segctl text 1234\".");
		if (session_)
			return Prompt::say(
				"On the session bus, run \"segmentd-status --session\" for that.");
		Prompt::say(systemctl({"enable", "--now", "segmentd-status"})
				    ? "For other pages than the clock, see \"man segmentd-status\"."
				    : "That failed; run \"sudo systemctl enable --now "
				      "segmentd-status\".");
	}

	Prompt prompt_;
	const bool session_;
	const std::string config_;
	Draft draft_;
	ConfigChange change_;
	std::unique_ptr<Client> client_;
	bool needs_grants_ = false;
};

} // namespace

void set_up(const Context &context, const std::string &config, const Draft &given)
{
	Wizard(context, config, given).run();
}

} // namespace segmentd::cli
