// SPDX-License-Identifier: MIT
/*
 * Methods that take lists. The generated adaptors copy all arguments before anyone can look at
 * them, so a list of 30 MB would stall every panel. These read theirs item by item, up to a limit.
 */
#pragma once

#include "dbus/object.h"
#include "lib/update/question_spec.h"
#include "lib/update/update.h"

namespace segmentd::bus {

/* Each call reads the next argument, or throws a Refusal. */
class Arguments {
public:
	explicit Arguments(sdbus::Message &message) : message_(message) {}

	uint32_t number();
	ByteCells bytes();
	std::vector<uint32_t> numbers();
	Names names();
	/* Any integer type serves for any other. */
	Update update();
	/* A kind and its options. */
	QuestionSpec question();

private:
	sdbus::Message &message_;
};

template <typename Handler>
struct ListMethod {
	const char *name;
	const char *signature;
	Names parameters;
	std::function<Handler> handler;
};

using Query = void(Arguments, sdbus::MethodReply &);

/* dbus/meson.build keeps each of them from the generator. */
void add_list_method(sdbus::IObject &object, const char *interface,
		     const ListMethod<void(Arguments)> &method);
/* The same for one with results, which the handler appends to the reply. */
void add_list_query(sdbus::IObject &object, const char *interface, const ListMethod<Query> &method,
		    const Parameters &results);

} // namespace segmentd::bus
