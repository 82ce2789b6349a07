// SPDX-License-Identifier: MIT
#include "tests/rig/controllers.h"

#include <array>
#include <cerrno>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

namespace segmentd::test {

/* Of a period at 100 kHz. */
constexpr Duration i2c_quarter = 2500ns;

void Controller::set(Role role, bool level, Duration then)
{
	wires_.drive(role, level, false);
	clock_.wait_until(clock_.now() + then);
}

/* As a controller does, it samples at the rising edge. */
bool Controller::i2c_clock(bool bit)
{
	set(Role::clock, false, i2c_quarter);
	set(Role::data, bit, i2c_quarter);

	const bool seen = wires_.sense_data();

	set(Role::clock, true, 2 * i2c_quarter);
	return seen;
}

bool Controller::i2c_byte(unsigned byte)
{
	for (int bit = 7; bit >= 0; bit--)
		i2c_clock(byte >> bit & 1);
	return !i2c_clock(true) || kind_ == "i2cout";
}

int Controller::i2c_frame(unsigned address, bool reads, std::span<uint8_t> data)
{
	int error = 0;

	set(Role::data, true, 0ns);
	set(Role::clock, true, i2c_quarter);
	/* The kernel's bus recovery. */
	for (int clocks = 0; kind_ != "i2cpi" && kind_ != "i2cout" && !wires_.sense_data();
	     clocks++) {
		if (clocks == 10)
			return ETIMEDOUT;
		i2c_clock(true);
	}
	set(Role::data, false, 2 * i2c_quarter);
	if (!i2c_byte(address << 1 | reads))
		error = kind_ == "smbus" ? EIO : ENXIO;
	if (reads && kind_ == "i2cout")
		error = EOPNOTSUPP;
	for (size_t i = 0; i < data.size() && !error; i++) {
		for (int bit = 0; reads && bit < 8; bit++)
			data[i] = static_cast<uint8_t>(data[i] << 1 | i2c_clock(true));
		if (reads)
			i2c_clock(i + 1 == data.size());
		else if (!i2c_byte(data[i]))
			error = EREMOTEIO;
	}
	i2c_clock(false);
	set(Role::data, true, 2 * i2c_quarter);
	return error;
}

int Controller::i2c_control(unsigned long request, void *argument, unsigned &address)
{
	if (request == I2C_FUNCS) {
		*static_cast<unsigned long *>(argument) =
			I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA |
			I2C_FUNC_SMBUS_READ_I2C_BLOCK | (kind_ == "smbus" ? 0 : I2C_FUNC_I2C);
		return 0;
	}
	if (request == I2C_SLAVE) {
		address = static_cast<unsigned>(reinterpret_cast<uintptr_t>(argument));
		return held_addresses.contains(address) ? EBUSY : 0;
	}
	if (const auto *all = static_cast<i2c_rdwr_ioctl_data *>(argument); request == I2C_RDWR) {
		if (kind_ == "smbus")
			return EOPNOTSUPP;
		for (const i2c_msg &message : std::span(all->msgs, all->nmsgs))
			if (const int error = i2c_frame(message.addr, message.flags & I2C_M_RD,
							{message.buf, message.len}))
				return error;
		return 0;
	}
	if (request != I2C_SMBUS)
		return ENOTTY;

	const auto &call = *static_cast<i2c_smbus_ioctl_data *>(argument);
	std::array<uint8_t, 2> bytes = {call.command, call.data->byte};

	if (call.read_write == I2C_SMBUS_READ && call.size == I2C_SMBUS_I2C_BLOCK_DATA) {
		const int error = i2c_frame(address, false, {bytes.data(), 1});

		return error ? error
			     : i2c_frame(address, true,
					 {&call.data->block[1], call.data->block[0]});
	}
	if (call.read_write == I2C_SMBUS_READ)
		return call.size == I2C_SMBUS_BYTE ? i2c_frame(address, true, {&call.data->byte, 1})
						   : EOPNOTSUPP;
	if (call.size != I2C_SMBUS_BYTE && call.size != I2C_SMBUS_BYTE_DATA)
		return EOPNOTSUPP;
	return i2c_frame(address, false, {bytes.data(), call.size == I2C_SMBUS_BYTE ? 1U : 2U});
}

/* With nothing to send, MOSI is let go on three wires, and low on four. */
void Controller::spi_transfer(const spi_ioc_transfer &transfer, unsigned mode)
{
	// NOLINTBEGIN(performance-no-int-to-ptr): that is how the kernel's interface has them.
	const auto *sent = reinterpret_cast<const uint8_t *>(transfer.tx_buf);
	auto *read = reinterpret_cast<uint8_t *>(transfer.rx_buf);
	// NOLINTEND(performance-no-int-to-ptr)
	const Duration half = Duration(1s) / 2 / transfer.speed_hz;
	const Duration began = clock_.cpu_time();

	for (size_t i = 0; i < transfer.len; i++) {
		for (int bit = 7; bit >= 0; bit--) {
			set(Role::clock, false, 0ns);
			/* On four wires, MOSI reaches the line through a resistor. */
			wires_.drive(Role::data,
				     sent ? sent[i] >> bit & 1 : (mode & SPI_3WIRE) != 0,
				     sent && !read);
			clock_.wait_until(clock_.now() + half);
			set(Role::clock, true, 0ns);
			if (read)
				read[i] = static_cast<uint8_t>(read[i] << 1 | wires_.sense_data());
			clock_.wait_until(clock_.now() + half);
		}
	}
	set(Role::clock, mode & SPI_CPOL, transfer.delay_usecs * 1us);
	/* The Pi's driver polls for up to 30 us, and otherwise waits for its interrupt. */
	if (half * 16 * transfer.len > 30us) {
		spun = spun.load() + clock_.cpu_time() - began;
		clock_.wait_until(clock_.now() + 41us);
	}
}

int Controller::spi_control(unsigned long request, void *argument)
{
	if (request == SPI_IOC_WR_MODE) {
		const unsigned mode = *static_cast<uint8_t *>(argument);
		const unsigned clocking = mode & ~unsigned{SPI_3WIRE};

		/* None has an LSB-first mode. Only those that sample at the rising edge are
		 * modelled. */
		if ((clocking != SPI_MODE_0 && clocking != SPI_MODE_3) ||
		    (mode & SPI_3WIRE && kind_ != "spi") || (mode & SPI_CPHA && kind_ == "spiaux"))
			return EINVAL;
		spi_mode_ = mode;
		return 0;
	}
	if (_IOC_TYPE(request) != SPI_IOC_MAGIC || _IOC_NR(request) != 0)
		return ENOTTY;
	if (!spi_mode_)
		return EINVAL;

	const unsigned mode = *spi_mode_;
	const std::span transfers(static_cast<spi_ioc_transfer *>(argument),
				  _IOC_SIZE(request) / sizeof(spi_ioc_transfer));

	const unsigned least_hertz = kind_ == "spigx" ? 325'000 : kind_ == "spig12" ? 50'000 : 1;

	for (const spi_ioc_transfer &transfer : transfers)
		if (transfer.speed_hz < least_hertz || transfer.bits_per_word != 8 ||
		    transfer.cs_change ||
		    ((mode & SPI_3WIRE) && transfer.tx_buf && transfer.rx_buf))
			return EINVAL;
	/* A transfer that failed may have left them low. The waits stand for the call's own time.
	 */
	set(Role::select, true, 0ns);
	/* Its last neighbour has been in mode 0 and mode 3 by turns. */
	set(Role::clock, kind_ == "spi4" ? calls % 2 : mode & SPI_CPOL, 1us);
	set(Role::select, false, 1us);
	set(Role::clock, mode & SPI_CPOL, kind_ == "spi4" ? 1us : 0us);
	for (const spi_ioc_transfer &transfer : transfers)
		spi_transfer(transfer, mode);
	set(Role::select, true, 0ns);
	return 0;
}

int Controller::control(unsigned long request, void *argument, unsigned &address)
{
	calls++;
	try {
		return kind_.starts_with("spi") ? spi_control(request, argument)
						: i2c_control(request, argument, address);
	} catch (const PinError &) {
		return ENODEV;
	}
}

} // namespace segmentd::test
