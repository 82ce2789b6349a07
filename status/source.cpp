// SPDX-License-Identifier: MIT
#include "status/source.h"

#include <regex.h>
#include <sys/stat.h>

#include <fmt/format.h>

#include "lib/files/value.h"
#include "status/host.h"

namespace segmentd::status {
namespace {

/* A writer may empty its file before it fills it. */
constexpr Duration longest_gap = 3s;
/* A read is waited for this long. A source that was slower once is never waited for again. */
constexpr Duration patience = 500ms;
constexpr Duration longest_absence = 10s;
/* Files are read each second, so a value needs this long to be renewed before it expires. */
constexpr Duration renewal_time = 2s;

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

	/* The first match or its first group; empty if there is none. */
	std::string find_in(const std::string &text) const
	{
		std::array<regmatch_t, 2> found{};

		if (regexec(&compiled_, text.c_str(), found.size(), found.data(), 0) != 0)
			return "";

		const regmatch_t &part = found[compiled_.re_nsub ? 1 : 0];

		return part.rm_so < 0
			       ? ""
			       : std::string(text.begin() + part.rm_so, text.begin() + part.rm_eo);
	}

private:
	regex_t compiled_{};
};

/* The line, and after a newline the time of the file in nanoseconds. */
std::string read_file(const Page &page)
{
	struct stat status = {};
	/* A file that exists is taken by its name, even if that has a * or a [ in it. */
	const Names found =
		stat(page.source.c_str(), &status) == 0 ? Names() : paths_matching(page.source);
	const std::string path = found.empty() ? page.source : found.front();
	const std::string text = read_small_text(path);
	const std::string line =
		first_line_of(page.match ? Expression(*page.match).find_in(text) : text, path);

	stat(path.c_str(), &status);

	const Duration changed = status.st_mtim.tv_sec * 1s + status.st_mtim.tv_nsec * 1ns;

	return fmt::format("{}\n{}", line, changed.count());
}

std::string read_sensor(const Page &page)
{
	const std::optional<double> celsius = read_temperature(page.source);
	const bool wants_fahrenheit =
		!page.offset && (page.options.unit == "°F" || page.options.unit == "℉");

	return celsius ? fmt::format("{:f}", wants_fahrenheit ? *celsius * 1.8 + 32 : *celsius)
		       : "";
}

} // namespace

std::string flaw_in_expression(const std::string &expression)
{
	Errand trial([&] { return Expression(expression).find_in(""); });
	const Errand::Result result =
		trial.wait(1min).value_or(Errand::Result{true, "it takes too long"});

	return result.failed ? result.text : "";
}

/* Whatever is slow is not waited for, and its last answer serves meanwhile. */
std::string Source::read_slowly(Time now)
{
	if (!errand_) {
		errand_ = std::make_unique<Errand>([&] {
			return page_.kind == Page::file ? read_file(page_) : read_sensor(page_);
		});
		sent_ = now;
	}

	const std::optional<Errand::Result> result = errand_->wait(is_slow_ ? 0ns : patience);

	is_slow_ = is_slow_ || !result;
	if (result) {
		const bool is_empty = !result->failed && (result->text + "\n").starts_with('\n');

		errand_.reset();
		empty_since_ = is_empty ? std::min(empty_since_, now) : never;
		if (!is_empty || last_.failed || now - empty_since_ >= longest_gap)
			last_ = *result;
	} else if (now - sent_ > longest_absence) {
		last_ = {true, page_.source + " does not answer"};
	}
	if (last_.failed)
		throw std::invalid_argument(last_.text);
	return last_.text;
}

void Source::set_value(const std::string &line, Update &update) const
{
	const auto converted = [&](auto value) {
		return Number(static_cast<double>(value) * page_.scale.value_or(1) +
			      page_.offset.value_or(0));
	};
	const std::optional<Number> number = page_.as_text ? std::nullopt : parse_number(line);

	if (number)
		update.number =
			page_.scale || page_.offset ? std::visit(converted, *number) : *number;
	else if (!line.empty())
		update.text = line;
}

/* A file whose time lies in the future is as old as its last change that was seen. */
Duration Source::age_of(WallTime changed, Now now)
{
	if (std::exchange(changed_, changed) != changed)
		change_seen_ = now.boot();
	return std::max(now.wall - changed, now.boot() - change_seen_);
}

void Source::read_value(Update &update, Now now)
{
	const std::string answer = read_slowly(now.steady);
	const size_t newline = answer.rfind('\n');

	if (newline == answer.npos || !page_.max_age)
		return set_value(answer.substr(0, newline), update);

	const WallTime changed(parse_integer(answer.substr(newline + 1)).value_or(0) * 1ns);
	const Duration left = *page_.max_age - age_of(changed, now);

	if (left < 0ns) {
		update.number = std::numeric_limits<double>::quiet_NaN();
		return;
	}
	set_value(answer.substr(0, newline), update);
	/* The daemon ends the value if this service hangs. */
	update.expires_ms = std::min<int64_t>((left + renewal_time) / 1ms, UINT32_MAX);
}

std::optional<Update> Source::read(Now now)
{
	Update update = page_.options;

	switch (page_.kind) {
	case Page::clock:
		synchronised_ = synchronised_ || !page_.needs_sync || time_is_synchronised();
		if (now.wall >= earliest_wall && synchronised_)
			update.clock = page_.source;
		else
			update.text = "--:--";
		break;
	case Page::address:
		update.text = ipv4_address(page_.source);
		break;
	case Page::text:
		if (!page_.source.empty())
			update.text = page_.source;
		break;
	case Page::temperature:
	case Page::file:
		read_value(update, now);
	}
	return update.sources() ? std::optional(update) : std::nullopt;
}

bool Source::needs_polling() const
{
	return page_.kind == Page::file || page_.kind == Page::temperature ||
	       (page_.needs_sync && !synchronised_);
}

} // namespace segmentd::status
