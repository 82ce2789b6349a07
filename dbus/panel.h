// SPDX-License-Identifier: MIT
#pragma once

#include "dbus/keypad.h"
#include "dbus/layer.h"
#include "dbus/lcd.h"
#include "dbus/simulator.h"

namespace segmentd::bus {

class PanelInterface final : public Adaptor<io::segmentd1::Panel_adaptor> {
public:
	PanelInterface(sdbus::IConnection &connection, sdbus::IObject &object, Service &service,
		       Panel &panel);

	Time announce(Time now, const std::vector<Finished> &finished);
	void withdraw_layers();

private:
	std::string Name() override { return panel_.config().name; }
	std::string Chip() override { return std::string(panel_.board().chip->name); }
	std::string Board() override { return panel_.config().board_name; }
	std::string State() override;
	std::string Fault() override { return panel_.status().fault; }
	bool Power() override { return panel_.power(); }
	void Power(const bool &value) override;
	uint32_t Brightness() override { return panel_.brightness(); }
	void Brightness(const uint32_t &value) override;
	uint32_t MaxBrightness() override { return panel_.board().chip->max_brightness(); }
	std::map<std::string, uint32_t> Colons() override;
	std::map<std::string, uint32_t> FieldStarts() override;
	uint32_t Segments() override { return panel_.board().is_wide() ? 14 : 7; }
	Cells Shapes() override;
	Cells ShownCells() override;
	std::map<std::string, uint32_t> ShownBars() override;
	std::vector<uint8_t> ShownDigits() override;
	std::vector<std::string> ShownIcons() override;
	std::vector<uint8_t> Ram() override;
	Names CoveredBy() override { return panel_.stack().covers(); }
	std::vector<sdbus::Struct<uint32_t, uint32_t>> ListOutputs() override;
	std::map<std::string, uint64_t> Statistics() override { return panel_.statistics(); }
	void Sync(sdbus::Result<> &&result) override;
	void Notify(const std::string &text, const uint32_t &ms) override;
	sdbus::ObjectPath OpenLayer(const int32_t &priority) override { return open(priority); }
	sdbus::ObjectPath OpenBackground() override { return open(background); }

	sdbus::ObjectPath open(int64_t priority);
	Cells for_clients(Cells cells);
	void withdraw_closed_layers();

	sdbus::IConnection &connection_;
	sdbus::IObject &bus_object_;
	Service &service_;
	Panel &panel_;
	std::map<uint64_t, LayerObject> layers_;

	/* As last announced. */
	std::string state_ = State();
	std::string fault_ = Fault();
	bool power_ = Power();
	uint32_t brightness_ = Brightness();
	Names covered_by_ = CoveredBy();
	RateLimit shown_limit_{announce_interval};
	segmentd::Ram ram_ = panel_.status().ram;
	std::vector<uint8_t> ram_bytes_ = Ram();
	std::vector<uint8_t> shown_digits_ = ShownDigits();
	std::vector<std::string> shown_icons_ = ShownIcons();
	Cells shown_cells_ = ShownCells();
	std::map<std::string, uint32_t> shown_bars_ = ShownBars();
};

/* A panel with the interfaces that suit it. */
class PanelObject {
public:
	PanelObject(sdbus::IConnection &connection, Service &service, Panel &panel,
		    sim::Module *module);

	Time announce(Time now);
	void withdraw();

private:
	Panel &panel_;
	std::unique_ptr<sdbus::IObject> object_;
	PanelInterface interface_;
	DisplayInterface display_;
	std::optional<KeypadInterface> keypad_;
	std::optional<LcdInterface> lcd_;
	std::optional<SimulatorInterface> simulator_;
	uint64_t runs_ = 0;
	Time next_{};
};

} // namespace segmentd::bus
