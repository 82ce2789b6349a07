// SPDX-License-Identifier: MIT
/*
 * Every element sits where a common and a segment pin cross. So lighting each common once and
 * each segment pin once places them all, and on a regular board each answer is one word.
 */
#include "cli/map/mapper.h"

#include <algorithm>
#include <bit>
#include <functional>

#include <fmt/core.h>

#include "cli/map/sighting.h"
#include "lib/files/value.h"

namespace segmentd::cli {
namespace {

using OutputSet = std::set<Output>;

struct Answer {
	std::string text;
	std::optional<Key> key{};
};

struct Undo {};

struct Probe {
	Mode mode;
	OutputSet outputs{};
	Sighting seen{};
};

Probe make_probe(const Mode &mode, PinSet commons, PinSet segments)
{
	Probe probe{mode};

	for (const unsigned common : members(commons & mode.commons))
		for (const unsigned segment : members(segments & mode.segments))
			probe.outputs.insert({common, segment});
	return probe;
}

/* Each pin is lit in the mode that lets it cross the most others. */
std::vector<Probe> common_probes(const Chip &chip)
{
	const bool lcd = chip.family == Family::lcd;
	std::vector<Probe> probes;

	/* Sixteen commons are told apart by two rounds of four. */
	if (std::popcount(chip.commons()) == 16) {
		for (unsigned i = 0; i < 4; i++) {
			probes.push_back(make_probe(chip.modes.back(), 0x001eU << 4 * i, ~0U));
			probes.push_back(make_probe(chip.modes.back(), 0x2222U << i, ~0U));
		}
		return probes;
	}
	for (const unsigned common : members(chip.commons())) {
		const auto first = std::ranges::find_if(chip.modes, [&](const Mode &mode) {
			return contains(mode.commons, common);
		});

		probes.push_back(make_probe(lcd ? chip.modes.back() : *first, 1U << common, ~0U));
	}
	return probes;
}

Probe segment_probe(const Chip &chip, PinSet segments)
{
	const auto last =
		std::find_if(chip.modes.rbegin(), chip.modes.rend(),
			     [&](const Mode &mode) { return !(segments & ~mode.segments); });

	return make_probe(chip.family == Family::i2c_like ? chip.modes.front() : *last, ~0U,
			  segments);
}

/* One pass through the questions. It replays the answers that it has, so undo is a new pass. */
class Interview {
public:
	Interview(const Chip &chip, Workbench &bench, std::vector<Answer> &answers)
		: chip_(chip), bench_(bench), answers_(answers)
	{
	}

	Board run()
	{
		Board board{&chip_};

		ask_digits();
		survey();
		resolve();
		wire(board);
		if (chip_.keys.inputs)
			ask_keys(board);
		confirm(board);
		return board;
	}

private:
	/* Repeats the question until `take` accepts the answer, by not throwing. */
	void ask(const std::string &question, const std::function<void()> &prepare,
		 const std::function<void(const Answer &)> &take)
	{
		if (asked_ < answers_.size()) {
			take(answers_[asked_++]);
			return;
		}
		prepare();
		for (;;) {
			const auto line =
				bench_.ask(fmt::format("[{} of about {}] {}", asked_ + 1,
						       std::max(expected_, asked_ + 1), question));
			const std::string text = line.value_or("quit");
			const size_t first = std::min(text.find_first_not_of(" \t\r"), text.size());
			const Answer answer{
				text.substr(first, text.find_last_not_of(" \t\r") + 1 - first),
				bench_.last_key()};

			if (lower(answer.text) == "quit")
				throw std::runtime_error("stopped; nothing was written");
			if (lower(answer.text) == "undo")
				throw Undo{};
			try {
				take(answer);
				answers_.push_back(answer);
				asked_++;
				return;
			} catch (const std::invalid_argument &error) {
				bench_.say(error.what());
			}
		}
	}

	bool ask_yes(const std::string &question, const std::function<void()> &prepare)
	{
		bool yes = false;

		ask(question + " (yes/no)", prepare, [&](const Answer &answer) {
			const std::string word = lower(answer.text);

			if (word != "y" && word != "yes" && word != "n" && word != "no")
				throw std::invalid_argument("answer yes or no");
			yes = word[0] == 'y';
		});
		return yes;
	}

