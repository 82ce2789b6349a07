// SPDX-License-Identifier: MIT
#include "backends/sim/acked_bytes.h"

namespace segmentd::sim {
namespace {

class Ht16k33Model final : public AckedBytes {
public:
	using AckedBytes::AckedBytes;

	Pairs outputs(Time now) const override
	{
		Pairs lit = Model::outputs(now);

		std::erase_if(
			lit, [&](Pair output) { return row15_interrupts_ && output.second == 15; });
		return lit;
	}

	std::vector<std::string> strays() const override
	{
		return blinks_ ? std::vector<std::string>{"blinking"} : std::vector<std::string>{};
	}

	/* It notes the keys that are down at the end of each scan, while its oscillator runs. */
	void scan_keys_until(Time now) override
	{
		const int64_t scan = now.time_since_epoch() / sheet_.limits.key_scan;

		if (std::exchange(last_scan_, scan) != scan && oscillator_)
			noted_.insert(world_.keys.begin(), world_.keys.end());
	}

private:
	std::vector<uint8_t> take_keys()
	{
		std::vector<uint8_t> bytes(6);

		if (!points_at_keys_)
			object("bad command: a read that is not of the keys");
		for (const auto &[k, ks] : std::exchange(noted_, {}))
			bytes[2 * ks + (k - 1) / 8] |= static_cast<uint8_t>(1U << (k - 1) % 8);
		return bytes;
	}

	Pair cell(unsigned common, unsigned row) const override
	{
		return {2 * common + (row > 7), row % 8};
	}

	void frame_began() override
	{
		AckedBytes::frame_began();
		received_ = 0;
		pointer_.reset();
	}

	void scramble_registers() override
	{
		oscillator_ = display_ = lit();
		row15_interrupts_ = world_.random() >> 8 & 1;
		blinks_ = world_.random() >> 8 & 1;
	}

	void switch_on_registers() override { oscillator_ = display_ = true; }

	void received(unsigned byte) override
	{
		unsigned &own = world_.straps.address;

		if (++received_ == 1) {
			own = !own && byte >> 4 == 0xe ? byte >> 1 : own;
			addressed_ = byte >> 1 == own;
			if (addressed_ && (byte & 1) && (points_at_keys_ || !world_.overheard))
				reply(take_keys());
		}
		pulls_data_ = addressed_;
		if (!addressed_ || received_ == 1)
			return;
		if (received_ == 2)
			obey(byte);
		else if (pointer_)
			store((*pointer_)++ % 16, byte);
		else
			object("overrun: data after a command that takes none");
	}

	void obey(unsigned command)
	{
		points_at_keys_ = command == 0x40;
		switch (command >> 4) {
		case 0x0:
			pointer_ = command;
			return;
		case 0x2:
			oscillator_ = command & 1;
			break;
		case 0x4:
		case 0x6:
			/* The pointers to the keys and to their flag. */
			return;
		case 0x8:
			display_ = command & 1;
			blinks_ = command & 6;
			break;
		case 0xa:
			row15_interrupts_ = command & 1;
			world_.revision++;
			return;
		case 0xe:
			level_ = command % 16 + 1;
			break;
		default:
			return object("bad command: it is not in the command table");
		}
		/* Until the display is switched on anew, a brown-out's RAM is not the driver's
		 * fault. */
		if (command >> 4 != 0x2 || lit() != (oscillator_ && display_))
			switch_display(oscillator_ && display_, level_);
	}

	Pairs noted_;
	int64_t last_scan_ = 0;
	bool points_at_keys_ = false;
	unsigned received_ = 0;
	bool addressed_ = false;
	std::optional<unsigned> pointer_;
	/* In a capture it has most likely been started before. */
	bool oscillator_ = world_.overheard.has_value();
	bool display_ = false;
	bool blinks_ = false;
	bool row15_interrupts_ = false;
	unsigned level_ = 16;
};

} // namespace

std::unique_ptr<Model> make_ht16k33_model(const Datasheet &sheet, Surroundings &world)
{
	return std::make_unique<Ht16k33Model>(sheet, world);
}

} // namespace segmentd::sim
