// SPDX-License-Identifier: MIT
/* Prints the writes that a day of brightness changes makes by default, in virtual time. */
#include <cstdio>
#include <semaphore>

#include "daemon/state/disk_store.h"

int main(int /* argc */, char **argv)
{
	using namespace segmentd;

	std::counting_semaphore<> written(0);
	DiskStore disk(argv[1], "day", [&] { written.release(); });
	unsigned writes = 0;

	for (unsigned second = 0; second < 86'400; second++) {
		/* With the odd nanosecond, no other deadline is exactly two seconds away. */
		const Time now(1h + second * (1s + 1ns));

		disk.put({.brightness = {{1 + second % 8, 4}}}, true, "", now);
		/* That is the deadline of a write that has just begun. */
		if (disk.run(now) == now + 2s) {
			written.acquire();
			writes++;
			disk.run(now);
		}
	}
	std::printf("%u\n", writes);
}
