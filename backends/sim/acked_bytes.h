// SPDX-License-Identifier: MIT
#pragma once

#include "backends/sim/model.h"

namespace segmentd::sim {

/* Bytes between START and STOP, each followed by a ninth clock for the ACK. */
class AckedBytes : public Model {
public:
	using Model::Model;

	void hang() override;

protected:
	virtual void received(unsigned byte) = 0;
	/* Sends these bytes next, for as long as the host acknowledges them. */
	void reply(std::vector<uint8_t> bytes);
	void frame_began() override;

private:
	void clock_rose() override;
	void clock_fell() override;
	void end_byte();
	unsigned position() const { return sheet_.bus == Bus::two_wire ? clocks_ : 7 - clocks_; }

	unsigned clocks_ = 0;
	unsigned shifter_ = 0;
	std::vector<uint8_t> reply_;
	bool replied_ = false;
};

} // namespace segmentd::sim
