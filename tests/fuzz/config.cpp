// SPDX-License-Identifier: MIT
/* Any file must load or give a FileError, and a board that loads must be usable. */
#include <cstdlib>

#include "cli/boards/writer.h"
#include "daemon/state/remembered_format.h"
#include "lib/board/parser.h"
#include "lib/config/config.h"
#include "lib/files/toml.h"
#include "status/config.h"

using namespace segmentd;

static void use(const Board &board)
{
	board.read_icons(board.draw(still_picture("8.8:\n8.8", board)));
	for (const Output output : board.outputs())
		if (output.common != host && !board.drives(output))
			std::abort();
}

static void attempt(const auto &load)
{
	try {
		load();
	} catch (const FileError &error) {
		if (!is_bus_text(error.what()))
			std::abort();
	}
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const std::string_view bytes(reinterpret_cast<const char *>(data), size);

	attempt([&] { use(parse_board(parse_toml(decode_text(bytes, "board"), "board"))); });
	attempt([&] { status::parse_plans(decode_text(bytes, "status"), "status"); });
	attempt([&] {
		static const Board board = parse_board(
			parse_toml("chip = 'tm1637'\nfields = { top = [1, 2], b = [4] }", "board"));
		const std::vector<Field> fields = fields_of(board);
		const Now now{Time(1h), {}};
		const std::string text = decode_text(bytes, "state");
		/* The fuzzer could not guess a checksum. */
		const std::string file = size % 2 ? with_checksum(text) : text;
		Content content(board, fields);

		attempt([&] { parse_remembered_file(file, "remembered"); });
		restore(content, parse_saved_panel(file, "state", board, now).content, now);
	});
	attempt([&] {
		/* A board's path would lead the fuzzer out to this machine's files. */
		if (bytes.find_first_of("/\\") == std::string_view::npos)
			for (const PanelConfig &panel :
			     parse_config(bytes, {"fuzz.toml", true, size % 2 == 0}))
				use(panel.board);
	});
	return 0;
}
