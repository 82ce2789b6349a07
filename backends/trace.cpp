// SPDX-License-Identifier: MIT
#include "backends/trace.h"

#include <algorithm>
#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <system_error>
#include <unistd.h>

namespace segmentd {
namespace {

constexpr Duration tick = 10ns;
/* Changes wait this long in memory, for reads that belong before them. */
constexpr Duration reorder_window = 100ms;

} // namespace

class Trace::Tap final : public Pin {
public:
	Tap(Trace &trace, size_t channel, std::unique_ptr<Pin> pin)
		: trace_(trace), channel_(channel), pin_(std::move(pin))
	{
	}

	void write(bool level) override
	{
		pin_->write(level);
		trace_.wrote(channel_, level);
	}

	bool read() override
	{
		const bool level = pin_->read();

		trace_.read(channel_, level);
		return level;
	}

private:
	Trace &trace_;
	size_t channel_;
	std::unique_ptr<Pin> pin_;
};

/* A trace shows every key and every digit, and so any PIN. */
static const std::string &made_private(const std::string &path)
{
	const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	std::error_code ignored;

	if (file >= 0)
		close(file);
	else if (std::filesystem::is_regular_file(path, ignored) && chmod(path.c_str(), 0600) != 0)
		throw std::system_error(errno, std::generic_category(),
					"cannot write " + path + " privately");
	return path;
}

Trace::Trace(const std::string &path, const std::vector<Signal> &signals, Clock &clock)
	: clock_(clock), origin_(clock.now()), file_(made_private(path))
{
	file_ << "$timescale 10 ns $end\n$scope module segmentd $end\n";
	for (const Signal &signal : signals) {
		if (std::ranges::any_of(channels_,
					[&](auto &c) { return c.signal.line == signal.line; }))
			continue;
		file_ << "$var wire 1 s" << channels_.size() << ' ' << signal.name << " $end\n";
		channels_.push_back({signal});
	}
	file_ << "$upscope $end\n$enddefinitions $end\n#0\n";
	for (size_t channel = 0; channel < channels_.size(); channel++)
		file_ << "1s" << channel << '\n';
	if (!file_.flush())
		throw std::system_error(errno, std::generic_category(), "cannot write " + path);
}

Trace::~Trace()
{
	flush(clock_.now() + reorder_window);
	/* Readers take the last time for the end, and would drop the edges there. */
	file_ << '#' << last_tick_ + 100 << '\n';
}

std::unique_ptr<Pin> Trace::tap(const std::string &line, std::unique_ptr<Pin> pin)
{
	for (size_t channel = 0; channel < channels_.size(); channel++)
		if (channels_[channel].signal.line == line)
			return std::make_unique<Tap>(*this, channel, std::move(pin));
	return pin;
}

void Trace::wrote(size_t channel, bool level)
{
	const std::scoped_lock lock(mutex_);
	const Time now = clock_.now();

	channels_[channel].driven = level;
	channels_[channel].cause = now;
	draw(channel, level, now);

	/* Chips change their output on the falling edge. */
	for (size_t data = 0; !level && data < channels_.size(); data++) {
		if (channels_[data].signal.clock_line != channels_[channel].signal.line)
			continue;
		channels_[data].cause = now + tick;
		draw(data, channels_[data].driven, now + tick);
	}

	if (now >= next_flush_) {
		flush(now - reorder_window);
		next_flush_ = now + reorder_window;
	}
}

void Trace::read(size_t channel, bool level)
{
	const std::scoped_lock lock(mutex_);

	draw(channel, level,
	     std::min(std::exchange(channels_[channel].cause, never), clock_.now()));
}

void Trace::draw(size_t channel, bool level, Time time)
{
	if (std::exchange(channels_[channel].drawn, level) == level)
		return;

	const int64_t at = (time - origin_) / tick;
	const auto last =
		std::find_if(pending_.rbegin(), pending_.rend(),
			     [&](const Change &change) { return change.channel == channel; });

	if (last != pending_.rend() && last->tick >= at)
		last->level = level;
	else
		pending_.push_back({at, channel, level});
}

void Trace::flush(Time before)
{
	std::ranges::stable_sort(pending_, {}, &Change::tick);

	const auto end =
		std::ranges::lower_bound(pending_, (before - origin_) / tick, {}, &Change::tick);

	for (auto change = pending_.begin(); change != end; ++change) {
		if (std::exchange(channels_[change->channel].written, change->level) ==
		    change->level)
			continue;
		if (change->tick > last_tick_) {
			last_tick_ = change->tick;
			file_ << '#' << last_tick_ << '\n';
		}
		file_ << change->level << 's' << change->channel << '\n';
	}
	pending_.erase(pending_.begin(), end);
	file_.flush();
}

} // namespace segmentd
