// SPDX-License-Identifier: MIT
#pragma once

#include <stdexcept>
#include <string>

namespace segmentd {

/* Why a client's call changed nothing. The message names the bad value and the valid ones. */
struct Refusal : std::runtime_error {
	enum Kind {
		invalid_args,
		not_supported,
		limits_exceeded,
		access_denied,
		offline,
		bad_config
	};

	Refusal(Kind why, const std::string &message) : std::runtime_error(message), kind(why) {}

	Kind kind;
};

} // namespace segmentd
