// SPDX-License-Identifier: MIT
#pragma once

#include "dbus/object.h"

namespace segmentd::bus {

/* A panel's own content, or a layer's if there is one. */
class DisplayInterface final : public Adaptor<io::segmentd1::Display_adaptor> {
public:
	DisplayInterface(sdbus::IObject &object, Panel &panel, Layer *layer);

	Time announce(Time now, const std::vector<Finished> &finished);

private:
	uint32_t DigitCount() override;
	std::vector<std::string> Icons() override;
	std::map<std::string, uint32_t> Fields() override;
	std::map<std::string, uint32_t> Bars() override;
	std::string Text() override;
	std::vector<std::string> LitIcons() override;
	std::vector<std::string> BlinkingIcons() override { return content().blinking_icons(); }
	void SetText(const std::string &text) override;
	void SetField(const std::string &field, const std::string &text) override;
	void SetNumber(const double &value, const std::string &unit) override;
	void SetBar(const std::string &bar, const uint32_t &percent) override;
	void SetDigits(const std::vector<uint8_t> &cells) override;
	void SetIcon(const std::string &name, const bool &on) override;
	void SetSegment(const uint32_t &common, const uint32_t &segment, const bool &on) override;
	void ShowClock(const std::string &format) override;
	uint64_t PassTime(const std::string &field) override;
	void Clear() override;
	void Update(const std::map<std::string, sdbus::Variant> &changes) override;

	const Content &content() const;
	Content &writable();
	void apply(const segmentd::Update &update);

	sdbus::IObject &bus_object_;
	Panel &panel_;
	Layer *layer_;
	/* A signal for every call of a flood would slow the calls down. */
	RateLimit limit_{announce_interval, 10};
	uint64_t revision_ = content().revision();
	std::string text_ = content().text();
	std::vector<std::string> lit_icons_ = content().lit_icons();
	std::vector<std::string> blinking_icons_ = content().blinking_icons();
};

/* Throws a Refusal unless the caller opened this layer. */
void require_owner(const sdbus::IObject &object, const Layer &layer);

} // namespace segmentd::bus
