// SPDX-License-Identifier: MIT
#include "dbus/interfaces.h"

#include <bit>

#include <fmt/format.h>

#include "dbus/arguments.h"

#include "Lcd_adaptor.h"

namespace segmentd::bus {

class LcdInterface final : public Adaptor<io::segmentd1::Lcd_adaptor>, public Interface {
public:
	LcdInterface(sdbus::IObject &object, Panel &panel)
		: Adaptor(object), bus_object_(object), panel_(panel)
	{
		add_list_method(
			object, INTERFACE_NAME,
			{"WriteRam", "uay", {"first_segment", "nibbles"}, [this](Arguments call) {
				 write_ram(call);
			 }});
	}

private:
	std::string Bias() override;
	uint32_t Commons() override;
	void write_ram(Arguments call);

	sdbus::IObject &bus_object_;
	Panel &panel_;
};

namespace {

Update nibbles_as_segments(const Board &board, uint32_t first, const ByteCells &nibbles)
{
	const unsigned size = board.chip->ram_size();
	Update update;

	if (first >= size || nibbles.size() > size - first)
		throw Refusal(Refusal::invalid_args,
			      fmt::format("{} nibbles from segment {} do not fit segments 0 to {}",
					  nibbles.size(), first, size - 1));
	for (const uint8_t nibble : nibbles) {
		if (nibble & ~board.mode.commons)
			throw Refusal(Refusal::invalid_args,
				      fmt::format("nibble {} is too large; with this panel's "
						  "commons it must be from 0 to {}",
						  nibble, board.mode.commons));
		for (const unsigned common : members(board.mode.commons))
			update.segments[{common, first}] = nibble >> common & 1;
		first++;
	}
	return update;
}

} // namespace

std::string LcdInterface::Bias()
{
	if (!panel_.board().chip->has_bias())
		return "1/4";
	return panel_.board().bias == segmentd::Bias::half ? "1/2" : "1/3";
}

uint32_t LcdInterface::Commons()
{
	return static_cast<uint32_t>(std::popcount(panel_.board().mode.commons));
}

void LcdInterface::write_ram(Arguments call)
{
	const uint32_t first_segment = call.number();
	const Update update = nibbles_as_segments(panel_.board(), first_segment, call.bytes());

	writable(panel_, bus_object_).layers().apply_own(update, current_time());
}

std::unique_ptr<Interface> lcd_interface(sdbus::IObject &object, Panel &panel)
{
	return std::make_unique<LcdInterface>(object, panel);
}

} // namespace segmentd::bus
