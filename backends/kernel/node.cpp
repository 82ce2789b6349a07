// SPDX-License-Identifier: MIT
#include "backends/kernel/node.h"

#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <map>
#include <sys/ioctl.h>
#include <unistd.h>

#include <fmt/format.h>

#include "backends/errors.h"
#include "protocol/pins.h"

namespace segmentd {
namespace {

class OpenNode final : public Node {
public:
	OpenNode(std::string path, int fd) : path_(std::move(path)), fd_(fd) {}
	OpenNode(const OpenNode &) = delete;
	OpenNode &operator=(const OpenNode &) = delete;
	~OpenNode() override { close(fd_); }

	const std::string &path() const override { return path_; }
	int control(unsigned long request, void *argument) override
	{
		return ioctl(fd_, request, argument) < 0 ? errno : 0;
	}

private:
	std::string path_;
	int fd_;
};

/* Their names by their nodes. The second folder is there even before i2c-dev is loaded. */
std::map<std::string, std::string> i2c_adapters()
{
	std::map<std::string, std::string> adapters;
	std::error_code ignored;

	for (const char *folder : {"class/i2c-dev", "bus/i2c/devices"}) {
		for (const auto &entry :
		     std::filesystem::directory_iterator(sysfs() + folder, ignored)) {
			const std::string node = entry.path().filename();
			std::ifstream file(entry.path() / "name");

			if (std::string name; node.starts_with("i2c-") && std::getline(file, name))
				adapters["/dev/" + node] = name;
		}
	}
	return adapters;
}

/* Takes the lock if it is free. A kernel without file locks leaves the node unguarded. */
bool is_locked_by_another(int fd, unsigned address, bool exclusively)
{
	struct flock lock = {};

	lock.l_type = exclusively ? F_WRLCK : F_RDLCK;
	lock.l_start = address;
	lock.l_len = 1;
	return fcntl(fd, F_OFD_SETLK, &lock) < 0 && errno == EAGAIN;
}

const char *advice(KernelBus::Kind kind, int error)
{
	if (error == EACCES || error == EPERM)
		return "; run \"sudo systemctl reload segmentd\", which grants the nodes that the "
		       "configuration names";
	if (error != ENOENT && error != ENODEV && error != ENXIO)
		return "";
	return kind == KernelBus::i2c ? "; switch I2C on (on a Pi, dtparam=i2c_arm=on in "
					"config.txt), and load i2c-dev"
				      : "; switch SPI on (on a Pi, dtparam=spi=on in config.txt), "
					"with spidev on that chip select";
}

} // namespace

std::string sysfs()
{
	const char *chosen = std::getenv("SEGMENTD_SYSFS");

	return std::string(chosen ? chosen : "/sys") + "/";
}

std::string node_path(const KernelBus &bus)
{
	std::string found;
	std::string all;

	if (bus.name.starts_with('/'))
		return bus.name;
	for (const auto &[path, name] : i2c_adapters()) {
		if (name == bus.name && !found.empty())
			throw PinError(FaultCode::no_adapter,
				       fmt::format("{} and {} are both named \"{}\"; set \"i2c\" "
						   "to one of them",
						   found, path, name));
		if (name == bus.name)
			found = path;
		all += fmt::format("{}{} (\"{}\")", all.empty() ? "" : ", ", path, name);
	}
	if (found.empty())
		throw PinError(FaultCode::no_adapter,
			       fmt::format("no I2C adapter is named \"{}\"; set \"i2c\" to one "
					   "that is there: {}",
					   bus.name, all.empty() ? "none" : all));
	return found;
}

std::unique_ptr<Node> open_node(const KernelBus &bus, const NodeLock &lock)
{
	std::string path = node_path(bus);
	const int fd = open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	const int error = errno;

	if (fd < 0)
		throw PinError(code_of(error, FaultCode::no_node, FaultCode::node_denied),
			       fmt::format("cannot open {}: {}{}", path,
					   std::generic_category().message(error),
					   advice(bus.kind, error)));

	auto node = std::make_unique<OpenNode>(std::move(path), fd);

	for (const unsigned address : lock.addresses)
		if (is_locked_by_another(fd, address, lock.is_exclusive))
			throw PinError(FaultCode::address_busy,
				       node->path() +
					       " is busy: another segmentd drives this chip");
	return node;
}

void fail(const Node &node, const char *what, int error)
{
	throw PinError(FaultCode::io_error, fmt::format("cannot {} {}: {}", what, node.path(),
							std::generic_category().message(error)));
}

} // namespace segmentd
