// SPDX-License-Identifier: MIT
#include "backends/sim/acked_bytes.h"

namespace segmentd::sim {

void AckedBytes::frame_began()
{
	clocks_ = shifter_ = 0;
	reply_.clear();
	replied_ = false;
}

void AckedBytes::hang()
{
	in_frame_ = true;
	frame_began();
	if (has(silent))
		return;
	/* The worst case: an ACK, and then a key byte that is all low. */
	clocks_ = 9;
	reply_ = {0};
	listening_ = false;
	pulls_data_ = true;
}

void AckedBytes::reply(std::vector<uint8_t> bytes)
{
	if (!sheet_.matrix.first) {
		object("bad command: this chip has no keys");
		return;
	}
	disturb(bytes);
	reply_ = std::move(bytes);
}

void AckedBytes::clock_rose()
{
	if (clocks_ == 8)
		require("early read: clock low for the ACK", fell_, sheet_.limits.wait);
	else if (listening_)
		shifter_ |= unsigned{data_} << position();
	if (clocks_ == 8 && replied_ && data_)
		reply_.clear();
	clocks_++;
}

void AckedBytes::end_byte()
{
	if (sending_) {
		/* The two-wire chips pull the line low after their own byte too. */
		pulls_data_ = sheet_.bus == Bus::two_wire;
		sending_ = false;
		reply_.erase(reply_.begin());
		replied_ = true;
		return;
	}
	pulls_data_ = !has(silent);
	listening_ = false;
	log(shifter_);
	received(std::exchange(shifter_, 0));
}

void AckedBytes::clock_fell()
{
	if (clocks_ == 8) {
		end_byte();
		if (!has(eight_clocks))
			return;
	}
	if (clocks_ >= 8) {
		clocks_ = 0;
		sending_ = !reply_.empty();
		listening_ = !sending_;
	} else if (replied_ && !sending_) {
		object("over-read: more clocks than key bits");
	}
	pulls_data_ = sending_ && !(reply_.front() >> position() & 1);
}

} // namespace segmentd::sim
