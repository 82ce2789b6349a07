// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>

#include "protocol/bus.h"

namespace segmentd {

struct Frame {
	Ram ram{};
	/* 0 is dark. */
	unsigned brightness = 0;
	bool operator==(const Frame &) const = default;
};

constexpr const char *no_key_data = "the chip does not answer key scans";

enum class Bias { half, third };

/* What a driver needs to know of the board. */
struct Setup {
	Mode mode{};
	Bias bias = Bias::third;
	bool scans_keys = false;
	/* On I2C, for a chip that has a choice. */
	unsigned address = 0;
};

/* Keeps a shadow of the chip. After an exception the chip's state is unknown: start() again. */
class Driver {
public:
	Driver(const Chip &chip, const Setup &setup, Bus &bus);
	virtual ~Driver() = default;

	/* Initialises a chip in any state. */
	void start(const Frame &wanted);
	/* Sends what differs from the shadow; false if nothing does. */
	bool update(const Frame &wanted);
	/* Rewrites everything, unseen on a chip that already has it. */
	void refresh();
	/* The keys that are down; nothing for a garbled reply, and NoAnswer for none at all. */
	virtual std::optional<KeySet> scan() { return KeySet{}; }
	/* The same, but it may leave out the bits that carry no key, and so miss a fault. */
	virtual std::optional<KeySet> glance() { return scan(); }

	const Frame &shadow() const { return shadow_; }

protected:
	struct Run {
		unsigned first;
		unsigned count;
	};

	/* These throw NoAnswer if a byte is not acknowledged. */
	void transact(const Transaction &transaction);
	void write(std::initializer_list<uint8_t> bytes) { transact({bytes}); }
	uint8_t read(uint8_t command);

	/* Groups dirty addresses, bridging gaps that are cheaper to rewrite than to skip. */
	std::vector<Run> runs(PinSet dirty, unsigned longest_gap) const;

	virtual void power_up() { write_mode(); }
	/* Drops whatever the driver remembers of the chip, besides the shadow. */
	virtual void distrust() {}
	virtual void write_mode() {}
	virtual void write_ram(const Ram &ram, PinSet dirty) = 0;
	virtual void write_brightness(unsigned brightness) = 0;

	const Chip &chip_;
	const Setup setup_;
	const PinSet addresses_;

private:
	Frame adapt(const Frame &wanted) const;
	/* Unless it is known, the chip may be in any state. */
	void send(const Frame &frame, PinSet dirty, bool known, bool mode);

	Bus &bus_;
	Frame shadow_;
};

std::unique_ptr<Driver> make_driver(const Chip &chip, const Setup &setup, Bus &bus);

} // namespace segmentd
