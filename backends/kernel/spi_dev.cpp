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

#include <fmt/format.h>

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
		const Timing &timing = chip_.timing;
		/* In mode 0, the wait before the first key bit is the command's last half clock. */
		const Duration least_half =
			reply.empty()
				? timing.half
				: std::max({timing.half, timing.read_half, timing.turnaround});

		/* With four wires, MOSI sends ones, to let the chip's data through its resistor. */
		sent_.assign(transaction.send.size() + reply.size(), 0xff);
		std::ranges::transform(transaction.send, sent_.begin(),
				       [&](uint8_t byte) { return ordered(byte); });

		const int error = send_at_any_speed(reply, least_half);

		if (error == EINVAL)
			throw PinError(
				FaultCode::unsuitable,
				fmt::format(
					"{} refuses every speed up to {} kHz, which is the most "
					"at which the {} {}; use lines{}",
					node_->path(), 500us / least_half, chip_.name,
					reply.empty() ? "is driven" : "sends its keys",
					reply.empty() ? "" : ", or remove \"keys\""));
		if (error)
			fail(*node_, "send on", error);
		std::ranges::transform(reply, reply.begin(),
				       [&](uint8_t byte) { return ordered(byte); });
		return true;
	}

	void prepare(Duration half_period, bool /* may_be_shifted */) override
	{
		half_ = std::max(half_period, chip_.timing.half);
	}
	Duration bit_time() const override { return 2 * std::min(half_, longest_half_); }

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

	spi_ioc_transfer part(size_t length, Duration half) const
	{
		spi_ioc_transfer transfer{};

		transfer.len = static_cast<uint32_t>(length);
		transfer.speed_hz = static_cast<uint32_t>(500ms / half);
		transfer.delay_usecs = microseconds(clock_to_strobe);
		transfer.bits_per_word = 8;
		return transfer;
	}

	/* Sends sent_, whose last bytes stand for the reply. Returns 0, or the error's number. */
	int send(std::span<uint8_t> reply, Duration sending_half, Duration reply_half)
	{
		std::array<spi_ioc_transfer, 2> parts{
			part(sent_.size() - reply.size(), sending_half),
			part(reply.size(), reply_half)};

		parts[0].tx_buf = reinterpret_cast<uintptr_t>(sent_.data());
		parts[1].tx_buf = three_wires_ ? 0 : parts[0].tx_buf + parts[0].len;
		parts[1].rx_buf = reinterpret_cast<uintptr_t>(reply.data());
		return call(reply.empty() ? SPI_IOC_MESSAGE(1) : SPI_IOC_MESSAGE(2), parts.data());
	}

	/*
	 * No call tells a controller's least speed. The SPI core refuses a slower transfer with
	 * EINVAL before it moves a line, so the speed is raised in small steps until one is taken.
	 */
	int send_at_any_speed(std::span<uint8_t> reply, Duration least_half)
	{
		const Duration sending_half = std::max(half_, least_half);
		const Duration wanted = std::max(sending_half, reply.empty() ? 0ns : reading_half);
		Duration half = std::clamp(longest_half_, least_half, wanted);
		int error = send(reply, std::min(half, sending_half), half);

		while (error == EINVAL && half > least_half) {
			half = std::max(least_half, half - half / 64);
			error = send(reply, std::min(half, sending_half), half);
			if (!error)
				longest_half_ = half;
		}
		return error;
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
	/* The half period at the controller's least speed, once it has refused a slower one. */
	Duration longest_half_ = Duration::max();
	std::vector<uint8_t> sent_;
};

} // namespace

std::unique_ptr<Bus> make_spi_bus(std::unique_ptr<Node> node, const Chip &chip, const Setup &setup,
				  BusCounters &counters)
{
	return std::make_unique<SpiDev>(std::move(node), chip, setup.scans_keys, counters);
}

} // namespace segmentd
