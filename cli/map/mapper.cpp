// SPDX-License-Identifier: MIT
/*
 * Every element sits where a common and a segment pin cross. So lighting each common once and
 * each segment pin once places them all, and on a regular board each answer is one word.
 */
#include "cli/map/mapper.h"

#include <sstream>

#include <fmt/format.h>

#include "cli/boards/writer.h"
#include "cli/map/evidence.h"
#include "cli/map/questions.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"
#include "lib/text/field.h"

namespace segmentd::cli {
namespace {

/* The digits of each row, from "4" or "4+4". */
std::vector<unsigned> parse_rows(std::string text)
{
	std::vector<unsigned> rows;
	int64_t total = 0;

	std::ranges::replace(text, '+', ' ');
	std::istringstream words(text);

	for (std::string word; words >> word && total <= most_digits;) {
		const int64_t count = parse_integer(word).value_or(-1);

		total += count < 0 || count > most_digits ? most_digits + 1 : count;
		rows.push_back(static_cast<unsigned>(count));
	}
	if (rows.empty() || total > most_digits || (rows.size() > 1 && std::ranges::count(rows, 0)))
		throw std::invalid_argument(fmt::format(
			"give a number from 0 to {}, or for two rows something like 4+4",
			most_digits));
	return rows;
}

std::vector<FieldSpan> rows_as_fields(const std::vector<unsigned> &rows)
{
	std::vector<FieldSpan> fields;
	size_t first = 0;

	for (size_t i = 0; rows.size() > 1 && i < rows.size(); first += rows[i++])
		fields.push_back({rows.size() > 2 ? fmt::format("row{}", i + 1)
				  : i		  ? "bottom"
						  : "top",
				  first, rows[i]});
	return fields;
}

/* One pass through the questions. */
class Interview {
public:
	Interview(const Chip &chip, Workbench &bench, std::vector<Answer> &answers)
		: chip_(chip), bench_(bench), questions_(bench, answers), evidence_(chip)
	{
	}

	Board run()
	{
		questions_.expect_more(3 + common_probes(chip_).size() +
				       members(chip_.segments()).size() + (chip_.keys.inputs != 0));
		questions_.say("For digits in two rows, give both counts, as in 4+4.");
		ask_digits();
		questions_.say(sighting_help);
		survey_commons();
		survey_segments();
		settle();
		if (chip_.keys.inputs)
			ask_keys();
		while (!confirm())
			look_at_all_again();
		return board();
	}

private:
	void light(const Probe &probe)
	{
		bench_.show({.chip = &chip_, .mode = probe.mode}, "",
			    {probe.outputs.begin(), probe.outputs.end()});
	}

	/* True if the count has changed. */
	bool ask_digits()
	{
		const unsigned before = std::exchange(digits_, 0);

		questions_.ask(
			"How many digits does the panel have, lit or not?",
			[&] { light(make_probe(chip_.modes.back(), ~0U, ~0U)); },
			[&](const Answer &answer) { rows_ = parse_rows(answer.text); });
		for (const unsigned row : rows_)
			digits_ += row;
		if (digits_ != before)
			reread();
		return digits_ != before;
	}

	/* "a" and ":" mean something else with another count. */
	void reread()
	{
		evidence_ = Evidence(chip_);
		for (const auto &[probe, answer] : heard_) {
			try {
				evidence_.add(probe, parse_sighting(answer, digits_));
			} catch (const std::invalid_argument &) {
				evidence_.add(probe, {});
			}
		}
	}

	Elements look(const Probe &probe)
	{
		std::optional<Sighting> sighting;

		for (bool insists = false; !sighting; insists = !insists) {
			questions_.ask(
				"What is lit?", [&] { light(probe); },
				[&](const Answer &answer) {
					try {
						sighting = parse_sighting(answer.text, digits_);
						heard_.emplace_back(probe, answer.text);
					} catch (const NoSuchDigit &error) {
						questions_.say(error.what());
					}
				});
			/* Said twice, it is the count that is in doubt. */
			if (!sighting && insists)
				ask_digits();
		}
		evidence_.add(probe, *sighting);
		return sighting->seen;
	}

	void survey_commons()
	{
		for (;;) {
			for (const Probe &probe : common_probes(chip_))
				unplaced_.merge(look(probe));
			if (!unplaced_.empty())
				return;
			questions_.say("Nothing lit up. Check the wiring and the chip's name, or "
				       "go back.");
		}
	}

	void survey_segments()
	{
		PinSet left = chip_.segments();
		unsigned dark_pins = 0;

		for (const unsigned segment : members(chip_.segments())) {
			/* The few that are left after two dark pins may be slips. */
			const bool all_placed =
				unplaced_.empty() || (dark_pins == 2 && unplaced_.size() <= 8);

			/* Glass seldom uses all 32 pins, so try the rest at once. */
			if (chip_.traits().lcd && all_placed) {
				unplaced_ = look(segment_probe(chip_, left));
				if (unplaced_.empty())
					break;
			}

			const Elements seen = look(segment_probe(chip_, 1U << segment));

			for (const Element &element : seen)
				unplaced_.erase(element);
			dark_pins = seen.empty() ? dark_pins + 1 : 0;
			left &= ~(1U << segment);
		}
	}

	void settle()
	{
		const auto last_digit_is_dead = [&] {
			return digits_ && board().digits.back() == Digit{};
		};

		do {
			while (const std::optional<Probe> probe = evidence_.next_probe()) {
				questions_.expect_more(2 + (chip_.keys.inputs != 0));
				look(*probe);
			}
		} while (last_digit_is_dead() && ask_digits());
	}

