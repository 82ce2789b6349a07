// SPDX-License-Identifier: MIT
#include <algorithm>
#include <set>

#define NCURSES_NOMACROS
#include <curses.h>

#include "cli/view/art.h"
#include "cli/view/configured_boards.h"
#include "cli/view/view.h"
#include "lib/base/signals.h"

namespace segmentd::cli {
namespace {

constexpr Duration redraw_period = 40ms;
constexpr short middle_grey = 244;
constexpr int escape = 27;
constexpr std::string_view key_caps = "123456789abcdefghijklmnoprstuvwxyz";

/* Places boxes as high up as they can go, and then as far left. */
class Skyline {
public:
	explicit Skyline(size_t columns) : heights_(columns) {}

	/* Returns the top and the left. */
	std::pair<int, int> place(size_t width, int height)
	{
		std::pair<int, int> best{INT_MAX, 0};
		const std::span all(heights_);

		width = std::min(width, all.size());
		for (size_t left = 0; left + width <= all.size(); left++)
			best = std::min(best, {std::ranges::max(all.subspan(left, width)),
					       static_cast<int>(left)});
		std::fill_n(all.begin() + best.second, width, best.first + height);
		return best;
	}

private:
	std::vector<int> heights_;
};

class Screen {
public:
	Screen() : screen_(newterm(nullptr, stdout, stdin))
	{
		if (!screen_)
			throw std::runtime_error(
				"this terminal is not known; set TERM, or use --once");
		cbreak();
		noecho();
		nodelay(stdscr, true);
		keypad(stdscr, true);
		set_escdelay(50);
		curs_set(0);
		if (!is_colourful())
			return;
		start_color();
		use_default_colors();
		init_pair(1, COLOR_RED, -1);
		init_pair(2, COLORS >= 256 ? middle_grey : COLOR_BLACK, -1);
	}

	Screen(const Screen &) = delete;
	Screen &operator=(const Screen &) = delete;

	~Screen()
	{
		endwin();
		delscreen(screen_);
	}

	static bool is_colourful()
	{
		const char *no_color = std::getenv("NO_COLOR");

		return has_colors() && !(no_color && *no_color);
	}

	static void put(int y, int x, const Row &row)
	{
		for (const Stroke &stroke : row) {
			const bool hidden = stroke.ink == Ink::unlit && !is_colourful();

			attr_set(stroke.ink == Ink::plain ? A_NORMAL : A_BOLD,
				 static_cast<short>(!is_colourful()	       ? 0
						    : stroke.ink == Ink::lit   ? 1
						    : stroke.ink == Ink::unlit ? 2
									       : 0),
				 nullptr);
			if (!hidden && x + static_cast<int>(stroke.width) <= COLS)
				mvaddstr(y, x, stroke.text.c_str());
			x += static_cast<int>(stroke.width);
		}
	}

private:
	SCREEN *screen_;
};

/* What the keyboard works: the keys, and then the switches. */
Names inputs_of(const PanelInfo &panel)
{
	Names names = panel.keys;

	std::ranges::copy(keys_of(panel.switches), std::back_inserter(names));
	return names;
}

/* The panel's keys that an arrow, Enter or Escape stands for. The first that it has is meant. */
Names keys_meant_by(int typed)
{
	static const std::map<int, Names> meanings = {{KEY_UP, {"up"}},
						      {KEY_DOWN, {"down"}},
						      {KEY_RIGHT, {"right", "up"}},
						      {KEY_LEFT, {"left", "down"}},
						      {KEY_ENTER, {"ok"}},
						      {'\n', {"ok"}},
						      {escape, {"back"}}};
	const auto found = meanings.find(typed);

	return found == meanings.end() ? Names() : found->second;
}

size_t input_for(int typed, const Names &inputs)
{
	for (const std::string &key : keys_meant_by(typed))
		if (const auto found = std::ranges::find(inputs, key); found != inputs.end())
			return static_cast<size_t>(found - inputs.begin());
	return typed < 128 ? key_caps.find(static_cast<char>(typed)) : key_caps.npos;
}

class Viewer {
public:
	Viewer(const Context &context, const ViewOptions &options, bool unicode)
		: client_(context.session), only_(context.panel), notes_(options.notes),
		  unicode_(unicode)
	{
		client_.listen();
		fetch();
		if (options.selected.empty())
			return;

		const std::string name = client_.panel(options.selected).name;

		for (size_t i = 0; i < panels_.size(); i++)
			if (panels_[i].name == name)
				selected_ = i;
	}

	void run()
	{
		const Signals signals{SIGINT, SIGTERM, SIGHUP};
		const Screen screen;
		std::array<pollfd, 2> fds = {
			{{signals.fd(), POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}}};

		while (!fds[0].revents && !(fds[1].revents & (POLLHUP | POLLERR)) &&
		       read_keyboard()) {
			if (!holding_)
				release_keys();
			follow();
			paint();
			for (const HeardKey &heard :
			     client_.wait(fds, current_time().steady + redraw_period).keys)
				if (heard.action != "click")
					events_ += " " + heard.key + ":" + heard.action;
			events_.erase(0, events_.size() - std::min<size_t>(events_.size(), 60));
		}
		release_keys();
	}

private:
	void fetch()
	{
		std::vector<PanelInfo> found =
			only_.empty() ? client_.panels() : std::vector<PanelInfo>();

		if (found.empty())
			found = {client_.panel(only_)};
		for (PanelInfo &panel : found)
			configured_.show_trial(panel, client_);
		panels_ = std::move(found);
		selected_ %= panels_.size();
	}

