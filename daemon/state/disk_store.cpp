// SPDX-License-Identifier: MIT
#include "daemon/state/disk_store.h"

#include "lib/base/log.h"

namespace segmentd {

constexpr Duration write_period = 1s;
/* A light sensor's loop must not wear out a card. */
constexpr Duration default_write_period = 1min;
constexpr Duration longest_write = 2s;
constexpr Duration longest_retry_period = 1min;
constexpr const char *too_slow = "the disk has not stored a change within two seconds";

void DiskStore::begin(const Remembered &remembered, bool are_settings_default, uint64_t generation)
{
	settings_ = format_remembered_settings(remembered);
	layers_ = format_remembered_layers(remembered);
	generation_ = stored_ = generation;

	const bool is_asked = !layers_.empty() || (!settings_.empty() && !are_settings_default);

	/* A person should learn of such a folder before they rely on it. */
	if (const std::string cause = is_asked ? obstacle() : ""; !cause.empty())
		set_fault(cause, asked_ = ++generation_);
}

bool DiskStore::put(const Remembered &remembered, bool are_settings_default,
		    const std::string &client, Time now)
{
	std::string settings = format_remembered_settings(remembered);
	std::string layers = format_remembered_layers(remembered);
	const bool has_new_settings = settings != settings_;
	const bool has_new_layers = layers != layers_;
	const bool differs = has_new_settings || has_new_layers;

	settings_ = std::move(settings);
	layers_ = std::move(layers);
	generation_ += differs;
	if (has_new_layers || (has_new_settings && !are_settings_default))
		asked_ = generation_;
	if (differs && !file_.has_directory())
		next_write_ = {};
	if (differs && next_default_write_ == never)
		next_default_write_ = write_began_ + default_write_period;
	if (client.empty() || !is_busy())
		return differs;
	if (differs && now >= next_default_write_)
		owed_[client] = generation_;
	else if (lacks_asked())
		owed_[client] = asked_;
	return differs;
}

void DiskStore::remove()
{
	settings_.clear();
	layers_.clear();
	asked_ = ++generation_;
	next_write_ = {};
}

void DiskStore::sync(const std::string &client, Reply reply, Time now)
{
	waiters_.push_back({owed_.at(client), now + longest_write, std::move(reply)});
}

void DiskStore::set_fault(const std::string &fault, uint64_t generation)
{
	if (!lacks_asked())
		return;
	if (fault_.empty())
		log::warning("{}: changes will not survive a power cut until this ends: {}", panel_,
			     fault);
	fault_ = fault;
	faulty_ = std::max(faulty_, std::min(generation, asked_));
}

void DiskStore::start_writing(Time now)
{
	const std::string body = settings_ + layers_;

	file_.start_writing(body.empty() ? "" : format_remembered_file(generation_, body));
	if (!lacks_asked())
		next_default_write_ = now + default_write_period;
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
		/* Where nothing can be stored, only the next change is worth another try. */
		if (!lacks_asked() && !obstacle().empty())
			next_default_write_ = never;
		if (!lacks_asked())
			owed_.clear();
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
		if (!lacks_asked())
			owed_.clear();
	}
}

Time DiskStore::run(Time now)
{
	take_outcome(now);
	give_up_on_late(now);
	if (is_busy() && !file_.is_writing() && (now >= next_write() || !waiters_.empty()))
		start_writing(now);
	if (!file_.is_writing())
		return is_busy() ? next_write() : never;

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
