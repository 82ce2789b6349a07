// SPDX-License-Identifier: MIT
#include "backends/sim/host_lines.h"

namespace segmentd::sim {

/* As in the first version of the kernel's interface, which drops the edges after these. */
constexpr size_t edges_queued = 16;

class HostLines::Input final : public InputLine {
public:
	Input(HostLines &lines, unsigned line) : lines_(lines), line_(line) {}

	int descriptor() const override { return -1; }

	Edges edges() override
	{
		const std::scoped_lock lock(lines_.mutex_);

		return std::exchange(lines_.usable(line_).queue, {});
	}

	bool level() override
	{
		const std::scoped_lock lock(lines_.mutex_);

		return lines_.usable(line_).high;
	}

private:
	HostLines &lines_;
	const unsigned line_;
};

class HostLines::Output final : public Pin {
public:
	Output(HostLines &lines, unsigned line, bool resting)
		: lines_(lines), line_(line), resting_(resting)
	{
	}
	Output(const Output &) = delete;
	Output &operator=(const Output &) = delete;

	/* A line that was taken away could not be switched off, and is pulled back to rest. */
	~Output() override
	{
		const std::scoped_lock lock(lines_.mutex_);

		if (const auto line = lines_.lines_.find(line_);
		    line != lines_.lines_.end() && line->second.busy)
			line->second.high = resting_;
	}

	void check() override
	{
		const std::scoped_lock lock(lines_.mutex_);

		lines_.usable(line_);
	}

	bool read() override { return lines_.level(line_); }

	void write(bool level) override
	{
		std::unique_lock lock(lines_.mutex_);

		lines_.usable(line_).high = level;
		lock.unlock();
		lines_.on_output_();
	}

private:
	HostLines &lines_;
	const unsigned line_;
	const bool resting_;
};

HostLines::Line &HostLines::usable(unsigned line)
{
	if (lines_[line].busy)
		throw PinError(FaultCode::line_busy,
			       "the simulated line is busy: held by another-driver");
	return lines_[line];
}

std::unique_ptr<InputLine> HostLines::listen(unsigned line)
{
	auto input = std::make_unique<Input>(*this, line);

	/* Those from before the request are not for it. */
	input->edges();
	return input;
}

std::unique_ptr<Pin> HostLines::drive(unsigned line, bool level, bool resting)
{
	auto output = std::make_unique<Output>(*this, line, resting);

	output->write(level);
	return output;
}

void HostLines::set(unsigned line, bool high)
{
	std::unique_lock lock(mutex_);
	Edges &queue = lines_[line].queue;

	if (std::exchange(lines_[line].high, high) == high)
		return;
	last_edge_ = std::max(last_edge_ + 1ns, clock_.now());
	if (!queue.incomplete)
		queue.list.push_back({last_edge_, high});
	queue.incomplete = queue.list.size() == edges_queued;
	lock.unlock();
	on_input_();
}

bool HostLines::level(unsigned line)
{
	const std::scoped_lock lock(mutex_);

	return lines_[line].high;
}

void HostLines::set_busy(unsigned line, bool busy)
{
	std::unique_lock lock(mutex_);

	lines_[line].busy = busy;
	lock.unlock();
	on_input_();
}

} // namespace segmentd::sim
