// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <set>

#include "daemon/display/content.h"

namespace segmentd {

/* Below every priority that a client can give, and below the panel's own content. */
constexpr int64_t background = int64_t{INT32_MIN} - 1;

/* The segments of a layer with this priority show even over a notice, as a lamp test's must. */
constexpr int64_t topmost = INT32_MAX;

class DialogSequence;

/* A client's whole claim on a panel. */
struct Layer {
	uint64_t id;
	int64_t priority;
	/* A layer has either an owner or a name. */
	std::string owner;
	std::string name;
	Content content;
	/* It lasts through restarts and reloads. A named layer always does. */
	bool kept = false;
	/* Names of keys, "*" for every key, and "!NAME" to leave one out. */
	std::set<std::string> grabs{};
	std::set<std::string> closing_keys{};
	/* Counts the changes to all of the above but its content. */
	uint64_t revision = 0;
	/* Since when a person can read its digits. It is followed only if it has closing keys. */
	Time seen_since = never;
	/* The key that has closed it, if one has. */
	std::string closed_by{};
	/* Null until it is first asked a question. The next two belong to the one that is shown. */
	std::shared_ptr<DialogSequence> dialogs{};
	std::set<std::string> question_keys{};
	size_t question_field = 0;

	bool has_keys() const
	{
		return !grabs.empty() || !closing_keys.empty() || !question_keys.empty();
	}

	bool takes(const std::string &key) const
	{
		if (closing_keys.contains(key))
			return true;
		return (grabs.contains(key) || grabs.contains("*")) && !grabs.contains("!" + key);
	}
};

} // namespace segmentd
