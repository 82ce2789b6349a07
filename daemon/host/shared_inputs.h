// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "backends/inputs.h"

namespace segmentd {

/* Lets the parts on one input device share one open node, since a grab starves all others. */
class SharedInputs {
public:
	using Opener = std::function<std::unique_ptr<InputNode>()>;

	/* The node is opened for the first reader of a path, and closed after the last. */
	std::unique_ptr<InputNode> reader(const std::string &path, const Opener &open);
	/* Reads each device once. Until the next call, its readers see just those events. */
	void gather();

private:
	struct Device;
	class Reader;

	std::map<std::string, std::weak_ptr<Device>> devices_;
};

} // namespace segmentd
