// SPDX-License-Identifier: MIT
#include "daemon/state/disk_store.h"

#include "lib/base/log.h"

namespace segmentd {

constexpr Duration write_period = 1s;
constexpr Duration longest_write = 2s;
constexpr Duration longest_retry_period = 1min;
constexpr const char *too_slow = "the disk has not stored a change within two seconds";

void DiskStore::begin(const Remembered &remembered, uint64_t generation)
{
	body_ = format_remembered(remembered);
	generation_ = stored_ = generation;
	/* A person should learn of such a folder before they rely on it. */
	if (const std::string cause = body_.empty() ? "" : obstacle(); !cause.empty())
		set_fault(cause, ++generation_);
}

bool DiskStore::put(const Remembered &remembered, const std::string &client)
{
	std::string body = format_remembered(remembered);
	const bool differs = body != body_;

	body_ = std::move(body);
	generation_ += differs;
	if (differs && !file_.has_directory())
		next_write_ = {};
	if (is_busy() && !client.empty())
		owed_[client] = generation_;
	return differs;
}

void DiskStore::remove()
{
	body_.clear();
	generation_++;
	next_write_ = {};
}

void DiskStore::sync(const std::string &client, Reply reply, Time now)
{
	waiters_.push_back({owed_.at(client), now + longest_write, std::move(reply)});
}

void DiskStore::set_fault(const std::string &fault, uint64_t generation)
{
	if (fault_.empty())
		log::warning("{}: changes will not survive a power cut until this ends: {}", panel_,
			     fault);
	fault_ = fault;
	faulty_ = std::max(faulty_, generation);
}

void DiskStore::start_writing(Time now)
{
	file_.start_writing(body_.empty() ? "" : format_remembered_file(generation_, body_));
	attempted_ = generation_;
	write_began_ = now;
	next_write_ = now + write_period;
}

void DiskStore::take_outcome(Time now)
{
	const std::optional<std::string> failure = file_.take_outcome();

	if (!failure)
		return;
	if (failure->empty()) {
		stored_ = attempted_;
		failing_since_ = never;
		std::erase_if(owed_, [this](const auto &debt) { return debt.second <= stored_; });
		if (stored_ >= faulty_)
			fault_.clear();
	} else {
		/* A disk may stay full for years, and each try wears it. */
		failing_since_ = std::min(failing_since_, now);
		next_write_ = now + std::clamp((now - failing_since_) / 10, write_period,
					       longest_retry_period);
		if (!file_.has_directory())
			next_write_ = never;
		set_fault(*failure, attempted_);
	}
	waiters_.remove_if([this](const Waiter &waiter) {
		if (waiter.generation <= attempted_)
			waiter.reply(nullptr);
		return waiter.generation <= attempted_;
	});
}

void DiskStore::give_up_on_late(Time now)
{
	if (file_.is_writing() && now >= write_began_ + longest_write)
		set_fault(too_slow, attempted_);
	for (; !waiters_.empty() && now >= waiters_.front().deadline; waiters_.pop_front()) {
		set_fault(too_slow, waiters_.front().generation);
		waiters_.front().reply(nullptr);
	}
}

Time DiskStore::run(Time now)
{
	take_outcome(now);
	give_up_on_late(now);
	if (is_busy() && !file_.is_writing() && (now >= next_write_ || !waiters_.empty()))
		start_writing(now);
	if (!file_.is_writing())
		return is_busy() ? next_write_ : never;

	const Time late = write_began_ + longest_write;

	return std::min(now < late ? late : never,
			waiters_.empty() ? never : waiters_.front().deadline);
}

void DiskStore::finish()
{
	const Time now = current_time().steady;

	file_.wait();
	take_outcome(now);
	if (is_busy()) {
		start_writing(now);
		file_.wait();
		take_outcome(now);
	}
}

} // namespace segmentd
