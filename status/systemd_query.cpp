// SPDX-License-Identifier: MIT
#include "status/systemd_query.h"

#include <fmt/format.h>

namespace segmentd::status {

constexpr const char *systemd_name = "org.freedesktop.systemd1";
constexpr Duration query_retry = 1s;
/* A unit that crashes at once must not keep us and systemd busy. */
constexpr Duration least_query_period = 100ms;

SystemdQuery::SystemdQuery(sdbus::IConnection &connection)
	: connection_(connection), manager_(bus::make_proxy(connection, systemd_name, systemd_path))
{
	matches_.push_back(bus::add_match(connection, bus::owner_changes(systemd_name),
					  [this](auto && /* message */) { doubt(); }));
	matches_.push_back(
		follow("member='Reloading'", [this](sdbus::Message & /* signal */) { doubt(); }));
}

sdbus::Slot SystemdQuery::follow(const std::string &rule,
				 const std::function<void(sdbus::Message &)> &hear)
{
	return bus::add_match(connection_,
			      fmt::format("type='signal',sender='{}',{}", systemd_name, rule),
			      [this, hear](auto &&message) {
				      try {
					      hear(message);
				      } catch (const sdbus::Error &) {
					      doubt();
				      }
			      });
}

void SystemdQuery::doubt()
{
	next_run_ = std::min(next_run_, began_ + least_query_period);
}

void SystemdQuery::run(Time now)
{
	if (now < next_run())
		return;
	began_ = now;
	next_run_ = never;
	attempt([&] { begin(now); });
}

void SystemdQuery::attempt(const std::function<void()> &step)
{
	try {
		step();
	} catch (const sdbus::Error &error) {
		fail(error.getName());
	}
}

void SystemdQuery::fail(const std::string &error)
{
	/* A signal tells when systemd comes. */
	const bool is_absent =
		error.ends_with(".ServiceUnknown") || error.ends_with(".NameHasNoOwner");

	is_asking_ = false;
	if (!take_error(error) && !is_absent)
		next_run_ = std::min(next_run_, current_time().steady + query_retry);
}

/* The reply is ignored, because a second Subscribe fails and does no harm. */
void SystemdQuery::subscribe()
{
	manager_->callMethod("Subscribe").onInterface(systemd_manager).dontExpectReply();
}

sdbus::MethodCall SystemdQuery::manager_call(const char *method)
{
	return manager_->createMethodCall(bus::InterfaceName(systemd_manager),
					  bus::MemberName(method));
}

void SystemdQuery::ask(const sdbus::MethodCall &call, const Take &take)
{
	is_asking_ = true;
	bus::call_async(*manager_, call,
			[this, take](sdbus::MethodReply &reply, const sdbus::Error *error) {
				is_asking_ = false;
				if (error)
					fail(error->getName());
				else
					attempt([&] { take(reply); });
			});
}

void SystemdQuery::ask_property(const std::string &path, const char *interface, const char *name,
				const std::function<void(const sdbus::Variant &)> &take)
{
	sdbus::MethodCall call =
		bus::make_proxy(connection_, systemd_name, path)
			->createMethodCall(bus::InterfaceName("org.freedesktop.DBus.Properties"),
					   bus::MemberName("Get"));

	call << interface << name;
	ask(call, [take](sdbus::MethodReply &reply) {
		sdbus::Variant value;

		reply >> value;
		take(value);
	});
}

} // namespace segmentd::status
