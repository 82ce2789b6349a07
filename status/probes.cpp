// SPDX-License-Identifier: MIT
#include "status/probes.h"

#include <algorithm>
#include <cmath>

#include "lib/base/log.h"
#include "status/excuse.h"
#include "status/host.h"

namespace segmentd::status {

namespace {

constexpr Duration flicker_period = 100ms;

/* For what the kernel tells at once: links, devices, the time of day and traffic. */
class HostProbe final : public Probe {
public:
	HostProbe(Condition condition, const HostEvents &events)
		: condition_(std::move(condition)), events_(events)
	{
	}

	Time look(Evaluator &evaluator, Now now, bool news) override
	{
		if (news || now.steady >= next_look_) {
			evaluator.observe(is_true(now), now.steady);
			next_look_ = next_after(now);
		}
		return next_look_;
	}

private:
	bool is_true(Now now)
	{
		const auto has = [this](const std::string &pattern) {
			return has_device(pattern, condition_.holds);
		};

		if (condition_.kind == Condition::hours)
			return condition_.when.include(now.wall);
		if (condition_.kind == Condition::link)
			return has_carrier(condition_.patterns.front());
		if (condition_.kind == Condition::device)
			return std::ranges::any_of(condition_.patterns, has);

		const std::string before =
			std::exchange(traffic_, traffic_of(condition_.patterns.front()));

		/* Dark at every other look, so that steady traffic flickers too. */
		is_lit_ = !before.empty() && before != traffic_ && !is_lit_;
		return is_lit_;
	}

	Time next_after(Now now) const
	{
		if (condition_.kind == Condition::hours)
			return now.steady + 1min - now.wall.time_since_epoch() % 1min;
		if (condition_.kind == Condition::activity)
			return now.steady + flicker_period;
		return events_.hears_the_kernel() ? never : now.steady + reading_period;
	}

	const Condition condition_;
	const HostEvents &events_;
	Time next_look_{};
	/* The counts of its disk or interface at the last look. */
	std::string traffic_;
	bool is_lit_ = false;
};

/* For a worker. Returns "w" if the paths are watched, and "f" if one is found. */
std::string search_paths(const Names &arguments)
{
	const std::string &pattern = arguments.at(0);
	/* The watch comes first, so that no change falls between the two. */
	const bool is_watched = watch_path(std::stoi(arguments.at(1)), pattern);

	return std::string(is_watched ? "w" : "") + (paths_matching(pattern).empty() ? "" : "f");
}

class PathProbe final : public Probe {
public:
	PathProbe(std::string pattern, Machine &machine)
		: pattern_(std::move(pattern)), machine_(machine)
	{
	}

	Time look(Evaluator &evaluator, Now now, bool news) override
	{
		if (news)
			next_look_ = {};
		if (const std::optional<WorkResult> result = search_ ? *search_ : std::nullopt) {
			search_.reset();
			if (!result->failed)
				evaluator.observe(result->text.ends_with('f'), now.steady);
			if (result->failed || !result->text.starts_with('w'))
				next_look_ = std::min(next_look_, now.steady + reading_period);
		}
		if (!search_ && now.steady >= next_look_) {
			search_ = machine_.workers.submit(
				{search_paths,
				 {pattern_, std::to_string(machine_.events.inotify_fd())}});
			next_look_ = never;
		}
		return search_ ? never : next_look_;
	}

private:
	const std::string pattern_;
	Machine &machine_;
	WorkerPool::Future search_;
	Time next_look_{};
};

/* The watcher knows whether a unit has changed, so asking it costs nothing. */
class UnitProbe final : public Probe {
public:
	UnitProbe(Condition condition, UnitWatcher &units)
		: condition_(std::move(condition)), units_(units), excuse_(units, std::nullopt)
	{
		/* No ordinary boot makes a unit fail. */
		if (condition_.kind == Condition::failed)
			excuse_.note_good_news();
	}

