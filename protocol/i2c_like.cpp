// SPDX-License-Identifier: MIT
/* CMS1650S and its kin: START, a command and a data byte MSB first, STOP. */
#include "protocol/families.h"

namespace segmentd {
namespace {

class I2cLikeDriver final : public Driver {
	static constexpr uint8_t write_control = 0x48;
	static constexpr uint8_t read_key = 0x4f;
	/* A fifth digit extends the commands downwards. */
	static constexpr unsigned write_last_digit = 0x6e;
	static constexpr uint8_t control_on = 0x01;
	static constexpr unsigned key_fixed_mask = 0x84;
	static constexpr unsigned key_fixed_bits = 0x04;
	static constexpr unsigned key_pressed = 0x40;
	static constexpr unsigned input_ki1_with_ki2 = 8;

public:
	using Driver::Driver;

	std::optional<KeySet> scan() override
	{
		const unsigned code = read(read_key);
		const unsigned input = (code >> 3 & 7) + 1;
		const unsigned digit = (code & 3) + 1;

		if (code == 0xff && !chip_.acknowledges())
			throw NoAnswer(FaultCode::no_key_data, no_key_data);
		/* With no key, a chip may send any code below this one. Zero is a line held low. */
		if (code && code < key_pressed)
			return KeySet{};
		if ((code & key_fixed_mask) != key_fixed_bits)
			return std::nullopt;
		if (input != input_ki1_with_ki2)
			return chip_.key_bit({input, digit});
		if (chip_.keys.rollover == Rollover::none)
			return std::nullopt;
		return chip_.key_bit({1, digit}) | chip_.key_bit({2, digit});
	}

private:
	void write_ram(const Ram &ram, PinSet dirty) override
	{
		const unsigned first = write_last_digit - 2 * (chip_.ram_size() - 1);

		for (const unsigned address : members(dirty))
			write({static_cast<uint8_t>(first + 2 * address), ram[address]});
	}

	void write_brightness(unsigned brightness) override
	{
		const uint8_t level = brightness ? chip_.levels[brightness - 1] | control_on : 0;

		write({write_control, static_cast<uint8_t>(setup_.mode.code | level)});
	}
};

} // namespace

std::unique_ptr<Driver> make_i2c_like_driver(const Chip &chip, const Setup &setup, Bus &bus)
{
	return std::make_unique<I2cLikeDriver>(chip, setup, bus);
}

} // namespace segmentd
