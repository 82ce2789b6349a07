// SPDX-License-Identifier: MIT
/*
 * The baseline: a driver as tutorials write it. Three calls a bit, the whole frame for any
 * change, and a short sleep in each half of the clock. It prints the cost of a call, and then
 * shows a digit for each line of input.
 */
#include <iostream>
#include <unistd.h>
#include <vector>

#include "backends/gpiod/gpio.h"
#include "backends/system_clock.h"

using namespace segmentd;

namespace {

using Bytes = std::vector<unsigned>;

struct Textbook {
	void bit(bool level) const
	{
		clk->write(false);
		dio->write(level);
		usleep(1);
		clk->write(true);
		usleep(1);
	}

	void bits(unsigned value, unsigned count, bool msb_first) const
	{
		for (unsigned i = 0; i < count; i++)
			bit(value >> (msb_first ? count - 1 - i : i) & 1);
	}

	void strobed(const Bytes &bytes) const
	{
		stb->write(false);
		for (const unsigned byte : bytes)
			bits(byte, 8, false);
		stb->write(true);
		usleep(1);
	}

	void acked(const Bytes &bytes, bool msb_first) const
	{
		dio->write(false);
		usleep(1);
		for (const unsigned byte : bytes) {
			bits(byte, 8, msb_first);
			bit(true);
			dio->read();
		}
		bit(false);
		dio->write(true);
		usleep(1);
	}

	void show(const std::string &chip, unsigned cell) const
	{
		Bytes burst(chip == "sm1617" ? 7 : 15);

		burst[0] = 0xc0;
		burst[1] = cell;
		if (chip == "cms1650s") {
			for (const Bytes &frame :
			     {Bytes{0x68, cell}, {0x6a, 0}, {0x6c, 0}, {0x6e, 0}, {0x48, 0x41}})
				acked(frame, true);
		} else if (chip == "cms1621c") {
			stb->write(false);
			bits(0b101 << 6, 9, true);
			for (unsigned byte = 0; byte < 16; byte++)
				bits(byte ? 0 : cell, 8, false);
			stb->write(true);
		} else {
			for (const Bytes &frame : {Bytes{0x40}, burst, {0x8b}})
				chip == "sm1617" ? acked(frame, false) : strobed(frame);
		}
	}

	std::unique_ptr<Pin> stb = GpioLine("", 2U).claim(true, true, false);
	std::unique_ptr<Pin> clk = GpioLine("", 0U).claim(true, true, false);
	std::unique_ptr<Pin> dio = GpioLine("", 1U).claim(true, false, false);
};

/* What one GPIO call costs its caller, at best. */
Duration call_time(Pin &pin)
{
	constexpr int calls = 1000;
	Duration best = Duration::max();

	for (int round = 0; round < 50; round++) {
		const Time began = current_time().steady;

		for (int call = 0; call < calls; call++)
			pin.write(true);
		best = std::min(best, (current_time().steady - began) / calls);
	}
	return best;
}

} // namespace

int main()
{
	const Textbook driver;
	std::string chip;

	std::cout << call_time(*driver.stb).count() << std::endl;
	for (unsigned cell = 0; std::cin >> chip >> cell; std::cout << "done" << std::endl)
		driver.show(chip, cell);
}
