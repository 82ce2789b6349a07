// SPDX-License-Identifier: MIT
#include "backends/sim/model.h"

#include <algorithm>

#include <fmt/format.h>

namespace segmentd::sim {
namespace {

constexpr size_t most_violations = 64;
constexpr size_t most_frames = 64;
/* A reader of the outputs should no more catch a mode command's brief gap than an eye would. */
constexpr Duration persistence = 50ms;

} // namespace

Model::Model(const Datasheet &sheet, Surroundings &world)
	: sheet_(sheet), world_(world), layout_(sheet.layouts.size() - 1)
{
	for (uint8_t &byte : ram_)
		byte = world_.overheard ? 0 : static_cast<uint8_t>(world_.random() >> 8);
	if (world_.overheard)
		written_.set();
}

void Model::assume(Role pin, bool level)
{
	if (pin == Role::clock)
		clock_ = level;
	else if (pin == Role::data)
		data_ = level;
}

void Model::edge(Role pin, bool level, Time time)
{
	now_ = time;
	if (time < awake_)
		assume(pin, level);
	else if (pin == Role::clock)
		clock_edge(level);
	else if (pin == Role::data)
		data_edge(level);
	else if (pin == Role::select && !framed_by_data())
		select_edge(level);
}

bool Model::framed_by_data() const
{
	return sheet_.bus == Bus::two_wire || sheet_.bus == Bus::i2c_like || sheet_.bus == Bus::i2c;
}

void Model::clock_edge(bool level)
{
	const Limits &limits = sheet_.limits;

	clock_ = level;
	if (in_frame_ && level) {
		require("short pulse: clock low", fell_, limits.pulse);
		if (rose_ > began_)
			require("fast clock: period", rose_,
				sending_ ? limits.read_period : limits.period);
		if (listening_)
			require("bad setup: data steady before the clock", data_changed_,
				limits.setup_and_hold);
		if (sending_ && host_pulls_data_)
			object("contention: the host holds the data line while the chip sends");
		if (sending_ && world_.overheard)
			world_.overheard->key_bits.push_back(data_);
		clock_rose();
	} else if (in_frame_) {
		require("short pulse: clock high", rose_, limits.pulse);
		require("bad hold: start of frame before the clock", began_, limits.setup_and_hold);
		clock_fell();
	} else if (level) {
		clock_rose_between_frames();
	}
	(level ? rose_ : fell_) = now_;
}

void Model::data_edge(bool level)
{
	const Duration minimum = sheet_.limits.setup_and_hold;

	data_ = level;
	data_changed_ = now_;
	if (framed_by_data() && clock_ && !pulls_data_ && !(sending_ && world_.overheard)) {
		require("bad setup: clock high before START or STOP", rose_, minimum);
		end_frame();
		if (!level)
			begin_frame();
	} else if (in_frame_ && listening_ && clock_) {
		require("bad hold: data steady after the clock", rose_, minimum);
	}
}

void Model::select_edge(bool level)
{
	if (!level) {
		require("short pulse: strobe high", ended_, sheet_.limits.strobe);
		begin_frame();
		return;
	}
	if (in_frame_ && rose_ > began_)
		require("bad hold: strobe low after the clock", rose_,
			sheet_.bus == Bus::strobed ? 1us : sheet_.limits.setup_and_hold);
	end_frame();
}

void Model::begin_frame()
{
	auto &frames = world_.frames;

	if (frames.size() == most_frames)
		frames.erase(frames.begin());
	if (frames.empty() || !frames.back().empty())
		frames.emplace_back();
	in_frame_ = listening_ = true;
	began_ = now_;
	frame_began();
}

void Model::end_frame()
{
	if (!std::exchange(in_frame_, false))
		return;
	pulls_data_ = sending_ = false;
	ended_ = now_;
	frame_ended();
	if (world_.overheard)
		overhear_frame(*world_.overheard);
}

void Model::overhear_frame(Overheard &heard) const
{
	const std::vector<bool> bits = std::exchange(heard.key_bits, {});
	std::vector<uint8_t> reply(bits.size() / 8);

	heard.frames++;
	for (size_t bit = 0; bit < reply.size() * 8; bit++)
		reply[bit / 8] |= bits[bit]
				  << (sheet_.bus == Bus::i2c_like ? 7 - bit % 8 : bit % 8);
	if (auto keys = reply.empty() ? std::nullopt : keys_in(reply))
		heard.keys = std::move(keys);
}

void Model::object(const std::string &violation)
{
	if (world_.violations.size() == most_violations ||
	    std::ranges::count(world_.violations, violation))
		return;
	world_.violations.push_back(violation);
	world_.revision++;
}

void Model::require(const char *what, Time since, Duration minimum)
{
	if (now_ - since < minimum - (world_.overheard ? world_.overheard->resolution : 0ns))
		object(fmt::format("{} for less than {} ns", what, minimum.count()));
}

void Model::log(unsigned byte)
{
	if (!world_.frames.empty() && world_.frames.back().size() < ram_.size())
		world_.frames.back().push_back(static_cast<uint8_t>(byte));
}

Pair Model::cell(unsigned common, unsigned segment_bit) const
{
	return {common - 1, segment_bit};
}

unsigned Model::ram_size() const
{
	return cell(sheet_.layouts.back().grids.back(), sheet_.bus == Bus::lcd ? 31 : 15).first + 1;
}

void Model::store(unsigned address, unsigned value)
{
	if (address >= ram_size()) {
		object(fmt::format("overrun: a write to address {}", address));
		return;
	}
	if (has(loads_only_while_on) && !on_ && (!world_.overheard || world_.overheard->brightness))
		return;
	if (world_.overheard)
		world_.overheard->ram_written = true;
	world_.revision += ram_[address] != value;
	ram_[address] = static_cast<uint8_t>(value);
	written_.set(address);
}

void Model::switch_display(bool on, unsigned level)
{
	const Layout &layout = sheet_.layouts[layout_];
	const bool had_its_chance = on && !has(loads_only_while_on);

	for (const unsigned grid : layout.grids)
		for (unsigned bit = 0; had_its_chance && bit < 32; bit++)
			if ((layout.segment_bits >> bit & 1) && !written_[cell(grid, bit).first])
				object("garbage: the display is lit over RAM that was never "
				       "written");

	const bool looked_lit = on_ || blanked_;

	if (on && blanked_)
		longest_blank_ = std::max(longest_blank_, now_ - *blanked_);
	world_.revision += on != looked_lit || (on && level != level_);
	blanked_.reset();
	on_ = on;
	level_ = level;
	if (world_.overheard)
		world_.overheard->brightness = brightness();
}

void Model::choose_layout(unsigned command)
{
	const auto layout = std::ranges::find(sheet_.layouts, command, &Layout::command);

	if (layout == sheet_.layouts.end()) {
		object(fmt::format("bad command: mode {} is undefined", command));
		return;
	}
	if (world_.overheard)
		world_.overheard->mode = command;
	world_.revision += command != layout_command();
	layout_ = static_cast<size_t>(layout - sheet_.layouts.begin());
}

void Model::blank_for_mode()
{
	if (std::exchange(on_, false))
		blanked_ = now_;
}

void Model::disturb(std::span<uint8_t> reply)
{
	if (world_.dead_keys)
		std::ranges::fill(reply, *world_.dead_keys);
	if (reply.empty() || !std::exchange(world_.flip_next_scan, false))
		return;

	const size_t bit = world_.random() % (reply.size() * 8);

	reply[bit / 8] ^= static_cast<uint8_t>(1U << bit % 8);
}

void Model::scramble()
{
	for (uint8_t &byte : ram_)
		byte = static_cast<uint8_t>(world_.random() >> 8);
	written_.reset();
	layout_ = world_.random() % sheet_.layouts.size();
	on_ = world_.random() >> 8 & 1;
	level_ = 1;
	blanked_.reset();
	scramble_registers();
	world_.revision++;
}

void Model::light_all()
{
	ram_.fill(0xff);
	written_.set();
	on_ = true;
	switch_on_registers();
	world_.revision++;
}

Pairs Model::shining_in(const Layout &layout) const
{
	/* Chips that count commons from 0 count segments so too. */
	const unsigned first_segment = layout.grids.front();
	Pairs shining;

	for (const unsigned grid : layout.grids) {
		for (unsigned bit = 0; bit < 32; bit++) {
			if (!(layout.segment_bits >> bit & 1))
				continue;

			const auto [address, position] = cell(grid, bit);

			if (ram_[address] >> position & 1)
				shining.emplace(grid, bit + first_segment);
		}
	}
	return shining;
}

Pairs Model::outputs(Time now) const
{
	return on_ || (blanked_ && now - *blanked_ < persistence)
		       ? shining_in(sheet_.layouts[layout_])
		       : Pairs();
}

Pairs Model::pattern() const
{
	Pairs all;

	for (const Layout &layout : sheet_.layouts)
		all.merge(shining_in(layout));
	return all;
}

std::vector<uint8_t> Model::ram() const
{
	return {ram_.begin(), ram_.begin() + ram_size()};
}

std::unique_ptr<Model> make_model(const Datasheet &sheet, Surroundings &world)
{
	switch (sheet.bus) {
	case Bus::strobed:
		return make_strobed_model(sheet, world);
	case Bus::two_wire:
		return make_two_wire_model(sheet, world);
	case Bus::i2c_like:
		return make_i2c_like_model(sheet, world);
	case Bus::i2c:
		return make_ht16k33_model(sheet, world);
	case Bus::shift_register:
		return make_max7219_model(sheet, world);
	case Bus::lcd:
		break;
	}
	return make_lcd_model(sheet, world);
}

} // namespace segmentd::sim
