// SPDX-License-Identifier: MIT
/* A scripted user describes seeded random wirings to the mapper. */
#include "cli/boards/writer.h"
#include "cli/map/mapper.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

class ScriptedUser final : public cli::Workbench {
public:
	explicit ScriptedUser(Board wiring) : truth(std::move(wiring)) {}

	void show(const Board &board, const std::string &text,
		  const std::vector<Output> &outputs) override
	{
		Board parsed;

		try {
			parsed = parse_board(parse_toml(format_board(board), "trial"));
		} catch (const FileError &error) {
			throw std::invalid_argument(error.what());
		}
		lit_ = parsed.draw(still_picture(text, parsed));
		for (const Output output : outputs) {
			EXPECT_TRUE(parsed.mode.drives(output));
			parsed.set(lit_, output, true);
		}
		expected_ = truth.draw(still_picture(text, truth));
		bias_ = parsed.bias;
	}

	std::optional<Key> last_key() override { return std::exchange(pressed_, std::nullopt); }
	void say(const std::string & /* text */) override {}

	std::optional<std::string> ask(const std::string &question) override
	{
		const auto has = [&](const char *words) {
			return question.find(words) != std::string::npos;
		};

		if (++answers > 300)
			return std::nullopt;
		if (const auto slip = slips.find(answers); slip != slips.end())
			return slip->second;
		if (has("How many"))
			return std::to_string(truth.digits.size());
		if (has("crisp") || has("better"))
			return bias_ == truth.bias ? "yes" : "no";
		if (has("Does the panel show"))
			return truth.read_digits(lit_) == truth.read_digits(expected_) ? "yes"
										       : "no";
		if (!has("Press a key"))
			return describe();
		if (keys_ == truth.buttons.size())
			return "";
		pressed_ = truth.buttons[keys_].keys[0];
		return truth.buttons[keys_++].name;
	}

	const Board truth;
	std::map<size_t, std::string> slips;
	size_t answers = 0;

private:
	std::string describe() const
	{
		const Bytes cells = to_bytes(truth.read_digits(lit_));
		std::string words;

		for (unsigned bit = 0; bit < 7; bit++)
			if (std::ranges::count(cells, 1 << bit) == std::ssize(cells))
				words = static_cast<char>('a' + bit);
		for (size_t i = 0, each = words.empty() ? cells.size() : 0; i < each; i++) {
			words += cells[i] ? " " + std::to_string(i + 1) : "";
			for (unsigned bit = 0; bit < 8 && (cells[i] & 0x7f) != 0x7f; bit++)
				if (cells[i] >> bit & 1)
					words += "abcdefgp"[bit];
			words += cells[i] == 0xff ? "." : "";
		}
		for (const Icon &icon : truth.icons)
			if (std::ranges::any_of(icon.outputs, [&](Output at) {
				    return lit_[truth.chip->locate(at).address] &
					   truth.chip->locate(at).mask;
			    }))
				words += icon.colon_after ? " :" : " " + icon.name;
		return words;
	}

	Ram lit_{};
	Ram expected_{};
	Bias bias_ = Bias::third;
	std::optional<Key> pressed_;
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

	EXPECT_EQ(found.digits, user.truth.digits);
	EXPECT_EQ(found.icons, user.truth.icons);
	EXPECT_EQ(found.buttons, user.truth.buttons);
	return found;
}

TEST(Map, AnOrdinaryPanelTakesAtMost25Answers)
{
	std::minstd_rand random(1);
	int boards = 0;

	for (const Chip &chip : chip_table()) {
		for (const Mode &mode :
		     chip.family == Family::lcd ? std::span<const Mode>() : chip.modes) {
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

TEST(Map, StopsWhenTheUserDoes)
{
	ScriptedUser user(panel_config("board = 'tm1637-clock'").board);

	user.slips = {{3, "quit"}};
	EXPECT_THAT(error_of([&] { expect_found(user); }), HasSubstr("nothing was written"));
}

} // namespace
} // namespace segmentd::test
