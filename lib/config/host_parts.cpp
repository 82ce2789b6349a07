// SPDX-License-Identifier: MIT
#include "lib/config/host_parts.h"

#include <fmt/format.h>
#include <libevdev/libevdev.h>

#include "backends/kernel/evdev.h"
#include "lib/board/parser.h"

namespace segmentd {
namespace {

/* A bit of a KeySet for each. */
constexpr unsigned most_host_keys = 64;
constexpr unsigned most_leds = 64;

bool has_setting(const Value &value, std::string_view name)
{
	return value.is_table() && std::ranges::any_of(value.fields(), [&](const Value &field) {
		       return lower(field.name) == name;
	       });
}

/* The name leads to a file that root gives to the daemon, so it must not lead out of its folder. */
std::string parse_kernel_led(const Settings &settings)
{
	const Value &value = settings.require("led");
	const std::string &name = value.text();

	if (name.empty() || name.starts_with('.') || name.find('/') != name.npos ||
	    printable(name) != name)
		value.fail(R"("led" needs a name in /sys/class/leds, such as "green:status")");
	settings.refuse_unread();
	return name;
}

std::string parse_input(const Value &value)
{
	const std::string &device = value.text();

	if (device.empty() || printable(device) != device)
		value.fail(
			R"("input" needs a device's name, or a path such as "/dev/input/event0")");
	if (device.starts_with(own_input_prefix))
		value.fail(quote(device) + " is one of segmentd's own input devices; give another");
	return device;
}

void parse_source(const Settings &settings, HostPart &part)
{
	part.input = parse_input(settings.require("input"));
	if (const Value *grab = settings.find("grab"))
		part.grabs = grab->flag();
}

void parse_code(const Value &value, HostPart &part)
{
	const int code = libevdev_event_code_from_name(EV_SW, upper(value.text()).c_str());

	part.event_type = code >= 0 ? EV_SW : EV_KEY;
	part.keycode = code >= 0 ? static_cast<unsigned>(code) : parse_keycode(value);
}

class PartParser {
public:
	PartParser(const Settings &panel, const LineParser &parse_line, Board &board)
		: gpiochip_(parse_gpiochip(panel.find("gpiochip"))), parse_line_(parse_line),
		  board_(board)
	{
	}

	void add_key(const Value &value)
	{
		HostPart part{HostPart::key, checked_name(value, "a key"), keys_};

		if (has_setting(value, "input")) {
			const Settings key(value);

			parse_source(key, part);
			parse_code(key.require("code"), part);
			key.refuse_unread();
		} else {
			part.lines = {line(value, false)};
		}
		add_to_board(part.name, value);
		add(part, value);
	}

	void add_knob(const Value &value)
	{
		const Settings knob(value);
		HostPart part{HostPart::knob, knob.require("right").text(), keys_};

		if (knob.find("input"))
			parse_source(knob, part);
		else
			add_knob_lines(knob, part);
		for (const char *side : {"left", "right"})
			add_to_board(knob.require(side).text(), knob.require(side)).is_detent =
				true;
		knob.refuse_unread();
		add(part, value);
	}

	void add_led(const Value &value)
	{
		HostPart part{HostPart::led, checked_name(value, "an LED"), board_.host_leds++};

		if (has_setting(value, "led"))
			part.kernel_led = parse_kernel_led(Settings(value));
		else
			part.lines = {line(value, true)};
		if (board_.find_icon(part.name))
			value.fail(fmt::format("the name {} is used twice: an icon has it too",
					       quote(part.name)));
		if (board_.host_leds > most_leds)
			value.fail(fmt::format("a panel has at most {} LEDs", most_leds));
		board_.icons.push_back({part.name, {{host, part.index}}});
		add(part, value);
	}

