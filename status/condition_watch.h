// SPDX-License-Identifier: MIT
#pragma once

#include <functional>

#include "status/evaluator.h"

namespace segmentd::status {

/* Looks at what one condition is about. */
class Probe {
public:
	virtual ~Probe() = default;

	/*
	 * Tells the evaluator what it finds. With news of the host, it looks anew. Returns when it
	 * has to look again without any.
	 */
	virtual Time look(Evaluator &evaluator, Now now, bool news) = 0;
};

using MakeProbe = std::function<std::unique_ptr<Probe>(const Condition &)>;

/* Follows whether one condition holds. */
class ConditionWatch {
public:
	ConditionWatch(const Condition &condition, const MakeProbe &make_probe)
		: evaluator_(condition), probe_(make_probe(condition))
	{
	}

	bool holds() const { return evaluator_.holds(); }
	const Evaluator &evaluator() const { return evaluator_; }
	void resume(Evaluator::Verdict verdict) { evaluator_.resume(verdict); }

	/* Returns its next deadline. */
	Time run(Now now, bool news)
	{
		const Time next_look = probe_->look(evaluator_, now, news);

		return std::min(next_look, evaluator_.run(now.steady));
	}

private:
	Evaluator evaluator_;
	std::unique_ptr<Probe> probe_;
};

} // namespace segmentd::status
