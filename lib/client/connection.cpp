// SPDX-License-Identifier: MIT
#include "lib/client/connection.h"

#include <algorithm>

#include "lib/base/descriptor.h"

namespace segmentd::bus {

std::unique_ptr<sdbus::IConnection> connect(bool session)
{
	try {
		return session ? sdbus::createSessionBusConnection()
			       : sdbus::createSystemBusConnection();
	} catch (const sdbus::Error &error) {
		throw std::runtime_error(std::string("cannot connect to the ") +
					 (session ? "session" : "system") +
					 " bus: " + error.getMessage());
	}
}

std::unique_ptr<sdbus::IProxy> make_proxy(sdbus::IConnection &connection, const char *service,
					  const std::string &path)
{
	return sdbus::createProxy(connection, ServiceName(service), sdbus::ObjectPath(path));
}

std::string name_owner(sdbus::IConnection &connection, const std::string &name)
{
	std::string owner;

	try {
		make_proxy(connection, driver_name, driver_path)
			->callMethod("GetNameOwner")
			.onInterface(driver_name)
			.withArguments(name)
			.storeResultsTo(owner);
	} catch (const sdbus::Error &error) {
		if (error.getName() != "org.freedesktop.DBus.Error.NameHasNoOwner")
			throw;
	}
	return owner;
}

template <typename Result>
static Result ask_driver(sdbus::IConnection &connection, const char *method)
{
	Result result;

	make_proxy(connection, driver_name, driver_path)
		->callMethod(method)
		.onInterface(driver_name)
		.storeResultsTo(result);
	return result;
}

std::string bus_id(sdbus::IConnection &connection)
{
	return ask_driver<std::string>(connection, "GetId");
}

std::vector<std::string> list_names(sdbus::IConnection &connection)
{
	return ask_driver<std::vector<std::string>>(connection, "ListNames");
}

std::optional<uint32_t> process_of(sdbus::IConnection &connection, const std::string &name)
{
	uint32_t process = 0;

	try {
		make_proxy(connection, driver_name, driver_path)
			->callMethod("GetConnectionUnixProcessID")
			.onInterface(driver_name)
			.withArguments(name)
			.storeResultsTo(process);
	} catch (const sdbus::Error &) {
		return std::nullopt;
	}
	return process;
}

bool wait(sdbus::IConnection &connection, std::span<pollfd> others, Time deadline)
{
	const auto data = connection.getEventLoopPollData();
	const int timeout_ms = data.getPollTimeout();
	const auto own = poll_fds(data);
	std::vector<pollfd> fds(own.size() + others.size());

	std::ranges::copy(own, std::ranges::copy(others, fds.begin()).out);
	if (timeout_ms >= 0)
		deadline = std::min<Time>(deadline, current_time().steady + timeout_ms * 1ms);
	poll_until(fds, deadline);
	std::copy_n(fds.begin(), others.size(), others.begin());

	return timeout_ms >= 0 ||
	       std::ranges::any_of(std::span(fds).last(own.size()), &pollfd::revents);
}

} // namespace segmentd::bus
