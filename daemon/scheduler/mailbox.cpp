// SPDX-License-Identifier: MIT
#include "daemon/scheduler/mailbox.h"

namespace segmentd {

constexpr size_t most_key_changes = 256;

void Mailbox::post(const Request &request)
{
	std::unique_lock lock(mutex_);
	const bool replaced = std::exchange(request_, request).has_value();

	lock.unlock();
	if (replaced)
		merged_++;
	else
		wake_scheduler();
}

void Mailbox::wake_scheduler()
{
	std::unique_lock lock(mutex_);

	woken_ = true;
	lock.unlock();
	posted_.notify_one();
	wake_scheduler_();
}

void Mailbox::wait_until(Time deadline)
{
	std::unique_lock lock(mutex_);
	const auto woken = [this] { return std::exchange(woken_, false); };

	if (deadline == never)
		posted_.wait(lock, woken);
	else
		posted_.wait_until(lock, deadline, woken);
}

std::optional<Mailbox::News> Mailbox::collect()
{
	const std::scoped_lock lock(mutex_);

	if (!std::exchange(unread_, false))
		return std::nullopt;
	return News{news_.status, std::exchange(news_.keys, {})};
}

Statistics Mailbox::statistics()
{
	const std::scoped_lock lock(mutex_);

	return statistics_;
}

bool Mailbox::has_request()
{
	const std::scoped_lock lock(mutex_);

	return request_.has_value();
}

std::optional<Request> Mailbox::take_request()
{
	const std::scoped_lock lock(mutex_);

	return std::exchange(request_, std::nullopt);
}

void Mailbox::report(const Status &status, const Statistics &statistics)
{
	std::unique_lock lock(mutex_);

	statistics_ = statistics;
	if (status == news_.status)
		return;
	news_.status = status;
	unread_ = true;
	lock.unlock();
	wake_reader_();
}

void Mailbox::report(const KeyChange &change)
{
	std::unique_lock lock(mutex_);

	/* Each holds all the keys that are down, so the newest makes up for one that is lost. */
	if (news_.keys.size() == most_key_changes)
		news_.keys.pop_back();
	news_.keys.push_back(change);
	unread_ = true;
	lock.unlock();
	wake_reader_();
}

} // namespace segmentd
