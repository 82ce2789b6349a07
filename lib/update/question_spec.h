// SPDX-License-Identifier: MIT
#pragma once
/* A question as a client asks it: the arguments of Layer.Ask. */

#include <cstdint>
#include <optional>

#include "lib/base/strings.h"
#include "lib/text/number.h"

namespace segmentd {

struct QuestionSpec {
	std::string kind{};

	std::optional<Amount> start{};
	std::optional<Amount> min{};
	std::optional<Amount> max{};
	std::optional<Amount> step{};
	std::optional<std::string> unit{};
	std::optional<Names> choices{};
	std::optional<uint64_t> length{};

	std::optional<std::string> up{};
	std::optional<std::string> down{};
	std::optional<std::string> ok{};
	std::optional<std::string> back{};
	std::optional<std::string> erase{};
	std::optional<Names> numerals{};
	std::optional<std::string> field{};
	std::optional<std::string> label{};
	std::optional<uint64_t> timeout_ms{};
	std::optional<bool> accelerate{};
	std::optional<Names> cancel_on{};
	std::optional<std::string> pm_icon{};
	std::optional<bool> minutes{};

	bool operator==(const QuestionSpec &) const = default;
};

/* Calls visit(name, member, kinds) for each option. No kinds stands for all of them. */
void for_each_question_option(const auto &visit)
{
	visit("start", &QuestionSpec::start, Names{"number", "duration", "choice", "time"});
	visit("min", &QuestionSpec::min, Names{"number", "duration"});
	visit("max", &QuestionSpec::max, Names{"number", "duration"});
	visit("step", &QuestionSpec::step, Names{"number", "duration", "time"});
	visit("unit", &QuestionSpec::unit, Names{"number"});
	visit("choices", &QuestionSpec::choices, Names{"choice"});
	visit("length", &QuestionSpec::length, Names{"pin"});
	visit("up", &QuestionSpec::up, Names());
	visit("down", &QuestionSpec::down, Names());
	visit("ok", &QuestionSpec::ok, Names());
	visit("back", &QuestionSpec::back, Names());
	visit("erase", &QuestionSpec::erase, Names());
	visit("numerals", &QuestionSpec::numerals, Names());
	visit("field", &QuestionSpec::field, Names());
	visit("label", &QuestionSpec::label, Names());
	visit("timeout_ms", &QuestionSpec::timeout_ms, Names());
	visit("accelerate", &QuestionSpec::accelerate, Names());
	visit("cancel_on", &QuestionSpec::cancel_on, Names());
	visit("pm_icon", &QuestionSpec::pm_icon, Names{"time"});
	visit("minutes", &QuestionSpec::minutes, Names{"duration"});
}

} // namespace segmentd
