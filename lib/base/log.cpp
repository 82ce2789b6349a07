// SPDX-License-Identifier: MIT
#include "lib/base/log.h"

#include <cstdlib>
#include <sys/stat.h>
#include <unistd.h>

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/sinks/systemd_sink.h>

#include "lib/base/strings.h"

namespace segmentd::log {
namespace {

std::unique_ptr<spdlog::logger> logger;

bool stderr_is_journal()
{
	const char *stream = std::getenv("JOURNAL_STREAM");
	struct stat status = {};

	return stream && fstat(STDERR_FILENO, &status) == 0 &&
	       stream == fmt::format("{}:{}", status.st_dev, status.st_ino);
}

} // namespace

void open(const char *program, bool verbose)
{
	spdlog::sink_ptr sink;

	if (stderr_is_journal())
		sink = std::make_shared<spdlog::sinks::systemd_sink_mt>();
	else
		sink = std::make_shared<spdlog::sinks::stderr_color_sink_mt>();
	logger = std::make_unique<spdlog::logger>(program, sink);
	logger->set_pattern("%H:%M:%S.%e %^%l%$: %v");
	logger->set_level(verbose ? spdlog::level::debug : spdlog::level::info);
}

void write(Level level, std::string_view message)
{
	static constexpr spdlog::level::level_enum levels[] = {
		spdlog::level::debug, spdlog::level::info, spdlog::level::warn, spdlog::level::err};
	const std::string line = printable(message);

	if (logger)
		logger->log(levels[static_cast<int>(level)], spdlog::string_view_t(line));
}

} // namespace segmentd::log
