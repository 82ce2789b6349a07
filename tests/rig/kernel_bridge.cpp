// SPDX-License-Identifier: MIT
/* Puts the rig behind the GPIO chip of tests/system/module. The chip exists while this runs. */
#include <cstdio>
#include <fcntl.h>
#include <unistd.h>

#include "tests/rig/rig.h"

int main(int argc, char **argv)
{
	if (argc != 3) {
		std::fputs("usage: kernel-bridge COMMANDS SOCKET\n", stderr);
		return 2;
	}

	static segmentd::test::Rig rig;
	std::array<uint8_t, 2> call{};

	rig.start(argv[1], argv[2]);

	const int device = open("/dev/segmentd-rig", O_RDWR | O_CLOEXEC);

	/* An operation and an offset: drive low, drive high, let go, or read. */
	while (read(device, call.data(), call.size()) == 2) {
		const auto [operation, offset] = call;
		uint8_t level = 0;

		if (operation == 'r')
			level = rig.sense(offset);
		else
			rig.drive(offset, operation != '0', operation == '1');
		if (write(device, &level, 1) != 1)
			break;
	}
	std::perror("/dev/segmentd-rig");
	return 1;
}
