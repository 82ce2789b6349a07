// SPDX-License-Identifier: MIT
/* HT16K33: true I2C. A read clears its keys, and its next scan sets those that are still held. */
#include <algorithm>

#include "protocol/families.h"

namespace segmentd {
namespace {

class Ht16k33Driver final : public Driver {
	static constexpr uint8_t oscillator_on = 0x21;
	static constexpr uint8_t display_off = 0x80;
	static constexpr uint8_t display_on = 0x81;
	static constexpr uint8_t row15_is_a_row = 0xa0;
	static constexpr uint8_t dimming = 0xe0;
	static constexpr uint8_t key_pointer = 0x40;
	/* A new frame costs an address and a pointer. */
	static constexpr unsigned longest_gap = 2;

public:
	using Driver::Driver;

	std::optional<KeySet> scan() override
	{
		const std::array<uint8_t, 2> pointer = {address_byte_, key_pointer};
		std::array<uint8_t, 6> reply{};
		KeySet down = 0;

		transact({pointer, reply});
		for (const unsigned scan : members(chip_.keys.scans)) {
			const auto inputs =
				static_cast<PinSet>(reply[2 * scan] | reply[2 * scan + 1] << 8)
				<< 1;

			if (inputs & ~chip_.keys.inputs)
				return std::nullopt;
			for (const unsigned input : members(inputs))
				down |= chip_.key_bit({input, scan});
		}
		return down;
	}

private:
	void command(uint8_t byte) { write({address_byte_, byte}); }

	void write_mode() override
	{
		command(oscillator_on);
		command(row15_is_a_row);
	}

	void write_ram(const Ram &ram, PinSet dirty) override
	{
		for (const Run &run : runs(dirty, longest_gap)) {
			std::array<uint8_t, 2 + sizeof(Ram)> bytes{address_byte_,
								   static_cast<uint8_t>(run.first)};

			std::copy_n(&ram[run.first], run.count, &bytes[2]);
			transact({{bytes.data(), 2 + run.count}});
		}
	}

	void write_brightness(unsigned brightness) override
	{
		if (brightness)
			command(dimming | chip_.levels[brightness - 1]);
		command(brightness ? display_on : display_off);
	}

	const uint8_t address_byte_ = static_cast<uint8_t>(setup_.address << 1);
};

} // namespace

std::unique_ptr<Driver> make_ht16k33_driver(const Chip &chip, const Setup &setup, Bus &bus)
{
	return std::make_unique<Ht16k33Driver>(chip, setup, bus);
}

} // namespace segmentd
