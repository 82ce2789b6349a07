// SPDX-License-Identifier: MIT
#pragma once

#include "backends/sim/model.h"

namespace segmentd::sim {

/* The commands of the strobed and the two-wire chips, told apart by their top two bits. */
class CommandSet {
public:
	enum class Kind { mode, data, control, address };

	static Kind kind(unsigned byte) { return static_cast<Kind>(byte >> 6); }

	/* The last data command's bits. */
	unsigned data_command = 0;

	bool reads() const { return (data_command & 3) == 2; }
	bool writes() const { return (data_command & 3) == 0; }
	bool increments() const { return !(data_command & 4); }
	bool in_test_mode() const { return data_command & 8; }
};

/* Interprets whole bytes for either family. */
template <typename Framing>
class CommandModel : public Framing {
public:
	using Framing::Framing;

protected:
	void frame_began() override
	{
		Framing::frame_began();
		address_.reset();
		received_ = 0;
	}

	void frame_ended() override
	{
		if (this->has(six_byte_burst) && address_ && set_.increments() && received_ != 7)
			this->object("short burst: an auto-increment write needs all six bytes");
	}

	void scramble_registers() override { set_.data_command = this->world_.random() >> 8 & 4; }

	void received(unsigned byte) override
	{
		if (received_++ == 0)
			obey(byte);
		else if (!address_ || !set_.writes())
			this->object("bad command: data with no write command and address");
		else
			this->store(set_.increments() ? (*address_)++ : *address_, byte);
	}

	virtual void set_mode(unsigned mode) = 0;
	virtual std::vector<uint8_t> key_reply() = 0;

private:
	void obey(unsigned byte)
	{
		switch (CommandSet::kind(byte)) {
		case CommandSet::Kind::mode:
			set_mode(byte & 3);
			break;
		case CommandSet::Kind::data:
			set_.data_command = byte;
			if (set_.in_test_mode())
				this->object("test mode: the data command's test bit is set");
			if (!set_.increments() && this->has(only_increments))
				this->object("bad command: this chip has no fixed address");
			if (set_.reads())
				this->reply(key_reply());
			else if (!set_.writes())
				this->object("bad command: a data command that neither reads nor "
					     "writes");
			break;
		case CommandSet::Kind::control:
			this->switch_display(byte & 8, (byte & 7) + 1);
			break;
		case CommandSet::Kind::address:
			address_ = byte & 15;
			break;
		}
	}

	CommandSet set_;
	std::optional<unsigned> address_;
	unsigned received_ = 0;
};

} // namespace segmentd::sim
