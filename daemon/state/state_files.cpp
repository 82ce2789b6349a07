// SPDX-License-Identifier: MIT
#include "daemon/state/state_files.h"

#include <filesystem>
#include <fnmatch.h>
#include <fstream>
#include <unistd.h>

#include "lib/base/log.h"
#include "lib/files/text_file.h"

namespace segmentd {

constexpr std::string_view suffix = ".state";
/* Room for 32 fields with their longest texts, in which every character needs an escape. */
constexpr size_t largest_state = 4 << 20;

std::string file_name_of(const std::string &name, uint64_t id)
{
	return name.empty() ? fmt::format("@{}", id) : name;
}

bool names_an_owned_layer(const std::string &file_name)
{
	return file_name.starts_with('@') && is_name(file_name.substr(1));
}

std::map<std::string, Names> list_layer_files(const std::string &directory)
{
	std::map<std::string, Names> layers;
	std::error_code no_directory;

	for (const auto &file : std::filesystem::directory_iterator(directory, no_directory)) {
		const std::string stem = file.path().stem();
		const size_t dot = stem.find('.');
		const std::string layer = dot == stem.npos ? "" : stem.substr(dot + 1);

		if (file.path().extension() == suffix &&
		    (is_name(layer) || names_an_owned_layer(layer)))
			layers[stem.substr(0, dot)].push_back(layer);
	}
	return layers;
}

void remove_unfinished(const std::string &directory)
{
	std::error_code ignored;

	for (const auto &file : std::filesystem::directory_iterator(directory, ignored)) {
		const std::string name = file.path().filename();

		for (const char *pattern : {"*.state.[0-9]*.new", "*.remembered.[0-9]*.new"})
			if (fnmatch(pattern, name.c_str(), 0) == 0)
				unlink(file.path().c_str());
	}
}

bool note_start(const std::string &directory)
{
	constexpr const char *mark = "started";
	std::error_code no_directory;
	bool is_first = true;

	/* Release 0.4.0 leaves no mark. */
	for (const auto &file : std::filesystem::directory_iterator(directory, no_directory))
		is_first &= file.path().filename() != mark && file.path().extension() != suffix;
	if (!no_directory)
		std::ofstream(directory + "/" + mark).close();
	return is_first;
}

std::string StateFiles::path(const std::string &layer) const
{
	return fmt::format("{}/{}{}{}{}", directory_, panel_, layer.empty() ? "" : ".", layer,
			   suffix);
}

std::string failure_of(const std::function<void()> &read)
{
	try {
		read();
		return "";
	} catch (const FileError &error) {
		return error.what();
	} catch (const std::bad_alloc &) {
		return "there is not enough memory to read it";
	}
}

std::optional<SavedPanel> StateFiles::load(const Board &board, Now now) const
{
	const std::string file = path("");
	std::optional<SavedPanel> saved;

	if (directory_.empty() || access(file.c_str(), F_OK) != 0)
		return saved;

	const std::string failure = failure_of([&] {
		saved = parse_saved_panel(read_text_file(file, largest_state), file, board, now);
	});

	if (!saved)
		log::warning("{}: ignoring its saved state: {}", panel_, failure);
	return saved;
}

std::optional<SavedLayer> StateFiles::load_layer(const std::string &layer, Now now) const
{
	const std::string file = path(layer);
	std::optional<SavedLayer> saved;
	const std::string failure = failure_of(
		[&] { saved = parse_saved_layer(read_text_file(file, largest_state), file, now); });

	if (!saved)
		log::warning("{}: ignoring its saved layer {}: {}", panel_, layer, failure);
	else if (!names_an_owned_layer(layer))
		saved->name = layer;
	return saved;
}

void StateFiles::put(const SavedPanel &panel)
{
	if (!directory_.empty())
		waiting_[path("")] = format_saved_panel(panel);
}

void StateFiles::put(const SavedLayer &layer)
{
	if (!directory_.empty())
		waiting_[path(file_name_of(layer.name, layer.id))] = format_saved_layer(layer);
}

void StateFiles::remove(const std::string &layer)
{
	if (!directory_.empty())
		waiting_[path(layer)] = std::nullopt;
}

void StateFiles::remove_all()
{
	std::map<std::string, Names> layers = list_layer_files(directory_);

	waiting_.clear();
	found_layers_.clear();
	remove("");
	for (const std::string &layer : layers[panel_])
		remove(layer);
}

bool StateFiles::flush()
{
	/* One that fails must not hold up the others: a closed alarm would come back. */
	std::erase_if(waiting_, [&](const auto &file) {
		try {
			if (file.second)
				replace_file(file.first, *file.second);
			else
				std::filesystem::remove(file.first);
			return true;
		} catch (const std::exception &error) {
			if (fault_.empty())
				log::warning("{}: its content will not survive a restart until "
					     "this ends: {}",
					     panel_, error.what());
			fault_ = printable(error.what());
			return false;
		}
	});
	if (waiting_.empty())
		fault_.clear();
	return waiting_.empty();
}

} // namespace segmentd
