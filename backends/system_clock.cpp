// SPDX-License-Identifier: MIT
#include "backends/system_clock.h"

#include <ctime>
#include <thread>

namespace segmentd {

constexpr Duration longest_spin = 40us;

void SystemClock::wait_until(Time deadline)
{
	for (Time time = now(); time < deadline; time = now())
		if (deadline - time > longest_spin)
			std::this_thread::sleep_for(deadline - time);
}

Duration SystemClock::cpu_time()
{
	timespec used{};

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
	return std::chrono::seconds(used.tv_sec) + Duration(used.tv_nsec);
}

} // namespace segmentd
