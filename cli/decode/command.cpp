// SPDX-License-Identifier: MIT
#include <fstream>

#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/decode/decoder.h"
#include "lib/board/catalog.h"
#include "lib/board/chip_hint.h"
#include "lib/board/row.h"
#include "lib/files/text_file.h"

namespace segmentd::cli {

static Decoding prepare(const Context &context, const DecodeOptions &options)
{
	const std::string config = default_config_path();
	Decoding decoding{
		.modules = options.modules, .signals = options.signals, .panel = context.panel};

	if (options.chip.empty() == options.board.empty())
		throw UsageError("give either --chip or --board");
	if (!options.board.empty())
		decoding.board = module_board(options.board, config);
	decoding.chip = decoding.board ? decoding.board->chip : find_chip(lower(options.chip));
	if (!decoding.chip)
		throw UsageError(fmt::format("there is no chip {}; {}", quote(options.chip),
					     chip_hint(options.chip)));
	if (options.modules == 1)
		return decoding;
	if (!decoding.chip->traits().cascades || options.modules < 1 ||
	    options.modules > decoding.chip->modes.size())
		throw UsageError("--modules is for a cascade of 1 to 4 MAX7219s");
	if (decoding.board && decoding.board->cascade() == 1) {
		decoding.board = repeated(*decoding.board, {options.modules, 8});
		decoding.board->mode = decoding.chip->modes[options.modules - 1];
	}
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
