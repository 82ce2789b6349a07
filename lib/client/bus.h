// SPDX-License-Identifier: MIT
/* A client's connection, and how a call is made on it. */
#pragma once

#include "lib/client/connection.h"
#include "lib/client/values.h"

namespace segmentd {

constexpr const char *properties_interface = "org.freedesktop.DBus.Properties";
/* The bus itself would wait 25 s for a service that has failed to start. */
constexpr std::chrono::microseconds call_timeout = 10s;

struct Client::Bus {
	bool session;
	std::unique_ptr<sdbus::IConnection> connection;
	std::string destination = bus::service_name;
	std::chrono::microseconds next_call_takes{};

	template <typename... Arguments>
	sdbus::MethodReply send(const std::string &path, const std::string &interface,
				const char *method, const Arguments &...arguments)
	{
		const auto proxy = bus::make_proxy(*connection, destination.c_str(), path);
		sdbus::MethodCall message = proxy->createMethodCall(bus::InterfaceName(interface),
								    bus::MemberName(method));

		(void)(message << ... << arguments);
		return proxy->callMethod(message,
					 call_timeout + std::exchange(next_call_takes, {}));
	}

	template <typename... Arguments>
	sdbus::MethodReply call(const Arguments &...arguments)
	{
		try {
			return send(arguments...);
		} catch (const sdbus::Error &error) {
			throw failure(error);
		}
	}

	CallError failure(const sdbus::Error &error) const;
	/* The properties of all of an object's interfaces. Empty if there is no such object. */
	Properties properties(const std::string &path);

	void set(const std::string &path, const std::string &property, const sdbus::Variant &value)
	{
		call(path, properties_interface, "Set", bus::interface("Panel"), property, value);
	}
};

} // namespace segmentd
