// SPDX-License-Identifier: MIT
/* The file PANEL.remembered. docs/architecture.md describes it. */
#pragma once

#include "daemon/state/remembered.h"

namespace segmentd {

struct RememberedFile {
	/* It grows with each change, and so tells which of two saves is the later. */
	uint64_t generation = 0;
	Remembered remembered{};
};

/* Empty if nothing is remembered. */
std::string format_remembered(const Remembered &remembered);
/* Takes what format_remembered() has made. */
std::string format_remembered_file(uint64_t generation, const std::string &body);
/* Throws FileError. */
RememberedFile parse_remembered_file(std::string_view text, const std::string &path);

} // namespace segmentd
