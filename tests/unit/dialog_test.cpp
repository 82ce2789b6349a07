// SPDX-License-Identifier: MIT
#include "daemon/questions/dialog.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

const Board &with_knob()
{
	static const PanelConfig config =
		panel_config("board = 'tm1637-4digit'\nhost_keys = { ok = 1, back = 2 }\n"
			     "knobs = [{ a = 5, b = 6, left = 'down', right = 'up' }]");

	return config.board;
}

int64_t number_in(const Dialog &dialog)
{
	return std::stoll(dialog.value().value_or(""));
}

/* A person spins at 40 detents a second, and stops for 0.2 s when the steps get too large. */
TEST(Dialog, AFastKnobReachesAnyOfTenThousandValuesInTenSeconds)
{
	for (int64_t wanted = 0; wanted <= 9999; wanted += 101) {
		Dialog dialog({.kind = "number", .accelerate = true}, with_knob(), {});
		Time now{};

		for (int64_t stride = 0; number_in(dialog) != wanted;) {
			const int64_t before = number_in(dialog);

			now += std::abs(wanted - before) < 2 * stride ? 200ms : 25ms;
			dialog.press(before < wanted ? "up" : "down", false, now);
			stride = std::abs(number_in(dialog) - before);
		}
		EXPECT_LT(now, Time(10s)) << wanted;
	}
}

TEST(Dialog, ASlowTurnAndAPlainKnobTakeSingleSteps)
{
	for (const bool accelerates : {true, false}) {
		Dialog dialog({.kind = "number", .accelerate = accelerates}, with_knob(), {});

		for (int detent = 0; detent < 100; detent++)
			dialog.press("up", false, Time(detent * (accelerates ? 100ms : 10ms)));
		EXPECT_EQ(number_in(dialog), 100);
	}
}

TEST(Dialog, AKeyThatIsEraseAndBackLeavesOnlyFromTheFirstPart)
{
	Dialog dialog({.kind = "time", .erase = "back"}, with_knob(), {});

	for (const char *key : {"ok", "back"})
		dialog.press(key, false, {});
	EXPECT_EQ(dialog.outcome(), Outcome::open);
	dialog.press("back", false, {});
	EXPECT_EQ(dialog.outcome(), Outcome::back);
}

} // namespace
} // namespace segmentd::test
