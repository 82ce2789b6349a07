// SPDX-License-Identifier: MIT
/*
 * What a panel will have after a power cut. It holds no instant, and nothing that a cut would end.
 * So a timer or a reading that is renewed is no change here, and wears no disk.
 */
#pragma once

#include "daemon/state/snapshot.h"

namespace segmentd {

/* A setting, with the configured value at the time. A later change of that wins. */
template <typename Value>
struct RememberedSetting {
	Value value{};
	Value configured{};
};

struct Remembered {
	std::optional<RememberedSetting<unsigned>> brightness{};
	std::optional<RememberedSetting<bool>> muted{};
	std::optional<bool> power{};
	std::vector<SavedLayer> layers{};
};

/* Nothing unless the layer is remembered, and a power cut leaves something of it. */
std::optional<SavedLayer> after_power_cut(const SavedLayer &layer, Now now = {{}, {}});
Remembered remembered_by(const Panel &panel);
/* Sets those settings that the panel remembers, and that differ from these. */
void recall_settings(Panel &panel, const Remembered &remembered);

} // namespace segmentd
