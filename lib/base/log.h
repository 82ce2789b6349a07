// SPDX-License-Identifier: MIT
#pragma once

#include <string_view>

#include <fmt/format.h>

/* spdlog, kept behind one file because its headers are slow to compile. */
namespace segmentd::log {

enum class Level { debug, info, warning, error };

/* To the journal if that is where standard error leads. Silent until this is called. */
void open(const char *program, bool verbose);
void write(Level level, std::string_view message);

template <typename... Args>
void debug(fmt::format_string<Args...> format, Args &&...args)
{
	write(Level::debug, fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
void info(fmt::format_string<Args...> format, Args &&...args)
{
	write(Level::info, fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
void warning(fmt::format_string<Args...> format, Args &&...args)
{
	write(Level::warning, fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
void error(fmt::format_string<Args...> format, Args &&...args)
{
	write(Level::error, fmt::format(format, std::forward<Args>(args)...));
}

} // namespace segmentd::log
