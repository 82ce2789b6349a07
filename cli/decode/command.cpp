// SPDX-License-Identifier: MIT
#include <fstream>

#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/decode/decoder.h"
#include "lib/board/catalog.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"

namespace segmentd::cli {

static Decoding prepare(const Context &context, const DecodeOptions &options)
{
	const std::string config = default_config_path();
	const bool is_path = options.board.find('/') != std::string::npos ||
			     lower(options.board).ends_with(".toml");
	Decoding decoding{.signals = options.signals, .panel = context.panel};

	if (options.chip.empty() == options.board.empty())
		throw UsageError("give either --chip or --board");
	if (!options.board.empty())
		decoding.board = is_path ? parse_board(read_toml(options.board))
					 : module_board(options.board, config);
	decoding.chip = decoding.board ? decoding.board->chip : find_chip(lower(options.chip));
	if (!decoding.chip)
		throw UsageError(fmt::format("there is no chip {}; the chips are {}",
					     quote(options.chip), join(names_of(chip_table()))));
	return decoding;
}

void decode(const Context &context, const DecodeOptions &options)
{
	const Decoding decoding = prepare(context, options);
	std::ifstream file(options.path == "-" ? "/dev/stdin" : options.path, std::ios::binary);

	if (!file)
		throw FileError(options.path, 0,
				"cannot read it: " + std::generic_category().message(errno));
	try {
		VcdReader capture(file, options.path);

		decode_capture(capture, decoding, [&](const Change &change) {
			print_change(context, change.time, change.what, change.value);
		});
	} catch (const std::ios_base::failure &error) {
		throw FileError(options.path, 0, "cannot read it: " + error.code().message());
	}
}

} // namespace segmentd::cli
