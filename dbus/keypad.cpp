// SPDX-License-Identifier: MIT
#include "dbus/interfaces.h"

#include "Keypad_adaptor.h"

namespace segmentd::bus {

class KeypadInterface final : public Adaptor<io::segmentd1::Keypad_adaptor>, public Interface {
public:
	KeypadInterface(sdbus::IObject &object, Panel &panel)
		: Adaptor(object), bus_object_(object), panel_(panel)
	{
	}

	Time announce(Time now, const std::vector<Finished> &finished) override;
	void withdraw(const std::vector<Finished> &finished) override { announce({}, finished); }

private:
	std::vector<std::string> Keys() override { return names_of(panel_.board().keys); }
	std::vector<std::string> Pressed() override { return panel_.keypad().pressed(); }
	Names Stuck() override { return panel_.keypad().stuck(); }
	std::map<std::string, Names> Chords() override;
	Names Gestures() override;
	std::map<std::string, std::string> Switches() override
	{
		return panel_.keypad().switches().levels();
	}

	void send(const char *member, const std::string &listener, const auto &...arguments)
	{
		send_signal(bus_object_, INTERFACE_NAME, member, listener, arguments...);
	}

	sdbus::IObject &bus_object_;
	Panel &panel_;
	std::vector<std::string> pressed_;
	Names stuck_;
	std::map<std::string, std::string> switches_ = Switches();
};

std::map<std::string, Names> KeypadInterface::Chords()
{
	const std::vector<Key> &keys = panel_.board().keys;
	std::map<std::string, Names> chords;

	for (const Key &chord : keys)
		for (const Key &key : keys)
			if (chord.positions.size() > 1 && key.positions.size() == 1 &&
			    std::ranges::count(chord.positions, key.positions.front()))
				chords[chord.name].push_back(key.name);
	return chords;
}

Names KeypadInterface::Gestures()
{
	Names names;

	for (const Key &key : panel_.board().keys)
		if (key.gesture)
			names.push_back(key.name);
	return names;
}

Time KeypadInterface::announce(Time /* now */, const std::vector<Finished> & /* finished */)
{
	const std::vector<KeyDelivery> deliveries = panel_.keypad().take_deliveries();
	const std::vector<SwitchChange> moves = panel_.keypad().switches().take_changes();
	Changes changes;

	if (deliveries.empty() && moves.empty() && stuck_ == Stuck())
		return never;
	for (const SwitchChange &move : moves)
		emitSwitchChanged(move.input->name, level_name(move.level),
				  monotonic_usec(move.time));
	for (const auto &[event, listener] : deliveries) {
		if (event.cancelled)
			send("KeyCancel", listener, event.key->name, monotonic_usec(event.time));
		send("KeyEvent", listener, event.key->name, action_name(event.action),
		     monotonic_usec(event.time));
		if (event.clicks)
			send("KeyClick", listener, event.key->name, monotonic_usec(event.time));
	}
	changes.note("Pressed", pressed_, Pressed());
	changes.note("Stuck", stuck_, Stuck());
	changes.note("Switches", switches_, Switches());
	changes.emit(bus_object_, INTERFACE_NAME);
	return never;
}

std::unique_ptr<Interface> keypad_interface(sdbus::IObject &object, Panel &panel)
{
	return std::make_unique<KeypadInterface>(object, panel);
}

} // namespace segmentd::bus
