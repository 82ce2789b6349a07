// SPDX-License-Identifier: MIT
#pragma once

namespace segmentd {

enum class Saving { layers, everything };

/* What a panel needs of whoever saves it. */
class Saver {
public:
	virtual ~Saver() = default;

	/* It is called before a client that has changed something gets its reply. */
	virtual void save(Saving saving) = 0;
};

} // namespace segmentd
