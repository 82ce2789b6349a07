// SPDX-License-Identifier: MIT
#include "dbus/interfaces.h"

#include <algorithm>

#include <fmt/format.h>

#include "dbus/arguments.h"

#include "Display_adaptor.h"

namespace segmentd::bus {

class DisplayInterface final : public Adaptor<io::segmentd1::Display_adaptor>, public Interface {
public:
	DisplayInterface(sdbus::IObject &object, Panel &panel, Layer *layer);

	Time announce(Time now, const std::vector<Finished> &finished) override;
	void withdraw(const std::vector<Finished> &finished) override
	{
		announce(current_time().steady, finished);
	}

private:
	uint32_t DigitCount() override;
	std::vector<std::string> Icons() override;
	std::map<std::string, uint32_t> Fields() override;
	std::map<std::string, uint32_t> Bars() override;
	std::string Text() override;
	std::vector<std::string> LitIcons() override;
	std::vector<std::string> BlinkingIcons() override { return content().blinking_icons(); }
	std::map<std::string, Times> Patterns() override;
	Times Sound() override { return content().marks().sound.value; }
	bool Urgent() override { return content().is_urgent(); }
	std::map<std::string, uint64_t> TimerStarts() override;
	void SetText(const std::string &text) override;
	void SetField(const std::string &field, const std::string &text) override;
	void SetNumber(const double &value, const std::string &unit) override;
	void SetBar(const std::string &bar, const uint32_t &percent) override;
	void SetIcon(const std::string &name, const bool &on) override;
	void SetSegment(const uint32_t &common, const uint32_t &segment, const bool &on) override;
	void ShowClock(const std::string &format) override;
	uint64_t PassTime(const std::string &field) override;
	uint64_t TimerMs(const std::string &field) override;
	void Clear() override;

	const Content &content() const;
	const Digits *digits_of(const std::string &field) const;
	void change(const std::function<void(Content &)> &work);
	void apply(const Update &update);
	void emit(Ending ending);

