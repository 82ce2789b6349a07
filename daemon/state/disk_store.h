// SPDX-License-Identifier: MIT
#pragma once

#include <list>

#include "daemon/state/disk_file.h"

namespace segmentd {

/*
 * Brings the disk up to date with what one panel remembers. What someone has asked for is there
 * within two seconds, with at most one write a second unless a client waits. What is remembered
 * only by default gets one write a minute, and its failure is no fault.
 */
class DiskStore {
public:
	DiskStore(const std::string &directory, std::string panel, std::function<void()> wake)
		: panel_(std::move(panel)), file_(directory, panel_, std::move(wake))
	{
	}

	/* This needs no write. Later generations come after this one. */
	void begin(const Remembered &remembered, bool are_settings_default, uint64_t generation);
	/* Returns true if it is new. That client's Sync will wait for it, unless it is put off. */
	bool put(const Remembered &remembered, bool are_settings_default, const std::string &client,
		 Time now);
	void remove();
	uint64_t generation() const { return generation_; }

	std::string obstacle() { return file_.obstacle(); }
	const std::string &fault() const { return fault_; }

	/* The disk may lack something that this client has changed. */
	bool owes(const std::string &client) const { return owed_.contains(client); }
	/* Replies once the disk has that, or else once fault() says why not. */
	void sync(const std::string &client, Reply reply, Time now);
	void client_left(const std::string &client) { owed_.erase(client); }

	/* Returns its next deadline. `wake` is called at the end of a write. */
	Time run(Time now);
	bool is_busy() const { return stored_ < generation_; }
	/* Waits until the disk has everything, or has refused it. */
	void finish();

private:
	struct Waiter {
		uint64_t generation;
		Time deadline;
		Reply reply;
	};

	bool lacks_asked() const { return stored_ < asked_; }
	Time next_write() const { return lacks_asked() ? next_write_ : next_default_write_; }
	void start_writing(Time now);
	void take_outcome(Time now);
	void set_fault(const std::string &fault, uint64_t generation);
	void give_up_on_late(Time now);

	const std::string panel_;
	DiskFile file_;
	std::string settings_;
	std::string layers_;
	/* The generations of the body, of the last write begun, and of the last good one. */
	uint64_t generation_ = 0;
	uint64_t attempted_ = 0;
	uint64_t stored_ = 0;
	/* The last generation with a change that someone has asked to be remembered. */
	uint64_t asked_ = 0;
	Time next_default_write_{};
	Time write_began_{};
	Time next_write_{};
	Time failing_since_ = never;

	/* The fault lasts until that generation is stored. */
	std::string fault_;
	uint64_t faulty_ = 0;
	/* For each client, the generation that has its last change. */
	std::map<std::string, uint64_t> owed_;
	/* In the order of their deadlines. */
	std::list<Waiter> waiters_;
};

} // namespace segmentd
