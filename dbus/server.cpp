// SPDX-License-Identifier: MIT
#include "dbus/server.h"

#include <filesystem>

#include "dbus/backlog.h"
#include "dbus/interfaces.h"
#include "dbus/systemd_jobs.h"
#include "lib/base/log.h"

#include "Manager_adaptor.h"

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
	std::string ConfigPath() override
	{
		return guarded([&] {
			return printable(
				std::filesystem::absolute(service_.config_path()).string());
		});
	}

	void Reload(sdbus::Result<> &&result) override
	{
		answer_later(std::move(result),
			     [&](const Reply &reply) { service_.reload(reply); });
	}

	void Suspend(sdbus::Result<> &&result, bool suspended) override
	{
		answer_later(std::move(result),
			     [&](const Reply &reply) { service_.suspend(suspended, reply); });
	}

	void TryBoard(sdbus::Result<> &&result, std::string panel, std::string board) override
	{
		answer_later(std::move(result), [&](const Reply &reply) {
			service_.try_board(panel, board, live_caller(bus_object_), reply);
		});
	}

	sdbus::IObject &bus_object_;
	Service &service_;
};

class BusServer final : public Server, PanelObserver {
public:
	BusServer(Service &service, bool session)
		: service_(service), connection_(bus::connect(session)),
		  root_(sdbus::createObject(*connection_, sdbus::ObjectPath(root_path))),
		  manager_(*root_, service), backlog_(connection_->getEventLoopPollData().fd)
	{
		publish(*root_);
		root_->addObjectManager();
		departures_ = add_match(*connection_,
					"type='signal',sender='org.freedesktop.DBus',interface='"
					"org.freedesktop.DBus',"
					"member='NameOwnerChanged',arg2=''",
					[this](auto &&message) { name_lost(message); });

		/* After the match, so that no client can leave unnoticed in between. */
		const Names clients = list_names(*connection_);

		if (std::ranges::count(clients, service_name))
			throw std::runtime_error("another segmentd is running on this bus");
		service_.begin({bus_id(*connection_), {clients.begin(), clients.end()}});
	}

	~BusServer() override
	{
		is_ending_ = true;
		service_.stop();
	}

	void take_name() override
	{
		connection_->requestName(ServiceName(service_name));
		service_.manager().observe(*this);
	}

	bool is_stalled() const override { return backlog_.is_stalled(); }

	StopReason ask_stop_reason() override { return bus::ask_stop_reason(*connection_); }

	void turn(std::span<pollfd> others, Time deadline) override
	{
		bool has_work = false;

		deadline = std::min(deadline, backlog_.next_measurement());
		if (backlog_.is_full())
			poll_until(others, deadline);
		else
			has_work = bus::wait(*connection_, others, deadline);
		backlog_.measure(current_time().steady);
		if (has_work && !backlog_.is_full())
			process_one(*connection_);
	}

	Time announce(Time now) override
	{
		Time next = never;

		/* Properties lose nothing by waiting: only their newest values are sent. */
		if (backlog_.is_full())
			return next;
		std::erase_if(unannounced_, [&](Panel *panel) {
			const Time due =
				panels_.at(panel).announce(now, panel->layers().take_finished());

			next = std::min(next, due);
			return due == never;
		});
		return next;
	}

	void ran(Panel &panel) override { unannounced_.insert(&panel); }

	void added(Panel &panel, Simulation *simulation) override
	{
		Object &added =
			panels_.try_emplace(&panel, *connection_,
					    root_path + ("/" + path_element(panel.config().name)))
				.first->second;

		if (!panel.board().keys.empty() || !panel.board().switches.empty())
			added.add(keypad_interface(added.object(), panel));
		added.add(panel_interface(added.object(), service_.layers(), panel));
		added.add(display_interface(added.object(), panel, nullptr));
		if (panel.board().chip->traits().lcd)
			added.add(lcd_interface(added.object(), panel));
		if (simulation)
			added.add(simulator_interface(added.object(), panel, *simulation));
		added.appear();
		ran(panel);
	}

	void removing(Panel &panel) noexcept override
	{
		auto object = panels_.extract(&panel);

		unannounced_.erase(&panel);
		try {
			if (object)
				object.mapped().withdraw(panel.layers().take_finished());
		} catch (const std::exception &error) {
			log::debug("{}: its end is not announced: {}", panel.config().name,
				   error.what());
		}
		if (is_ending_)
			leave_to_exit(std::move(object));
	}

private:
	/*
	 * Taking thousands of layers off the connection would be a sixth of a restart. No call is
	 * read any more, so their objects may outlive their panels.
	 */
	static void leave_to_exit(std::map<Panel *, Object>::node_type object) noexcept
	{
		static auto *const left = new (std::nothrow) std::multimap<Panel *, Object>;

		if (left)
			left->insert(std::move(object));
	}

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
	Backlog backlog_;
	sdbus::Slot departures_;
	std::map<Panel *, Object> panels_;
	std::set<Panel *> unannounced_;
	bool is_ending_ = false;
};

} // namespace
} // namespace bus

std::unique_ptr<Server> Server::connect(Service &service, bool session)
{
	return std::make_unique<bus::BusServer>(service, session);
}

} // namespace segmentd
