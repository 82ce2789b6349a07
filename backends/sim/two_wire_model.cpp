// SPDX-License-Identifier: MIT
#include "backends/sim/acked_bytes.h"
#include "backends/sim/command_set.h"

namespace segmentd::sim {
namespace {

class TwoWireModel final : public CommandModel<AckedBytes> {
public:
	using CommandModel::CommandModel;

private:
	void set_mode(unsigned /* mode */) override
	{
		object("bad command: this chip has no modes");
	}

	std::vector<uint8_t> key_reply() override
	{
		/* SG1 on K1, on K2 and on both; each later SG is one less. The highest wins. */
		for (unsigned sg = 8; sg >= 1; sg--) {
			const bool k1 = world_.keys.contains({1, sg});
			const bool k2 = world_.keys.contains({2, sg});
			const unsigned sg1 = k1 && k2 && has(reports_pairs) ? 0xe7
					     : k1			    ? 0xf7
									    : 0xef;

			if (k1 || k2)
				return {static_cast<uint8_t>(sg1 - (sg - 1))};
		}
		return {0xff};
	}

	std::optional<Pairs> keys_in(const std::vector<uint8_t> &reply) const override
	{
		const unsigned sg = 8 - reply[0] % 8;
		Pairs keys;

		if (reply[0] < 0xe0)
			return std::nullopt;
		for (const unsigned input : {1U, 2U})
			if (!(reply[0] & 0x04 << input))
				keys.emplace(input, sg);
		return keys;
	}
};

} // namespace

std::unique_ptr<Model> make_two_wire_model(const Datasheet &sheet, Surroundings &world)
{
	return std::make_unique<TwoWireModel>(sheet, world);
}

} // namespace segmentd::sim
