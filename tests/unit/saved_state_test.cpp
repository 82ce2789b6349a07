// SPDX-License-Identifier: MIT
#include "daemon/state/restore.h"
#include "daemon/state/snapshot.h"
#include "lib/files/text_file.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

SavedPanel parsed(const std::string &text, Duration slept = {})
{
	static const Board board = panel_config("chip = 'tm1637'").board;

	return parse_saved_panel(text, "state", board, {Time(1h), {}, slept});
}

TEST(SavedPanel, SurvivesItsFileFormat)
{
	const std::vector<Update> sources = {
		{.text = "\"°\\\n\x1b"
			 "'",
		 .align = "right",
		 .scroll_ms = 50,
		 .scroll_passes = 2},
		{.field = "top", .number = 0.1, .decimals = 2, .unit = "°"},
		{.number = 3.0},
		{.number = -HUGE_VAL},
		{.number = INT64_MIN},
		{.number = UINT64_MAX},
		{.cells = Cells{0x7fff}},
		{.clock = "%a", .zone = "Asia/Tokyo", .locale = "de_DE.UTF-8"},
		{.frames = Animation{{1, 255, 256}, {}},
		 .frame_ms = 20,
		 .blink_ms = 0,
		 .blink_mask = 3,
		 .blink_colon = false},
		{.countdown_ms = UINT32_MAX},
		{.elapsed_ms = uint64_t{1} << 40, .pad = 3},
	};
	SavedPanel saved;

	saved.power = false;
	saved.brightness = 7;
	saved.configured_brightness = 4;
	saved.configured_text = "hi";
	EXPECT_EQ(parsed(format_saved_panel(saved)), saved);
	for (const Update &source : sources)
		saved.content.fields.push_back({"top",
						2,
						1,
						{source, Time(400 * 24h), Time(1h), Time(2h),
						 Time(3h), true, true, BootTime(4h), "--"}});
	saved.content.marks = {{{"a-b", {false}}, {"c", {true, BootTime(5h)}}},
			       {{"battery", {40, BootTime(6h)}}},
			       {{{5, 2}, {true}}, {{5, 3}, {false, BootTime(7h)}}},
			       {"a-b"}};
	EXPECT_EQ(parsed(format_saved_panel(saved)), saved);
}

TEST(SavedPanel, Version1Opens)
{
	const SavedPanel saved = parsed(
		"version = 1\npower = true\nbrightness = 2\nconfigured_brightness = 4\n"
		"started_ns = 5\ntext = \"12\"\nsegments = [[1, 2, true],]\n[icons]\n\"wifi\" = "
		"true\n");
	const SavedContent content{{{"", 0, 0, begun({.text = "12"}, Time(5ns))}},
				   {.icons = {{"wifi", {true}}}, .segments = {{{1, 2}, {true}}}}};

	EXPECT_EQ(saved.content, content);
	EXPECT_EQ(std::tuple(saved.power, saved.brightness, saved.configured_brightness),
		  std::tuple(true, 2U, 4U));
}

const std::string version_3 =
	"version = 3\npower = true\nbrightness = 2\nconfigured_brightness = 4\nsegments = []\n"
	"[icons]\nwifi = [true, 7]\n[[field]]\nname = ''\nfirst = 0\nline = 0\nstarted_ns = 5\n"
	"expires_ns = 9\ncountdown_ms = 600000\n";

TEST(SavedPanel, ExpiriesOfVersion3AreMovedToTheBootClock)
{
	const SavedContent content = parsed(version_3, 1h).content;

	EXPECT_EQ(content.marks.icons.at("wifi").expires, BootTime(1h + 7ns));
	EXPECT_EQ(content.fields.at(0).digits.expires, BootTime(1h + 9ns));
	EXPECT_EQ(content.fields.at(0).digits.started, Time(5ns));
}

TEST(SavedPanel, EveryCutAndEveryChangedByteIsKnownAsDamage)
{
	const std::string whole = format_saved_panel(parsed(version_3));

	for (size_t at = 0; at < whole.size(); at++) {
		std::string changed = whole;

		changed[at] ^= 1;
		EXPECT_THROW(parsed(whole.substr(0, at)), FileError) << at;
		EXPECT_THROW(parsed(changed), FileError) << at;
	}
	EXPECT_THAT(error_of([] { parsed(version_3.substr(0, version_3.size() - 3)); }),
		    HasSubstr("damaged"));
}

/* A panel with these settings, after one with the others has been given the updates. */
Bytes after_reload(const std::string &before, const std::vector<Update> &updates,
		   const std::string &after)
{
	Bench old("chip = 'tm1637'\n" + before);
	Bench fresh("chip = 'tm1637'\n" + after);

	for (const Update &update : updates)
		old.show(update);
	restore(*fresh.panel, parsed(format_saved_panel(save(*old.panel))), fresh.clock.both());
	fresh.sync();
	return fresh.ram(6);
}

