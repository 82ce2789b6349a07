// SPDX-License-Identifier: MIT
#pragma once

#include "lib/text/number.h"
#include "status/settings.h"
#include "status/worker_pool.h"

namespace segmentd::status {

/* A sensor, a disk or a file, and how to make a number of it. Pages and conditions share it. */
struct Gauge {
	enum Kind { temperature, disk, file };

	Kind kind = file;
	/* The sensor's name, or the path. */
	std::string source{};
	/* Of a temperature: C, F or K. */
	char degrees = 'C';
	std::optional<double> scale{};
	std::optional<double> offset{};
	/* A POSIX extended expression. */
	std::optional<std::string> match{};
	std::optional<Duration> max_age{};

	bool operator==(const Gauge &) const = default;

	/* A comma may stand for the point. */
	std::optional<Number> number_in(const std::string &line) const;
};

/* Nothing unless "temperature", "disk" or "file" is set. Throws FileError. */
std::optional<Gauge> read_gauge(const Settings &settings, const char *what);

/* Neither sensors nor the files of sysfs tell when they change. */
constexpr Duration reading_period = 1s;
/* A writer may empty its file for this long before it fills it. */
constexpr Duration longest_gap = 3s;
/* If this service hangs, the daemon ends a reading or a passing alert after this long. */
constexpr Duration longest_unrenewed = 1min;
/* A source that has given nothing for this long is dead. */
constexpr Duration longest_absence = 10s;

struct Reading {
	/* Empty if it could be read. */
	std::string failure{};
	/* The file's first line or its match, or the number. It is empty if there is none. */
	std::string line{};
	bool matches = false;
	bool is_file_empty = false;
	/* That is then its failure. */
	bool is_file_missing = false;
	WallTime changed{};
};

/* Has a worker read one gauge. */
class Reader {
public:
	Reader(Gauge gauge, WorkerPool &workers) : gauge_(std::move(gauge)), workers_(workers) {}

	const Gauge &gauge() const { return gauge_; }
	/* It replaces a reading that is under way, or has not been taken. */
	void start(Time now);
	bool is_started() const { return work_ != nullptr; }
	Time started() const { return started_; }
	bool is_done() const { return work_ && *work_; }
	/* Nothing until it is done. */
	std::optional<Reading> take();
	/* Until the reading is older than max_age, if there is one. It is negative after that. */
	std::optional<Duration> time_left(const Reading &reading, Now now);

private:
	Duration age_of_change(WallTime changed, Now now) const;

	Gauge gauge_;
	WorkerPool &workers_;
	WorkerPool::Future work_;
	Time started_{};
	/* The time of its file, and that moment on a clock that nobody sets. */
	std::optional<WallTime> changed_;
	BootTime changed_at_{};
	std::optional<Now> last_look_;
};

} // namespace segmentd::status
