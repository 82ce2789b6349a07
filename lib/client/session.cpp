// SPDX-License-Identifier: MIT
#include "lib/client/session.h"

#include <cstring>

#include <fmt/format.h>

#include "lib/client/bus.h"
#include "lib/client/inputs.h"

namespace segmentd {

constexpr Duration tending_retry = 1s;
constexpr const char *from_daemon = "type='signal',sender='io.segmentd1',";

struct Session::Signals {
	void hear_key(sdbus::Message &message);
	void hear_object(sdbus::Message &message);
	void hear_owner(sdbus::Message &message);

	std::vector<sdbus::Slot> matches;
	sdbus::Slot key_match;
	sdbus::Slot touch_match;
	sdbus::Slot closed_match;
	HeardInputs inputs;
	/* The daemon's unique name at the time of the signal that is being handled. */
	std::string daemon;
	News news;
};

void Session::Signals::hear_key(sdbus::Message &message)
{
	const std::string member = message.getMemberName();
	HeardKey key{.action = member == "KeyCancel" ? "cancel" : "click"};

	/*
	 * A session bus lets anyone address a signal to us, and a key may switch the machine off.
	 */
	if (message.getSender() != daemon)
		return;
	try {
		key.path = message.getPath();
		message >> key.key;
		if (member == "KeyEvent" || member == "SwitchChanged")
			message >> key.action;
		message >> key.usec;
		news.keys.push_back(inputs.hear(key));
	} catch (const sdbus::Error &) {
		/* A signal with other arguments than the API's cannot be from the daemon. */
		return;
	}
}

void Session::Signals::hear_owner(sdbus::Message &message)
{
	std::string name;
	std::string old_owner;

	if (std::string(message.getSender()) != bus::driver_name)
		return;
	message >> name >> old_owner >> daemon;
	news.panels_changed = true;
	if (!old_owner.empty())
		inputs.lose_daemon(news.keys);
}

/* The sender is not checked here: a forged signal only makes the client ask the daemon again. */
void Session::Signals::hear_object(sdbus::Message &message)
{
	sdbus::ObjectPath path;

	try {
		message >> path;
		/* Only a panel's path is directly below the root. */
		news.panels_changed |= path.rfind('/') == std::strlen(bus::root_path);
	} catch (const sdbus::Error &) {
		return;
	}
}

Session::Session(bool session_bus) : Client(session_bus), signals_(std::make_unique<Signals>())
{
	const std::string objects = "interface='org.freedesktop.DBus.ObjectManager'";

	signals_->matches.push_back(
		bus::add_match(*bus_->connection, bus::owner_changes(bus::service_name),
			       [this](auto &&message) { signals_->hear_owner(message); }));
	signals_->matches.push_back(
		bus::add_match(*bus_->connection, from_daemon + objects,
			       [this](auto &&message) { signals_->hear_object(message); }));
	if (attach())
		signals_->daemon = bus_->destination;
}

Session::~Session() = default;

sdbus::IConnection &Session::connection()
{
	return *bus_->connection;
}

void Session::watch(const std::string &rule, const std::function<void()> &handler)
{
	signals_->matches.push_back(
		bus::add_match(*bus_->connection, rule, [handler](auto &&) { handler(); }));
}

int Session::descriptor()
{
	return connection().getEventLoopPollData().fd;
}

bool Session::attach()
{
	const std::string owner = bus::name_owner(*bus_->connection, bus::service_name);

	if (!owner.empty())
		bus_->destination = owner;
	return !owner.empty();
}

std::optional<std::string> Session::attempt(const std::function<void()> &calls)
{
	try {
		calls();
		return std::nullopt;
	} catch (const CallError &error) {
		if (error.kind != CallError::passing)
			throw;
		return error.what();
	}
}

void Session::close_stray_layers(const PanelInfo &panel)
{
	const std::string own_name = connection().getUniqueName();

	for (const LayerInfo &layer : panel.layers)
		if (layer.owner == own_name &&
		    !std::ranges::count(layers_, layer.path, &KeptLayer::path))
			close_layer(layer.path);
}

void Session::listen()
{
	if (!signals_->key_match)
		signals_->key_match =
			bus::add_match(*bus_->connection,
				       std::string(from_daemon) + "interface='io.segmentd1.Keypad'",
				       [this](auto &&message) { signals_->hear_key(message); });
}

void Session::note_switches(const PanelInfo &panel)
{
	signals_->inputs.note(panel);
}

void Session::follow_touches()
{
	if (!signals_->touch_match)
		signals_->touch_match = bus::add_match(
			*bus_->connection, std::string(from_daemon) + "member='Touched'",
			[this](auto &&message) {
				signals_->news.touched.emplace(message.getPath());
			});
}

void Session::follow_layers()
{
	if (signals_->closed_match)
		return;
	watch(std::string(from_daemon) + "member='PropertiesChanged',arg0='io.segmentd1.Layer'",
	      [] {});
	signals_->closed_match =
		bus::add_match(*bus_->connection, std::string(from_daemon) + "member='Closed'",
			       [this](auto &&message) {
				       if (message.getSender() == signals_->daemon)
					       message >> signals_->news.closed[message.getPath()];
			       });
}

void Session::follow_content(const std::string &path)
{
	const std::string rule = fmt::format("{}path='{}',", from_daemon, path);

	watch(rule + "member='PropertiesChanged',arg0='io.segmentd1.Display'", [] {});
	watch(rule + "member='CountdownFinished'",
	      [this] { signals_->news.countdown_finished = true; });
}

void Session::follow_question(const std::string &layer)
{
	const std::string rule = fmt::format("{}path='{}',", from_daemon, layer);

	watch(rule + "member='PropertiesChanged',arg0='io.segmentd1.Layer'", [] {});
	signals_->matches.push_back(bus::add_match(
		*bus_->connection, rule + "member='Stepped'", [this](auto &&message) {
			if (message.getSender() == signals_->daemon)
				message >> signals_->news.steps.emplace_back();
		}));
}

void Session::finish_closing(const Closing &layer)
{
	const std::optional<PanelInfo> panel = find_panel(layer.panel);

	if (panel && panel->has_layers_aside())
		return;
	if (exists(layer.path))
		close_layer(layer.path);
	std::erase(closing_, layer);
}

void Session::tend_layers()
{
	bool has_failed = false;

	/* The retry is planned first, so that it still happens if a layer's Prepare throws. */
	next_tending_ = current_time().steady + tending_retry;
	if (attach()) {
		for (const auto &layer : std::vector(closing_))
			has_failed |= attempt([&] { finish_closing(layer); }).has_value();
		for (KeptLayer *layer : layers_)
			has_failed |= attempt([&] { layer->tend(); }).has_value();
	}
	if (!has_failed)
		next_tending_ = never;
}

News Session::wait(std::span<pollfd> others, Time deadline)
{
	bus::wait(*bus_->connection, others, std::min(deadline, next_tending_));
	while (bus::process_one(*bus_->connection)) {
	}

	News news = std::exchange(signals_->news, {});

	if (news.panels_changed || current_time().steady >= next_tending_)
		tend_layers();
	return news;
}

} // namespace segmentd
