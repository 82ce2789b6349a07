// SPDX-License-Identifier: MIT
#include "lib/files/text_file.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <fcntl.h>
#include <iconv.h>
#include <memory>
#include <system_error>
#include <unistd.h>

#include <fmt/format.h>

#include "lib/base/descriptor.h"
#include "lib/base/strings.h"
#include "lib/base/utf8.h"

namespace segmentd {
namespace {

unsigned last_line(std::string_view text)
{
	return 1 + static_cast<unsigned>(std::ranges::count(text, '\n'));
}

/* These files begin with ASCII, so the zeros give a wide encoding away even with no mark. */
const char *wide_encoding(std::string_view bytes)
{
	using namespace std::string_view_literals;

	if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv))
		return "UTF-32";
	if (bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[0] && !bytes[1]))
		return "UTF-16LE";
	if (bytes.starts_with("\xfe\xff") || (bytes.size() > 1 && !bytes[0] && bytes[1]))
		return "UTF-16BE";
	return nullptr;
}

std::string from_wide(std::string bytes, const char *encoding, const std::string &path)
{
	iconv_t converter = iconv_open("UTF-8", encoding);

	if (reinterpret_cast<intptr_t>(converter) == -1)
		throw FileError(path, 0,
				fmt::format("cannot read {} here; save it as UTF-8", encoding));

	std::string text(bytes.size() * 2, '\0');
	char *in = bytes.data();
	char *out = text.data();
	size_t in_left = bytes.size();
	size_t out_left = text.size();

	iconv(converter, &in, &in_left, &out, &out_left);
	iconv_close(converter);
	text.resize(text.size() - out_left);
	if (in_left)
		throw FileError(path, last_line(text),
				fmt::format("this is not valid {}; save it as UTF-8", encoding));
	return text;
}

int rename_file(const std::string &from, const std::string &to, bool replace)
{
#ifdef __GLIBC__
	return renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(),
			 replace ? 0 : RENAME_NOREPLACE);
#else
	if (replace)
		return rename(from.c_str(), to.c_str());
	return link(from.c_str(), to.c_str()) == 0 ? unlink(from.c_str()) : -1;
#endif
}

enum class Writing { create, replace, replace_on_disk };

void write_through_temporary(const std::string &path, std::string_view text, Writing writing)
{
	const std::string temporary = fmt::format("{}.{}.new", path, getpid());
	const std::string failure = "cannot write " + printable(path);
	const Descriptor file(open(temporary.c_str(),
				   O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0644),
			      failure);

	/* A short write sets no error. */
	errno = ENOSPC;
	if (write(file.get(), text.data(), text.size()) == static_cast<ssize_t>(text.size()) &&
	    (writing != Writing::replace_on_disk || fsync(file.get()) == 0) &&
	    rename_file(temporary, path, writing != Writing::create) == 0)
		return;

	const int error = errno;

	unlink(temporary.c_str());
	throw std::system_error(error, std::generic_category(), failure);
}

void sync_folder_of(const std::string &path)
{
	const std::string folder = path.substr(0, path.rfind('/') + 1) + ".";
	const std::string failure = "cannot write " + printable(path);
	const Descriptor directory(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC),
				   failure);

	/* Some file systems cannot sync a folder. */
	if (fsync(directory.get()) != 0 && errno != EINVAL)
		throw std::system_error(errno, std::generic_category(), failure);
}

} // namespace

FileError::FileError(const std::string &path, unsigned line, const std::string &cause)
	: std::runtime_error(printable(line ? fmt::format("{}:{}: {}", path, line, cause)
					    : fmt::format("{}: {}", path, cause))),
	  file(path)
{
}

std::string decode_text(std::string_view bytes, const std::string &path, size_t limit)
{
	if (bytes.size() > limit)
		throw FileError(
			path, 0,
			fmt::format("the file is larger than the limit of {} MiB", limit >> 20));

	const char *encoding = wide_encoding(bytes);
	const std::string narrow = encoding ? from_wide(std::string(bytes), encoding, path) : "";
	std::string_view rest = encoding ? narrow : bytes;
	std::string text;

	while (!rest.empty()) {
		const auto [code, character] = take_character(rest);
		const auto byte = static_cast<unsigned char>(character[0]);

		if (code == 0)
			throw FileError(path, last_line(text),
					"a zero byte: this is not a text file");
		/* Files that were joined have a byte-order mark at the start of a line. */
		if (code == 0xfeff && (text.empty() || text.back() == '\n'))
			continue;
		if (code == '\r')
			text += rest.starts_with('\n') ? "" : "\n";
		else if (code < 0) /* What is not UTF-8 is taken for Latin-1. */
			text += {static_cast<char>(0xc0 | byte >> 6),
				 static_cast<char>(0x80 | (byte & 0x3f))};
		else
			text += character;
	}
	return text;
}

std::string read_text_file(const std::string &path, size_t limit)
{
	std::string bytes;

	try {
		/* A FIFO with no writer must not hang the open. */
		const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK),
				      "open");
		std::array<char, 4096> block;

		fcntl(file.get(), F_SETFL, 0);
		while (bytes.size() <= limit) {
			const ssize_t count = read(file.get(), block.data(), block.size());

			if (count < 0)
				throw std::system_error(errno, std::generic_category());
			if (count == 0)
				break;
			bytes.append(block.data(), static_cast<size_t>(count));
		}
	} catch (const std::system_error &error) {
		throw FileError(path, 0, "cannot read it: " + error.code().message());
	}
	return decode_text(bytes, path, limit);
}

void replace_file(const std::string &path, std::string_view text)
{
	write_through_temporary(path, text, Writing::replace);
}

void replace_file_on_disk(const std::string &path, std::string_view text)
{
	write_through_temporary(path, text, Writing::replace_on_disk);
	sync_folder_of(path);
}

void remove_file_from_disk(const std::string &path)
{
	if (unlink(path.c_str()) != 0 && errno != ENOENT)
		throw std::system_error(errno, std::generic_category(),
					"cannot remove " + printable(path));
	sync_folder_of(path);
}

void create_file(const std::string &path, std::string_view text)
{
	write_through_temporary(path, text, Writing::create);
}

} // namespace segmentd