TEST(SavedPanel, KeepsEachFieldAndWhatWasForgotten)
{
	const std::string fields = "fields = { a = [1, 2], b = [3, 4], c = [5, 6] }";

	EXPECT_EQ(after_reload(fields,
			       {{.digits = Bytes{1, 2, 3, 4, 5, 6}},
				{.field = "b", .number = 7.0},
				{.forget = {"a"}}},
			       fields),
		  (Bytes{0, 0, 0, 0x07, 5, 6}));
}

TEST(SavedPanel, DropsOnlyWhatNoLongerExists)
{
	const std::string four = "digits = [1, 2, 3, 4]\n";
	const std::string icons = four + "icons = { a = [5, 1], b = [5, 2] }\n";
	const Update all{
		.text = "1", .icons = {{"a", true}, {"b", true}}, .segments = {{{6, 1}, true}}};

	EXPECT_EQ(after_reload(icons, {all}, four + "icons = { a = [5, 1], c = [5, 2] }"),
		  (Bytes{6, 0, 0, 0, 1, 1}));
	EXPECT_EQ(after_reload(icons, {all}, icons + "text = '7'"), (Bytes{7, 0, 0, 0, 3, 1}));
	EXPECT_EQ(after_reload(icons + "text = '7'", {all}, icons), (Bytes{6, 0, 0, 0, 3, 1}));
	EXPECT_EQ(after_reload(icons + "text = '7'", {{.icons = {{"b", true}}}}, icons),
		  (Bytes{0, 0, 0, 0, 2, 0}));
	EXPECT_EQ(after_reload("",
			       {{.digits = Bytes{1, 2, 3, 4, 5, 6},
				 .blink_ms = 60000,
				 .blink_mask = 0x21}},
			       four),
		  (Bytes{1, 2, 3, 4, 0, 0}));
	EXPECT_EQ(after_reload("fields = { a = [1], b = [2] }",
			       {{.field = "a", .text = "1"}, {.field = "b", .text = "7"}},
			       "fields = { x = [1], b = [3] }"),
		  (Bytes{0, 0, 7, 0, 0, 0}));
}

TEST(SavedPanel, NothingThatWasReplacedOrForgottenReturns)
{
	const std::string fields = "fields = { a = [1, 2], b = [3, 4] }\n";
	const Update both{.text = "11\n77"};

	EXPECT_EQ(after_reload(fields, {both, {.field = "b", .text = "--"}},
			       fields + "rotate = true"),
		  (Bytes{0x30, 0x30, 0x40, 0x40, 0, 0}));
	EXPECT_EQ(after_reload(fields, {both, {.field = "b", .text = "--"}},
			       "fields = { x = [1, 2], y = [3, 4] }"),
		  (Bytes{6, 6, 0, 0, 0, 0}));
	EXPECT_EQ(after_reload(fields, {both, {.forget = {"b"}}}, ""), (Bytes{6, 6, 0, 0, 0, 0}));
}

TEST(SavedPanel, WhatNamedNoFieldGoesWhereItWouldNow)
{
	const std::string fields = "fields = { a = [1, 2], b = [3, 4] }\n";

	EXPECT_EQ(after_reload("", {{.text = "1\n7"}}, fields), (Bytes{6, 0, 7, 0, 0, 0}));
	EXPECT_EQ(after_reload(fields, {{.text = "1\n7"}}, "fields = { x = [2], y = [6] }"),
		  (Bytes{0, 6, 0, 0, 0, 7}));
	EXPECT_EQ(
		after_reload(fields, {{.digits = Bytes{1, 2, 3, 4, 5, 6}}, {.forget = {"b"}}}, ""),
		(Bytes{1, 2, 0, 0, 5, 6}));
}

TEST(ConfiguredText, ChangesOnlyItsOwnFields)
{
	const std::string fields = "fields = { a = [1], b = [2], c = [3] }\n";
	const Update seven{.field = "b", .number = 7.0};

	EXPECT_EQ(after_reload(fields + "text = '8'", {seven}, fields + "text = '1'"),
		  (Bytes{6, 7, 0, 0, 0, 0}));
	EXPECT_EQ(after_reload(fields + R"(text = "8\n8\n8")", {seven}, fields + "text = '1'"),
		  (Bytes{6, 7, 0, 0, 0, 0}));
	EXPECT_EQ(after_reload(fields + "text = '1'", {{.text = "1"}}, fields),
		  (Bytes{6, 0, 0, 0, 0, 0}));
}

TEST(ConfiguredText, IsForgottenWhereABackgroundDraws)
{
	Bench bench("chip = 'tm1637'\nfields = { a = [1], b = [2] }\ntext = \"8\\n8\"");
	const auto layer = bench.panel->layers().open(1, "status", background);

	layer->apply({.field = "b", .text = "1"}, bench.clock.both());
	bench.sync();
	EXPECT_EQ(bench.ram(2), (Bytes{0x7f, 6}));
	bench.panel->layers().close(*layer);
	bench.sync();
	EXPECT_EQ(bench.ram(2), (Bytes{0x7f, 0}));
}

} // namespace
} // namespace segmentd::test
