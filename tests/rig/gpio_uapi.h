// SPDX-License-Identifier: MIT
#pragma once

#include <atomic>

#include "tests/rig/bus_uapi.h"
#include "tests/rig/contacts.h"

namespace segmentd::test {

/*
 * The kernel's side of /dev/gpiochipN, in both versions of its interface. It adds to the rig:
 *
 *   gpiochip NUMBER LABEL [wired]    remove NUMBER    hold OFFSET [HOLDER]
 *   cost NANOSECONDS                 stall ON         claims
 *   link NUMBER TARGET               no-bias          overlaps
 *   fail COUNT [main|others]         holder OFFSET    stall-open NUMBER ON
 *
 * and those of Contacts
 */
class GpioUapi {
public:
	GpioUapi();

	BusUapi &buses() { return buses_; }
	std::vector<unsigned> chip_numbers();
	void opened(int fd, unsigned chip);
	void closed(int fd);
	/* True for the one acquisition that "fail" has counted down to. */
	bool refuses(const char *what);
	/* Nothing if the descriptor is not ours; otherwise 0 or an errno. */
	std::optional<int> ioctl(int fd, unsigned long request, void *argument);

private:
	struct Handle {
		unsigned chip;
		std::optional<unsigned> offset{};
		bool open_drain = false;
		bool biased = false;
		/* For an input, the version of the interface; otherwise 0. */
		int input = 0;
		bool has_edges = true;
	};

	std::string command(const std::string &verb, std::istream &arguments);
	int chip_ioctl(unsigned chip, unsigned long request, void *argument);
	int line_ioctl(const Handle &line, unsigned long request, void *argument);
	template <typename Info>
	int line_info(unsigned chip, unsigned offset, Info &info);
	int claim(Handle line, bool level, const char *consumer, int &fd);

	Contacts contacts_;
	Rig rig_;
	BusUapi buses_{rig_};
	std::mutex mutex_;
	std::map<unsigned, std::string> labels_;
	/* The rig hangs on this chip alone. */
	unsigned wired_ = 0;
	std::map<int, Handle> handles_;
	std::map<std::pair<unsigned, unsigned>, std::string> holders_;
	std::set<std::pair<unsigned, unsigned>> ever_claimed_;
	std::map<unsigned, unsigned> links_;
	bool refuses_bias_ = false;
	std::atomic<int> until_failure_ = 0;
	std::atomic<bool> spares_main_thread_ = false;
	std::atomic<bool> spares_other_threads_ = false;
	std::atomic<unsigned> calls_inside_ = 0;
	std::atomic<unsigned> overlaps_ = 0;
	std::atomic<Duration> cost_{};
	std::atomic<int> slow_chip_ = -1;
	std::atomic<bool> stalled_ = false;
};

} // namespace segmentd::test
