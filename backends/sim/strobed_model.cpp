// SPDX-License-Identifier: MIT
#include <algorithm>

#include "backends/sim/command_set.h"

namespace segmentd::sim {
namespace {

/* Bytes under a strobe: in on the rising edge, out on the falling one. */
class StrobedBytes : public Model {
public:
	using Model::Model;

protected:
	virtual void received(unsigned byte) = 0;

	void reply(std::vector<uint8_t> bytes)
	{
		reply_ = std::move(bytes);
		disturb(reply_);
		listening_ = false;
	}

	void frame_began() override { bits_ = shifter_ = 0; }

private:
	void clock_rose() override
	{
		/* In SPI mode 0 the clock falls once more at the end, which reads nothing. */
		if (!listening_ && bits_ > reply_.size() * 8)
			object("over-read: more clocks than key bits");
		if (!listening_)
			return;
		shifter_ |= unsigned{data_} << bits_;
		if (++bits_ < 8)
			return;
		bits_ = 0;
		log(shifter_);
		received(std::exchange(shifter_, 0));
	}

	void clock_fell() override
	{
		if (listening_)
			return;
		if (bits_ == 0)
			require("early read: a pause after the command", rose_, sheet_.limits.wait);
		sending_ = bits_ < reply_.size() * 8;
		pulls_data_ = sending_ && !(reply_[bits_ / 8] >> bits_ % 8 & 1);
		bits_++;
	}

	std::vector<uint8_t> reply_;
	unsigned bits_ = 0;
	unsigned shifter_ = 0;
};

class StrobedModel final : public CommandModel<StrobedBytes> {
public:
	using CommandModel::CommandModel;

	void hang() override
	{
		in_frame_ = true;
		frame_began();
		reply(key_reply());
		pulls_data_ = true;
	}

private:
	Pair cell(unsigned common, unsigned segment_bit) const override
	{
		if (segment_bit == 7 && has(seg8_in_second_byte))
			return {2 * common - 1, 5};
		return {2 * common - (segment_bit < 8 ? 2 : 1), segment_bit % 8};
	}

	void set_mode(unsigned mode) override
	{
		if (sheet_.layouts.size() == 1) {
			object("bad command: this chip has no modes");
			return;
		}
		if (mode != layout_command() || !has(same_mode_stays_lit))
			blank_for_mode();
		scans_ &= mode == layout_command() || !has(mode_stops_keys);
		choose_layout(mode);
	}

	std::vector<uint8_t> key_reply() override
	{
		std::vector<uint8_t> bytes;

		for (const std::vector<Pair> &keys : sheet_.key_bytes) {
			unsigned byte = has(noisy_top_bits) ? world_.random() & 0xc0 : 0;

			for (unsigned bit = 0; bit < keys.size(); bit++)
				byte |= unsigned{scans_ && world_.keys.contains(keys[bit])} << bit;
			bytes.push_back(static_cast<uint8_t>(byte));
		}
		return bytes;
	}

	std::optional<Pairs> keys_in(const std::vector<uint8_t> &reply) const override
	{
		Pairs keys;

		/* All ones is a line with no chip on it. */
		if (std::ranges::count(reply, 0xff) == std::ssize(reply))
			return std::nullopt;
		for (size_t byte = 0; byte < reply.size(); byte++)
			for (size_t bit = 0; bit < sheet_.key_bytes[byte].size(); bit++)
				if (reply[byte] >> bit & 1)
					keys.insert(sheet_.key_bytes[byte][bit]);
		keys.erase(Pair{});
		return keys;
	}

	void frame_ended() override
	{
		CommandModel::frame_ended();
		scans_ |= lit();
	}

	bool scans_ = true;
};

} // namespace

std::unique_ptr<Model> make_strobed_model(const Datasheet &sheet, Surroundings &world)
{
	return std::make_unique<StrobedModel>(sheet, world);
}

} // namespace segmentd::sim
