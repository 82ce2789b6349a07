// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/keys/events.h"
#include "daemon/keys/focus.h"

namespace segmentd {

/* Decides who hears each event, so that whoever got a press gets its release. */
class KeyRouter {
public:
	/* Returns the client that hears it. An empty name means everyone, and nullopt nobody. */
	std::optional<std::string> route(const KeyEvent &event, const KeyTarget &target);
	bool is_down(const Key &key) const;
	uint64_t releases(const Key &key) const;
	/* Down, and not grabbed when it went down. */
	bool is_public(const Key &key) const;

private:
	struct Press {
		KeyTarget target;
		KeyTarget previous;
		bool down = false;
		uint64_t releases = 0;
	};

	std::map<const Key *, Press> presses_;
};

} // namespace segmentd