	void light(const Probe &probe)
	{
		bench_.show({.chip = &chip_, .mode = probe.mode}, "",
			    {probe.outputs.begin(), probe.outputs.end()});
	}

	void ask_digits()
	{
		const auto prepare = [&] { light(make_probe(chip_.modes.back(), ~0U, ~0U)); };

		expected_ = 2 + common_probes(chip_).size() + members(chip_.segments()).size() +
			    (chip_.keys.inputs != 0);
		ask("How many digits does the panel have, lit or not?", prepare,
		    [&](const Answer &answer) {
			    const int64_t count = parse_integer(answer.text).value_or(-1);

			    if (count < 0 || count > most_digits)
				    throw std::invalid_argument(
					    fmt::format("give a number from 0 to {}", most_digits));
			    digits_ = static_cast<unsigned>(count);
		    });
		if (asked_ == answers_.size())
			bench_.say(sighting_help);
	}

	Sighting look(Probe probe)
	{
		ask(
			"What is lit?", [&] { light(probe); },
			[&](const Answer &answer) {
				probe.seen = parse_sighting(answer.text, digits_);
			});
		elements_.insert(probe.seen.begin(), probe.seen.end());
		return probes_.emplace_back(std::move(probe)).seen;
	}

	void survey()
	{
		for (const Probe &probe : common_probes(chip_))
			look(probe);
		if (elements_.empty()) {
			bench_.say("Nothing lit up. Check the wiring and the chip's name, or go "
				   "back.");
			throw Undo{};
		}

		Sighting unplaced = elements_;
		PinSet left = chip_.segments();

		for (const unsigned segment : members(chip_.segments())) {
			/* Glass seldom uses all 32 pins, so try the rest at once when all has been
			 * seen. */
			if (chip_.family == Family::lcd && unplaced.empty()) {
				unplaced = look(segment_probe(chip_, left));
				if (unplaced.empty())
					break;
			}
			for (const Element &element : look(segment_probe(chip_, 1U << segment)))
				unplaced.erase(element);
			left &= ~(1U << segment);
		}
	}

	/* The outputs that were lit when the element was; if strict, and never when it was not. */
	OutputSet suspects(const Element &element, bool strict) const
	{
		OutputSet found;

		for (const Probe &probe : probes_)
			if (probe.seen.contains(element))
				found.insert(probe.outputs.begin(), probe.outputs.end());
		for (const Probe &probe : probes_)
			if (strict ? !probe.seen.contains(element)
				   : probe.seen.empty() && probe.outputs.size() == 1)
				std::erase_if(found, [&](Output at) {
					return probe.outputs.contains(at);
				});
		return found;
	}

	bool was_alone(const Element &element, Output output, const OutputSet &rivals) const
	{
		return std::ranges::any_of(probes_, [&](const Probe &probe) {
			return probe.seen.contains(element) && probe.outputs.contains(output) &&
			       std::ranges::count_if(rivals, [&](Output at) {
				       return probe.outputs.contains(at);
			       }) == 1;
		});
	}

	/* Icons of several outputs, and slips of the user's, are settled one output at a time. */
	void resolve()
	{
		OutputSet taken;
		OutputSet doubtful;

		for (const Element &element : elements_) {
			if (const OutputSet found = suspects(element, true); found.size() == 1) {
				wiring_[element] = found;
				taken.insert(*found.begin());
			}
		}
		for (const Element &element : elements_) {
			const bool consistent = !suspects(element, true).empty();
			OutputSet found = suspects(element, consistent);

			if (wiring_.contains(element))
				continue;
			std::erase_if(found, [&](Output at) { return taken.contains(at); });
			for (const Output output : found)
				(consistent && was_alone(element, output, found) ? wiring_[element]
										 : doubtful)
					.insert(output);
		}
		expected_ = asked_ + doubtful.size() + 1 + (chip_.keys.inputs != 0);
		for (const Output output : doubtful) {
			const Mode mode = segment_probe(chip_, 1U << output.segment).mode;

			for (const Element &element : look({mode, {output}}))
				wiring_[element].insert(output);
		}
	}

