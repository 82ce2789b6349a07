// SPDX-License-Identifier: MIT
/* From lit segments back to characters. */
#pragma once

#include "lib/text/field.h"

namespace segmentd {

/*
 * What a person reads, with a line for each field. The picture is what was laid out; where the
 * image has something else, that reads as the numeral that it looks like, or as a question mark.
 */
std::string read_out(ByteSpan image, const Picture &laid, const Board &board,
		     const std::vector<Field> &fields);
/* The same for an image that another program drew. A numeral wins over a letter that is like it. */
std::string guess_text(ByteSpan image, const Board &board);

} // namespace segmentd
