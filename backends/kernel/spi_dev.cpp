// SPDX-License-Identifier: MIT
/*
 * The chip select is the strobe. Few controllers send LSB first, so bits are reversed.
 *
 * It uses mode 0, which every controller has. In mode 3, one that sets the clock's polarity only
 * under the select would add a rising edge after a neighbour's frame.
 */
#include <algorithm>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "backends/kernel/buses.h"

namespace segmentd {
namespace {

constexpr Duration clock_to_strobe = 1us;
/* A chip's ones rise only through a resistor, which cannot be timed from here. This allows 3 us. */
constexpr Duration reading_half = 4us;

class SpiDev final : public Bus {
public:
	SpiDev(std::unique_ptr<Node> node, const Chip &chip, bool reads, BusCounters &counters)
		: node_(std::move(node)), chip_(chip), counters_(counters),
		  three_wires_(reads && set_mode(SPI_MODE_0 | SPI_3WIRE) == 0)
	{
		if (const int error = three_wires_ ? 0 : set_mode(SPI_MODE_0))
			fail(*node_, "set SPI mode 0 on", error);
	}

	bool transact(const Transaction &transaction) override
	{
		const std::span<uint8_t> reply = transaction.reply;
		/* In mode 0, the edge that calls for the first key bit ends the command's last
		 * clock. */
		const Duration sending_half = reply.empty() ? 0ns : chip_.timing.turnaround;
		std::array<spi_ioc_transfer, 2> parts{part(transaction.send.size(), sending_half),
						      part(reply.size(), reading_half)};

		/* With four wires, MOSI must let the chip's data through its resistor: it sends
		 * ones. */
		sent_.assign(transaction.send.size() + reply.size(), 0xff);
		std::ranges::transform(transaction.send, sent_.begin(),
				       [&](uint8_t byte) { return ordered(byte); });
		parts[0].tx_buf = reinterpret_cast<uintptr_t>(sent_.data());
		parts[1].tx_buf = three_wires_ ? 0 : parts[0].tx_buf + parts[0].len;
		parts[1].rx_buf = reinterpret_cast<uintptr_t>(reply.data());
		if (const int error = call(reply.empty() ? SPI_IOC_MESSAGE(1) : SPI_IOC_MESSAGE(2),
					   parts.data()))
			fail(*node_, "send on", error);
		std::ranges::transform(reply, reply.begin(),
				       [&](uint8_t byte) { return ordered(byte); });
		return true;
	}

	void prepare(Duration half_period, bool /* may_be_shifted */) override
	{
		half_ = std::max(half_period, chip_.timing.half);
	}
	Duration bit_time() const override { return 2 * half_; }

private:
	int call(unsigned long request, void *argument)
	{
		counters_.bus_calls++;
		return node_->control(request, argument);
	}

	int set_mode(uint8_t mode) { return call(SPI_IOC_WR_MODE, &mode); }

	uint16_t microseconds(Duration least) const
	{
		return static_cast<uint16_t>(
			std::chrono::ceil<std::chrono::microseconds>(std::max(least, half_))
				.count());
	}

	spi_ioc_transfer part(size_t length, Duration least_half) const
	{
		spi_ioc_transfer transfer{};

		transfer.len = static_cast<uint32_t>(length);
		transfer.speed_hz = static_cast<uint32_t>(500ms / std::max(half_, least_half));
		transfer.delay_usecs = microseconds(clock_to_strobe);
		transfer.bits_per_word = 8;
		return transfer;
	}

	uint8_t ordered(uint8_t byte) const
	{
		unsigned reversed = 0;

		for (unsigned bit = 0; bit < 8; bit++)
			reversed = reversed << 1 | (byte >> bit & 1);
		return chip_.is_lsb_first() ? static_cast<uint8_t>(reversed) : byte;
	}

	const std::unique_ptr<Node> node_;
	const Chip &chip_;
	BusCounters &counters_;
	const bool three_wires_;
	Duration half_ = chip_.timing.half;
	std::vector<uint8_t> sent_;
};

} // namespace

std::unique_ptr<Bus> make_spi_bus(std::unique_ptr<Node> node, const Chip &chip, const Setup &setup,
				  BusCounters &counters)
{
	return std::make_unique<SpiDev>(std::move(node), chip, setup.scans_keys, counters);
}

} // namespace segmentd
