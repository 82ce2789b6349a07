// SPDX-License-Identifier: MIT
#pragma once

/* What the objects have in common. */
#include "daemon/panel/reply.h"
#include "lib/base/rate_limit.h"
#include "lib/client/connection.h"

namespace segmentd::bus {

constexpr Duration announce_interval = 20ms;

inline uint64_t monotonic_usec(Time time)
{
	return static_cast<uint64_t>(time.time_since_epoch() / 1us);
}

sdbus::Error to_error(const Refusal &refusal);

/* For calls whose effect must end when the caller leaves. Throws if it has left already. */
std::string live_caller(sdbus::IObject &object);
Reply reply_through(sdbus::Result<> &&result);

/* Every handler goes through this: on sdbus-c++ 1, any other exception ends the process. */
template <typename Work>
auto guarded(Work work)
{
	try {
		return work();
	} catch (const sdbus::Error &) {
		throw;
	} catch (const Refusal &refusal) {
		throw to_error(refusal);
	} catch (const std::exception &error) {
		throw sdbus::Error(ErrorName("org.freedesktop.DBus.Error.Failed"), error.what());
	}
}

/* The same for a handler that gets a Reply, and either keeps it or throws. */
template <typename Work>
void answer_later(sdbus::Result<> &&result, Work work)
{
	guarded([&] { work(reply_through(std::move(result))); });
}

/* To that client alone, or to everyone if it is empty. */
void send_signal(sdbus::IObject &object, const char *interface, const char *member,
		 const std::string &listener, const auto &...arguments)
{
	sdbus::Signal signal = object.createSignal(InterfaceName(interface), MemberName(member));

	if (!listener.empty())
		signal.setDestination(listener);
	(signal << ... << arguments);
	object.emitSignal(signal);
}

/* Collects the properties that differ from what was last announced. */
class Changes {
public:
	template <typename T>
	void note(const char *property, T &announced, T value)
	{
		if (announced == value)
			return;
		announced = std::move(value);
		names_.emplace_back(property);
	}

	void emit(sdbus::IObject &object, const char *interface_name) const
	{
		if (!names_.empty())
			object.emitPropertiesChangedSignal(interface_name, names_);
	}

private:
	std::vector<MemberName> names_;
};

/* Calls announce() once the source has moved on, as far as the limit allows. */
template <typename Revision, typename Announce>
Time announce_limited(Revision &announced, const Revision &current, RateLimit &limit, Time now,
		      Announce announce)
{
	if (announced == current)
		return never;
	if (!limit.take(now))
		return limit.next();
	announced = current;
	announce();
	return never;
}

} // namespace segmentd::bus
