// SPDX-License-Identifier: MIT
#include "daemon/questions/question.h"

#include <algorithm>

#include <fmt/format.h>

#include "lib/files/value.h"

namespace segmentd {

void Question::resume(const Progress &progress)
{
	progress_ = progress;
	if (progress.typed.find_first_not_of("0123456789") != std::string::npos || !is_possible())
		throw Unfit("this glass cannot show the value so far");
}

bool Question::take_back_typed()
{
	if (progress_.typed.empty())
		return false;
	progress_.typed.pop_back();
	return true;
}

void Question::append_typed(char numeral, size_t room)
{
	if (progress_.typed.size() >= room)
		progress_.typed.clear();
	progress_.typed += numeral;
}

int64_t Question::typed_number() const
{
	return parse_integer(progress_.typed).value_or(0);
}

std::unique_ptr<Question> make_question(const QuestionSpec &spec)
{
	static const std::map<std::string, decltype(&ask_number)> makers = {
		{"choice", ask_choice},
		{"duration", ask_duration},
		{"number", ask_number},
		{"pin", ask_pin},
		{"time", ask_time}};

	if (!makers.contains(spec.kind))
		throw Nonsense(fmt::format("there is no question {}; the kinds are {}",
					   quote(spec.kind), join(keys_of(makers))));
	for_each_question_option([&](const char *name, auto member, const Names &kinds) {
		if (spec.*member && !kinds.empty() && !std::ranges::count(kinds, spec.kind))
			throw Nonsense(fmt::format("a {} has no option `{}`", spec.kind, name));
	});
	return makers.at(spec.kind)(spec);
}

} // namespace segmentd
