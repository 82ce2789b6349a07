// SPDX-License-Identifier: MIT
#include "tests/rig/bus_uapi.h"

namespace segmentd::test {

std::optional<std::string> BusUapi::command(const std::string &verb, std::istream &arguments)
{
	if (!std::set<std::string>{"node", "no-node", "forbid", "bind", "bus-calls", "spun"}
		     .contains(verb))
		return std::nullopt;

	const std::scoped_lock lock(mutex_);
	std::string path;
	std::string word;
	std::array<unsigned, 3> lines{};

	arguments >> path >> word >> lines[0] >> lines[1] >> lines[2];
	if (verb == "bus-calls")
		return std::to_string(controllers_.at(path).calls);
	if (verb == "spun")
		return std::to_string(controllers_.at(path).spun.load().count());

	const Controller::Wires wires{[this, lines](Role role, bool level, bool /* pushed */) {
					      rig_.drive(lines.at(static_cast<size_t>(role)), level,
							 std::nullopt);
				      },
				      [this, lines] { return rig_.sense(lines[1]); }};

	if (verb == "node")
		controllers_.try_emplace(path, word, wires, clock_);
	else if (verb == "no-node")
		controllers_.erase(path);
	else if (verb == "bind")
		controllers_.at(path).held_addresses = {
			static_cast<unsigned>(std::stoul(word, nullptr, 16))};
	else if (word == "1")
		forbidden_.insert(path);
	else
		forbidden_.erase(path);
	return "null";
}

int BusUapi::refusal(const std::string &path)
{
	const std::scoped_lock lock(mutex_);

	return !controllers_.contains(path) ? ENOENT : forbidden_.contains(path) ? EACCES : 0;
}

void BusUapi::opened(int fd, const std::string &path)
{
	const std::scoped_lock lock(mutex_);

	handles_[fd] = {path};
}

void BusUapi::closed(int fd)
{
	const std::scoped_lock lock(mutex_);

	handles_.erase(fd);
}

std::optional<int> BusUapi::ioctl(int fd, unsigned long request, void *argument)
{
	const std::scoped_lock lock(mutex_);
	const auto handle = handles_.find(fd);

	if (handle == handles_.end())
		return std::nullopt;

	const auto controller = controllers_.find(handle->second.path);

	return controller == controllers_.end()
		       ? ENODEV
		       : controller->second.control(request, argument, handle->second.address);
}

} // namespace segmentd::test
