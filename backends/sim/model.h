// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <bitset>
#include <map>
#include <memory>
#include <optional>
#include <random>
#include <span>
#include <string>

#include "backends/sim/datasheets.h"

namespace segmentd::sim {

constexpr Time long_ago{-1h};

/* What a chip has been told, and what its data line carried, for one who only listens in. */
struct Overheard {
	/* The capture's times are no finer than this. */
	Duration resolution{};
	std::optional<unsigned> mode{};
	std::optional<unsigned> brightness{};
	bool ram_written = false;
	/* Other registers, by name. */
	std::map<std::string, std::string> settings{};
	uint64_t frames = 0;
	std::vector<bool> key_bits{};
	std::optional<Pairs> keys{};
};

/* What surrounds a chip, and outlasts its power. */
struct Surroundings {
	std::minstd_rand random;
	Straps straps{};
	Pairs keys{};
	/* Each kind once. */
	std::vector<std::string> violations{};
	/* The bytes of the last few frames; on an LCD, the commands. */
	std::vector<std::vector<uint8_t>> frames{};
	/* Set if the pins come from a capture, which began when the chip was in any state. */
	std::optional<Overheard> overheard{};
	bool flip_next_scan = false;
	/* What an I2C-like chip sends for no key, in place of the last key's code. */
	std::optional<uint8_t> idle_code{};
	/* What every key byte reads as, when the keys have failed. */
	std::optional<uint8_t> dead_keys{};
	/* Counts changes to what the chip lights or objects to. */
	uint64_t revision = 0;
};

/* A chip as seen from its pins. This class checks the timing; the families decode the bits. */
class Model {
public:
	Model(const Datasheet &sheet, Surroundings &world);
	virtual ~Model() = default;

	void edge(Role pin, bool level, Time time);
	/* Pins as they stand when power arrives. */
	void assume(Role pin, bool level);
	void host_pulls_data(bool low) { host_pulls_data_ = low; }
	bool pulls_data() const { return pulls_data_; }
	bool in_frame() const { return in_frame_; }
	bool framed_by_data() const;
	bool sends_keys() const { return sending_; }

	void scramble();
	void light_all();
	/* Deaf until its power-on reset is over. */
	void power_up(Time now) { awake_ = now + sheet_.limits.power_on_reset; }
	/* The registers that a power-on reset should have cleared are set. */
	virtual void fail_reset() { scramble(); }
	/* What is switched on that no driver wants, such as "test mode". */
	virtual std::vector<std::string> strays() const { return {}; }
	/* The keys have been as they are since the last call. */
	virtual void scan_keys_until(Time /* now */) {}
	/* As if the host had died just after the first byte of a frame. */
	virtual void hang() {}

	virtual Pairs outputs(Time now) const;
	/* What it would light if it were on, in any mode. */
	virtual Pairs pattern() const;
	std::vector<uint8_t> ram() const;
	/* From 1; 0 when dark. */
	unsigned brightness() const { return on_ ? level_ : 0; }
	/* The longest time from a mode command that blanked the display to the next display-on. */
	Duration longest_blank() const { return longest_blank_; }

protected:
	virtual void clock_rose() = 0;
	virtual void clock_fell() {}
	virtual void clock_rose_between_frames() {}
	virtual void frame_began() = 0;
	virtual void frame_ended() {}
	virtual void scramble_registers() {}
	virtual void switch_on_registers() {}
	/* The keys that a reply of these bytes stands for; nothing if it is no whole reply. */
	virtual std::optional<Pairs> keys_in(const std::vector<uint8_t> & /* reply */) const
	{
		return std::nullopt;
	}
	/* The address and the bit behind an output. */
	virtual Pair cell(unsigned common, unsigned segment_bit) const;

	void object(const std::string &violation);
	void require(const char *what, Time since, Duration minimum);
	void log(unsigned byte);
	void store(unsigned address, unsigned value);
	void switch_display(bool on, unsigned level);
	void choose_layout(unsigned command);
	void blank_for_mode();
	/* Lets a key reply go wrong, if such a fault is armed. */
	void disturb(std::span<uint8_t> reply);
	bool has(Trait trait) const { return sheet_.traits & trait; }
	bool lit() const { return on_; }
	unsigned layout_command() const { return sheet_.layouts[layout_].command; }
	virtual unsigned ram_size() const;
	bool was_written(unsigned address) const { return written_[address]; }

	const Datasheet &sheet_;
	Surroundings &world_;
	Time now_{};
	Time rose_ = long_ago;
	Time fell_ = long_ago;
	bool data_ = true;
	bool pulls_data_ = false;
	bool sending_ = false;
	bool in_frame_ = false;
	/* The host's bit is latched at this rising edge. */
	bool listening_ = true;

private:
	void clock_edge(bool level);
	void data_edge(bool level);
	void select_edge(bool level);
	void begin_frame();
	void overhear_frame(Overheard &heard) const;
	void end_frame();
	Pairs shining_in(const Layout &layout) const;

	std::array<uint8_t, 64> ram_{};
	std::bitset<64> written_;
	size_t layout_ = 0;
	bool on_ = false;
	unsigned level_ = 1;
	std::optional<Time> blanked_;
	Duration longest_blank_{};
	Time awake_ = long_ago;
	bool clock_ = true;
	bool host_pulls_data_ = false;
	Time data_changed_ = long_ago;
	Time began_ = long_ago;
	Time ended_ = long_ago;
};

std::unique_ptr<Model> make_model(const Datasheet &sheet, Surroundings &world);
std::unique_ptr<Model> make_strobed_model(const Datasheet &sheet, Surroundings &world);
std::unique_ptr<Model> make_two_wire_model(const Datasheet &sheet, Surroundings &world);
std::unique_ptr<Model> make_i2c_like_model(const Datasheet &sheet, Surroundings &world);
std::unique_ptr<Model> make_lcd_model(const Datasheet &sheet, Surroundings &world);
std::unique_ptr<Model> make_ht16k33_model(const Datasheet &sheet, Surroundings &world);
std::unique_ptr<Model> make_max7219_model(const Datasheet &sheet, Surroundings &world);

} // namespace segmentd::sim
