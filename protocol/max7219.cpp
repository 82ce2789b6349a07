// SPDX-License-Identifier: MIT
/* MAX7219: write-only. Each LOAD takes a word for every chip of a cascade, the farthest first. */
#include "protocol/families.h"

namespace segmentd {
namespace {

class Max7219Driver final : public Driver {
	enum Register : uint8_t {
		no_op = 0x00,
		first_digit = 0x01,
		decode = 0x09,
		intensity = 0x0a,
		scan_limit = 0x0b,
		on = 0x0c,
		test = 0x0f
	};

	static constexpr unsigned digits = 8;

public:
	using Driver::Driver;

private:
	unsigned modules() const { return setup_.mode.code; }

	void write_to_all(Register target, uint8_t value)
	{
		std::vector<uint8_t> words;

		for (unsigned module = 0; module < modules(); module++)
			words.insert(words.end(), {target, value});
		transact({words});
	}

	void write_mode() override
	{
		/* The test overrides off, and a scan of three digits or fewer overloads the
		 * drivers. */
		write_to_all(test, 0);
		write_to_all(scan_limit, digits - 1);
		write_to_all(decode, 0);
	}

	void write_ram(const Ram &ram, PinSet dirty) override
	{
		for (unsigned digit = 0; digit < digits; digit++) {
			std::vector<uint8_t> words;
			bool any = false;

			for (unsigned module = modules(); module--;) {
				const unsigned address = module * digits + digit;
				const bool changed = contains(dirty, address);

				words.push_back(static_cast<uint8_t>(changed ? first_digit + digit
									     : +no_op));
				words.push_back(changed ? ram[address] : 0);
				any |= changed;
			}
			if (any)
				transact({words});
		}
	}

	void write_brightness(unsigned brightness) override
	{
		if (brightness)
			write_to_all(intensity, chip_.levels[brightness - 1]);
		write_to_all(on, brightness != 0);
	}
};

} // namespace

std::unique_ptr<Driver> make_max7219_driver(const Chip &chip, const Setup &setup, Bus &bus)
{
	return std::make_unique<Max7219Driver>(chip, setup, bus);
}

} // namespace segmentd
