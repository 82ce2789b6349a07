// SPDX-License-Identifier: MIT
#include "lib/client/systemd.h"

#include <algorithm>

namespace segmentd::bus {

static std::string whole_name(const std::string &unit)
{
	static constexpr std::array suffixes = {".service", ".socket",	  ".target", ".device",
						".mount",   ".automount", ".swap",   ".timer",
						".path",    ".slice",	  ".scope"};
	const bool is_whole = std::ranges::any_of(
		suffixes, [&](const char *suffix) { return unit.ends_with(suffix); });

	return is_whole ? unit : unit + ".service";
}

/* Asking the unit itself would load it, and the signals for that would make us ask again. */
std::string find_unit(sdbus::IConnection &connection, const std::string &unit)
{
	constexpr const char *interface = "org.freedesktop.systemd1.Manager";
	const auto manager = make_proxy(connection, systemd_name, "/org/freedesktop/systemd1");
	sdbus::ObjectPath path;

	try {
		/* The reply is ignored, because a second Subscribe fails and does no harm. */
		manager->callMethod("Subscribe").onInterface(interface).dontExpectReply();
		manager->callMethod("GetUnit")
			.onInterface(interface)
			.withArguments(whole_name(unit))
			.storeResultsTo(path);
	} catch (const sdbus::Error &) {
		return "";
	}
	return static_cast<const std::string &>(path);
}

bool is_active(sdbus::IConnection &connection, const std::string &unit_path)
{
	try {
		const sdbus::Variant state = make_proxy(connection, systemd_name, unit_path)
						     ->getProperty("ActiveState")
						     .onInterface("org.freedesktop.systemd1.Unit");

		return state.get<std::string>() == "active" ||
		       state.get<std::string>() == "reloading";
	} catch (const sdbus::Error &) {
		return false;
	}
}

} // namespace segmentd::bus
