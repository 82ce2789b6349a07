// SPDX-License-Identifier: MIT
#include "lib/client/systemd.h"

#include <algorithm>

#include <systemd/sd-bus.h>

namespace segmentd::bus {

std::string unit_path(const std::string &unit)
{
	static constexpr std::array suffixes = {".service", ".socket",	  ".target", ".device",
						".mount",   ".automount", ".swap",   ".timer",
						".path",    ".slice",	  ".scope"};
	const bool is_whole = std::ranges::any_of(
		suffixes, [&](const char *suffix) { return unit.ends_with(suffix); });
	char *path = nullptr;

	if (sd_bus_path_encode("/org/freedesktop/systemd1/unit",
			       (is_whole ? unit : unit + ".service").c_str(), &path) < 0)
		throw std::bad_alloc();
	return std::unique_ptr<char, void (*)(void *)>(path, std::free).get();
}

bool is_active(sdbus::IConnection &connection, const std::string &unit_path)
{
	try {
		/* With no reply, since it is an error to have subscribed already. */
		make_proxy(connection, systemd_name, "/org/freedesktop/systemd1")
			->callMethod("Subscribe")
			.onInterface("org.freedesktop.systemd1.Manager")
			.dontExpectReply();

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
