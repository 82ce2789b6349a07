// SPDX-License-Identifier: MIT
/* Any capture must be decoded, or give an error that can be printed. */
#include <cstdlib>
#include <sstream>

#include "cli/decode/decoder.h"

using namespace segmentd;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const std::span<const Chip> chips = chip_table();
	std::istringstream input(std::string(reinterpret_cast<const char *>(data), size));

	try {
		cli::VcdReader capture(input, "fuzz.vcd");

		cli::decode_capture(
			capture, {&chips[size % chips.size()]}, [](const cli::Change &change) {
				if (change.time < 0ns || printable(change.value) != change.value)
					std::abort();
			});
	} catch (const std::runtime_error &error) {
		if (printable(error.what()) != error.what())
			std::abort();
	}
	return 0;
}
