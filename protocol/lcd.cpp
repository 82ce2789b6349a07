// SPDX-License-Identifier: MIT
/* CMS1621C/E and their kin: a chip select, write-only. */
#include "protocol/families.h"
#include "protocol/lcd_commands.h"
#include "protocol/lcd_frame.h"

namespace segmentd {
namespace {

class LcdDriver final : public Driver {
public:
	using Driver::Driver;

private:
	void commands(std::initializer_list<uint8_t> list)
	{
		transact(LcdFrame::commands(list).transaction());
	}
	/* The power-on reset can fail, and leave the last three switched on. */
	void set_up(bool from_rest)
	{
		using namespace lcd_command;
		std::vector<uint8_t> list;

		if (from_rest)
			list.push_back(sys_dis);
		if (chip_.has_bias())
			list.push_back(bias(setup_.bias, setup_.mode));
		list.push_back(rc);
		if (from_rest)
			list.push_back(sys_en);
		list.insert(list.end(), {normal, tone_off, wdt_dis});
		transact(LcdFrame::commands(list).transaction());
	}

	/* In another order the fourth common has been seen to stay dark. */
	void power_up() override
	{
		set_up(true);
		oscillating_ = true;
	}

	void distrust() override { oscillating_ = false; }
	void write_mode() override { set_up(false); }

	void write_ram(const Ram &ram, PinSet dirty) override
	{
		const unsigned nibbles = contains(chip_.commons(), 4) ? 2 : 1;

		/* A new frame costs nine bits and a pause; two nibbles cost eight. */
		for (const Run &run : runs(dirty, 2 / nibbles)) {
			LcdFrame frame = LcdFrame::write_from(run.first * nibbles);

			for (const uint8_t commons : std::span(ram).subspan(run.first, run.count))
				frame.add_data(commons, 4 * nibbles);
			transact(frame.transaction());
		}
	}

	void write_brightness(unsigned brightness) override
	{
		if (!brightness)
			commands({lcd_command::lcd_off, lcd_command::sys_dis});
		else if (oscillating_)
			commands({lcd_command::lcd_on});
		else
			commands({lcd_command::sys_en, lcd_command::lcd_on});
		oscillating_ = brightness;
	}

	bool oscillating_ = false;
};

} // namespace

std::unique_ptr<Driver> make_lcd_driver(const Chip &chip, const Setup &setup, Bus &bus)
{
	return std::make_unique<LcdDriver>(chip, setup, bus);
}

} // namespace segmentd
