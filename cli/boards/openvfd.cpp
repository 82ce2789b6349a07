// SPDX-License-Identifier: MIT
#include "cli/boards/openvfd.h"

#include <algorithm>

#include <fmt/format.h>

#include "cli/boards/openvfd_settings.h"
#include "cli/boards/writer.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"

namespace segmentd {
namespace {

constexpr unsigned flag_transposed = 0x01;
constexpr unsigned flag_slow_clock = 0x40;
constexpr unsigned colon_entry = 4;
constexpr unsigned type_without_icon_slot = 4;
constexpr unsigned type_with_point_on_bit_3 = 8;

struct Controller {
	const char *name;
	bool supported;
};

constexpr Controller controllers[] = {{"fd628", true}, {"fd620", true},	  {"tm1618", true},
				      {"fd650", true}, {"hbs658", false}, {"fd655", true},
				      {"fd6551", true}};

struct DisplayType {
	std::array<unsigned, 7> bits;
	std::array<const char *, 7> icons;
	/* The family that these bits hold for; others use the plain order. */
	std::optional<Family> only{};
};

constexpr std::array<unsigned, 7> plain = {0, 1, 2, 3, 4, 5, 6};
constexpr std::array<const char *, 7> usual_icons = {"alarm", "usb", "play", "pause",
						     nullptr, "eth", "wifi"};

constexpr DisplayType display_types[] = {
	{plain, usual_icons},
	{{3, 4, 5, 0, 1, 2, 6}, usual_icons},
	{plain, {"apps", "setup", "usb", "sd", nullptr, "hdmi", "cvbs"}},
	{plain, {nullptr, nullptr, "power", "eth", nullptr, "wifi-high", "wifi-low"}},
	{plain, {}},
	{plain, {}},
	{plain, {"bluetooth", "eth", "wifi", "spdif", nullptr, "hdmi", "cvbs"}},
	{{1, 4, 2, 0, 3, 5, 6}, usual_icons, Family::strobed},
	{{0, 6, 4, 2, 1, 7, 5}, {}, Family::i2c_like},
	{{0, 1, 2, 6, 5, 4, 3}, {}, Family::strobed},
	{plain, {"apps", "eth", "usb", "sd", nullptr, "wifi-high", "wifi-low"}},
};

/* Adds what the driver takes for each setting that is left out. Returns comments that say so. */
std::string add_defaults(Value &table)
{
	static const std::pair<const char *, std::vector<int64_t>> defaults[] = {
		{"vfd_display_type", {0, 0, 0, 0}},
		{"vfd_chars", {0, 1, 2, 3, 4}},
		{"vfd_dot_bits", {0, 1, 2, 3, 4, 5, 6}}};
	std::string comments;

	for (const auto &[name, items] : defaults) {
		if (std::ranges::count(table.children, name, &Value::name))
			continue;

		Value &list =
			table.children.emplace_back(Value{table.file, 0, name, Value::List{}});

		for (const int64_t item : items)
			list.children.push_back({table.file, 0, name, item});
		comments += fmt::format("# {} was not given, so this has the driver's default.\n",
					name);
	}
	return comments;
}

std::vector<unsigned> numbers(const Value &list, size_t least, size_t most, unsigned largest)
{
	std::vector<unsigned> values;

	if (list.items().size() < least || list.items().size() > most)
		list.fail(fmt::format("{} has {} entries, and needs {}", list.name,
				      list.items().size(),
				      least == most ? std::to_string(least)
						    : fmt::format("{} to {}", least, most)));
	for (const Value &item : list.items())
		values.push_back(item.number(0, largest));
	return values;
}

class Importer {
public:
	explicit Importer(const Settings &file)
		: type_line_(file.require("vfd_display_type")), file_(file)
	{
		const std::vector<unsigned> header = numbers(type_line_, 4, 4, 255);

		board_.chip = &controller(header[3]);
		board_.description = "Imported from OpenVFD";
		type_ = header[0];
		if (type_ >= std::size(display_types))
			type_line_.fail(fmt::format(
				"display type {} is unknown; the known ones are 0 to 10", type_));
		transposed_ =
			(header[2] & flag_transposed) && board_.chip->family == Family::strobed;
		/* 20 kHz. */
		board_.half_period = header[2] & flag_slow_clock ? 25us : 0us;
		slots_ = numbers(file.require("vfd_chars"), 5, 8, 7);
		dot_bits_ = numbers(file.require("vfd_dot_bits"), 7, 8, 7);
	}

	Board run()
	{
		const DisplayType &type = display_types[type_];
		const bool own_bits =
			type.only.value_or(board_.chip->family) == board_.chip->family;

		for (size_t place = 1; place <= 4; place++) {
			Digit digit;

			for (size_t bar = 0; bar < plain.size(); bar++) {
				const auto at = output(slots_[place],
						       own_bits ? type.bits[bar] : plain[bar]);

				if (at)
					digit.wire(from_byte(static_cast<uint8_t>(1U << bar)),
						   {*at});
				else
					fail_digit(place);
			}
			board_.digits.push_back(digit);
		}
		point_bit_ = own_bits && type_ == type_with_point_on_bit_3 ? 3 : 7;
		add_colon();
		for (size_t entry = 0; entry < type.icons.size(); entry++) {
			if (!type.icons[entry])
				continue;
			for (const std::optional<Output> &at : places_of_icon(entry))
				add_icon(type.icons[entry], at, 0);
			if (!board_.find_icon(type.icons[entry]))
				left_out_.emplace_back(type.icons[entry]);
		}
		return board_;
	}

