// SPDX-License-Identifier: MIT
#include "backends/gpiod/gpio.h"

#include <cerrno>
#include <climits>
#include <fcntl.h>
#include <map>
#include <mutex>
#include <sys/resource.h>
#include <unistd.h>

#include <fmt/format.h>

#include "backends/errors.h"
#include "backends/gpiod/find_chip.h"
#include "backends/gpiod/pi_header.h"
#include "backends/kernel/line_driver.h"

namespace segmentd {
namespace {

using gpiod::last_error;

/* Allwinner's driver changes a port's register without a lock, so calls must not overlap. */
std::mutex &mutex_of(const std::string &chip)
{
	static std::mutex lookup;
	static std::map<std::string, std::mutex> mutexes;
	const std::scoped_lock lock(lookup);

	return mutexes[chip];
}

class GpioPin final : public Pin {
public:
	GpioPin(std::unique_ptr<gpiod::Device> device, std::string name, bool read_back)
		: device_(std::move(device)), mutex_(mutex_of(device_->name())),
		  name_(std::move(name)), read_back_(read_back)
	{
	}

	~GpioPin() override
	{
		const std::scoped_lock lock(mutex_);

		device_.reset();
	}

	void write(bool level) override
	{
		if (const std::scoped_lock lock(mutex_); device_->set(level) < 0)
			throw PinError(FaultCode::io_error,
				       fmt::format("cannot set {}: {}", name_, last_error()));
		/* The Pi 5's RP1 can bunch posted writes; a read flushes them. */
		if (read_back_)
			read();
	}

	bool read() override
	{
		const std::scoped_lock lock(mutex_);
		const int level = device_->get();

		if (level < 0)
			throw PinError(FaultCode::io_error,
				       fmt::format("cannot read {}: {}", name_, last_error()));
		return level;
	}

private:
	std::unique_ptr<gpiod::Device> device_;
	std::mutex &mutex_;
	std::string name_;
	bool read_back_;
};

class GpioInput final : public InputLine {
public:
	GpioInput(std::unique_ptr<gpiod::Device> device, std::string name)
		: device_(*device), pin_(std::move(device), name, false), name_(std::move(name))
	{
	}

	int descriptor() const override { return device_.descriptor(); }
	bool level() override { return pin_.read(); }

	/*
	 * An expander has one interrupt for all its lines. The kernel stamps their edges in the
	 * order of the pins, and reads each line over the expander's bus in between.
	 */
	Duration time_error() override
	{
		Duration quickest_read = 1ms;

		for (int tries = 0; tries < 4; tries++) {
			const Time began = current_time().steady;

			pin_.read();
			quickest_read = std::min(quickest_read, current_time().steady - began);
		}
		return std::max<Duration>(100us, 2 * quickest_read);
	}

	Edges edges() override
	{
		std::optional<Edges> edges = device_.read_edges();

		if (!edges && errno == EAGAIN)
			return {};
		if (!edges)
			throw PinError(FaultCode::io_error,
				       fmt::format("cannot read {}: {}", name_, last_error()));

		const Now now = current_time();

		/* Kernels before 5.7 give the time of day. */
		for (Edge &edge : edges->list)
			if (edge.time > now.steady + 1h)
				edge.time -=
					now.wall.time_since_epoch() - now.steady.time_since_epoch();
		return std::move(*edges);
	}

private:
	gpiod::Device &device_;
	GpioPin pin_;
	std::string name_;
};

class PolledInput final : public InputLine {
public:
	PolledInput(std::unique_ptr<gpiod::Device> device, std::string name)
		: pin_(std::move(device), std::move(name), false)
	{
	}

