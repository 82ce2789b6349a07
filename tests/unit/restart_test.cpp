// SPDX-License-Identifier: MIT
/* Random use of a panel through restarts and changes of its board, against a model. */
#include <filesystem>
#include <random>

#include <fmt/format.h>

#include "daemon/state/state_store.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

/* A field's text, or "on" for an icon. No two texts are the same. */
struct Held {
	std::string value;
	Time expires = never;
	/* Its update named no field. */
	bool by_line = false;
	std::optional<std::string> afterwards{};
};

/* Fields and icons have different names. The panel's own content has none. */
using Things = std::map<std::string, Held>;
using Seen = std::map<std::string, std::map<std::string, std::string>>;

class Restarts : public testing::TestWithParam<unsigned> {
protected:
	Restarts() { start(); }
	~Restarts() override { std::filesystem::remove_all(directory_); }

	bool one_in(unsigned count) { return random_() % count == 0; }

	std::string any_board()
	{
		Names fields = {"a", "b", "c"};
		std::string settings = fmt::format(
			"chip = 'tm1640'\ndigits = [1, 2, 3]\nrotate = {}\n", one_in(2));

		std::ranges::shuffle(fields, random_);
		for (size_t i = 0; i < fields.size(); i++)
			if (i == 0 || !one_in(4))
				settings += fmt::format("fields.{} = [{}]\n", fields[i], i + 1);
		return settings + "icons.x = [9, 1]\n" + (one_in(3) ? "" : "icons.y = [9, 2]\n");
	}

	void start()
	{
		panel_ = std::make_unique<Panel>(panel_config(any_board()), Mailboxes{}, now());
		store_->adopt(*panel_, now());
	}

	Now now() const { return {now_, {}}; }

	void pass(Duration time)
	{
		now_ += time;
		panel_->run(now());
		store_->note_change(*panel_);
		store_->run(now_);
		for (auto &[layer, things] : model_) {
			for (auto &[name, held] : things)
				if (now_ >= held.expires && held.afterwards)
					held = {*held.afterwards, never, held.by_line};
			std::erase_if(things, [&](const auto &thing) {
				return now_ >= thing.second.expires;
			});
		}
	}

	Seen seen() const
	{
		Seen all;
		const auto look = [&](const std::string &layer, const Content &content) {
			auto &things = all[layer];

			for (const FieldSpan &field : content.board().fields)
				if (const Digits *digits = content.digits_of(field.name))
					things[field.name] = digits->value().text.value_or("");
			for (const std::string &icon : content.lit_icons())
				things[icon] = "on";
		};

		look("", panel_->stack().own());
		for (const auto &layer : panel_->layers().all())
			look(layer->name(), layer->content());
		return all;
	}

	Seen wanted() const
	{
		Seen all;

		for (const auto &[layer, things] : model_) {
			all[layer];
			for (const auto &[name, held] : things)
				all[layer][name] = held.value;
		}
		return all;
	}

	void write(Content &content, Things &things)
	{
		const Board &board = content.board();
		const std::string field = board.fields[random_() % board.fields.size()].name;
		const std::string icon = board.icons[random_() % board.icons.size()].name;
		Update update;
		Held held;

		if (one_in(5)) {
			things.erase(field);
			things.erase(icon);
			return content.apply({.forget = {field, icon}}, now());
		}
		if (one_in(2)) {
			update.expires_ms = 1 + random_() % 3000;
			held.expires = now_ + std::chrono::milliseconds(*update.expires_ms);
		}
		if (one_in(3)) {
			update.icons[icon] = true;
			things[icon] = {"on", held.expires};
		}
		if (update.expires_ms && one_in(2))
			held.afterwards = update.expired_text = "--";
		if (one_in(2))
			update.field = field;
		held.by_line = !update.field;
		update.text = "";
		for (const std::string &line :
		     update.field ? Names{field} : names_of(board.fields)) {
			held.value = std::to_string(++texts_);
			things[line] = held;
			*update.text += held.value + "\n";
		}
		content.apply(update, now());
	}

	void use()
	{
		const std::string name = std::array{"", "", "alarm", "menu"}.at(random_() % 4);
		const auto work = [&](Content &content) { write(content, model_[name]); };

		if (name.empty())
			return panel_->layers().edit_own(work);

		const auto layer = panel_->layers().open_named(++texts_, name,
							       static_cast<int>(random_() % 3));

		if (!one_in(4))
			return layer->edit(work);
		panel_->layers().close(*layer);
		model_.erase(name);
	}

	/* A line that named no field, and has lost its own, goes to the field of its number. */
	void follow_the_board(Things &things)
	{
		const Board &board = panel_->board();
		Things kept;

		for (const auto &[name, held] : things)
			if (board.find_field(name) || board.find_icon(name))
				kept[name] = held;
		for (size_t line = 0; line < std::min(old_fields_.size(), board.fields.size());
		     line++) {
			const auto old = things.find(old_fields_[line]);

			if (old != things.end() && !board.find_field(old->first) &&
			    old->second.by_line)
				kept.insert({board.fields[line].name, old->second});
		}
		things = kept;
	}

	void come_back()
	{
		const bool killed = one_in(3);

		old_fields_ = names_of(panel_->board().fields);
		if (killed)
			pass(100ms);
		else
			store_->release(*panel_);
		if (killed || one_in(2))
			store_ = std::make_unique<StateStore>(directory_);
		start();
		for (auto &[layer, things] : model_)
			follow_the_board(things);
	}

	std::string template_ = testing::TempDir() + "state.XXXXXX";
	const std::string directory_ = mkdtemp(template_.data());
	std::minstd_rand random_{GetParam()};
	Time now_{1h};
	unsigned texts_ = 0;
	Names old_fields_;
	std::unique_ptr<StateStore> store_ = std::make_unique<StateStore>(directory_);
	std::unique_ptr<Panel> panel_;
	std::map<std::string, Things> model_ = {{"", {}}};
};

TEST_P(Restarts, NothingReturnsThatWasReplacedAndNothingWithAPlaceIsLost)
{
	for (int step = 0; step < 400; step++) {
		if (one_in(6))
			come_back();
		else
			use();
		pass(random_() % 400 * 1ms);
		ASSERT_EQ(seen(), wanted()) << step;
	}
}

INSTANTIATE_TEST_SUITE_P(Seeds, Restarts, testing::Values(1, 2, 3));

} // namespace
} // namespace segmentd::test
