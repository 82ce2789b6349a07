// SPDX-License-Identifier: MIT
/* The LCD chips' frames, whose words are 3, 4, 6 and 9 bits long. */
#pragma once

#include "protocol/bus.h"

namespace segmentd {

class LcdFrame {
public:
	static LcdFrame commands(ByteSpan list)
	{
		LcdFrame frame(0b100);

		/* Each command ends in a spare bit. */
		for (const uint8_t command : list)
			frame.add(unsigned{command} << 1, 9);
		return frame;
	}

	static LcdFrame write_from(unsigned address)
	{
		LcdFrame frame(0b101);

		frame.add(address, 6);
		return frame;
	}

	/* Data alone goes lowest bit first. */
	void add_data(unsigned value, unsigned bits)
	{
		for (unsigned bit = 0; bit < bits; bit++)
			add(value >> bit, 1);
	}

	Transaction transaction() const { return {.send = bytes_, .spare_bits = spare_bits_}; }

private:
	explicit LcdFrame(unsigned id) { add(id, 3); }

	void add(unsigned value, unsigned bits)
	{
		while (bits--) {
			if (!spare_bits_)
				bytes_.push_back(0);
			spare_bits_ = (spare_bits_ + 7) % 8;
			bytes_.back() |= (value >> bits & 1) << spare_bits_;
		}
	}

	std::vector<uint8_t> bytes_;
	unsigned spare_bits_ = 0;
};

} // namespace segmentd
