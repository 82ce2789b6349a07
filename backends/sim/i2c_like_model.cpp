// SPDX-License-Identifier: MIT
#include "backends/sim/acked_bytes.h"

namespace segmentd::sim {
namespace {

class I2cLikeModel final : public AckedBytes {
public:
	using AckedBytes::AckedBytes;

	/* It looks at its keys once an interval, and only while it is lit. */
	void scan_keys_until(Time now) override
	{
		const int64_t scan =
			sheet_.matrix.first ? now.time_since_epoch() / sheet_.limits.key_scan : 0;
		const Pairs down = lit() ? world_.keys : Pairs{};

		if (scan == last_scan_)
			return;
		if (!has(press_takes_two_scans) || scan > last_scan_ + 1 || down == seen_ ||
		    down.empty())
			held_ = down;
		seen_ = down;
		last_scan_ = scan;
	}

private:
	void frame_began() override
	{
		AckedBytes::frame_began();
		received_ = 0;
	}

	void received(unsigned byte) override
	{
		const unsigned first_digit = ram_size() == 5 ? 0x66 : 0x68;

		if (++received_ == 1) {
			command_ = byte;
			if ((byte & 0xf9) == 0x49)
				reply({key_code()});
		} else if (received_ > 2) {
			object("overrun: more than two bytes in a frame");
		} else if (command_ == 0x48) {
			control(byte);
		} else if (command_ >= first_digit && command_ <= 0x6e && command_ % 2 == 0) {
			store((command_ - first_digit) / 2, byte);
		} else {
			object("bad command: neither a digit, the control nor a key read");
		}
	}

	void control(unsigned byte)
	{
		const bool on = byte & 1;

		if (has(dims_in_low_bits)) {
			switch_display(on, 8 - (byte >> 1 & 7));
		} else if (has(three_levels)) {
			const unsigned level = byte >> 5 & 3;

			if (level == 3)
				object("bad command: both brightness bits are set");
			switch_display(on, level ? level : 3);
		} else {
			const unsigned level = byte >> 4 & 7;

			choose_layout(byte >> 3 & 1);
			switch_display(on, level ? level : 8);
		}
	}

	/* After a release the code stays, with bit 6 clear. */
	uint8_t key_code()
	{
		static constexpr uint8_t dig1_codes[] = {0x44, 0x4c, 0x54, 0x5c, 0x64, 0x6c, 0x74};

		code_ &= 0x3f;
		if (held_.empty())
			return world_.idle_code.value_or(code_);

		const auto [ki, dig] = *held_.begin();
		const bool pair = has(reports_pairs) && ki == 1 && held_.contains({2, dig});

		code_ = static_cast<uint8_t>((pair ? 0x7c : dig1_codes[ki - 1]) + dig - 1);
		return code_;
	}

	std::optional<Pairs> keys_in(const std::vector<uint8_t> &reply) const override
	{
		const unsigned ki = (reply[0] - 0x44) / 8 + 1;
		const unsigned dig = reply[0] % 4 + 1;

		if (reply[0] < 0x40)
			return Pairs{};
		if ((reply[0] & 0x84) != 0x04)
			return std::nullopt;
		return ki == 8 ? Pairs{{1, dig}, {2, dig}} : Pairs{{ki, dig}};
	}

	int64_t last_scan_ = 0;
	Pairs seen_;
	Pairs held_;
	unsigned received_ = 0;
	unsigned command_ = 0;
	uint8_t code_ = 0x2e;
};

} // namespace

std::unique_ptr<Model> make_i2c_like_model(const Datasheet &sheet, Surroundings &world)
{
	return std::make_unique<I2cLikeModel>(sheet, world);
}

} // namespace segmentd::sim
