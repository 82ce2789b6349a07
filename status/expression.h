// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <optional>
#include <regex.h>
#include <stdexcept>
#include <string>

namespace segmentd::status {

/* A POSIX extended one. It can take for ever, so it is for a worker. */
class Expression {
public:
	explicit Expression(const std::string &text)
	{
		std::array<char, 128> flaw{};

		if (const int error =
			    regcomp(&compiled_, text.c_str(), REG_EXTENDED | REG_NEWLINE)) {
			regerror(error, &compiled_, flaw.data(), flaw.size());
			throw std::invalid_argument(flaw.data());
		}
	}

	Expression(const Expression &) = delete;
	Expression &operator=(const Expression &) = delete;
	~Expression() { regfree(&compiled_); }

	/* The first match or its first group; nothing if there is none. */
	std::optional<std::string> find_in(const std::string &text) const
	{
		std::array<regmatch_t, 2> found{};

		if (regexec(&compiled_, text.c_str(), found.size(), found.data(), 0) != 0)
			return std::nullopt;

		const regmatch_t &part = found[compiled_.re_nsub ? 1 : 0];

		return part.rm_so < 0
			       ? ""
			       : std::string(text.begin() + part.rm_so, text.begin() + part.rm_eo);
	}

private:
	regex_t compiled_{};
};

} // namespace segmentd::status