	Time look(Evaluator &evaluator, Now now, bool /* news */) override
	{
		const std::optional<bool> is_true = ask();
		/* It is bad news if a failed or inactive unit makes the condition hold. */
		const bool bad_value = condition_.kind == Condition::failed;

		if (!is_true)
			return never;
		if (*is_true != bad_value)
			excuse_.note_good_news();
		else if (bad_value != condition_.is_negated)
			if (const Time until = excuse_.holds_until(now.steady); until > now.steady)
				return until;
		evaluator.observe(*is_true, now.steady);
		return never;
	}

private:
	std::optional<bool> ask() const
	{
		if (condition_.kind == Condition::service)
			return units_.is_active(condition_.patterns.front());

		const std::optional<Names> failed = units_.failed(condition_.patterns.front());

		return failed ? std::optional(!failed->empty()) : std::nullopt;
	}

	const Condition condition_;
	UnitWatcher &units_;
	Excuse excuse_;
};

class GaugeProbe final : public Probe {
public:
	GaugeProbe(const Condition &condition, Machine &machine)
		: has_threshold_(condition.threshold), reader_(condition.gauge, machine.workers),
		  excuse_(machine.units, 500ms)
	{
	}

	Time look(Evaluator &evaluator, Now now, bool /* news */) override
	{
		if (const std::optional<Reading> reading = reader_.take()) {
			const bool is_fresh = reading->failure.empty() &&
					      reader_.time_left(*reading, now).value_or(0ns) >= 0ns;

			const std::string failure =
				reading->is_file_missing ? "" : reading->failure;

			if (std::exchange(failure_, failure) != failure && !failure.empty())
				log::warning("{}", failure);
			if (has_threshold_)
				take_number(evaluator, is_fresh ? reading->line : "", now.steady);
			else if (failure.empty())
				take_match(evaluator, is_fresh ? *reading : Reading(), now.steady);
			/* On the whole second, so that all gauges share one wake-up. */
			next_reading_ = now.steady + reading_period -
					now.steady.time_since_epoch() % reading_period;
		}
		if (!reader_.is_started() && now.steady >= next_reading_) {
			reader_.start(now.steady);
			next_reading_ = never;
			/* It is missing until it comes, in case the reading hangs. */
			if (has_threshold_)
				evaluator.miss_number(now.steady);
		}
		return std::min(next_reading_, follow_absence(evaluator, now.steady));
	}

private:
	void take_number(Evaluator &evaluator, const std::string &line, Time now)
	{
		const double value =
			nearest_double(reader_.gauge().number_in(line).value_or(std::nan("")));

		if (std::isnan(value))
			return;
		excuse_.note_good_news();
		evaluator.observe_number(value, now);
	}

	void take_match(Evaluator &evaluator, const Reading &reading, Time now)
	{
		empty_since_ = reading.is_file_empty ? std::min(empty_since_, now) : never;
		if (!reading.is_file_empty || now - empty_since_ >= longest_gap)
			evaluator.observe(reading.matches, now);
	}

	Time follow_absence(Evaluator &evaluator, Time now)
	{
		const Time until = now < evaluator.number_overdue() ? evaluator.number_overdue()
								    : excuse_.holds_until(now);

		if (until > now)
			return until;
		evaluator.give_up_on_number(now);
		return never;
	}

	const bool has_threshold_;
	Reader reader_;
	Excuse excuse_;
	Time next_reading_{};
	Time empty_since_ = never;
	/* Why its source is there but cannot be read, so that it is logged once. */
	std::string failure_;
};

} // namespace

MakeProbe probes_of(Machine &machine)
{
	return [&machine](const Condition &condition) -> std::unique_ptr<Probe> {
		switch (condition.kind) {
		case Condition::exists:
			return std::make_unique<PathProbe>(condition.patterns.front(), machine);
		case Condition::service:
		case Condition::failed:
			return std::make_unique<UnitProbe>(condition, machine.units);
		case Condition::measured:
			return std::make_unique<GaugeProbe>(condition, machine);
		default:
			return std::make_unique<HostProbe>(condition, machine.events);
		}
	};
}

} // namespace segmentd::status
