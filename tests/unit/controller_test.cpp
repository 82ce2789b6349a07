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
			for (const Button &key : bench.config.board.buttons) {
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

} // namespace
} // namespace segmentd::test