	void wire(Board &board) const
	{
		board.digits.resize(digits_);
		for (const auto &[element, outputs] : wiring_) {
			const std::vector<Output> list(outputs.begin(), outputs.end());

			if (element.kind == Element::segment)
				board.digits[element.digit - 1].wire(
					from_byte(static_cast<uint8_t>(1U << element.bit)),
					{list.front()});
			else if (element.kind == Element::colon)
				board.icons.push_back(
					{colon_name(board.icons.size()), list, element.digit});
			else
				board.icons.push_back({element.name, list});
		}

		const std::vector<Output> used = board.outputs();
		const auto fewest = std::ranges::find_if(chip_.modes, [&](const Mode &mode) {
			return std::ranges::all_of(used,
						   [&](Output at) { return mode.drives(at); });
		});

		board.mode = fewest == chip_.modes.end() ? chip_.modes.back() : *fewest;
	}

	static void add_key(Board &board, const Answer &answer)
	{
		if (!is_name(answer.text))
			throw std::invalid_argument("a name has up to 32 letters, digits, - and _; "
						    "press the key again");
		if (!answer.key)
			throw std::invalid_argument(
				"no key press was seen; press it firmly, then type its name");
		for (const Button &other : board.buttons)
			if (other.name == answer.text || other.keys.front() == answer.key)
				throw std::invalid_argument(fmt::format(
					"that key or that name is {} already", quote(other.name)));
		board.buttons.push_back({answer.text, {*answer.key}});
	}

	void ask_keys(Board &board)
	{
		Board listening{.chip = &chip_, .mode = board.mode};

		for (const Key key : chip_.all_keys())
			listening.buttons.push_back({matrix_name(key), {key}});
		for (bool more = true; more; expected_ += more) {
			ask(
				"Press a key on the panel, then type a name for it. Enter alone if "
				"there are no more:",
				[&] { bench_.show(listening, "", {}); },
				[&](const Answer &answer) {
					more = !answer.text.empty();
					if (more)
						add_key(board, answer);
				});
		}
	}

	void confirm(Board &board)
	{
		std::string text;
		std::vector<Output> icons;

		for (unsigned digit = 1; digit <= digits_; digit++)
			text += std::to_string(digit % 10) +
				(contains(board.colons(), digit) ? ":" : "");
		for (const Icon &icon : board.icons)
			icons.insert(icons.end(), icon.outputs.begin(), icon.outputs.end());

		const auto show = [&] {
			try {
				bench_.show(board, text, icons);
			} catch (const std::invalid_argument &error) {
				bench_.say(fmt::format(
					"These answers cannot all be right ({}). Going back.",
					error.what()));
				throw Undo{};
			}
		};

		if (chip_.family == Family::lcd &&
		    !ask_yes("Is the picture crisp, with no shadow on unlit segments?", show)) {
			board.bias = Bias::half;
			if (!ask_yes("Is it better now?", show))
				board.bias = Bias::third;
		}
		if (ask_yes(fmt::format("Does the panel show \"{}\", with all its icons?", text),
			    show))
			return;
		bench_.say("Going back one question. Use \"undo\" to reach the answer that was "
			   "wrong.");
		answers_.pop_back();
		throw Undo{};
	}

	const Chip &chip_;
	Workbench &bench_;
	std::vector<Answer> &answers_;
	size_t asked_ = 0;
	size_t expected_ = 0;
	unsigned digits_ = 0;
	std::vector<Probe> probes_;
	Sighting elements_;
	std::map<Element, OutputSet> wiring_;
};

} // namespace

Board map_board(const Chip &chip, Workbench &bench)
{
	std::vector<Answer> answers;

	for (;;) {
		try {
			return Interview(chip, bench, answers).run();
		} catch (const Undo &) {
			if (!answers.empty())
				answers.pop_back();
		}
	}
}

} // namespace segmentd::cli
