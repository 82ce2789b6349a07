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

	std::optional<KeySet> scan() override { return read_keys({}); }
	std::optional<KeySet> glance() override { return read_keys(key_bits_); }

private:
	using Reply = std::array<uint8_t, 5>;

	RamBit place_of(KeyPosition key) const
	{
		const unsigned shift = key.scan % 2 ? 0 : chip_.keys.even_scan_shift;

		return {(key.scan - 1) / 2,
			static_cast<uint8_t>(1U
					     << (chip_.keys.odd_scan_bit[key.input - 1] + shift))};
	}

	Reply all_key_bits() const
	{
		Reply bits{};

		for (const KeyPosition key : keys_)
			bits[place_of(key).address] |= place_of(key).mask;
		return bits;
	}

	std::optional<KeySet> read_keys(ByteSpan wanted)
	{
		Reply buffer{};
		const auto reply = std::span(buffer).first(std::bit_width(chip_.keys.scans) / 2);
		KeySet down = 0;

		/* The read command replaces the write command. */
		distrust();
		transact({{&data_read_keys, 1}, reply, wanted});
		if (std::ranges::count(reply, 0xff) == std::ssize(reply))
			throw NoAnswer(FaultCode::no_key_data, no_key_data);
		/* A bit that is no key's comes from a fault on the bus. */
		for (size_t i = 0; i < reply.size(); i++)
			if (reply[i] & ~key_bits_[i] & ~chip_.keys.undefined_bits)
				return std::nullopt;
		for (const KeyPosition key : keys_)
			if (reply[place_of(key).address] & place_of(key).mask)
				down |= chip_.key_bit(key);
		return down;
	}

	void write_mode() override
	{
		if (chip_.modes.size() > 1)
			write({setup_.mode.code});
	}

	const std::vector<KeyPosition> keys_ = chip_.all_keys();
	const Reply key_bits_ = all_key_bits();
};

} // namespace

std::unique_ptr<Driver> make_strobed_driver(const Chip &chip, const Setup &setup, Bus &bus)
{
	return std::make_unique<StrobedDriver>(chip, setup, bus);
}

} // namespace segmentd