	/* The last picture stays while the daemon or the panel is away. */
	void follow()
	{
		try {
			fetch();
			trouble_.clear();
		} catch (const CallError &error) {
			trouble_ = error.what();
		}
	}

	/* The key may have gone in a reload, and is then up. */
	void unless_gone(const std::function<void()> &call) const
	{
		try {
			if (trouble_.empty())
				call();
		} catch (const CallError &) {
			return;
		}
	}

	/* False to quit. */
	bool read_keyboard()
	{
		for (int typed = getch(); typed != ERR; typed = getch()) {
			if (typed == 'q')
				return false;
			if (typed == '\t')
				selected_ = (selected_ + 1) % panels_.size();
			else if (typed == ' ')
				holding_ = !holding_;
			else
				press(input_for(typed, inputs_of(panels_[selected_])));
		}
		return true;
	}

	void press(size_t index)
	{
		const PanelInfo &panel = panels_[selected_];
		const Names inputs = inputs_of(panel);

		if (!panel.simulated || index >= inputs.size())
			return;

		const std::string &key = inputs[index];

		if (panel.switches.contains(key))
			return unless_gone([&] {
				client_.set_key(panel.path, key, panel.switches.at(key) != "on");
			});
		/* A terminal does not say when a key goes up. */
		if (!holding_)
			return unless_gone([&] { client_.press(panel.path, key, 0); });
		unless_gone([&] { client_.set_key(panel.path, key, true); });
		held_.emplace(panel.path, key);
	}

	void release_keys()
	{
		for (const auto &held : std::exchange(held_, {}))
			unless_gone([&] { client_.set_key(held.first, held.second, false); });
	}

	std::vector<Row> footer() const
	{
		const PanelInfo &panel = panels_[selected_];
		const auto columns = static_cast<size_t>(std::max(COLS, 1));
		const Names inputs = inputs_of(panel);
		std::vector<Row> rows = {{{"keys:"}}};

		for (size_t i = 0; i < inputs.size(); i++) {
			const std::string cap = panel.simulated && i < key_caps.size()
							? std::string{key_caps[i], '='}
							: "";
			const Stroke key{" " + cap + inputs[i],
					 std::ranges::count(panel.pressed, inputs[i]) ? Ink::lit
										      : Ink::plain};

			flow(rows, {key}, columns);
		}

		const std::string &trouble = trouble_.empty() ? panel.fault : trouble_;

		rows.push_back({{trouble.empty() ? "events:" + events_
						 : printable(trouble).substr(0, columns)}});
		rows.push_back(
			{{std::string(
				  "Arrows, Enter, Esc: up, down, ok, back   Tab: panel   Space: ") +
				  (holding_ ? "let go" : "hold") + "   q: quit",
			  Ink::title}});
		for (const std::string &note : notes_)
			rows.push_back({{printable(note).substr(0, columns)}});
		return rows;
	}

	void paint() const
	{
		const std::vector<Row> below = footer();
		const int room = LINES - static_cast<int>(below.size());
		std::vector<std::tuple<int, int, Row>> placed;
		const auto columns = static_cast<size_t>(std::max(COLS, 1));
		Skyline skyline(columns);
		int scroll = 0;

		for (size_t i = 0; i < panels_.size(); i++) {
			const std::vector<Row> rows =
				draw_panel(panels_[i], i == selected_, {unicode_, columns});
			const int height = static_cast<int>(rows.size());
			const auto [y, x] = skyline.place(width_of(rows.front()), height);

			for (int row = 0; row < height; row++)
				placed.emplace_back(y + row, x, rows[static_cast<size_t>(row)]);
			if (i == selected_)
				scroll = std::max(0, y + height - room);
		}

		erase();
		for (const auto &[top, left, row] : placed)
			if (top >= scroll && top - scroll < room)
				Screen::put(top - scroll, left, row);
		for (size_t i = 0; i < below.size(); i++)
			Screen::put(room + static_cast<int>(i), 0, below[i]);
		refresh();
	}

	Session client_;
	const std::string only_;
	const Names notes_;
	const bool unicode_;
	std::vector<PanelInfo> panels_;
	ConfiguredBoards configured_;
	size_t selected_ = 0;
	bool holding_ = false;
	/* Each is a path and a key. */
	std::set<std::pair<std::string, std::string>> held_;
	std::string events_;
	std::string trouble_;
};

} // namespace

void view_live(const Context &context, const ViewOptions &options, bool unicode)
{
	Viewer(context, options, unicode).run();
}

} // namespace segmentd::cli