	int descriptor() const override { return -1; }
	Edges edges() override { return {}; }
	bool level() override { return pin_.read(); }
	bool must_be_polled() const override { return true; }

private:
	GpioPin pin_;
};

/* Lines must leave the descriptors that it takes to save state, and to reload with fewer panels. */
void require_spare_descriptors()
{
	constexpr rlim_t spare = 8;
	const int lowest_free = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
	const bool none_left = lowest_free < 0 && errno == EMFILE;
	rlimit limit{};

	close(lowest_free);
	if (getrlimit(RLIMIT_NOFILE, &limit) == 0 &&
	    (none_left || lowest_free + spare >= limit.rlim_cur))
		throw PinError(
			FaultCode::no_resources,
			fmt::format(
				"cannot claim its lines: too many open files for the limit of {}",
				limit.rlim_cur));
}

std::optional<unsigned> find_offset(gpiod::Device &device, const LineId &line)
{
	if (const unsigned *offset = std::get_if<unsigned>(&line))
		return *offset;

	const std::optional<unsigned> named = device.find_line(describe(line));
	const std::optional<unsigned> pin = pi::pin_number(describe(line));

	try {
		return !named && pin && pi::is_header(device.label()) ? pi::require_gpio(*pin)
								      : named;
	} catch (const std::invalid_argument &error) {
		throw PinError(FaultCode::no_line, error.what());
	}
}

} // namespace

std::string describe(const LineId &line)
{
	const unsigned *offset = std::get_if<unsigned>(&line);

	return offset ? std::to_string(*offset) : std::get<std::string>(line);
}

GpioLine::GpioLine(const std::string &gpiochip, const LineId &line)
{
	require_spare_descriptors();
	device_ = gpiod::find_device(gpiochip);
	name_ = fmt::format("line {} of {}", describe(line), device_->label());
	offset_ = find_offset(*device_, line).value_or(UINT_MAX);
	if (offset_ >= device_->line_count())
		throw PinError(FaultCode::no_line, fmt::format("there is no {}, which has {} lines",
							       name_, device_->line_count()));
}

std::string GpioLine::identity() const
{
	return fmt::format("{} {}", device_->name(), offset_);
}

std::unique_ptr<Pin> GpioLine::claim(bool level, bool push_pull, std::optional<bool> read_back) &&
{
	using gpiod::Drive;
	const std::scoped_lock lock(mutex_of(device_->name()));
	bool claimed =
		device_->request(offset_, push_pull ? Drive::push_pull : Drive::pulled_up, level);

	/* Kernels before 5.5 refuse any bias. */
	if (!claimed && errno == EINVAL && !push_pull)
		claimed = device_->request(offset_, Drive::open_drain, level);
	if (!claimed)
		fail_claim();

	const bool reads_back = read_back.value_or(device_->label() == pi::rp1_label);

	return std::make_unique<GpioPin>(std::move(device_), name_, reads_back);
}

bool GpioLine::request_input(gpiod::Pull pull, bool with_edges)
{
	const std::scoped_lock lock(mutex_of(device_->name()));

	/* Kernels before 5.5 refuse any bias. */
	return device_->request_input(offset_, pull, with_edges) ||
	       (errno == EINVAL && device_->request_input(offset_, gpiod::Pull::none, with_edges));
}

std::unique_ptr<InputLine> GpioLine::listen(gpiod::Pull pull, bool may_poll) &&
{
	if (request_input(pull, true)) {
		fcntl(device_->descriptor(), F_SETFL, O_NONBLOCK);
		return std::make_unique<GpioInput>(std::move(device_), name_);
	}
	/*
	 * A line with no interrupt gives ENXIO, or ENODEV in the first version of the kernel's
	 * interface. One whose interrupt cannot take both edges gives EINVAL.
	 */
	if (errno != ENXIO && errno != ENODEV && errno != EINVAL)
		fail_claim();
	if (!may_poll)
		throw PinError(FaultCode::no_interrupt,
			       name_ + " has no interrupt, and a knob turns too fast to be polled; "
				       "use another line");
	if (!request_input(pull, false))
		fail_claim();
	return std::make_unique<PolledInput>(std::move(device_), name_);
}

/* A busy line is tried twice a second, and the search takes hundreds of calls. */
static std::string driver_of(const std::string &gpiochip, unsigned offset,
			     const std::string &holder)
{
	thread_local std::map<std::pair<std::string, unsigned>, std::pair<std::string, std::string>>
		known;
	const auto [found, is_new] = known.try_emplace({gpiochip, offset});
	auto &[label, driver] = found->second;

	if (std::exchange(label, holder) != holder || is_new)
		driver = describe_line_driver(gpiochip, offset, holder);
	return driver;
}

void GpioLine::fail_claim() const
{
	const int error = errno;

	if (error != EBUSY)
		throw PinError(code_of(error, FaultCode::io_error, FaultCode::gpio_denied),
			       fmt::format("cannot claim {}: {}", name_, last_error()));

	const std::string holder = device_->holder(offset_);
	const std::string driver = driver_of(device_->name(), offset_, holder);

	throw PinError(FaultCode::line_busy,
		       fmt::format("{} is busy: held by {}{}", name_,
				   holder.empty() ? "the kernel" : holder,
				   driver.empty() ? "" : ", for the driver " + driver),
		       driver);
}

} // namespace segmentd
