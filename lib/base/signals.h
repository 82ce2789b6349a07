// SPDX-License-Identifier: MIT
#pragma once

#include <csignal>
#include <initializer_list>
#include <sys/signalfd.h>
#include <unistd.h>

#include "lib/base/descriptor.h"

namespace segmentd {

/* Turns signals into events to poll for. Threads started later inherit the mask. */
class Signals {
public:
	Signals(std::initializer_list<int> numbers) : fd_(open(numbers), "signalfd") {}

	int fd() const { return fd_.get(); }

	/* 0 if none is waiting. */
	int take() const
	{
		signalfd_siginfo info{};

		return read(fd(), &info, sizeof(info)) > 0 ? static_cast<int>(info.ssi_signo) : 0;
	}

	/* Ends the process as that signal would have, so that a shell sees it. */
	static void die_of(int number)
	{
		sigset_t set;

		sigemptyset(&set);
		sigaddset(&set, number);
		raise(number);
		pthread_sigmask(SIG_UNBLOCK, &set, nullptr);
	}

private:
	static int open(std::initializer_list<int> numbers)
	{
		sigset_t set;

		sigemptyset(&set);
		for (const int number : numbers)
			sigaddset(&set, number);
		pthread_sigmask(SIG_BLOCK, &set, nullptr);
		return signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK);
	}

	Descriptor fd_;
};

} // namespace segmentd
