// SPDX-License-Identifier: MIT
#pragma once

#include "dbus/object.h"

namespace segmentd::bus {

class SimulatorInterface final : public Adaptor<io::segmentd1::Simulator_adaptor> {
public:
	SimulatorInterface(sdbus::IObject &object, const Board &board, sim::Module &module)
		: Adaptor(object), bus_object_(object), board_(board), module_(module)
	{
	}

	bool has_news() const { return revision_ != module_.revision(); }
	Time announce(Time now);

private:
	std::vector<sdbus::Struct<uint32_t, uint32_t>> Outputs() override;
	std::vector<std::string> Violations() override { return module_.snapshot().violations; }
	void SetKey(const std::string &key, const bool &down) override;
	void Inject(const std::string &fault) override;

	sdbus::IObject &bus_object_;
	const Board &board_;
	sim::Module &module_;
	RateLimit limit_{announce_interval};
	uint64_t revision_ = 0;
	sim::Snapshot announced_;
};

} // namespace segmentd::bus
