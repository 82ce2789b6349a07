// SPDX-License-Identifier: MIT
#include "daemon/scheduler/mailbox.h"

namespace segmentd {

void Mailbox::post(const Order &order)
{
	std::unique_lock lock(mutex_);
	const bool replaced = std::exchange(order_, order).has_value();

	lock.unlock();
	if (replaced)
		merged_++;
	else if (wake_scheduler_)
		wake_scheduler_();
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

bool Mailbox::has_order()
{
	const std::scoped_lock lock(mutex_);

	return order_.has_value();
}

std::optional<Order> Mailbox::take_order()
{
	const std::scoped_lock lock(mutex_);

	return std::exchange(order_, std::nullopt);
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

	news_.keys.push_back(change);
	unread_ = true;
	lock.unlock();
	wake_reader_();
}

} // namespace segmentd
