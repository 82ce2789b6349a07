// SPDX-License-Identifier: MIT
#pragma once

#include <cerrno>

#include "protocol/fault.h"

namespace segmentd {

/* For a failure to open or claim something, given the codes for when it is missing or forbidden. */
inline FaultCode code_of(int error, FaultCode missing, FaultCode denied)
{
	if (error == ENOENT || error == ENODEV || error == ENXIO)
		return missing;
	if (error == EACCES || error == EPERM)
		return denied;
	if (error == EMFILE || error == ENFILE || error == ENOMEM)
		return FaultCode::no_resources;
	return FaultCode::io_error;
}

} // namespace segmentd
