// SPDX-License-Identifier: MIT
/*
 * What a detent takes with none of the daemon's work: a millisecond's wait for the other line,
 * and the waking of two more threads. Each line of input is the time of an edge, in nanoseconds of
 * the monotonic clock. Each line of output is the time from there to the last thread.
 */
#include <chrono>
#include <future>
#include <iostream>
#include <thread>

#include <sys/prctl.h>

using std::chrono::nanoseconds;
using std::chrono::steady_clock;

int main()
{
	prctl(PR_SET_TIMERSLACK, 1000UL);
	while (true) {
		std::promise<void> decoded;
		std::promise<void> drawn;
		auto panel = std::async(std::launch::async, [&] {
			decoded.get_future().wait();
			drawn.set_value();
		});
		auto link = std::async(std::launch::async, [&] {
			drawn.get_future().wait();
			return steady_clock::now();
		});
		nanoseconds::rep stamp = 0;

		std::cin >> stamp;

		const steady_clock::time_point edge{nanoseconds(stamp)};

		std::this_thread::sleep_until(edge + std::chrono::milliseconds(1));
		decoded.set_value();
		if (!std::cin)
			return 0;
		std::cout << nanoseconds(link.get() - edge).count() << '\n' << std::flush;
	}
}
