// SPDX-License-Identifier: MIT
/* CMS1617, CMS1620B and their kin: a strobe, LSB first, no ACK. */
#include <algorithm>
#include <bit>

#include "protocol/addressed.h"
#include "protocol/families.h"

namespace segmentd {
namespace {

class StrobedDriver final : public AddressedDriver {
public:
	using AddressedDriver::AddressedDriver;

	std::optional<KeySet> scan() override
	{
		const KeyMatrix &matrix = chip_.keys;
		std::array<uint8_t, 5> buffer{};
		const auto reply = std::span(buffer).first(std::bit_width(matrix.scans) / 2);
		KeySet down = 0;

		/* The read command replaces the write command. */
		distrust();
		transact({{&data_read_keys, 1}, reply});

		if (std::ranges::count(reply, 0xff) == std::ssize(reply))
			throw NoAnswer(no_key_data);
		for (const Key key : keys_) {
			uint8_t &byte = reply[(key.scan - 1) / 2];
			const unsigned shift = key.scan % 2 ? 0 : matrix.even_scan_shift;
			const unsigned mask = 1U << (matrix.odd_scan_bit[key.input - 1] + shift);

			if (byte & mask)
				down |= key_bit(key);
			byte &= static_cast<uint8_t>(~mask);
		}
		/* A bit that is no key's comes from a fault on the bus. */
		if (std::ranges::any_of(
			    reply, [&](uint8_t rest) { return rest & ~matrix.undefined_bits; }))
			return std::nullopt;
		return down;
	}

private:
	void write_mode() override
	{
		if (chip_.modes.size() > 1)
			write({setup_.mode.code});
	}

	const std::vector<Key> keys_ = chip_.all_keys();
};

} // namespace

std::unique_ptr<Driver> make_strobed_driver(const Chip &chip, const Setup &setup, Bus &bus)
{
	return std::make_unique<StrobedDriver>(chip, setup, bus);
}

} // namespace segmentd
