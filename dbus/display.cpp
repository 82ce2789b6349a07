// SPDX-License-Identifier: MIT
#include "dbus/display.h"

#include <algorithm>

#include <fmt/core.h>

#include "lib/base/strings.h"

namespace segmentd::bus {
namespace {

template <typename T>
void unpack(const std::string &key, const sdbus::Variant &variant, T &value)
{
	const char *signature = std::is_same_v<T, std::string>			 ? "s"
				: std::is_same_v<T, bool>			 ? "b"
				: std::is_same_v<T, ByteCells>			 ? "ay"
				: std::is_same_v<T, std::vector<ByteCells>>	 ? "aay"
				: std::is_same_v<T, std::map<std::string, bool>> ? "a{sb}"
										 : "a(uub)";
	const std::string type = variant.peekValueType();

	if (type != signature)
		throw Refusal(Refusal::invalid_args,
			      fmt::format("{} has type {}; it must be {}", key, type, signature));
	value = variant.get<T>();
}

template <typename Integer>
bool unpack_integer(const std::string &key, const sdbus::Variant &variant, uint64_t &value)
{
	if (!variant.containsValueOfType<Integer>())
		return false;

	const auto number = variant.get<Integer>();

	if (std::cmp_less(number, 0))
		throw Refusal(Refusal::invalid_args,
			      fmt::format("{} is {}; it cannot be negative", key, number));
	value = static_cast<uint64_t>(number);
	return true;
}

void unpack(const std::string &key, const sdbus::Variant &variant, uint64_t &value)
{
	for (const auto attempt :
	     {unpack_integer<uint8_t>, unpack_integer<int16_t>, unpack_integer<uint16_t>,
	      unpack_integer<int32_t>, unpack_integer<uint32_t>, unpack_integer<int64_t>,
	      unpack_integer<uint64_t>})
		if (attempt(key, variant, value))
			return;
	throw Refusal(Refusal::invalid_args, fmt::format("{} has type {}; it must be an integer",
							 key, variant.peekValueType()));
}

void unpack_change(const std::string &key, const sdbus::Variant &variant, Update &update)
{
	std::vector<sdbus::Struct<uint32_t, uint32_t, bool>> segments;
	Names known = {"icons", "segments"};

	if (key == "icons")
		unpack(key, variant, update.icons);
	if (key == "segments")
		unpack(key, variant, segments);
	for (const auto &segment : segments)
		update.segments[{std::get<0>(segment), std::get<1>(segment)}] =
			std::get<2>(segment);
	for_each_digit_field([&](const char *name, auto field) {
		known.emplace_back(name);
		if (key == name)
			unpack(key, variant, (update.*field).emplace());
	});
	if (!std::ranges::count(known, key))
		throw Refusal(Refusal::invalid_args,
			      fmt::format("there is no change {}; the changes are {}", quote(key),
					  join(known)));
}

} // namespace

void require_owner(const sdbus::IObject &object, const Layer &layer)
{
	if (caller(object) != layer.owner)
		throw Refusal(
			Refusal::access_denied,
			fmt::format("this layer belongs to {}; open one of your own", layer.owner));
}

DisplayInterface::DisplayInterface(sdbus::IObject &object, Panel &panel, Layer *layer)
	: Adaptor(object), bus_object_(object), panel_(panel), layer_(layer)
{
}

const Content &DisplayInterface::content() const
{
	return layer_ ? layer_->content : panel_.stack().own();
}

Content &DisplayInterface::writable()
{
	if (layer_)
		require_owner(bus_object_, *layer_);

	Stack &stack = panel_.edit();

	return layer_ ? layer_->content : stack.own();
}

void DisplayInterface::apply(const segmentd::Update &update)
{
	guarded([&] { writable().apply(update, monotonic_now()); });
}

Time DisplayInterface::announce(Time now, const std::vector<const Content *> &finished)
{
	if (std::ranges::count(finished, &content()))
		emitCountdownFinished();
	return announce_limited(revision_, content().revision(), limit_, now, [&] {
		Changes changes;

		changes.note("Text", text_, Text());
		changes.note("LitIcons", lit_icons_, LitIcons());
		changes.emit(bus_object_, INTERFACE_NAME);
	});
}

uint32_t DisplayInterface::DigitCount()
{
	return static_cast<uint32_t>(panel_.board().digits.size());
}

std::vector<std::string> DisplayInterface::Icons()
{
	return names_of(panel_.board().icons);
}

std::string DisplayInterface::Text()
{
	return content().text();
}

std::vector<std::string> DisplayInterface::LitIcons()
{
	return content().lit_icons();
}

void DisplayInterface::SetText(const std::string &text)
{
	apply({.text = text});
}

void DisplayInterface::SetDigits(const std::vector<uint8_t> &cells)
{
	apply({.digits = cells});
}

void DisplayInterface::SetIcon(const std::string &name, const bool &on)
{
	apply({.icons = {{name, on}}});
}

void DisplayInterface::SetSegment(const uint32_t &common, const uint32_t &segment, const bool &on)
{
	apply({.segments = {{{common, segment}, on}}});
}

void DisplayInterface::ShowClock(const std::string &format)
{
	apply({.clock = format});
}

void DisplayInterface::Clear()
{
	guarded([&] { writable().clear(); });
}

void DisplayInterface::Update(const std::map<std::string, sdbus::Variant> &changes)
{
	guarded([&] {
		segmentd::Update update;

		for (const auto &[key, variant] : changes)
			unpack_change(key, variant, update);
		apply(update);
	});
}

} // namespace segmentd::bus
