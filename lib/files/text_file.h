// SPDX-License-Identifier: MIT
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace segmentd {

constexpr size_t largest_file = 1 << 20;

/* Reads as "file:line: cause". Line 0 stands for the whole file. */
struct FileError : std::runtime_error {
	FileError(const std::string &path, unsigned line, const std::string &cause);

	std::string file;
};

/* The file's text as UTF-8 with plain newlines, however an editor saved it. */
std::string read_text_file(const std::string &path, size_t limit = largest_file);
std::string decode_text(std::string_view bytes, const std::string &path,
			size_t limit = largest_file);

/* A reader sees the old file or the new one, never a part. Throws std::system_error. */
void replace_file(const std::string &path, std::string_view text);
/* The same holds after a power cut, and on return the disk has the new one. */
void replace_file_on_disk(const std::string &path, std::string_view text);
/* On return the disk has no such file either. Throws std::system_error. */
void remove_file_from_disk(const std::string &path);
/* As replace_file(), but fails if the file exists. */
void create_file(const std::string &path, std::string_view text);

} // namespace segmentd
