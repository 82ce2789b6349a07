// SPDX-License-Identifier: MIT
/* CMS1621C/E and their kin: a chip select, write-only. */
#include "protocol/families.h"
#include "protocol/lcd_commands.h"
#include "protocol/lcd_frame.h"

namespace segmentd {
namespace {

class LcdDriver final : public Driver {
	/* A new frame costs nine bits and a pause; two nibbles cost eight. */
	static constexpr unsigned longest_gap = 2;

public:
	using Driver::Driver;

private:
	void commands(std::initializer_list<uint8_t> list)
	{
		transact(LcdFrame::commands(list).transaction());
	}
	uint8_t own_bias() const { return lcd_command::bias(setup_.bias, setup_.mode); }

	/* In another order the fourth common has been seen to stay dark. */
	void power_up() override
	{
		using namespace lcd_command;

		commands({sys_dis, own_bias(), rc, sys_en, normal, tone_off, wdt_dis});
		oscillating_ = true;
	}

	void distrust() override { oscillating_ = false; }
	/* The power-on reset can fail, and leave the last three switched on. */
	void write_mode() override
	{
		using namespace lcd_command;

		commands({own_bias(), rc, normal, tone_off, wdt_dis});
	}

	void write_ram(const Ram &ram, PinSet dirty) override
	{
		for (const Run &run : runs(dirty, longest_gap)) {
			LcdFrame frame = LcdFrame::write_from(run.first);

			for (const uint8_t nibble : std::span(ram).subspan(run.first, run.count))
				frame.add_data(nibble, 4);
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
