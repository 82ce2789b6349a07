// SPDX-License-Identifier: MIT
/* From the client's types to those on the bus, and back. */
#pragma once

#include "lib/client/client.h"
#include "lib/client/compat.h"

namespace segmentd {

using Properties = std::map<std::string, sdbus::Variant>;

/* Throws a CallError if the bus cannot carry it. */
const std::string &checked(const std::string &text);
Properties to_changes(const Update &update);
Properties to_options(const QuestionSpec &spec);
LayerInfo read_layer(const std::string &path, const Properties &properties);
PanelInfo read_panel(const std::string &path, const Properties &properties);

} // namespace segmentd
