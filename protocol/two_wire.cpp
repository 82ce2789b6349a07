// SPDX-License-Identifier: MIT
/* SM1617 and its kin: START and STOP, LSB first, no address. */
#include "protocol/addressed.h"
#include "protocol/families.h"

namespace segmentd {
namespace {

class TwoWireDriver final : public AddressedDriver {
	/* The key byte is active low; these are its bits once inverted. */
	static constexpr unsigned key_scan = 0x07;
	static constexpr unsigned key_k1 = 0x08;
	static constexpr unsigned key_k2 = 0x10;

public:
	using AddressedDriver::AddressedDriver;

	std::optional<KeySet> scan() override
	{
		const unsigned code = read(data_read_keys) ^ 0xffU;
		const unsigned column = (code & key_scan) + 1;

		/* A held key may read as idle unless another command comes between two reads. */
		distrust();
		choose_data_command(data_fixed_address);

		if (!code)
			return KeySet{};
		switch (code & ~key_scan) {
		case key_k1:
			return chip_.key_bit({1, column});
		case key_k2:
			return chip_.key_bit({2, column});
		case key_k1 | key_k2:
			return chip_.key_bit({1, column}) | chip_.key_bit({2, column});
		default:
			return std::nullopt;
		}
	}
};

} // namespace

std::unique_ptr<Driver> make_two_wire_driver(const Chip &chip, const Setup &setup, Bus &bus)
{
	return std::make_unique<TwoWireDriver>(chip, setup, bus);
}

} // namespace segmentd
