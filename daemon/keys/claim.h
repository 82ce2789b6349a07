// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <set>
#include <string>

namespace segmentd {

/* The keys that one layer wants. */
struct Claim {
	uint64_t layer = 0;
	/* The client that hears what it grabs. A named layer has none. */
	std::string owner{};
	/* Names of keys, "*" for every key, and "!NAME" to leave one out. */
	std::set<std::string> grabs{};
	std::set<std::string> closing_keys{};
	/* Of the question that it shows. */
	std::set<std::string> question_keys{};
	/* Those of them that can end it. */
	std::set<std::string> answering_keys{};
	size_t question_field = 0;
	/* If that question is a PIN: its keys, and every key that would give one of them away. */
	std::set<std::string> secret_keys{};

	bool empty() const
	{
		return grabs.empty() && closing_keys.empty() && question_keys.empty();
	}

	bool grabs_key(const std::string &key) const
	{
		return (grabs.contains(key) || grabs.contains("*")) && !grabs.contains("!" + key);
	}
};

} // namespace segmentd
