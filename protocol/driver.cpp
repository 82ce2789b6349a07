// SPDX-License-Identifier: MIT
#include "protocol/driver.h"

#include "protocol/families.h"

namespace segmentd {

Driver::Driver(const Chip &chip, const Setup &setup, Bus &bus)
	: chip_(chip), setup_(setup), addresses_(chip.addresses()), bus_(bus)
{
}

void Driver::transact(const Transaction &transaction)
{
	if (!bus_.transact(transaction))
		throw NoAnswer(FaultCode::no_ack, "the chip does not acknowledge");
}

uint8_t Driver::read(uint8_t command)
{
	uint8_t reply = 0;

	transact({{&command, 1}, {&reply, 1}});
	return reply;
}

/* Where keys would stop with the display, dark is blank RAM. */
Frame Driver::adapt(const Frame &wanted) const
{
	const bool stays_on = setup_.scans_keys && (chip_.quirks & keys_need_display);

	return stays_on && !wanted.brightness ? Frame{.brightness = 1} : wanted;
}

void Driver::send(const Frame &frame, PinSet dirty, bool known, bool mode)
{
	const bool comes_on = frame.brightness && (!known || !shadow_.brightness);

	/* RAM is right before it is lit, and dark before it changes. */
	if (dirty && frame.brightness)
		write_ram(frame.ram, dirty);
	/* A mode command may blank the display, so the control byte follows at once. */
	if (mode)
		write_mode();
	if (!known || frame.brightness != shadow_.brightness)
		write_brightness(frame.brightness);
	if (dirty && !frame.brightness)
		write_ram(frame.ram, dirty);
	/* Some of this family load data only while on, and others forget it while off. */
	if (comes_on && chip_.family == Family::i2c_like)
		write_ram(frame.ram, addresses_);
	shadow_ = frame;
}

void Driver::start(const Frame &wanted)
{
	distrust();
	power_up();
	send(adapt(wanted), addresses_, false, false);
}

bool Driver::update(const Frame &wanted)
{
	const Frame frame = adapt(wanted);
	PinSet dirty = 0;

	if (frame == shadow_)
		return false;
	for (unsigned address = 0; address < frame.ram.size(); address++)
		if (frame.ram[address] != shadow_.ram[address])
			dirty |= 1U << address;
	send(frame, dirty & addresses_, true, false);
	return true;
}

void Driver::refresh()
{
	distrust();
	send(shadow_, addresses_, false, true);
}

std::vector<Driver::Run> Driver::runs(PinSet dirty, unsigned longest_gap) const
{
	std::vector<Run> found;

	for (const unsigned address : members(dirty)) {
		if (!found.empty()) {
			Run &last = found.back();
			const unsigned gap = address - last.first - last.count;

			if (gap <= longest_gap && !(pin_range(last.first, address) & ~addresses_)) {
				last.count += gap + 1;
				continue;
			}
		}
		found.push_back({address, 1});
	}
	return found;
}

std::unique_ptr<Driver> make_driver(const Chip &chip, const Setup &setup, Bus &bus)
{
	switch (chip.family) {
	case Family::strobed:
		return make_strobed_driver(chip, setup, bus);
	case Family::two_wire:
		return make_two_wire_driver(chip, setup, bus);
	case Family::i2c_like:
		return make_i2c_like_driver(chip, setup, bus);
	case Family::ht16k33:
		return make_ht16k33_driver(chip, setup, bus);
	case Family::max7219:
		return make_max7219_driver(chip, setup, bus);
	case Family::lcd:
		break;
	}
	return make_lcd_driver(chip, setup, bus);
}

} // namespace segmentd
