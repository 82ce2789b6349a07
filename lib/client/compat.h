// SPDX-License-Identifier: MIT
#pragma once

/* All that differs between sdbus-c++ 1 and 2. */
#include <array>
#include <poll.h>

#include <sdbus-c++/sdbus-c++.h>

#include "build_config.h"

namespace segmentd::bus {

struct Parameters {
	const char *signature = "";
	std::vector<std::string> names{};
};

/* The error is null if the call has succeeded. */
using ReplyHandler = std::function<void(sdbus::MethodReply &, const sdbus::Error *)>;

#if SEGMENTD_SDBUS_2

using ServiceName = sdbus::ServiceName;
using ErrorName = sdbus::Error::Name;
using InterfaceName = sdbus::InterfaceName;
using MemberName = sdbus::MemberName;

inline std::string caller(const sdbus::IObject &object)
{
	return object.getCurrentlyProcessedMessage().getSender();
}

inline bool process_one(sdbus::IConnection &connection)
{
	return connection.processPendingEvent();
}

inline std::array<pollfd, 2> poll_fds(const sdbus::IConnection::PollData &data)
{
	return {{{data.fd, data.events, 0}, {data.eventFd, POLLIN, 0}}};
}

inline sdbus::Slot add_match(sdbus::IConnection &connection, const std::string &rule,
			     sdbus::message_handler handler)
{
	return connection.addMatch(rule, std::move(handler), sdbus::return_slot);
}

inline void call_async(sdbus::IProxy &proxy, const sdbus::MethodCall &call,
		       const ReplyHandler &handler)
{
	proxy.callMethodAsync(call, [handler](sdbus::MethodReply reply,
					      const std::optional<sdbus::Error> &error) {
		handler(reply, error ? &*error : nullptr);
	});
}

inline std::string next_variant_type(sdbus::Message &message)
{
	return message.peekType().second;
}

inline void add_method(sdbus::IObject &object, const char *interface, const char *name,
		       const Parameters &in, const Parameters &out, sdbus::method_callback handler)
{
	sdbus::MethodVTableItem method{};

	method.name = sdbus::MethodName(name);
	method.inputSignature = sdbus::Signature(in.signature);
	method.inputParamNames = in.names;
	method.outputSignature = sdbus::Signature(out.signature);
	method.outputParamNames = out.names;
	method.callbackHandler = std::move(handler);
	object.addVTable(InterfaceName(interface), std::vector<sdbus::VTableItem>{method});
}

inline void publish(sdbus::IObject & /* object */) {}

template <typename Generated>
class Adaptor : public Generated {
protected:
	explicit Adaptor(sdbus::IObject &object) : Generated(object)
	{
		Generated::registerAdaptor();
	}
	virtual ~Adaptor() = default;
};

#else

using ServiceName = std::string;
using ErrorName = std::string;
using InterfaceName = std::string;
using MemberName = std::string;

inline std::string caller(const sdbus::IObject &object)
{
	return object.getCurrentlyProcessedMessage()->getSender();
}

inline bool process_one(sdbus::IConnection &connection)
{
	return connection.processPendingRequest();
}

inline std::array<pollfd, 2> poll_fds(const sdbus::IConnection::PollData &data)
{
	return {{{data.fd, data.events, 0}, {-1, 0, 0}}};
}

inline sdbus::Slot add_match(sdbus::IConnection &connection, const std::string &rule,
			     sdbus::message_handler handler)
{
	return connection.addMatch(rule, std::move(handler));
}

inline void call_async(sdbus::IProxy &proxy, const sdbus::MethodCall &call,
		       const ReplyHandler &handler)
{
	proxy.callMethod(call, handler);
}

inline std::string next_variant_type(sdbus::Message &message)
{
	std::string type;
	std::string contents;

	message.peekType(type, contents);
	return contents;
}

inline void add_method(sdbus::IObject &object, const char *interface, const char *name,
		       const Parameters &in, const Parameters &out, sdbus::method_callback handler)
{
	object.registerMethod(interface, name, in.signature, in.names, out.signature, out.names,
			      std::move(handler));
}

inline void publish(sdbus::IObject &object)
{
	object.finishRegistration();
}

template <typename Generated>
class Adaptor : public Generated {
protected:
	explicit Adaptor(sdbus::IObject &object) : Generated(object) {}
	virtual ~Adaptor() = default;
};

#endif

} // namespace segmentd::bus