	sdbus::IObject &bus_object_;
	Panel &panel_;
	Layer *layer_;
	/* A signal for every call of a flood would slow the calls down. */
	RateLimit limit_{announce_interval, 10};
	uint64_t revision_ = content().revision();
	std::string text_ = content().text();
	std::vector<std::string> lit_icons_ = content().lit_icons();
	std::vector<std::string> blinking_icons_ = content().blinking_icons();
	std::map<std::string, Times> patterns_ = Patterns();
	Times sound_ = Sound();
	bool urgent_ = Urgent();
	std::map<std::string, uint64_t> timer_starts_ = TimerStarts();
};

void require_owner(const sdbus::IObject &object, const Layer &layer)
{
	if (layer.name().empty() && caller(object) != layer.owner())
		throw Refusal(Refusal::access_denied,
			      fmt::format("this layer belongs to {}; open one of your own",
					  layer.owner()));
}

DisplayInterface::DisplayInterface(sdbus::IObject &object, Panel &panel, Layer *layer)
	: Adaptor(object), bus_object_(object), panel_(panel), layer_(layer)
{
	add_list_method(object, INTERFACE_NAME,
			{"SetDigits", "ay", {"cells"}, [this](Arguments call) {
				 apply({.digits = call.bytes()});
			 }});
	add_list_method(
		object, INTERFACE_NAME,
		{"Update", "a{sv}", {"changes"}, [this](Arguments call) { apply(call.update()); }});
}

const Content &DisplayInterface::content() const
{
	return layer_ ? layer_->content() : panel_.stack().own();
}

void DisplayInterface::change(const std::function<void(Content &)> &work)
{
	guarded([&] {
		if (layer_)
			require_owner(bus_object_, *layer_);
		writable(panel_, bus_object_);
		if (layer_)
			layer_->edit(work);
		else
			panel_.layers().edit_own(work);
	});
}

void DisplayInterface::apply(const Update &update)
{
	change([&](Content &content) { content.apply(update, current_time()); });
}

void DisplayInterface::emit(Ending ending)
{
	switch (ending) {
	case Ending::countdown:
		return emitCountdownFinished();
	case Ending::scroll:
		return emitScrollFinished();
	case Ending::expiry:
		return emitExpired();
	}
}

Time DisplayInterface::announce(Time now, const std::vector<Finished> &finished)
{
	for (const auto &[whose, ending] : finished)
		if (whose == &content())
			emit(ending);
	return announce_limited(revision_, content().revision(), limit_, now, [&] {
		Changes changes;

		changes.note("Text", text_, Text());
		changes.note("LitIcons", lit_icons_, LitIcons());
		changes.note("BlinkingIcons", blinking_icons_, BlinkingIcons());
		changes.note("Patterns", patterns_, Patterns());
		changes.note("Sound", sound_, Sound());
		changes.note("Urgent", urgent_, Urgent());
		changes.note("TimerStarts", timer_starts_, TimerStarts());
		changes.emit(bus_object_, INTERFACE_NAME);
	});
}

uint32_t DisplayInterface::DigitCount()
{
	return static_cast<uint32_t>(panel_.board().digits.size());
}

std::vector<std::string> DisplayInterface::Icons()
{
	return names_of(panel_.board().icons);
}

std::map<std::string, uint32_t> DisplayInterface::Fields()
{
	std::map<std::string, uint32_t> widths;

	for (const FieldSpan &field : panel_.board().fields)
		widths[field.name] = static_cast<uint32_t>(field.width);
	return widths;
}

std::map<std::string, uint32_t> DisplayInterface::Bars()
{
	std::map<std::string, uint32_t> steps;

	for (const Bar &bar : panel_.board().bars)
		steps[bar.name] = static_cast<uint32_t>(bar.steps.size());
	return steps;
}

std::string DisplayInterface::Text()
{
	return content().text();
}

std::vector<std::string> DisplayInterface::LitIcons()
{
	return content().lit_icons();
}

std::map<std::string, Times> DisplayInterface::Patterns()
{
	std::map<std::string, Times> patterns;

	for (const auto &[icon, times] : content().marks().patterns)
		patterns[icon] = times.value;
	return patterns;
}

std::map<std::string, uint64_t> DisplayInterface::TimerStarts()
{
	std::map<std::string, uint64_t> starts;

	for (size_t i = 0; i < content().fields().size(); i++)
		if (const Digits *digits = content().digits(i);
		    digits && digits->value().has_timer())
			starts[content().fields()[i].name] = monotonic_usec(digits->state().set);
	return starts;
}

void DisplayInterface::SetText(const std::string &text)
{
	apply({.text = text});
}

void DisplayInterface::SetField(const std::string &field, const std::string &text)
{
	apply({.field = field, .text = text});
}

void DisplayInterface::SetNumber(const double &value, const std::string &unit)
{
	apply({.number = value, .unit = unit});
}

void DisplayInterface::SetBar(const std::string &bar, const uint32_t &percent)
{
	apply({.bars = {{bar, percent}}});
}

void DisplayInterface::SetIcon(const std::string &name, const bool &on)
{
	apply({.icons = {{name, on}}});
}

void DisplayInterface::SetSegment(const uint32_t &common, const uint32_t &segment, const bool &on)
{
	apply({.segments = {{{common, segment}, on}}});
}

void DisplayInterface::ShowClock(const std::string &format)
{
	apply({.clock = format});
}

const Digits *DisplayInterface::digits_of(const std::string &field) const
{
	return content().digits_of(field.empty() ? std::nullopt : std::optional(field));
}

uint64_t DisplayInterface::PassTime(const std::string &field)
{
	return guarded([&] {
		const Digits *digits = digits_of(field);

		return static_cast<uint64_t>(digits ? digits->pass_time(current_time()) / 1ms : 0);
	});
}

uint64_t DisplayInterface::TimerMs(const std::string &field)
{
	return guarded([&] {
		const Digits *digits = digits_of(field);

		if (!digits || !digits->value().has_timer())
			throw Refusal(Refusal::invalid_args,
				      "there is no countdown or elapsed time there");

		const Duration time = digits->timer(current_time().steady);

		/* Zero means that a countdown is over. */
		return static_cast<uint64_t>(
			std::chrono::ceil<std::chrono::milliseconds>(time).count());
	});
}

void DisplayInterface::Clear()
{
	if (layer_)
		return change(&Content::clear);
	guarded([&] { writable(panel_, bus_object_).layers().clear_own(); });
}

std::unique_ptr<Interface> display_interface(sdbus::IObject &object, Panel &panel, Layer *layer)
{
	return std::make_unique<DisplayInterface>(object, panel, layer);
}

} // namespace segmentd::bus
