// SPDX-License-Identifier: MIT
/* A scripted user describes seeded random wirings to the mapper. */
#include "cli/boards/writer.h"
#include "cli/map/mapper.h"
#include "cli/map/sighting.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"
#include "tests/unit/bench.h"
#include "tests/unit/glasses.h"

namespace segmentd::test {
namespace {

class ScriptedUser final : public cli::Workbench {
public:
	explicit ScriptedUser(Board wiring) : truth(std::move(wiring)) {}

	void show(const Board &board, const std::string &text,
		  const std::vector<Output> &outputs) override
	{
		const Board parsed = parse_board(parse_toml(format_board(board), "trial"));

		lit_ = parsed.draw(still_picture(text, parsed));
		for (const Output output : outputs) {
			EXPECT_TRUE(parsed.mode.drives(output));
			parsed.set(lit_, output, true);
		}
		expected_ = truth.draw(still_picture(text, truth));
		bias_ = parsed.bias;
	}

	std::optional<KeyPosition> last_key() override
	{
		return std::exchange(pressed_, std::nullopt);
	}
	void say(const std::string & /* text */) override {}

	std::optional<std::string> ask(const std::string &question) override
	{
		if (++answers > 300)
			return std::nullopt;
		if (const auto typed = slips.find(answers); typed != slips.end())
			return typed->second;
		if (question.find("Press a key") != question.npos)
			return press_key();
		const std::string answer =
			answers == slips_at ? slip(honest(question)) : honest(question);

		transcript += answer + " |";
		return answer;
	}

	const Board truth;
	std::map<size_t, std::string> slips;
	size_t answers = 0;
	std::string transcript;
	size_t slips_at = 0;
	std::function<std::string(std::string)> slip;

private:
	std::string honest(const std::string &question) const
	{
		const auto has = [&](const char *words) {
			return question.find(words) != std::string::npos;
		};

		if (has("How many"))
			return truth.fields.empty() ? std::to_string(truth.digits.size()) : "4+4";
		if (has("crisp") || has("better"))
			return bias_ == truth.bias ? "yes" : "no";
		if (has("Does the panel show"))
			return truth.read_digits(lit_) == truth.read_digits(expected_) ? "yes"
										       : "no";
		return describe();
	}

	std::string press_key()
	{
		if (keys_ == truth.keys.size())
			return "";
		pressed_ = truth.keys[keys_].positions[0];
		return truth.keys[keys_++].name;
	}

	static std::string letters(Cell cell)
	{
		std::string parts = (cell & middle_bar) == middle_bar ? "g" : "";

		for (const unsigned bit : members(parts.empty() ? cell : cell & ~middle_bar))
			parts += bit == point_bit ? "p" : segment_names[bit];
		return parts;
	}

	/* Half of a segment is enough to see. */
	Cells lit_cells() const
	{
		Cells cells(truth.digits.size());

		for (const Output output : truth.outputs())
			for (size_t i = 0; i < cells.size() && truth.is_lit(lit_, {output}); i++)
				cells[i] |= truth.digits[i].lit_by(output);
		return cells;
	}

	/* Like a person, it says "a" though a half digit has none. */
	std::string describe() const
	{
		const Cells cells = lit_cells();
		const Cell last = cells.back();
		bool alike = last && letters(last).size() == 1;
		std::string words;

		for (size_t i = 0; i < cells.size(); i++) {
			const bool eight = (cells[i] & ~point) == seven_segments;

			alike &= cells[i] == (last & truth.digits[i].shape().segments);
			if (cells[i])
				words += " " + std::to_string(i + 1) +
					 (!eight	     ? letters(cells[i])
					  : cells[i] & point ? "."
							     : "");
		}
		if (alike)
			words = letters(last);
		for (const Icon &icon : truth.icons)
			if (std::ranges::any_of(icon.outputs, [&](Output at) {
				    return lit_[truth.chip->locate(at).address] &
					   truth.chip->locate(at).mask;
			    }))
				words += icon.colon_after ? " :" : " " + icon.name;
		return words;
	}

