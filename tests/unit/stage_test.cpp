// SPDX-License-Identifier: MIT
/* The stages of the machine's life, and what a restart leaves lit. */
#include <sstream>

#include "daemon/stages/disks.h"
#include "daemon/state/snapshot.h"
#include "tests/unit/bench.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

const std::string staged_board = "board = 'tm1637-4digit'\n";

TEST(Stages, AWrongOneIsAnErrorWithItsLine)
{
	const std::pair<const char *, const char *> cases[] = {
		{"stages.off = 'goodbye'", R"("goodbye" does not fit on 4 digits)"},
		{"stages.shutdwon = '-'", R"(the nearest is "shutdown")"},
		{"stages.boot = true", "boot"},
		{"stages = 'boot'", "table"},
	};

	for (const auto &each : cases)
		EXPECT_THAT(error_of([&] { panel_config(staged_board + each.first); }),
			    testing::AllOf(HasSubstr(":3: "), HasSubstr(each.second)));
	EXPECT_EQ(panel_config(staged_board + "stages = { BOOT = 8888 }").stages,
		  (Stages{{Stage::boot, "8888"}}));
}

const std::string all_stages =
	"stages = { boot = 'boot', emergency = 'E1', shutdown = '----', off = '0FF' }\n";

std::string read_still(const PanelConfig &panel, const std::optional<Still> &still)
{
	if (!still)
		return "alone";
	return still->brightness ? trimmed(read(panel.board, still->image)) : "dark";
}

TEST(Stages, TheVeryEndLeavesNoEarlierStageLit)
{
	/* A reboot, a power-off, and one with a disk that is still writable. */
	const std::pair<std::string, Names> cases[] = {
		{all_stages + "stop_text = '8'", {"boot", "0FF", "dark"}},
		{"stages.shutdown = '----'\nstop_text = '8'", {"dark", "dark", "dark"}},
		{"stages.off = '0FF'\nstop_text = '8'", {"alone", "0FF", "dark"}},
		{"stages.boot = 'boot'\nstop_text = '8'", {"boot", "alone", "alone"}},
		{"stages.emergency = 'E1'", {"dark", "dark", "dark"}},
		{"stop_text = '8'", {"alone", "alone", "alone"}},
	};

	for (const auto &[settings, wanted] : cases) {
		const PanelConfig panel = panel_config(staged_board + settings);
		Names seen;

		for (const MachineEnd end :
		     {MachineEnd::reboot, MachineEnd::power_off, MachineEnd::unsafe_power_off})
			seen.push_back(read_still(panel, still_for(panel, end)));
		EXPECT_EQ(seen, wanted) << settings;
	}
}

TEST(Stages, OnlyAWritableFileSystemOnADiskKeepsOffAway)
{
	const std::string harmless =
		"22 1 0:21 / /proc rw,nosuid shared:12 - proc proc rw\n"
		"23 1 0:5 / /dev rw - devtmpfs udev rw,size=10k\n"
		"24 1 0:30 / /a\\040-\\040b rw - overlay overlay rw,lowerdir=/x\n"
		"25 1 0:31 / /tmp rw - tmpfs  rw\n"
		"26 1 179:2 / / ro,noatime shared:1 - ext4 /dev/mmcblk0p2 ro\n";
	const std::pair<std::string, bool> cases[] = {
		{harmless, false},
		{harmless + "27 1 8:1 / /data rw - ext4 /dev/sda1 ro,errors=remount-ro\n", false},
		{harmless + "27 1 8:1 / /data ro - ext4 /dev/sda1 rw\n", true},
		{harmless + "27 1 179:1 / /boot rw shared:2 master:3 - vfat boot rw,utf8\n", true},
		{harmless + "27 1 0:40 /@ /data rw - btrfs /dev/sda2 rw,subvol=/@\n", true},
		{harmless + "27 1 0:41 / /data rw - ubifs ubi0:data rw\n", true},
		{"", true},
	};

	for (const auto &[text, is_writable] : cases) {
		std::istringstream mounts(text);

		EXPECT_EQ(has_writable_disk(mounts), is_writable) << text;
	}
}

/* The digits and the brightness that a panel leaves on its chip. */
std::string left_after(const std::string &settings, StopReason reason)
{
	Bench bench(staged_board + "brightness = 2\n" + settings);
	Image lit = bench.config.board.blank();

	bench.panel->set_brightness(7);
	bench.show({.text = "APP"});
	bench.panel->retire(reason);
	bench.link->flush();
	if (bench.chip().outputs.empty())
		return "dark";
	for (const auto &[common, segment] : bench.chip().outputs)
		bench.config.board.set(lit, {common, segment}, true);
	return trimmed(read(bench.config.board, lit)) + " " +
	       std::to_string(bench.chip().brightness);
}

TEST(Stages, WhatAPanelLeavesLitDependsOnWhyItEnds)
{
	const std::string with_stop_text = "stop_text = '8'\n";

	EXPECT_EQ(left_after(with_stop_text + all_stages, StopReason::stop), "8 7");
	EXPECT_EQ(left_after(with_stop_text + all_stages, StopReason::shutdown), "---- 2");
	EXPECT_EQ(left_after(with_stop_text + all_stages, StopReason::emergency), "E1 2");
	EXPECT_EQ(left_after(with_stop_text + all_stages, StopReason::restart), "APP 7");
	EXPECT_EQ(left_after(with_stop_text + all_stages, StopReason::reload), "dark");
	EXPECT_EQ(left_after(with_stop_text + "stages.boot = 'b'", StopReason::shutdown), "8 7");
	EXPECT_EQ(left_after(with_stop_text + "stages.boot = 'b'", StopReason::emergency), "dark");
	EXPECT_EQ(left_after(with_stop_text, StopReason::emergency), "8 7");
}

TEST(Restart, LeavesAnLedLitAndSilencesTheBuzzer)
{
	for (const StopReason reason : {StopReason::restart, StopReason::stop}) {
		Bench bench(staged_board + "leds.error = 3\nbuzzer = 4");

		bench.show({.sound = Times{60000}, .icons = {{"error", true}}});
		ASSERT_TRUE(bench.front.is_beeping());
		bench.panel->retire(reason);
		bench.host_job->flush();
		bench.host_job.reset();
		EXPECT_FALSE(bench.front.is_beeping());
		EXPECT_EQ(bench.front.lines().level(0), reason == StopReason::restart);
	}
}

TEST(Restart, KeepsANoticeAndLeavesADimmedPanelDim)
{
	for (const StopReason reason : {StopReason::restart, StopReason::stop}) {
		const bool restarts = reason == StopReason::restart;
		Bench bench(staged_board + "idle = { dim_ms = 1000, brightness = 1 }");
		const auto read = [&] {
			return trimmed(bench.panel->stack().read(bench.clock.both()));
		};

		bench.show({.text = "APP"});
		bench.panel->notify("Hi", 3s, bench.clock.both());
		bench.run_for(2s);
		bench.panel->retire(reason);

		const std::string file = format_saved_panel(save(*bench.panel));
		const Now now = bench.clock.both();

		bench.restart();
		restore(*bench.panel, parse_saved_panel(file, "p.state", bench.config.board, now),
			now);
		bench.run_for(900ms);
		EXPECT_EQ(read(), restarts ? "Hi" : "APP");
		EXPECT_EQ(bench.chip().brightness, restarts ? 1U : 4U);
		bench.run_for(200ms);
		EXPECT_EQ(read(), "APP");
		EXPECT_FALSE(save(*bench.panel).handover) << "it serves one start";
	}
}

} // namespace
} // namespace segmentd::test
