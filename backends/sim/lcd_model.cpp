// SPDX-License-Identifier: MIT
#include "backends/sim/model.h"

namespace segmentd::sim {
namespace {

class LcdModel final : public Model {
public:
	using Model::Model;

	void fail_reset() override
	{
		scramble();
		test_mode_ = tone_ = watchdog_ = true;
	}

	std::vector<std::string> strays() const override
	{
		std::vector<std::string> names;

		for (const auto &[on, name] :
		     {std::pair{test_mode_, "test mode"}, {tone_, "tone"}, {watchdog_, "watchdog"}})
			if (on)
				names.emplace_back(name);
		return names;
	}

private:
	enum class Field { id, command, address, nibble, ignored };

	bool has_eight_commons() const { return sheet_.layouts.back().grids.size() == 8; }

	Pair cell(unsigned common, unsigned segment_bit) const override
	{
		return has_eight_commons() ? Pair{2 * segment_bit + common / 4, common % 4}
					   : Pair{segment_bit, common};
	}

	void frame_began() override
	{
		field_ = Field::id;
		bits_ = shifter_ = 0;
	}

	void scramble_registers() override { oscillator_ = bias_generator_ = lit(); }

	void clock_rose() override
	{
		static constexpr unsigned widths[] = {3, 9, 6, 4, 1};

		/* Data alone comes lowest bit first. */
		if (field_ == Field::nibble)
			shifter_ |= unsigned{data_} << bits_;
		else
			shifter_ = shifter_ << 1 | unsigned{data_};
		if (++bits_ < widths[static_cast<int>(field_)])
			return;
		bits_ = 0;
		take(std::exchange(shifter_, 0));
	}

	void take(unsigned value)
	{
		switch (field_) {
		case Field::id:
			field_ = value == 4   ? Field::command
				 : value == 5 ? Field::address
					      : Field::ignored;
			if (field_ == Field::ignored)
				object("bad command: neither a write nor a command");
			break;
		case Field::command:
			log(value >> 1);
			obey(value >> 1);
			break;
		case Field::address:
			address_ = value;
			field_ = Field::nibble;
			break;
		case Field::nibble:
			store(address_++, value);
			break;
		case Field::ignored:
			break;
		}
	}

	void obey(unsigned command)
	{
		if (command == 0x00)
			oscillator_ = bias_generator_ = false;
		else if (command == 0x01)
			oscillator_ = true;
		else if (command == 0x02 || command == 0x03)
			bias_generator_ = command == 0x03;
		else if ((command & 0xf0) == 0x20 && has_eight_commons())
			object("bad command: this chip has no bias command");
		else if ((command & 0xf0) == 0x20)
			choose_layout(command >> 2 & 3);
		else if ((command & 0xf4) == 0x14)
			object("bad command: these packages have no oscillator pin");
		else if (command == 0xe0)
			object("test mode: the TEST command");

		else if (command == 0xe3)
			test_mode_ = false;
		else if (command == 0x08 || command == 0x09)
			tone_ = command == 0x09;
		else if (command == 0x05 || command == 0x07)
			watchdog_ = command == 0x07;
		/* What test mode shows is not documented. Here it is nothing. */
		if (command <= 0x03 || command == 0xe3)
			switch_display(oscillator_ && bias_generator_ && !test_mode_, 1);
	}

	Field field_ = Field::id;
	unsigned bits_ = 0;
	unsigned shifter_ = 0;
	unsigned address_ = 0;
	/* In a capture it has most likely been started before. */
	bool oscillator_ = world_.overheard.has_value();
	bool bias_generator_ = false;
	bool test_mode_ = false;
	bool tone_ = false;
	bool watchdog_ = false;
};

} // namespace

std::unique_ptr<Model> make_lcd_model(const Datasheet &sheet, Surroundings &world)
{
	return std::make_unique<LcdModel>(sheet, world);
}

} // namespace segmentd::sim
