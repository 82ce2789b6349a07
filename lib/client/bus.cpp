// SPDX-License-Identifier: MIT
/* From the errors of the bus to messages for the user. */
#include "lib/client/bus.h"

#include <algorithm>

namespace segmentd {
namespace {

bool is_any_of(const sdbus::Error &error, std::initializer_list<const char *> words)
{
	return std::ranges::any_of(words, [&](const char *word) {
		return error.getName().find(word) != std::string::npos;
	});
}

/* The bus and the daemon deny a call with the same error, so the daemon is asked once more. */
enum class Denial { by_the_bus, by_the_daemon };

Denial find_denial(sdbus::IConnection &connection, const std::string &destination)
{
	try {
		const sdbus::Variant version =
			bus::make_proxy(connection, destination.c_str(), bus::root_path)
				->getProperty("Version")
				.onInterface(bus::interface("Manager"));

		return Denial::by_the_daemon;
	} catch (const sdbus::Error &error) {
		return is_any_of(error, {".AccessDenied"}) ? Denial::by_the_bus
							   : Denial::by_the_daemon;
	}
}

CallError explain(const sdbus::Error &error, sdbus::IConnection &connection, bool session,
		  std::optional<Denial> denial)
{
	/*
	 * A client writes only layers of its own, so the daemon denies it only during another's
	 * trial.
	 */
	const bool on_trial = denial == Denial::by_the_daemon;
	const bool silent = is_any_of(error, {".Timeout", ".NoReply"});

	if (denial == Denial::by_the_bus)
		return {CallError::refused,
			"access denied: only root and the group segmentd may use the panels; run "
			"\"sudo usermod -aG segmentd $USER\", and log in again"};
	if (silent && !bus::name_owner(connection, bus::service_name).empty())
		return {CallError::passing, "segmentd is running, but does not answer; it is busy "
					    "or stopped: see its log"};
	if (silent ||
	    is_any_of(error, {".ServiceUnknown", ".NameHasNoOwner", ".Spawn.", ".systemd1."}))
		return {CallError::passing,
			session ? "segmentd is not running on the session bus; start \"segmentd "
				  "--session\""
				: "segmentd is not running; see \"systemctl status segmentd\", and "
				  "start it with \"sudo systemctl start segmentd\""};
	return {on_trial || is_any_of(error, {".Offline", ".UnknownObject"}) ? CallError::passing
									     : CallError::refused,
		error.getMessage()};
}

} // namespace

CallError Client::Bus::failure(const sdbus::Error &error) const
{
	std::optional<Denial> denial;

	if (is_any_of(error, {".AccessDenied"}))
		denial = find_denial(*connection, destination);
	return explain(error, *connection, session, denial);
}

Properties Client::Bus::properties(const std::string &path)
{
	Properties all;

	try {
		sdbus::MethodReply reply =
			send(path, properties_interface, "GetAll", std::string());

		reply >> all;
	} catch (const sdbus::Error &error) {
		if (!is_any_of(error, {".UnknownObject", ".UnknownInterface"}))
			throw failure(error);
	}
	return all;
}

} // namespace segmentd
