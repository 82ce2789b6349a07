// SPDX-License-Identifier: MIT
#include "status/reader.h"

#include <sys/stat.h>

#include <fmt/format.h>

#include "status/expression.h"
#include "status/host.h"

namespace segmentd::status {

namespace {

/* A worker's result is a letter for what it has found, the line, a newline and the file's time. */
constexpr char matched = 'm';
constexpr char unmatched = '-';
constexpr char empty_file = 'e';
constexpr char missing_file = 'x';

std::string as_result(char found, const std::string &line, Duration changed = {})
{
	return fmt::format("{}{}\n{}", found, line.substr(0, 8000), changed.count());
}

/* For a worker. Takes a path, and perhaps an expression. */
std::string read_file(const Names &arguments)
{
	const std::string &source = arguments.at(0);
	struct stat status = {};
	/* A file that exists is taken by its name, even if that has a * or a [ in it. */
	const Names found = stat(source.c_str(), &status) == 0 ? Names() : paths_matching(source);
	const std::string path = found.empty() ? source : found.front();

	/* Its time comes first, so that a change in between makes no old value fresh. */
	if (stat(path.c_str(), &status) != 0 && (errno == ENOENT || errno == ENOTDIR))
		return as_result(missing_file, "");

	const std::string text =
		arguments.size() > 1 ? read_end_of_text(path) : read_small_text(path);
	const std::optional<std::string> part =
		arguments.size() > 1 ? Expression(arguments[1]).find_in(text) : text;
	const char nothing = text.empty() ? empty_file : unmatched;

	return as_result(part ? matched : nothing, first_line_of(part.value_or(""), path),
			 status.st_mtim.tv_sec * 1s + status.st_mtim.tv_nsec * 1ns);
}

double converted(double celsius, char degrees)
{
	if (degrees == 'F')
		return celsius * 1.8 + 32;
	return degrees == 'K' ? celsius + 273.15 : celsius;
}

/* For a worker. Takes a sensor, and the letter of its degrees. */
std::string read_sensor(const Names &arguments)
{
	const std::optional<double> celsius = read_temperature(arguments.at(0));

	if (!celsius)
		return as_result(unmatched, "");
	return as_result(matched, fmt::format("{:f}", converted(*celsius, arguments.at(1).at(0))));
}

/* For a worker. Takes a path. */
std::string read_disk(const Names &arguments)
{
	return as_result(matched, std::to_string(percent_in_use(arguments.at(0))));
}

std::string try_expression(const Names &arguments)
{
	return Expression(arguments.at(0)).find_in("").value_or("");
}

/* Empty if it is a good one. */
std::string flaw_in_expression(const std::string &expression)
{
	Worker worker;
	pollfd done{worker.fd(), POLLIN, 0};

	worker.start({try_expression, {expression}});
	poll_until({&done, 1}, current_time().steady + 1min);

	const WorkResult result =
		worker.take_result().value_or(WorkResult{true, "it takes too long"});

	return result.failed ? result.text : "";
}

Work work_for(const Gauge &gauge)
{
	if (gauge.kind == Gauge::temperature)
		return {read_sensor, {gauge.source, std::string(1, gauge.degrees)}};
	if (gauge.kind == Gauge::disk)
		return {read_disk, {gauge.source}};
	if (gauge.match)
		return {read_file, {gauge.source, *gauge.match}};
	return {read_file, {gauge.source}};
}

/* 1,234 keeps its comma, since that may as well set off the thousands. */
std::string with_point(std::string line)
{
	const size_t comma = line.find(',');
	const size_t first = line.find_first_not_of("+-");

	if (comma == line.npos)
		return line;
	if (line.size() - comma != 4 || comma - first > 3 || line[first] == '0')
		line[comma] = '.';
	return line;
}

std::optional<Gauge> read_source(const Settings &settings)
{
	if (const Value *sensor = settings.find("temperature"))
		return Gauge{Gauge::temperature, read_text(*sensor)};
	if (const Value *file = settings.find("file"))
		return Gauge{Gauge::file, read_path(*file)};

	const Value *disk = settings.find("disk");

	if (!disk)
		return std::nullopt;
	if (is_hidden_from_service(read_path(*disk)))
		disk->fail(quote(disk->text()) +
			   " is hidden from this service, as all home folders are; "
			   "give another folder of that disk");
	return Gauge{Gauge::disk, disk->text()};
}

} // namespace

std::optional<Gauge> read_gauge(const Settings &settings, const char *what)
{
	std::optional<Gauge> gauge = read_source(settings);
	const bool is_file = gauge && gauge->kind == Gauge::file;
	const Value *scale = find_if_suitable(settings, "scale", gauge.has_value(), what);
	const Value *offset = find_if_suitable(settings, "offset", gauge.has_value(), what);
	const Value *age = find_if_suitable(settings, "max_age", is_file, what);
	const Value *match = find_if_suitable(settings, "match", is_file, what);

	if (!gauge)
		return std::nullopt;
	if (scale)
		gauge->scale = scale->real(-1e15, 1e15);
	if (offset)
		gauge->offset = offset->real(-1e15, 1e15);
	if (age)
		gauge->max_age = read_seconds(*age, 0.1, 1e9);
	if (match) {
		const std::string expression = read_text(*match);

		if (const std::string flaw = flaw_in_expression(expression); !flaw.empty())
			match->fail(fmt::format("{} is no good as an expression: {}",
						quote(expression), flaw));
		gauge->match = expression;
	}
	return gauge;
}

std::optional<Number> Gauge::number_in(const std::string &line) const
{
	std::optional<Number> number = parse_number(with_point(line));

	if (!number || !(scale || offset))
		return number;
	return nearest_double(*number) * scale.value_or(1) + offset.value_or(0);
}

void Reader::start(Time now)
{
	work_ = workers_.submit(work_for(gauge_));
	started_ = now;
}

std::optional<Reading> Reader::take()
{
	const std::optional<WorkResult> result = work_ ? *work_ : std::nullopt;

	if (!result)
		return std::nullopt;
	work_.reset();
	if (result->failed)
		return Reading{result->text};

	if (result->text.front() == missing_file)
		return Reading{.failure = printable(gauge_.source) +
					  ": cannot read it: No such file or directory",
			       .is_file_missing = true};

	const std::string &text = result->text;
	const size_t newline = text.rfind('\n');

	return Reading{.line = text.substr(1, newline - 1),
		       .matches = text.front() == matched,
		       .is_file_empty = text.front() == empty_file,
		       .changed =
			       WallTime(parse_integer(text.substr(newline + 1)).value_or(0) * 1ns)};
}

/*
 * The wall clock may have been set since the last look, and the file stamped before or after that.
 * The younger age is then the true one. A time in the future on both counts as now.
 */
Duration Reader::age_of_change(WallTime changed, Now now) const
{
	const Now before = last_look_.value_or(now);
	const Duration by_this_clock = now.wall - changed;
	const Duration by_last_clock = before.wall - changed + (now.boot() - before.boot());
	const auto [younger, older] = std::minmax(by_this_clock, by_last_clock);

	return younger >= 0ns ? younger : std::max(older, 0ns);
}

std::optional<Duration> Reader::time_left(const Reading &reading, Now now)
{
	if (!gauge_.max_age)
		return std::nullopt;
	if (std::exchange(changed_, reading.changed) != reading.changed)
		changed_at_ = now.boot() - age_of_change(reading.changed, now);
	last_look_ = now;
	return *gauge_.max_age - (now.boot() - changed_at_);
}

} // namespace segmentd::status
