// SPDX-License-Identifier: MIT
#include "tests/rig/gpio_uapi.h"

#include <linux/gpio.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include <fmt/format.h>

namespace segmentd::test {
namespace {

constexpr unsigned line_count = 200;

template <size_t size>
void put(char (&field)[size], const std::string &text)
{
	field[text.copy(field, size - 1)] = '\0';
}

std::string environment(const char *name)
{
	const char *value = std::getenv(name);

	return value ? value : "";
}

} // namespace

GpioUapi::GpioUapi()
	: rig_([this](const std::string &verb, std::istream &arguments) {
		  std::optional<std::string> reply = buses_.command(verb, arguments);

		  if (!reply)
			  reply = contacts_.command(verb, arguments);
		  return reply ? *reply : command(verb, arguments);
	  })
{
	rig_.start(environment("RIG_SETUP"), environment("RIG_SOCKET"));
}

std::string GpioUapi::command(const std::string &verb, std::istream &arguments)
{
	const std::scoped_lock lock(mutex_);
	unsigned number = 0;
	std::string word;
	std::string wired;

	arguments >> number >> word >> wired;
	if (verb == "gpiochip") {
		labels_[number] = word;
		wired_ = wired.empty() ? wired_ : number;
	} else if (verb == "remove") {
		labels_.erase(number);
	} else if (verb == "hold") {
		holders_[{wired_, number}] = word;
	} else if (verb == "link") {
		links_[number] = static_cast<unsigned>(std::stoul(word));
		labels_[number];
	} else if (verb == "no-bias") {
		refuses_bias_ = true;
	} else if (verb == "fail") {
		spares_main_thread_ = word == "others";
		spares_other_threads_ = word == "main";
		until_failure_ = static_cast<int>(number);
	} else if (verb == "overlaps") {
		return std::to_string(overlaps_);
	} else if (verb == "cost") {
		cost_ = Duration(number);
	} else if (verb == "stall") {
		stalled_ = number;
		stalled_.notify_all();
	} else if (verb == "stall-open") {
		slow_chip_ = word == "1" ? static_cast<int>(number) : -1;
		slow_chip_.notify_all();
	} else if (verb == "holder") {
		return fmt::format("\"{}\"", holders_[{wired_, number}]);
	} else if (verb == "claims") {
		for (const auto &[chip, offset] : ever_claimed_)
			word += fmt::format("{}[{}, {}]", word.empty() ? "" : ", ", chip, offset);
		return "[" + word + "]";
	} else {
		throw std::invalid_argument("unknown command " + verb);
	}
	return "null";
}

std::vector<unsigned> GpioUapi::chip_numbers()
{
	const std::scoped_lock lock(mutex_);
	std::vector<unsigned> numbers;

	numbers.reserve(labels_.size());
	for (const auto &[number, label] : labels_)
		numbers.push_back(number);
	return numbers;
}

void GpioUapi::opened(int fd, unsigned chip)
{
	slow_chip_.wait(static_cast<int>(chip));

	const std::scoped_lock lock(mutex_);

	handles_[fd] = {links_.contains(chip) ? links_[chip] : chip};
}

bool GpioUapi::refuses(const char *what)
{
	if (gettid() == getpid() ? spares_main_thread_ : spares_other_threads_)
		return false;
	if (until_failure_ <= 0 || --until_failure_ != 0)
		return false;
	fmt::print(stderr, "rig: refusing {}\n", what);
	errno = EMFILE;
	return true;
}

void GpioUapi::closed(int fd)
{
	const std::scoped_lock lock(mutex_);
	const auto handle = handles_.extract(fd);

	if (const auto offset = handle ? handle.mapped().offset : std::nullopt) {
		holders_.erase({handle.mapped().chip, *offset});
		contacts_.release(*offset);
	}
}

template <typename Info>
int GpioUapi::line_info(unsigned chip, unsigned offset, Info &info)
{
	const std::string &holder = holders_[{chip, offset}];

	put(info.name, fmt::format("GPIO{}", offset));
	put(info.consumer, holder);
	/* Bit 0 means "in use" in both versions. */
	info.flags = !holder.empty();
	return offset < line_count ? 0 : EINVAL;
}

int GpioUapi::claim(Handle line, bool level, const char *consumer, int &fd)
{
	const unsigned offset = line.offset.value_or(line_count);
	std::string &holder = holders_[{line.chip, offset}];

	if (offset >= line_count || !holder.empty())
		return offset >= line_count ? EINVAL : EBUSY;
	if (line.biased && refuses_bias_)
		return EINVAL;
	if (line.input && line.has_edges) {
		if (const int error = contacts_.listen(offset, line.input, fd))
			return error;
	} else {
		if (line.chip == wired_ && !line.input)
			rig_.drive(offset, level, !line.open_drain);
		fd = eventfd(0, EFD_CLOEXEC);
		if (fd < 0)
			return errno;
	}
	holder = consumer;
	ever_claimed_.emplace(line.chip, offset);
	handles_[fd] = line;
	return 0;
}

int GpioUapi::chip_ioctl(unsigned chip, unsigned long request, void *argument)
{
	if (request == GPIO_GET_CHIPINFO_IOCTL) {
		auto &info = *static_cast<gpiochip_info *>(argument);

		put(info.name, fmt::format("gpiochip{}", chip));
		put(info.label, labels_[chip]);
		info.lines = line_count;
		return 0;
	}
	if (auto *info = static_cast<gpioline_info *>(argument); request == GPIO_GET_LINEINFO_IOCTL)
		return line_info(chip, info->line_offset, *info);
	if (auto *info = static_cast<gpio_v2_line_info *>(argument);
	    request == GPIO_V2_GET_LINEINFO_IOCTL)
		return line_info(chip, info->offset, *info);

	if (auto *v1 = static_cast<gpiohandle_request *>(argument);
	    request == GPIO_GET_LINEHANDLE_IOCTL && v1->lines == 1 &&
	    (v1->flags & GPIOHANDLE_REQUEST_OUTPUT))
		return claim({chip, v1->lineoffsets[0],
			      (v1->flags & GPIOHANDLE_REQUEST_OPEN_DRAIN) != 0,
			      (v1->flags & GPIOHANDLE_REQUEST_BIAS_PULL_UP) != 0},
			     v1->default_values[0], v1->consumer_label, v1->fd);

	if (auto *v1 = static_cast<gpiohandle_request *>(argument);
	    request == GPIO_GET_LINEHANDLE_IOCTL && v1->lines == 1)
		return claim({chip, v1->lineoffsets[0], false,
			      (v1->flags & GPIOHANDLE_REQUEST_BIAS_PULL_UP) != 0, 1, false},
			     true, v1->consumer_label, v1->fd);

	if (auto *v1 = static_cast<gpioevent_request *>(argument);
	    request == GPIO_GET_LINEEVENT_IOCTL)
		return claim({chip, v1->lineoffset, false,
			      (v1->handleflags & GPIOHANDLE_REQUEST_BIAS_PULL_UP) != 0, 1},
			     true, v1->consumer_label, v1->fd);

	auto *v2 = static_cast<gpio_v2_line_request *>(argument);

	if (request != GPIO_V2_GET_LINE_IOCTL || v2->num_lines != 1)
		return EINVAL;

	uint64_t flags = v2->config.flags;
	bool level = false;

	for (const auto &setting : std::span(v2->config.attrs).first(v2->config.num_attrs)) {
		if (setting.attr.id == GPIO_V2_LINE_ATTR_ID_FLAGS)
			flags = setting.attr.flags;
		else if (setting.attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
			level = setting.attr.values & setting.mask & 1;
	}
	if (!(flags & (GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_INPUT)))
		return EINVAL;
	return claim({chip, v2->offsets[0], (flags & GPIO_V2_LINE_FLAG_OPEN_DRAIN) != 0,
		      (flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP) != 0,
		      flags & GPIO_V2_LINE_FLAG_OUTPUT ? 0 : 2,
		      (flags & GPIO_V2_LINE_FLAG_EDGE_FALLING) != 0},
		     level, v2->consumer, v2->fd);
}

int GpioUapi::line_ioctl(const Handle &line, unsigned long request, void *argument)
{
	const unsigned offset = line.offset.value_or(0);
	auto *v1 = static_cast<gpiohandle_data *>(argument);
	auto *v2 = static_cast<gpio_v2_line_values *>(argument);

	if (request == GPIOHANDLE_SET_LINE_VALUES_IOCTL)
		rig_.drive(offset, v1->values[0], !line.open_drain);
	else if (request == GPIO_V2_LINE_SET_VALUES_IOCTL)
		rig_.drive(offset, v2->bits & 1, !line.open_drain);
	else if (request == GPIOHANDLE_GET_LINE_VALUES_IOCTL)
		v1->values[0] = line.input ? contacts_.level(offset) : rig_.sense(offset);
	else if (request == GPIO_V2_LINE_GET_VALUES_IOCTL)
		v2->bits = line.input ? contacts_.level(offset) : rig_.sense(offset);
	else
		return EINVAL;
	return 0;
}

std::optional<int> GpioUapi::ioctl(int fd, unsigned long request, void *argument)
{
	const Time done = current_time().steady + cost_.load();
	std::unique_lock lock(mutex_);
	const auto found = handles_.find(fd);

	if (found == handles_.end())
		return std::nullopt;

	const Handle handle = found->second;

	if (!labels_.contains(handle.chip) || (handle.offset && handle.chip != wired_))
		return ENODEV;
	try {
		if (!handle.offset)
			return chip_ioctl(handle.chip, request, argument);
		lock.unlock();
		stalled_.wait(true);
		if (const int error = line_ioctl(handle, request, argument))
			return error;
	} catch (const PinError &) {
		return EIO;
	}
	overlaps_ += calls_inside_++ > 0;
	while (current_time().steady < done) {
	}
	calls_inside_--;
	return 0;
}

} // namespace segmentd::test
