// SPDX-License-Identifier: MIT
#include "dbus/server.h"

#include "dbus/panel.h"

namespace segmentd {
namespace bus {
namespace {

class ManagerInterface final : public Adaptor<io::segmentd1::Manager_adaptor> {
public:
	ManagerInterface(sdbus::IObject &object, Service &service)
		: Adaptor(object), bus_object_(object), service_(service)
	{
	}

private:
	std::string Version() override { return SEGMENTD_VERSION; }

	void Reload(sdbus::Result<> &&result) override
	{
		guarded([&] { service_.reload(reply_through(std::move(result))); });
	}

	void TryBoard(sdbus::Result<> &&result, std::string panel, std::string board) override
	{
		guarded([&] {
			service_.try_board(panel, board, live_caller(bus_object_),
					   reply_through(std::move(result)));
		});
	}

	sdbus::IObject &bus_object_;
	Service &service_;
};

class BusServer final : public Server {
public:
	BusServer(Service &service, bool session)
		: service_(service), connection_(bus::connect(session)),
		  root_(sdbus::createObject(*connection_, sdbus::ObjectPath(root_path))),
		  manager_(*root_, service)
	{
		if (!name_owner(*connection_, service_name).empty())
			throw std::runtime_error("another segmentd is running on this bus");
		publish(*root_);
		root_->addObjectManager();
		departures_ = add_match(*connection_,
					"type='signal',sender='org.freedesktop.DBus',interface='"
					"org.freedesktop.DBus',"
					"member='NameOwnerChanged',arg2=''",
					[this](auto &&message) { name_lost(message); });
	}

	void take_name() override { connection_->requestName(ServiceName(service_name)); }
	void turn(std::span<pollfd> others, Time deadline) override
	{
		bus::turn(*connection_, others, deadline);
	}

	Time announce(Time now) override
	{
		Time next = never;

		for (auto &[panel, object] : panels_)
			next = std::min(next, object.announce(now));
		return next;
	}

	void added(Panel &panel, sim::Module *module) override
	{
		panels_.try_emplace(&panel, *connection_, service_, panel, module);
	}

	void removing(Panel &panel) override
	{
		panels_.at(&panel).withdraw();
		panels_.erase(&panel);
	}

private:
	void name_lost(sdbus::Message &message)
	{
		std::string name;

		/* The rule does not keep out a signal that a client addresses to us. */
		if (std::string(message.getSender()) != driver_name)
			return;
		message >> name;
		service_.client_left(name);
	}

	Service &service_;
	std::unique_ptr<sdbus::IConnection> connection_;
	std::unique_ptr<sdbus::IObject> root_;
	ManagerInterface manager_;
	sdbus::Slot departures_;
	std::map<Panel *, PanelObject> panels_;
};

} // namespace
} // namespace bus

std::unique_ptr<Server> Server::connect(Service &service, bool session)
{
	return std::make_unique<bus::BusServer>(service, session);
}

} // namespace segmentd
