// SPDX-License-Identifier: MIT
#include "daemon/state/state_files.h"

#include <filesystem>
#include <unistd.h>

#include "lib/base/log.h"
#include "lib/files/text_file.h"

namespace segmentd {

constexpr std::string_view suffix = ".state";
/* Room for 32 fields with their longest texts, in which every character needs an escape. */
constexpr size_t largest_state = 4 << 20;

std::string StateFiles::path(const std::string &layer) const
{
	return fmt::format("{}/{}{}{}{}", directory_, panel_, layer.empty() ? "" : ".", layer,
			   suffix);
}

Names StateFiles::layers_with_files() const
{
	const std::string prefix = panel_ + ".";
	std::error_code no_directory;
	Names layers;

	for (const auto &file : std::filesystem::directory_iterator(directory_, no_directory))
		if (const std::string stem = file.path().stem();
		    file.path().extension() == suffix && stem.starts_with(prefix) &&
		    is_name(stem.substr(prefix.size())))
			layers.push_back(stem.substr(prefix.size()));
	return layers;
}

std::optional<SavedPanel> StateFiles::load(const Board &board, Now now) const
{
	if (directory_.empty() || access(path("").c_str(), F_OK) != 0)
		return std::nullopt;
	try {
		return parse_saved_panel(read_text_file(path(""), largest_state), path(""), board,
					 now);
	} catch (const FileError &error) {
		log::warning("{}: ignoring its saved state: {}", panel_, error.what());
		return std::nullopt;
	}
}

std::map<std::string, SavedLayer> StateFiles::load_layers(Now now) const
{
	std::map<std::string, SavedLayer> layers;

	for (const std::string &name : layers_with_files()) {
		try {
			layers.emplace(name,
				       parse_saved_layer(read_text_file(path(name), largest_state),
							 path(name), now));
		} catch (const FileError &error) {
			log::warning("{}: ignoring its saved layer {}: {}", panel_, name,
				     error.what());
		}
	}
	return layers;
}

void StateFiles::put(const SavedPanel &panel)
{
	if (!directory_.empty())
		waiting_[path("")] = format_saved_panel(panel);
}

void StateFiles::put(const std::string &name, const SavedLayer &layer)
{
	if (!directory_.empty())
		waiting_[path(name)] = format_saved_layer(layer);
}

void StateFiles::remove(const std::string &layer)
{
	if (!directory_.empty())
		waiting_[path(layer)] = std::nullopt;
}

void StateFiles::remove_all()
{
	waiting_.clear();
	remove("");
	for (const std::string &layer : layers_with_files())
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
			if (!std::exchange(failing_, true))
				log::warning("{}: its content will not survive a restart until "
					     "this ends: {}",
					     panel_, error.what());
			return false;
		}
	});
	failing_ = !waiting_.empty();
	return !failing_;
}

} // namespace segmentd