	void look_at_all_again()
	{
		questions_.say("Then some answers were wrong alike. Everything will be lit again.");
		questions_.expect_more(evidence_.probes().size() + 2);
		ask_digits();
		for (const Probe &probe : evidence_.probes())
			look(probe);
		settle();
	}

	Board board() const
	{
		Board board{.chip = &chip_,
			    .digits = std::vector<Digit>(digits_),
			    .fields = rows_as_fields(rows_),
			    .keys = keys_,
			    .bias = bias_};
		OutputSet used;

		for (const auto &[element, outputs] : evidence_.wiring()) {
			const Outputs list(outputs.begin(), outputs.end());

			if (element.kind == Element::segment)
				board.digits[element.digit - 1].wire(
					static_cast<Cell>(1U << element.bit), list);
			else if (element.kind == Element::colon)
				board.icons.push_back(
					{colon_name(board.icons.size()), list, element.digit});
			else
				board.icons.push_back({element.name, list});
			used.insert(list.begin(), list.end());
		}

		const std::vector<Mode> modes = modes_for(chip_, used);

		board.mode = modes.empty() ? chip_.modes.back() : modes.front();
		return board;
	}

	void add_key(const Answer &answer)
	{
		if (answer.text.empty())
			throw std::invalid_argument(
				"a key was pressed; press it again and type its name, or Enter "
				"alone if there are no more");
		if (!is_name(answer.text))
			throw std::invalid_argument("a name has up to 32 letters, digits, - and _; "
						    "press the key again");
		if (!answer.key)
			throw std::invalid_argument(
				"no key press was seen; press it firmly, then type its name");
		for (const Key &other : keys_)
			if (other.name == answer.text || other.positions.front() == answer.key)
				throw std::invalid_argument(fmt::format(
					"that key or that name is {} already", quote(other.name)));
		keys_.push_back({answer.text, {*answer.key}});
	}

	void ask_keys()
	{
		Board listening{.chip = &chip_, .mode = board().mode};

		for (const KeyPosition key : chip_.all_keys())
			listening.keys.push_back({matrix_name(key), {key}});
		for (bool more = true; more;) {
			questions_.expect_more(2);
			questions_.ask(
				"Press a key on the panel, then type a name for it. Enter alone if "
				"there are no more:",
				[&] { bench_.show(listening, "", {}); },
				[&](const Answer &answer) {
					more = !answer.text.empty() || answer.key;
					if (more)
						add_key(answer);
				});
		}
		questions_.say(fmt::format("The keys are {}. If one is missing, type undo.",
					   join(names_of(keys_))));
	}

	void show_result()
	{
		const Board found = board();
		Outputs icons;

		for (const Icon &icon : found.icons)
			icons.insert(icons.end(), icon.outputs.begin(), icon.outputs.end());
		bench_.show(found, counting_text(found), icons);
	}

	/* The two answers should be opposites. If they are not, one may be a slip. */
	void choose_bias()
	{
		bool crisp = false;
		bool better = false;

		for (int round = 0; round < 2 && crisp == better; round++) {
			bias_ = Bias::third;
			crisp = questions_.ask_yes(
				"Is the picture crisp, with no shadow on unlit segments?",
				[&] { show_result(); });
			bias_ = Bias::half;
			better = questions_.ask_yes("Is it better now?", [&] { show_result(); });
		}
		bias_ = better && !crisp ? Bias::half : Bias::third;
	}

	bool confirm()
	{
		try {
			parse_board(parse_toml(format_board(board()), "board"));
		} catch (const FileError &error) {
			questions_.say(fmt::format("These answers cannot all be right ({}).",
						   error.what()));
			return false;
		}
		if (chip_.has_bias())
			choose_bias();

		const std::string question = picture_question(counting_text(board()));

		if (questions_.ask_yes(question, [&] { show_result(); }))
			return true;
		questions_.say("All answers agree with each other, so look once more.");
		return questions_.ask_yes(question, [&] { show_result(); });
	}

	const Chip &chip_;
	Workbench &bench_;
	Questions questions_;
	Evidence evidence_;
	std::vector<std::pair<Probe, std::string>> heard_;
	Elements unplaced_;
	std::vector<unsigned> rows_;
	unsigned digits_ = 0;
	std::vector<Key> keys_;
	Bias bias_ = Bias::third;
};

} // namespace

std::string counting_text(const Board &board)
{
	std::string text;

	for (const Field &field : fields_of(board)) {
		text.append(!text.empty(), '\n');
		for (size_t i = 0; i < field.width(); i++) {
			const std::string choices =
				std::to_string((field.first + i + 1) % 10) + "810- ";

			text += *std::ranges::find_if(choices, [&](char choice) {
				return field.places[i]
					.draw(spell({&choice, 1}, {}).front())
					.has_value();
			});
			text.append(field.places[i].colon_follows, ':');
		}
	}
	return text;
}

std::string picture_question(std::string text)
{
	for (size_t at = 0; (at = text.find('\n')) != text.npos;)
		text.replace(at, 1, "\" above \"");
	return fmt::format("Does the panel show \"{}\", with all its icons?", text);
}

Board map_board(const Chip &chip, Workbench &bench)
{
	std::vector<Answer> answers;

	for (;;) {
		try {
			return Interview(chip, bench, answers).run();
		} catch (const Replay &) {
			continue;
		}
	}
}

} // namespace segmentd::cli
