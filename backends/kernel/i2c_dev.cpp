// SPDX-License-Identifier: MIT
/* A transaction's first byte is the address and the direction: 48 writes to 24, and 4F reads 27. */
#include <algorithm>
#include <bit>
#include <cerrno>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include <fmt/format.h>

#include "backends/kernel/buses.h"

namespace segmentd {
namespace {

class I2cDev final : public Bus {
public:
	I2cDev(std::unique_ptr<Node> node, const Chip &chip, const Setup &setup,
	       BusCounters &counters)
		: node_(std::move(node)), counters_(counters),
		  has_key_code_(chip.traits().commands_as_addresses && chip.keys.inputs),
		  is_scanned_(setup.scans_keys)
	{
		if (const int error = call(I2C_FUNCS, &abilities_))
			fail(*node_, "use I2C on", error);
		if (!can(I2C_FUNC_I2C) &&
		    !can(I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
			throw PinError(FaultCode::unsuitable,
				       node_->path() + " has neither plain I2C nor SMBus byte "
						       "calls; use another bus, or lines");
		/* Only this call asks whether a driver has the address. */
		for (const unsigned address : i2c_addresses(chip, setup))
			choose(address);
		if (chip.traits().addressed && !is_scanned_ && can(I2C_FUNC_I2C))
			try_reading(setup.address);
	}

	bool transact(const Transaction &transaction) override
	{
		const int error = can(I2C_FUNC_I2C) ? plain(transaction) : by_smbus(transaction);

		/* Each adapter has its own word for a missing ACK. */
		if (error == ENXIO || error == EREMOTEIO || error == EIO) {
			counters_.missed_acks++;
			return false;
		}
		if (error == ETIMEDOUT || error == EAGAIN || error == EBUSY)
			throw LineStuck(FaultCode::line_stuck,
					"the bus " + node_->path() + " is stuck");
		if (error == EOPNOTSUPP && !transaction.reply.empty()) {
			if (is_scanned_)
				throw PinError(FaultCode::unsuitable,
					       node_->path() + " cannot read, as the keys need; "
							       "remove \"keys\", or use lines");
			can_read_ = false;
			return false;
		}
		if (error)
			fail(*node_, "send on", error);
		/* No key code is zero. */
		if (has_key_code_ && !transaction.reply.empty())
			reads_zeros_ = transaction.reply[0] == 0;
		return true;
	}

	/* The speed is the adapter's, and is set in the device tree. */
	void prepare(Duration /* half_period */, bool /* may_be_shifted */) override
	{
		constexpr uint8_t read_key = 0x4f;
		uint8_t code = 0;

		if (!has_key_code_ || is_scanned_ || !can_read_)
			return;
		if (!transact({{&read_key, 1}, {&code, 1}}))
			reads_zeros_ = false;
	}

	bool reads_only_zeros() const override { return reads_zeros_; }
	bool sees_acks() const override { return can_read_; }

private:
	bool can(unsigned long all_of) const { return (abilities_ & all_of) == all_of; }

	/* Only a read shows that an adapter has sda-output-only. An HT16K33's keys are at 40. */
	void try_reading(unsigned address)
	{
		const auto first_byte = static_cast<uint8_t>(address << 1);
		const std::array<uint8_t, 2> read_keys = {first_byte, 0x40};
		const std::array<uint8_t, 2> start_oscillator = {first_byte, 0x21};
		std::array<uint8_t, 6> keys{};

		can_read_ = plain({read_keys, keys}) != EOPNOTSUPP;
		/* The adapter left the chip in mid-reply. A byte that ends in a one lets it stop.
		 */
		if (!can_read_)
			plain({start_oscillator});
	}

	int call(unsigned long request, void *argument)
	{
		counters_.bus_calls++;
		return node_->control(request, argument);
	}

	void choose(unsigned address)
	{
		/* The kernel takes this argument by value. */
		const auto argument = std::bit_cast<void *>(uintptr_t{address});
		const int error = address == chosen_ ? 0 : call(I2C_SLAVE, argument);

		if (error == EBUSY)
			throw PinError(
				FaultCode::address_busy,
				fmt::format("a kernel driver holds address 0x{:02x} of {}, which "
					    "this chip "
					    "answers on; unbind that driver, or use another bus",
					    address, node_->path()));
		if (error)
			fail(*node_, "choose an address on", error);
		chosen_ = address;
	}

	int plain(const Transaction &transaction)
	{
		const auto message = [&](uint16_t flags, ByteSpan data) {
			return i2c_msg{static_cast<uint16_t>(transaction.send[0] >> 1), flags,
				       static_cast<uint16_t>(data.size()),
				       const_cast<uint8_t *>(data.data())};
		};
		std::array<i2c_msg, 2> messages{};
		i2c_rdwr_ioctl_data all{messages.data(), 0};

		if (transaction.send.size() > 1)
			messages[all.nmsgs++] = message(0, transaction.send.subspan(1));
		if (!transaction.reply.empty())
			messages[all.nmsgs++] = message(I2C_M_RD, transaction.reply);
		return call(I2C_RDWR, &all);
	}

	int read_block(uint8_t pointer, std::span<uint8_t> reply)
	{
		i2c_smbus_data data{.block = {static_cast<uint8_t>(reply.size())}};

		if (!can(I2C_FUNC_SMBUS_READ_I2C_BLOCK))
			throw PinError(FaultCode::unsuitable,
				       node_->path() + " cannot read a block, as the keys need; "
						       "remove \"keys\", or use another bus");

		const int error = smbus(I2C_SMBUS_READ, pointer, I2C_SMBUS_I2C_BLOCK_DATA, data);

		std::copy_n(&data.block[1], reply.size(), reply.begin());
		return error;
	}

	int smbus(uint8_t direction, uint8_t command, uint32_t size, i2c_smbus_data &data)
	{
		i2c_smbus_ioctl_data request{direction, command, size, &data};

		return call(I2C_SMBUS, &request);
	}

	int by_smbus(const Transaction &transaction)
	{
		const ByteSpan bytes = transaction.send.subspan(1);
		i2c_smbus_data data{};
		int error = 0;

		choose(transaction.send[0] >> 1);
		if (transaction.reads_at_pointer())
			return read_block(bytes[0], transaction.reply);
		if (!transaction.reply.empty()) {
			error = smbus(I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, data);
			transaction.reply[0] = data.byte;
		} else if (bytes.size() == 1) {
			error = smbus(I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_BYTE, data);
		}
		/* Anything longer is a pointer, and then bytes for the addresses from there on. */
		for (size_t i = 1; i < bytes.size() && !error; i++) {
			data.byte = bytes[i];
			error = smbus(I2C_SMBUS_WRITE, static_cast<uint8_t>(bytes[0] + i - 1),
				      I2C_SMBUS_BYTE_DATA, data);
		}
		return error;
	}

	const std::unique_ptr<Node> node_;
	BusCounters &counters_;
	const bool has_key_code_;
	const bool is_scanned_;
	bool reads_zeros_ = false;
	bool can_read_ = true;
	unsigned long abilities_ = 0;
	unsigned chosen_ = 0;
};

} // namespace

std::vector<unsigned> i2c_addresses(const Chip &chip, const Setup &setup)
{
	if (chip.traits().addressed)
		return {setup.address};

	std::vector<unsigned> addresses = {0x24, 0x25, 0x26, 0x27, 0x34, 0x35, 0x36, 0x37};

	/* A fifth digit extends the commands downwards. */
	if (chip.ram_size() == 5)
		addresses.push_back(0x33);
	return addresses;
}

std::unique_ptr<Bus> make_i2c_bus(std::unique_ptr<Node> node, const Chip &chip, const Setup &setup,
				  BusCounters &counters)
{
	return std::make_unique<I2cDev>(std::move(node), chip, setup, counters);
}

} // namespace segmentd
