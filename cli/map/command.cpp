// SPDX-License-Identifier: MIT
#include <filesystem>
#include <iostream>
#include <system_error>

#include <fmt/core.h>

#include "cli/boards/writer.h"
#include "cli/commands.h"
#include "cli/map/mapper.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"

namespace segmentd::cli {
namespace {

/* Talks on standard error, which leaves standard output for the board file. */
class LivePanel final : public Workbench {
public:
	explicit LivePanel(const Context &context)
		: client_(context.session), panel_(client_.panel(context.panel))
	{
		client_.sync(panel_.path);
		client_.listen();
		chip_ = find_chip(panel_.chip);
		if (!chip_)
			throw std::runtime_error("this segctl does not know the chip " +
						 quote(panel_.chip));
	}

	const Chip &chip() const { return *chip_; }
	const std::string &name() const { return panel_.name; }

	void show(const Board &board, const std::string &text,
		  const std::vector<Output> &outputs) override
	{
		const std::string file = format_board(board);
		Update update;

		if (file != file_) {
			check(file);
			client_.try_board(panel_.name, file);
			file_ = file;
		}
		if (!text.empty())
			update.text = text;
		for (const Output output : outputs)
			update.segments[output] = true;
		client_.clear(panel_.path);
		client_.update(panel_.path, update);
		client_.sync(panel_.path);
	}

	std::optional<Key> last_key() override
	{
		std::optional<Key> last;

		/* The reply comes after every signal that was sent before it. */
		client_.sync(panel_.path);
		for (const HeardKey &heard : client_.take_keys({}, Time{}))
			for (const Key key : chip_->all_keys())
				if (heard.path == panel_.path && heard.action == "press" &&
				    heard.key == matrix_name(key))
					last = key;
		return last;
	}

	void say(const std::string &text) override { std::cerr << text << '\n'; }

	std::optional<std::string> ask(const std::string &question) override
	{
		std::string line;

		std::cerr << question + " ";
		return std::getline(std::cin, line) ? std::optional(line) : std::nullopt;
	}

private:
	static void check(const std::string &file)
	{
		try {
			parse_board(parse_toml(file, "board"));
		} catch (const FileError &error) {
			throw std::invalid_argument(error.what());
		}
	}

	Client client_;
	PanelInfo panel_;
	const Chip *chip_ = nullptr;
	std::string file_;
};

} // namespace

void map(const Context &context, const std::string &path, bool force)
{
	LivePanel panel(context);

	if (!path.empty() && !force && std::filesystem::exists(path)) {
		const std::string answer = lower(
			panel.ask(printable(path) + " exists. Replace it? (yes/no)").value_or(""));

		if (answer != "y" && answer != "yes")
			throw std::runtime_error("stopped; nothing was written");
		force = true;
	}

	const std::string file = format_board(map_board(panel.chip(), panel));

	if (path.empty()) {
		print_board(context, file);
		return;
	}
	try {
		(force ? replace_file : create_file)(path, file);
	} catch (const std::system_error &) {
		/* The answers took minutes, and must not be lost. */
		print_board(context, file);
		throw;
	}
	panel.say(printable(fmt::format(
		"Wrote {0}. Under [panel.{1}], set board = {2}, and run \"segctl reload\".", path,
		panel.name(), toml_string(std::filesystem::absolute(path).string()))));
}

} // namespace segmentd::cli
