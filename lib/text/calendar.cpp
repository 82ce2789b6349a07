// SPDX-License-Identifier: MIT
#include "lib/text/calendar.h"

#include <ctime>
#include <cwchar>
#include <fcntl.h>
#include <map>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fmt/format.h>

#include "lib/base/descriptor.h"
#include "lib/base/refusal.h"
#include "lib/base/strings.h"
#include "lib/base/utf8.h"
#include "lib/text/layout.h"
#include "lib/text/zone.h"

namespace segmentd {
namespace {

/* The C library remembers every locale name that it is asked for, and never frees it. */
constexpr size_t most_locale_names = 1024;
constexpr size_t longest_name = 64;

/* Both libraries would also open a path. */
bool is_spelled_with(std::string_view name, std::string_view punctuation)
{
	return !name.empty() && name.size() <= longest_name &&
	       std::isalpha(static_cast<unsigned char>(name[0])) &&
	       std::ranges::all_of(name, [&](char c) {
		       return std::isalnum(static_cast<unsigned char>(c)) ||
			      punctuation.find(c) != punctuation.npos;
	       });
}

void check_zone(const std::string &name)
{
	if (name != "UTC" &&
	    !(is_spelled_with(name, "/_+-") && name.find("//") == name.npos && zone_exists(name)))
		throw Refusal(
			Refusal::invalid_args,
			fmt::format("there is no zone {}; give a name such as \"Asia/Tokyo\", from "
				    "\"timedatectl list-timezones\"",
				    quote(name)));
}

locale_t load_locale(const std::string &name)
{
	return newlocale(LC_TIME_MASK | LC_CTYPE_MASK, name.c_str(), nullptr);
}

/*
 * Asks locale(1), which takes what the C library remembers of a bad name with it. It complains of
 * one only on its standard error. Where it cannot be run, every name may be good.
 */
bool may_be_a_locale(const std::string &name)
{
	const char *path = std::getenv("LOCPATH");
	std::string choice = "LC_TIME=" + name;
	std::string places = fmt::format("LOCPATH={}", path ? path : "");
	std::string program = "/usr/bin/locale";
	const std::array<char *, 2> arguments = {program.data()};
	const std::array<char *, 3> environment = {choice.data(), places.data()};
	const Descriptor complaints(memfd_create("locale", MFD_CLOEXEC), "memfd_create");
	posix_spawn_file_actions_t files;
	pid_t child = 0;

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_adddup2(&files, complaints.get(), STDERR_FILENO);
	posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
	if (posix_spawn(&child, program.c_str(), &files, nullptr, arguments.data(),
			environment.data()) == 0)
		waitpid(child, nullptr, 0);
	posix_spawn_file_actions_destroy(&files);
	return lseek(complaints.get(), 0, SEEK_END) <= 0;
}

locale_t find_locale(const std::string &name)
{
	/* Never destroyed, like the locales in it. */
	static auto &known = *new std::map<std::string, locale_t>{{"C", load_locale("C")}};

	if (!known.contains(name) && is_spelled_with(name, "._@-") && may_be_a_locale(name)) {
		if (known.size() == most_locale_names)
			throw Refusal(Refusal::limits_exceeded,
				      fmt::format("{} locale names are in use, which is the limit "
						  "until segmentd is restarted",
						  known.size()));
		known[name] = load_locale(name);
	}
	if (!known.contains(name) || !known[name])
		throw Refusal(
			Refusal::invalid_args,
			fmt::format(
				"there is no locale {}; give a name such as \"de_DE.UTF-8\", from "
				"\"locale -a\", and restart segmentd if it is a new one",
				quote(name)));
	return known[name];
}

/* The result points into the rule. */
tm broken_down(time_t seconds, const std::string &zone_name, ZoneRule &rule)
{
	tm local{};

	if (zone_name.empty()) {
		/* localtime_r() alone would not notice a new zone. */
		tzset();
		localtime_r(&seconds, &local);
		return local;
	}

	rule = zone_name == "UTC" ? ZoneRule{0, false, "UTC"} : zone_rule(zone_name, seconds);
	seconds += rule.offset_seconds;
	gmtime_r(&seconds, &local);
	local.tm_isdst = rule.is_summer_time;
	local.tm_gmtoff = rule.offset_seconds;
	local.tm_zone = rule.abbreviation.c_str();
	return local;
}

/* strftime would work %s out again from the time of day, in the process's own zone. */
std::string with_epoch_seconds(std::string format, time_t seconds)
{
	for (size_t at = 0; (at = format.find('%', at)) != format.npos;) {
		const size_t end = format.find_first_not_of("_-^#0123456789EO", at + 1);

		if (end != format.npos && format[end] == 's')
			format.replace(at, end + 1 - at, std::to_string(seconds));
		else
			at = end == format.npos ? end : end + 1;
	}
	return format;
}

} // namespace

Calendar::Calendar(const std::string &zone, const std::string &locale)
	: zone_(zone), locale_(find_locale(locale.empty() ? "C" : locale))
{
	if (!zone.empty())
		check_zone(zone);
}

/* In wide characters, because a locale's own encoding need not be UTF-8. */
std::optional<std::string> Calendar::format(const std::string &format, WallTime wall) const
{
	const auto seconds = static_cast<time_t>(wall.time_since_epoch() / 1s);
	ZoneRule rule{};
	const tm local = broken_down(seconds, zone_, rule);
	const std::string narrow = with_epoch_seconds(format, seconds);
	/* The prefix tells an empty result from an overflow. */
	std::wstring marked = L"x";
	std::array<wchar_t, longest_text + 2> buffer;
	std::string text;

	for (std::string_view rest = narrow; !rest.empty();)
		marked += static_cast<wchar_t>(take_character(rest).code);

	const size_t length =
		wcsftime_l(buffer.data(), buffer.size(), marked.c_str(), &local, locale_);

	for (size_t i = 1; i < length; i++)
		text += encode_character(static_cast<int32_t>(buffer[i]));
	return length && text.size() <= longest_text ? std::optional(text) : std::nullopt;
}

} // namespace segmentd
