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

/* A file's body is its settings and its layers. Each is empty if none is remembered. */
std::string format_remembered_settings(const Remembered &remembered);
std::string format_remembered_layers(const Remembered &remembered);
std::string format_remembered_file(uint64_t generation, const std::string &body);
/* Throws FileError. */
RememberedFile parse_remembered_file(std::string_view text, const std::string &path);

} // namespace segmentd