	void add_buzzer(const Value &value)
	{
		HostPart part{HostPart::buzzer, "buzzer"};

		board_.has_buzzer = true;
		if (has_setting(value, "input")) {
			const Settings buzzer(value);

			part.input = parse_input(buzzer.require("input"));
			if (const Value *hertz = buzzer.find("hz"))
				part.hertz = hertz->number(21, 20000);
			buzzer.refuse_unread();
		} else {
			part.lines = {line(value, true)};
		}
		add(part, value);
	}

	std::vector<ParsedPart> parts;

private:
	void add_knob_lines(const Settings &knob, HostPart &part) const
	{
		/* Asking for "b" first keeps it from being taken for a misspelt "a". */
		knob.find("b");
		part.lines = {line(knob.require("a"), false), line(knob.require("b"), false)};
		if (const Value *edges = knob.find("edges")) {
			if (!std::ranges::count(std::array{1, 2, 4}, edges->integer()))
				edges->fail(R"("edges" needs 1, 2 or 4)");
			part.edges_a_detent = edges->number(1, 4);
		}
	}

	HostLine line(const Value &value, bool active_high) const
	{
		if (!value.is_table())
			return {gpiochip_, parse_line_(value, gpiochip_), active_high};

		const Settings line(value);
		const std::string chip =
			line.find("gpiochip") ? parse_gpiochip(line.find("gpiochip")) : gpiochip_;

		if (const Value *active = line.find("active")) {
			if (lower(active->text()) != "high" && lower(active->text()) != "low")
				active->fail(R"("active" needs "high" or "low")");
			active_high = lower(active->text()) == "high";
		}

		const LineId id = parse_line_(line.require("line"), chip);

		line.refuse_unread();
		return {chip, id, active_high};
	}

	Key &add_to_board(const std::string &name, const Value &where)
	{
		if (!is_name(name))
			where.fail(quote(name) +
				   " cannot name a key; use up to 32 letters, digits, - and _");
		if (board_.find_key(name))
			where.fail(fmt::format("the name {} is used twice: another key has it too",
					       quote(name)));
		if (keys_ == most_host_keys)
			where.fail(fmt::format(
				"a panel has at most {} keys on the host, with two for each knob",
				most_host_keys));
		return board_.keys.emplace_back(
			Key{name, {{keys_++, 0, host}}, keycode_named_like(name)});
	}

	void add(const HostPart &part, const Value &where)
	{
		for (const auto &[other, place] : parts)
			if (!part.input.empty() && other.input == part.input &&
			    other.kind == part.kind && other.keycode == part.keycode &&
			    other.event_type == part.event_type)
				where.fail(fmt::format("input {} is used twice: it is also {}",
						       quote(part.input), other.label()));
		parts.push_back({part, &where});
	}

	const std::string gpiochip_;
	const LineParser &parse_line_;
	Board &board_;
	unsigned keys_ = 0;
};

} // namespace

std::string HostPart::label() const
{
	static constexpr const char *kinds[] = {"key ", "knob ", "LED ", "the "};

	return kinds[kind] + name;
}

std::string HostPart::id() const
{
	static constexpr const char *kinds[] = {"key:", "knob:", "led:", ""};

	return kinds[kind] + name;
}

std::string parse_gpiochip(const Value *value)
{
	if (!value)
		return "";
	return value->integer() ? fmt::format("gpiochip{}", value->number(0, 65535))
				: value->text();
}

std::vector<ParsedPart> parse_host_parts(const Settings &panel, const LineParser &parse_line,
					 Board &board)
{
	PartParser parser(panel, parse_line, board);

	if (const Value *keys = panel.find("host_keys"))
		for (const Value &key : keys->fields())
			parser.add_key(key);
	if (const Value *knobs = panel.find("knobs"))
		for (const Value &knob : knobs->items())
			parser.add_knob(knob);
	if (const Value *leds = panel.find("leds"))
		for (const Value &led : leds->fields())
			parser.add_led(led);
	if (const Value *buzzer = panel.find("buzzer"))
		parser.add_buzzer(*buzzer);
	return parser.parts;
}

} // namespace segmentd
