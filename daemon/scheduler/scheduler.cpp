// SPDX-License-Identifier: MIT
#include "daemon/scheduler/scheduler.h"

#include <link.h>
#include <span>
#include <sys/prctl.h>

#include "backends/system_clock.h"
#include "lib/base/log.h"

namespace segmentd {

/* Longer than the slowest module takes to be tried at every pace. */
constexpr Duration longest_turn = 5s;
constexpr size_t stack_size = size_t{256} << 10;

/* Thread-local variables are taken out of each stack, and TSan's need a megabyte. */
static size_t thread_local_size()
{
	const auto add = [](dl_phdr_info *object, size_t, void *sum) {
		for (const auto &segment : std::span(object->dlpi_phdr, object->dlpi_phnum))
			if (segment.p_type == PT_TLS)
				*static_cast<size_t *>(sum) += segment.p_memsz;
		return 0;
	};
	size_t sum = 0;

	dl_iterate_phdr(add, &sum);
	return sum;
}

void keep_threads_small()
{
	pthread_attr_t attributes;

	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, stack_size + thread_local_size());
	pthread_setattr_default_np(&attributes);
	pthread_attr_destroy(&attributes);
}

Scheduler::Scheduler(Job &job, std::shared_ptr<StartGate> gate, std::function<void()> on_stopped)
	: job_(job), on_stopped_(std::move(on_stopped)), due_(current_time().steady),
	  thread_(&Scheduler::run, this, std::move(gate))
{
}

Scheduler::~Scheduler()
{
	stop();
	thread_.join();
}

void Scheduler::stop()
{
	stopping_ = true;
	job_.wake();
}

bool Scheduler::makes_progress(Time now) const
{
	return stopped_ || now - longest_turn < due_.load();
}

/* An exception that left the thread would end the process. Returns false after one. */
bool Scheduler::survives(const std::function<void()> &work) noexcept
{
	try {
		work();
		return true;
	} catch (const std::exception &error) {
		report(error);
		return false;
	}
}

void Scheduler::report(const std::exception &error) noexcept
{
	const bool lacks_memory = dynamic_cast<const std::bad_alloc *>(&error);

	try {
		const std::string fault = std::string("its thread has failed: ") + error.what();

		/* The panel logs its faults, but the job may recover before it has seen this one.
		 */
		if (std::exchange(last_failure_, fault) != fault)
			log::error("a scheduler has failed: {}", error.what());
		job_.report_failure(lacks_memory ? FaultCode::no_resources : FaultCode::internal,
				    fault);
	} catch (const std::bad_alloc &) {
		return;
	}
}

void Scheduler::claim()
{
	try {
		job_.claim();
	} catch (const Fault &) {
		/* The first run meets it again, and reports it. */
		return;
	}
}

void Scheduler::run(const std::shared_ptr<StartGate> &gate)
{
	prctl(PR_SET_NAME, "scheduler");
	/* The default slack of 50 us would be added to every wait for a slow line. */
	prctl(PR_SET_TIMERSLACK, 1000UL);
	survives([this] { claim(); });
	gate->arrive();
	gate->wait();
	while (!stopping_) {
		due_ = current_time().steady;
		if (survives([this] { job_.run(); }))
			due_ = job_.next_due();
		else
			due_ = current_time().steady + 1s;
		survives([this] { job_.wait_until(due_); });
	}
	due_ = current_time().steady;
	survives([this] { job_.flush(); });
	stopped_ = true;
	on_stopped_();
}

} // namespace segmentd
