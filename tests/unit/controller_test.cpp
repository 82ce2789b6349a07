// SPDX-License-Identifier: MIT
/* The habits of real I2C and SPI controllers. */
#include <fmt/format.h>

#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

TEST(Spi, KeysAndDigitsWorkOnEachControllerWithARiseOfThreeMicroseconds)
{
	for (const std::string controller : {"spi", "spi4", "spiaux"}) {
		for (const std::string chip : {"cms1617", "cms1620b", "tm1638"}) {
			Bench bench(fmt::format("keys = 'all'\nchip = '{}'\nspi = '/{}'", chip,
						controller));

			SCOPED_TRACE(testing::Message() << chip << " on " << controller);
			bench.module.inject("slow=3");
			bench.show({.text = "17"});
			EXPECT_EQ(bench.lit_cells().at(1), 0x07);
			for (const Key &key : bench.config.board.keys) {
				for (const bool down : {true, false}) {
					bench.set_key(key.name, down);
					bench.run_for(50ms);
				}
				EXPECT_THAT(
					bench.take_events(),
					ElementsAre(key.name + " press", key.name + " release"));
			}
			EXPECT_THAT(bench.chip().violations, IsEmpty());
		}
	}
}

TEST(Spi, AControllerWithALeastSpeedGetsThatSpeed)
{
	for (const auto &[controller, least_hertz] :
	     std::map<std::string, int>{{"spigx", 325'000}, {"spig12", 50'000}}) {
		Bench bench(fmt::format(
			"chip = 'cms1620b'\nkeys.ok = [2, 1]\nhalf_period_us = 100\nspi = '/{}'",
			controller));

		bench.show({.text = "17"});
		bench.set_key("ok", true);
		bench.run_for(50ms);
		EXPECT_EQ(bench.lit_cells().at(1), 0x07) << controller;
		EXPECT_THAT(bench.take_events(), ElementsAre("ok press"));
		EXPECT_THAT(bench.chip().violations, IsEmpty());
		EXPECT_NEAR(1e9 / static_cast<double>(
					  bench.panel->hardware().statistics().at("bit_time_ns")),
			    least_hertz, least_hertz / 50.0);
	}
}

/* The CMS1617 needs 2 us before its first key bit, and half a clock at 325 kHz is 1.5 us. */
TEST(Spi, AControllerThatIsTooFastForTheChipsKeysIsUnsuitable)
{
	Bench with_keys("chip = 'cms1617'\nspi = '/spigx'\nkeys = 'all'");
	Bench without("chip = 'cms1617'\nspi = '/spigx'");

	with_keys.run_for(50ms);
	EXPECT_EQ(with_keys.panel->status().code, FaultCode::unsuitable);
	EXPECT_THAT(with_keys.panel->status().fault, HasSubstr("up to 250 kHz"));
	EXPECT_THAT(with_keys.chip().violations, IsEmpty());
	without.show({.text = "17"});
	EXPECT_EQ(without.lit_cells().at(1), 0x07);
}

TEST(I2c, AGroundedDataLineThatAcknowledgesEverythingIsNoticed)
{
	for (const std::string keys : {"", "keys = 'all'"}) {
		Bench bench("chip = 'cms1650s'\ni2c = '/i2cpi'\n" + keys);

		bench.run_for(100ms);
		EXPECT_EQ(bench.state(), State::online);
		bench.module.inject("stuck-low=dio");
		bench.run_for(1100ms);
		EXPECT_EQ(bench.state(), State::offline);
		EXPECT_EQ(bench.panel->status().code, FaultCode::data_stuck_low);
		bench.module.inject("none");
		bench.run_for(1100ms);
		EXPECT_EQ(bench.state(), State::online);
	}
}

TEST(I2c, AnAdapterThatCannotReadLeavesTheChipUnverified)
{
	for (const std::string chip : {"tm1650", "ht16k33"}) {
		const std::string settings = fmt::format("chip = '{}'\ni2c = '/i2cout'\n", chip);
		Bench bench(settings);
		Bench with_keys(settings + "keys.ok = [1, 1]");

		bench.show({.text = "17"});
		EXPECT_EQ(bench.lit_cells().at(1), 0x07) << chip;
		bench.run_for(2100ms);
		EXPECT_EQ(bench.state(), State::unverified) << chip;
		with_keys.run_for(50ms);
		EXPECT_EQ(with_keys.panel->status().code, FaultCode::unsuitable) << chip;
	}
}

} // namespace
} // namespace segmentd::test
