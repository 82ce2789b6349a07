// SPDX-License-Identifier: MIT
#include "dbus/object.h"
#include "lib/base/log.h"

namespace segmentd::bus {

sdbus::Error to_error(const Refusal &refusal)
{
	static constexpr const char *names[] = {"org.freedesktop.DBus.Error.InvalidArgs",
						"org.freedesktop.DBus.Error.NotSupported",
						"org.freedesktop.DBus.Error.LimitsExceeded",
						"org.freedesktop.DBus.Error.AccessDenied",
						"io.segmentd1.Error.Offline",
						"io.segmentd1.Error.BadConfig"};

	return {ErrorName(names[refusal.kind]), std::string(refusal.what())};
}

std::string live_caller(sdbus::IObject &object)
{
	std::string name = caller(object);

	/* A call that started the service may be older than our watch on its sender. */
	if (name_owner(object.getConnection(), name).empty())
		throw Refusal(Refusal::access_denied, "the caller has left the bus");
	return name;
}

Reply reply_through(sdbus::Result<> &&result)
{
	return [pending = std::make_shared<sdbus::Result<>>(std::move(result))](
		       const Refusal *refusal) {
		try {
			if (refusal)
				pending->returnError(to_error(*refusal));
			else
				pending->returnResults();
		} catch (const std::exception &error) {
			/* If the bus has gone, the main loop is about to say so. */
			log::debug("a reply is lost: {}", error.what());
		}
	};
}

} // namespace segmentd::bus