	/* The icons of its display type that the file gives no output of their own. */
	const Names &left_out() const { return left_out_; }

private:
	const Chip &controller(unsigned code) const
	{
		if (code >= std::size(controllers))
			type_line_.fail(
				fmt::format("controller {:#x} is {}", code,
					    code >= 0xfa ? "not a segment display" : "unknown"));
		if (!controllers[code].supported)
			type_line_.fail(fmt::format(
				"the {} is not supported: its protocol is not known for certain",
				upper(controllers[code].name)));
		return *find_chip(controllers[code].name);
	}

	bool is_fd650() const { return board_.chip->name == "fd650"; }

	std::optional<Output> output(unsigned slot, unsigned bit) const
	{
		Output at = transposed_ ? Output{bit + 1, 8 - slot}
					: Output{slot + (is_fd650() ? 0 : 1), bit + 1};

		/* The TM1618's last three segment pins are SEG12 to SEG14. */
		if (board_.chip->name == "tm1618" && at.segment > 5)
			at.segment += 6;
		if (std::ranges::none_of(board_.chip->modes,
					 [&](const Mode &mode) { return mode.drives(at); }))
			return std::nullopt;
		return at;
	}

	[[noreturn]] void fail_digit(size_t place) const
	{
		const Value &chars = file_.require("vfd_chars");

		if (is_fd650() && slots_[place] == 0)
			chars.fail(fmt::format(
				"digit {} is in slot 0, and the FD650 has only slots 1 to 4; the "
				"chip may be an FD655 or FD6551",
				place));
		chars.fail(fmt::format(
			"digit {} is in slot {}, where the {} cannot drive all its segments", place,
			slots_[place], upper(board_.chip->name)));
	}

	void add_colon()
	{
		if (type_ == type_without_icon_slot) {
			for (size_t place = 1; place <= 4; place++)
				add_icon(colon_name(0), output(slots_[place], point_bit_), 2);
		} else if (is_fd650()) {
			if (!slots_[0])
				board_.description +=
					"; the colon is a guess, as the FD650 has no slot 0";
			add_icon(colon_name(0), output(slots_[slots_[0] ? 0 : 2], point_bit_), 2);
		} else {
			add_icon(colon_name(0), output(slots_[0], dot_bits_[colon_entry]), 2);
		}
	}

	/* An FD650 has no slot for icons. Digit N's point is the icon that entry N names. */
	std::vector<std::optional<Output>> places_of_icon(size_t entry) const
	{
		std::vector<std::optional<Output>> points;

		if (!is_fd650())
			return {output(slots_[0], dot_bits_[entry])};
		for (size_t place = 1; place <= 4; place++)
			if (dot_bits_[place] < dot_bits_.size() &&
			    dot_bits_[dot_bits_[place]] == dot_bits_[entry])
				points.push_back(output(slots_[place], point_bit_));
		return points;
	}

	/* Files fill unused entries with bits that do not exist, or that something else has. */
	void add_icon(const std::string &name, std::optional<Output> at, unsigned colon_after)
	{
		if (!at || std::ranges::count(board_.outputs(), *at))
			return;
		if (board_.icons.empty() || board_.icons.back().name != name)
			board_.icons.push_back({name, {}, colon_after});
		board_.icons.back().outputs.push_back(*at);
	}

	const Value &type_line_;
	const Settings &file_;
	Board board_;
	unsigned type_ = 0;
	unsigned point_bit_ = 7;
	bool transposed_ = false;
	std::vector<unsigned> slots_;
	std::vector<unsigned> dot_bits_;
	Names left_out_;
};

std::string line_hints(const Settings &file)
{
	std::string hints;

	for (const auto &[setting, line] :
	     {std::pair{"vfd_gpio_clk", "clk"}, {"vfd_gpio_dat", "dio"}, {"vfd_gpio_stb", "stb"}}) {
		const Value *list = file.find(setting);

		if (!list || list->items().size() != 3 || list->items()[2].integer() == 0xff)
			continue;
		if (const auto bank = list->items()[0].integer(), pin = list->items()[1].integer();
		    bank && pin)
			hints += fmt::format(
				"# {} is bank {}, pin {} in the vendor kernel's numbering.\n", line,
				*bank, *pin);
	}
	return hints;
}

} // namespace

std::string import_openvfd(std::string_view text, const std::string &path)
{
	Value table = parse_openvfd_settings(text, path);

	if (table.children.empty() && text.find("open,vfd") == text.npos)
		table.fail(
			R"("vfd_display_type" is missing, and so is every other setting of OpenVFD)");

	const std::string defaults = add_defaults(table);
	const Settings file(table);
	Importer importer(file);
	const Board board = importer.run();
	std::string board_file = line_hints(file) + defaults;

	if (!importer.left_out().empty())
		board_file += fmt::format(
			"# These icons are left out, since they have no output of their own: {}.\n",
			join(importer.left_out()));
	board_file += format_board(board);

	/* Two digits in one slot, say, show only when the whole is read back. */
	try {
		parse_board(parse_toml(board_file, "the board"));
	} catch (const FileError &error) {
		const std::string_view message = error.what();

		file.require("vfd_chars")
			.fail(fmt::format("this wiring is impossible{}",
					  message.substr(message.find(": "))));
	}
	return board_file;
}

} // namespace segmentd
