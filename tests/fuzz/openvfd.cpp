// SPDX-License-Identifier: MIT
/* Any file must be refused, or give a board that loads and has four digits. */
#include <cstdlib>

#include "cli/boards/openvfd.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"

using namespace segmentd;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	std::string board;

	try {
		board = import_openvfd(
			decode_text({reinterpret_cast<const char *>(data), size}, "vfd.conf"),
			"vfd.conf");
	} catch (const FileError &) {
		return 0;
	}
	if (parse_board(parse_toml(board, "board")).digits.size() != 4)
		std::abort();
	return 0;
}
