// SPDX-License-Identifier: MIT
/* Whether anyone has set the wall clock. With no battery, it goes on from the last power cut. */
#pragma once

#include <string>

#include "lib/base/rate_limit.h"

namespace segmentd {

/* From the least trusted. */
enum class TimeSource { unknown, manual, rtc, ntp };

const char *name_of(TimeSource source);

/* It has no timer, and looks at the machine only when it is asked. */
class TimeWatch {
public:
	/* A file in that directory, if one is given, carries its findings through a restart. */
	explicit TimeWatch(const std::string &directory);

	/* It only rises until the next boot. */
	TimeSource source(Time now);
	/* As of the last look. */
	bool is_set() const { return source_ != TimeSource::unknown; }

private:
	/* The wall clock's lead over the boot clock lies between these. Only a setting moves it. */
	struct Lead {
		Duration least;
		Duration most;
	};

	static Lead measure_lead();
	bool load();
	void save() const;
	TimeSource look(Time now);

	const std::string path_;
	Lead first_lead_ = measure_lead();
	TimeSource source_ = TimeSource::unknown;
	/* A read of a chip on I2C takes a millisecond. */
	RateLimit rtc_reads_{1s};
};

} // namespace segmentd
