// SPDX-License-Identifier: MIT
#include "status/source.h"

#include <sstream>

#include "status/host.h"

namespace segmentd::status {
namespace {

/* A page waits this long for its reading. One that was slower once shows its last instead. */
constexpr Duration patience = 500ms;
/* Files are read each second, so a value needs this long to be renewed before it expires. */
constexpr Duration renewal_time = 2s;
/* It shows as dashes. */
constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

} // namespace

Source::Source(Page page, const PageInputs &inputs)
	: page_(std::move(page)), inputs_(inputs), reader_(page_.gauge, inputs.workers)
{
	if (page_.when)
		when_.emplace(*page_.when, inputs.make_probe);
}

bool Source::watch(Now now, bool news, Time &next)
{
	const bool was_wanted = is_wanted();

	if (when_)
		next = std::min(next, when_->run(now, news));
	/* So that crashes are counted while other pages show. */
	if (page_.kind == Page::failed)
		inputs_.failed_units(page_.source);
	return is_wanted() != was_wanted;
}

Time Source::prepare(Time now)
{
	if (page_.kind != Page::measured || !is_wanted())
		return now;

	/* The carousel has turned while this reading was under way, and it is old by now. */
	const bool is_stale =
		reader_.is_done() && !is_slow_ && now - reader_.started() > 2 * patience;

	if (!reader_.is_started() || is_stale)
		reader_.start(now);
	if (reader_.is_done())
		return now;
	is_slow_ = is_slow_ || now >= reader_.started() + patience;
	return is_slow_ ? now : reader_.started() + patience;
}

const Reading &Source::last_reading(Time now)
{
	if (const std::optional<Reading> reading = reader_.take()) {
		const bool is_empty = reading->failure.empty() && reading->line.empty();

		empty_since_ = is_empty ? std::min(empty_since_, now) : never;
		if (!is_empty || !last_.failure.empty() || now - empty_since_ >= longest_gap)
			last_ = *reading;
	} else if (now - reader_.started() > longest_absence) {
		last_ = {page_.gauge.source + " does not answer"};
	}
	if (!last_.failure.empty())
		throw std::invalid_argument(last_.failure);
	return last_;
}

bool Source::fits(const std::string &line)
{
	if (tried_.first != line) {
		const Update text{.field = page_.options.field, .text = line};

		tried_ = {line, lower(trimmed(inputs_.preview(text))) == lower(line)};
	}
	return tried_.second;
}

void Source::set_digits(Update &update, const std::string &line)
{
	const std::optional<Number> number = page_.gauge.number_in(line);

	if (page_.as_text || (!number && !page_.wants_number())) {
		update.text = line;
	} else if (page_.gauge.kind == Gauge::file && !page_.wants_number() && fits(line)) {
		/* 1.10 may be a version, and 2E3 a code. */
		update.text = line;
		update.align = update.align.value_or("right");
	} else {
		update.number = number.value_or(no_number);
	}
}

void Source::read_value(Update &update, Now now)
{
	const Reading &reading = last_reading(now.steady);
	const bool has_come = reading.changed != WallTime() || !reading.line.empty();
	const std::optional<Duration> left =
		has_come ? reader_.time_left(reading, now) : std::nullopt;

	if (left && *left < 0ns) {
		update.number = no_number;
		return;
	}
	if (!reading.line.empty())
		set_digits(update, reading.line);
	update.expires_ms =
		(left ? std::min(*left + renewal_time, longest_unrenewed) : longest_unrenewed) /
		1ms;
}

std::optional<std::string> Source::read_address(Time now) const
{
	std::optional<std::string> address = ipv4_address(page_.source);

	if (!address || !page_.in_parts)
		return address;

	std::istringstream parts(*address);
	std::string part;

	for (int64_t count = (now - began_) / part_time % address_parts; count >= 0; count--)
		std::getline(parts, part, '.');
	return part;
}

std::optional<std::string> Source::read_failed() const
{
	std::string names;

	for (const std::string &name : inputs_.failed_units(page_.source).value_or(Names()))
		if (names.size() + name.size() < longest_text)
			names += (names.empty() ? "" : " ") + name;
	return names.empty() ? std::nullopt : std::optional(names);
}

std::optional<Update> Source::read(Now now)
{
	Update update = page_.options;

	if (!is_wanted())
		return std::nullopt;
	switch (page_.kind) {
	case Page::clock:
		synchronised_ =
			synchronised_ || !page_.needs_sync || inputs_.time_source() == "ntp";
		if (synchronised_)
			update.clock = page_.source;
		else
			update.text = "--:--";
		break;
	case Page::address:
		update.text = read_address(now.steady);
		break;
	case Page::failed:
		update.text = read_failed();
		break;
	case Page::text:
		if (!page_.source.empty())
			update.text = page_.source;
		break;
	case Page::measured:
		read_value(update, now);
	}
	return update.sources() ? std::optional(update) : std::nullopt;
}

Time Source::next_reading(Time now) const
{
	const bool is_polled = page_.kind == Page::measured || page_.kind == Page::failed ||
			       (page_.needs_sync && !synchronised_);

	if (page_.in_parts)
		return now + part_time - (now - began_) % part_time;
	return is_polled ? now + reading_period : never;
}

} // namespace segmentd::status