	Image lit_ = Image(sizeof(Ram));
	Image expected_ = Image(sizeof(Ram));
	Bias bias_ = Bias::third;
	std::optional<KeyPosition> pressed_;
	size_t keys_ = 0;
};

std::vector<Output> spare_outputs(const Board &board, std::minstd_rand &random)
{
	std::vector<Output> spare;

	for (const unsigned common : members(board.mode.commons))
		for (const unsigned segment : members(board.mode.segments))
			if (!std::ranges::count(board.outputs(), Output{common, segment}))
				spare.push_back({common, segment});
	std::ranges::shuffle(spare, random);
	return spare;
}

/* Four digits and a colon, if this mode has the pins for them. */
std::optional<Board> ordinary_board(const Chip &chip, const Mode &mode, bool anode,
				    std::minstd_rand &random)
{
	Board board{.chip = &chip, .mode = mode};
	auto places = members(anode ? mode.segments : mode.commons);
	auto bars = members(anode ? mode.commons : mode.segments);

	if (places.size() < 4 || bars.size() < 7 || places.size() * bars.size() == 28)
		return std::nullopt;
	std::ranges::shuffle(places, random);
	std::ranges::shuffle(bars, random);
	board.digits.resize(4);
	for (size_t i = 0; i < 4; i++)
		for (size_t bit = 0; bit < 7; bit++)
			board.digits[i].wire(from_byte(1 << bit),
					     {anode ? Output{bars[bit], places[i]}
						    : Output{places[i], bars[bit]}});
	board.icons = {{"colon", {spare_outputs(board, random).front()}, 2}};
	return board;
}

Board expect_found(ScriptedUser &user)
{
	Board found = parse_board(
		parse_toml(format_board(cli::map_board(*user.truth.chip, user)), "found"));

	EXPECT_TRUE(found.digits == user.truth.digits) << format_board(found);
	EXPECT_EQ(found.icons, user.truth.icons);
	EXPECT_EQ(found.keys, user.truth.keys);
	return found;
}

TEST(Map, AnOrdinaryPanelTakesAtMost25Answers)
{
	std::minstd_rand random(1);
	int boards = 0;

	for (const Chip &chip : chip_table()) {
		/* The later families have more pins, and take a question for each. */
		for (const Mode &mode :
		     chip.family >= Family::lcd ? std::span<const Mode>() : chip.modes) {
			for (const bool anode : {false, true, false, true}) {
				const std::optional<Board> board =
					ordinary_board(chip, mode, anode, random);

				if (!board)
					continue;
				SCOPED_TRACE(format_board(*board));
				ScriptedUser user(*board);

				EXPECT_THAT(format_board(expect_found(user)),
					    HasSubstr("digits = ["));
				EXPECT_LE(user.answers, 25U);
				boards++;
			}
		}
	}
	EXPECT_GT(boards, 100);
}

TEST(Map, FindsIrregularGlassWithItsCommonsAndBias)
{
	std::minstd_rand random(2);

	for (size_t round = 0; round < 30; round++) {
		const Chip &chip = *find_chip(round % 5 ? "cms1621c" : "tm1638");
		Board board{.chip = &chip, .mode = chip.modes[round % chip.modes.size()]};
		std::vector<Output> spare = spare_outputs(board, random);
		auto next = spare.begin();

		board.bias = chip.family == Family::lcd && round % 2 ? Bias::half : Bias::third;
		board.digits.resize(6);
		for (Digit &digit : board.digits)
			for (size_t bit = 0, parts = 7 + random() % 2; bit < parts; bit++)
				digit.wire(from_byte(1 << bit), {*next++});
		std::sort(next, next + 3);
		board.icons = {{"battery", {next, next + 3}}, {"bell", {next[3]}}};

		SCOPED_TRACE(format_board(board));
		ScriptedUser user(board);
		const Board found = expect_found(user);

		EXPECT_EQ(found.mode, board.mode);
		EXPECT_EQ(found.bias, board.bias);
	}
}

TEST(Map, NamesKeysAndSurvivesSlipsTyposAndUndo)
{
	const Board board = panel_config("board = 'tm1638-led-key'").board;
	const std::vector<std::map<size_t, std::string>> scripts = {
		{},
		{{1, "undo"}, {2, "many"}, {4, "9z"}},
		{{3, "5"}, {4, "undo"}, {5, "undo"}},
		{{12, ""}},
	};

	for (const auto &slips : scripts) {
		ScriptedUser user(board);

		user.slips = slips;
		expect_found(user);
	}
}

using Slip = std::function<std::string(std::string)>;

std::string with_last_changed(std::string answer, int by)
{
	if (answer == "yes" || answer == "no")
		return answer == "no" ? "yes" : "no";
	if (!answer.empty())
		answer.back() = static_cast<char>(answer.back() + by);
	return answer;
}

const std::map<std::string, Slip> ways_to_slip = {
	{"nothing", [](const std::string &) { return ""; }},
	{"next", [](const std::string &answer) { return with_last_changed(answer, 1); }},
	{"previous", [](const std::string &answer) { return with_last_changed(answer, -1); }},
	{"short", [](const std::string &answer) { return answer.substr(0, answer.size() - 1); }},
	{"extra segment", [](const std::string &answer) { return answer + " 2c"; }},
	{"extra icon", [](const std::string &answer) { return answer + " bell"; }},
	{"other digit", [](const std::string &) { return "3"; }},
};

class SlipCampaign : public testing::TestWithParam<std::string> {};

TEST_P(SlipCampaign, EndsWithTheRightBoardAndFewMoreQuestions)
{
	const Board board = panel_config(GetParam()).board;
	ScriptedUser careful(board);

	EXPECT_EQ(expect_found(careful).fields, board.fields);
	for (size_t question = 1; question <= careful.answers && !HasFailure();
	     question += campaign_stride) {
		for (const auto &[name, slip] : ways_to_slip) {
			ScriptedUser user(board);

			SCOPED_TRACE(name + " at " + std::to_string(question));
			user.slips_at = question;
			user.slip = slip;
			EXPECT_EQ(expect_found(user).bias, board.bias);
			/* A dot that is left out of a colon, and is a point too, shows only at the
			 * end. */
			if (board.icons.empty() || !board.shares_point(board.icons[0])) {
				EXPECT_LE(user.answers, careful.answers * 3 / 2 + 2)
					<< user.transcript;
			}
		}
	}
}

INSTANTIATE_TEST_SUITE_P(Glass, SlipCampaign,
			 testing::Values("board = 'tm1637-clock'\nkeys.ok = [1, 1]",
					 "chip = 'tm1628'\ntransposed = true\ndigits = [4, 3, 2, "
					 "1]\nsegments = [1, 2, 3, 4, 5, 6, 7]\n"
					 "colons = [{ after = 2, at = [[1, 5], [2, 5]] "
					 "}]\nicons.bell = [[3, 5], [3, 6], [4, 6]]",
					 "board = 'ht1621-4digit'\nbias = '1/2'", thermometer));

TEST(Map, FindsRowsTiedSegmentsAndFourteenSegments)
{
	const std::string tied =
		"chip = 'tm1637'\ndigit = [{ a = [1, 1], d = [1, 1], b = [1, 2], c = [1, 3], e = "
		"[1, 4], g = [1, 5] }, { a = [[2, 1], [2, 2]], b = [2, 3], c = [2, 4] }]";

	for (const std::string &settings :
	     {std::string("board = 'tm1621-two-row'"), tied, starburst}) {
		Board board = panel_config(settings).board;

		std::ranges::sort(board.icons, {}, &Icon::name);
		ScriptedUser user(board);

		EXPECT_EQ(expect_found(user).fields, board.fields);
	}
}

TEST(Map, WordsForTheProgramAreNoIcons)
{
	for (const char *word :
	     {"help", "?", "no", "yes", "udno", "und", "undoo", "unod", "2 undo"}) {
		ScriptedUser user(panel_config("board = 'tm1637-clock'").board);

		user.slips = {{6, word}};
		expect_found(user);
		EXPECT_THAT(error_of([&] { cli::parse_sighting(word, 4); }),
			    HasSubstr("icon's name"));
	}
	EXPECT_EQ(cli::parse_sighting("icon:no unit", 4).seen.size(), 2U);
}

TEST(Map, StopsWhenTheUserDoes)
{
	ScriptedUser user(panel_config("board = 'tm1637-clock'").board);

	user.slips = {{3, "quit"}};
	EXPECT_THAT(error_of([&] { expect_found(user); }), HasSubstr("nothing was written"));
}

} // namespace
} // namespace segmentd::test
