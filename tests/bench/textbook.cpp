// SPDX-License-Identifier: MIT
/*
 * The baseline: a driver as tutorials write it. Three calls a bit, the whole frame for any
 * change, and a short sleep in each half of the clock. It prints the cost of a call, and then
 * shows a digit for each line of input.
 *
 * With the arguments CALLS PERIOD_MS ROUNDS it is a floor instead. It wakes that often, makes only
 * that many calls, and prints the median time that they took.
 */
#include <algorithm>
#include <iostream>
#include <thread>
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

Duration burst_time(Pin &pin, long calls, Duration period, long rounds)
{
	std::vector<Duration> times;

	for (long round = 0; round < rounds; round++) {
		std::this_thread::sleep_for(period);

		const Time began = current_time().steady;

		for (long call = 0; call < calls; call++)
			pin.write(true);
		times.push_back(current_time().steady - began);
	}
	std::ranges::sort(times);
	return times.at(times.size() / 2);
}

} // namespace

int main(int argc, char **argv)
{
	const Textbook driver;
	std::string chip;

	if (argc == 4) {
		const Duration time = burst_time(*driver.stb, std::stol(argv[1]),
						 std::stol(argv[2]) * 1ms, std::stol(argv[3]));

		std::cout << time.count() << std::endl;
		return 0;
	}
	std::cout << call_time(*driver.stb).count() << std::endl;
	for (unsigned cell = 0; std::cin >> chip >> cell; std::cout << "done" << std::endl)
		driver.show(chip, cell);
}
