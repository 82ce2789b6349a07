// SPDX-License-Identifier: MIT
/* A whole cascade: one long shift register, with a set of registers for each 16 bits of it. */
#include <fmt/format.h>

#include "backends/sim/model.h"

namespace segmentd::sim {
namespace {

class Max7219Model final : public Model {
public:
	Max7219Model(const Datasheet &sheet, Surroundings &world)
		: Model(sheet, world), chips_(world.straps.cascade)
	{
		for (Registers &chip : chips_)
			chip.last_digit = world.overheard ? 7 : 0;
	}

	Pairs outputs(Time /* now */) const override { return shining(false); }
	Pairs pattern() const override { return shining(true); }

private:
	struct Registers {
		unsigned decoded = 0;
		unsigned intensity = 0;
		unsigned last_digit = 0;
		bool on = false;
		bool testing = false;
		bool was_switched = false;
	};

	Pair cell(unsigned common, unsigned segment_bit) const override
	{
		return {common, segment_bit};
	}
	unsigned ram_size() const override { return 8 * world_.straps.cascade; }

	Pairs shining(bool even_if_off) const
	{
		/* Code B: 0 to 9, then -, E, H, L, P and a blank. */
		static constexpr uint8_t font[] = {0x7e, 0x30, 0x6d, 0x79, 0x33, 0x5b, 0x5f, 0x70,
						   0x7f, 0x7b, 0x01, 0x4f, 0x37, 0x0e, 0x67, 0x00};
		const std::vector<uint8_t> bytes = ram();
		Pairs lit;

		for (unsigned common = 0; common < bytes.size(); common++) {
			const Registers &chip = chips_[common / 8];
			const bool scanned =
				even_if_off || (chip.on && common % 8 <= chip.last_digit);
			const unsigned raw = bytes[common];
			const unsigned byte = chip.testing ? 0xff
					      : !scanned   ? 0
					      : chip.decoded >> common % 8 & 1
						      ? (raw & 0x80) | font[raw % 16]
						      : raw;

			for (unsigned bit = 0; bit < 8; bit++)
				if (byte >> bit & 1)
					lit.emplace(common, bit == 7 ? 8 : 7 - bit);
		}
		return lit;
	}

	void scramble_registers() override
	{
		const auto any = [&](unsigned choices) {
			return static_cast<unsigned>(world_.random() >> 8) % choices;
		};

		for (Registers &chip : chips_)
			chip = {any(256), any(16), any(8), lit(), any(2) == 0};
	}

	void switch_on_registers() override
	{
		for (Registers &chip : chips_)
			chip.testing = true;
	}

	void frame_began() override { clocks_ = 0; }
	void shift()
	{
		shifter_ = shifter_ << 1 | data_;
		bits_heard_++;
	}

	void clock_rose_between_frames() override
	{
		if (!has(deaf_while_deselected))
			shift();
	}

	void clock_rose() override
	{
		shift();
		if (++clocks_ % 8 == 0)
			log(shifter_ & 0xff);
	}

	void frame_ended() override
	{
		if (clocks_ < 16 * chips_.size())
			object("bare load: LOAD rose before each chip had a word of its own");
		if (world_.overheard && clocks_ % 16 == 0 && clocks_ / 16 > chips_.size())
			world_.overheard->settings["note"] =
				fmt::format("this is a cascade, and only its nearest chips are "
					    "shown; give --modules {}",
					    clocks_ / 16);
		/* What the register held before a capture began is not known. */
		for (unsigned chip = 0; chip < chips_.size(); chip++)
			if (!world_.overheard || bits_heard_ >= 16 * (chip + 1))
				latch(chip, shifter_ >> (16 * chip + 8) & 0x0f,
				      shifter_ >> 16 * chip & 0xff);
	}

	void latch(unsigned index, unsigned address, unsigned value)
	{
		Registers &chip = chips_[index];

		if (address >= 1 && address <= 8)
			return store(8 * index + address - 1, value);

		const Pairs before = shining(false);

		if (address == 0x09)
			chip.decoded = value;
		else if (address == 0x0a)
			chip.intensity = value % 16;
		else if (address == 0x0b)
			chip.last_digit = value % 8;
		else if (address == 0x0c)
			chip.on = value & 1;
		else if (address == 0x0f)
			chip.testing = value & 1;
		else if (address)
			object("bad command: there is no such register");
		if (address == 0x0c && chip.on && chip.last_digit < 3)
			object("overload: it is on, and scans three digits or fewer");
		if (address == 0x0c && chip.on && !was_written(8 * index + 7))
			object("garbage: the display is lit over RAM that was never written");
		chip.was_switched |= address == 0x0c;
		if (world_.overheard)
			overhear(address, world_.overheard->settings);
		if (index == 0 && (address == 0x0a || address == 0x0c) &&
		    (chip.was_switched || !world_.overheard))
			switch_display(chip.on, chip.intensity + 1);
		world_.revision += shining(false) != before;
	}

	/* With a value for each chip, from the nearest. */
	void overhear(unsigned address, std::map<std::string, std::string> &settings) const
	{
		const auto tell = [&](const char *name, const auto &value_of) {
			std::string &values = settings[name] = "";

			for (const Registers &chip : chips_)
				values += fmt::format("{}{}", values.empty() ? "" : " ",
						      value_of(chip));
		};

		if (address == 0x09)
			tell("decode", [](const Registers &chip) {
				return fmt::format("{:02X}", chip.decoded);
			});
		if (address == 0x0b)
			tell("scan-limit",
			     [](const Registers &chip) { return chip.last_digit + 1; });
		if (address == 0x0f)
			tell("test",
			     [](const Registers &chip) { return chip.testing ? "on" : "off"; });
	}

	std::vector<Registers> chips_;
	uint64_t bits_heard_ = 0;
	uint64_t shifter_ = world_.random();
	unsigned clocks_ = 0;
};

} // namespace

std::unique_ptr<Model> make_max7219_model(const Datasheet &sheet, Surroundings &world)
{
	return std::make_unique<Max7219Model>(sheet, world);
}

} // namespace segmentd::sim
