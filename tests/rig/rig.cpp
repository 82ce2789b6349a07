// SPDX-License-Identifier: MIT
#include "tests/rig/rig.h"

#include <csignal>
#include <fcntl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <system_error>
#include <thread>
#include <unistd.h>

#include <nlohmann/json.hpp>

namespace segmentd::test {

using Json = nlohmann::json;

constexpr Duration burst_gap = 800us;
constexpr size_t most_writes = 1000;

void Rig::count_call()
{
	const Time now = clock_.now();

	if (now - burst_.last > burst_gap) {
		if (burst_.changed_picture && writes_.size() < most_writes)
			writes_.push_back(burst_);
		burst_ = {now};
	}
	burst_.last = now;
	burst_.calls++;
}

/* The level in front makes the kernel's log print it on the console. */
void Rig::record(const std::string &subject, const std::string &state)
{
	if (record_ < 0 || std::exchange(recorded_[subject], state) == state)
		return;

	const std::string line =
		"<2>rig: " + std::to_string(clock_.now().time_since_epoch().count()) + " " +
		subject + " " + state + "\n";

	if (write(record_, line.data(), line.size()) < 0)
		violations_.insert("a picture is not recorded");
}

/* The brightness, and then for each common from 0 its segments as a mask. */
void Rig::record_picture(sim::Module *module)
{
	const sim::Snapshot seen = module->snapshot();
	std::vector<uint64_t> commons;

	for (const auto &[common, segment] : seen.outputs) {
		commons.resize(std::max<size_t>(commons.size(), common + 1));
		commons[common] |= uint64_t{1} << segment;
	}
	for (const auto &[name, each] : modules_)
		if (each.get() == module)
			record(name, Json{commons.empty() ? 0 : seen.brightness, commons}.dump());
}

void Rig::check_strobes(sim::Module *selected)
{
	for (auto &[module, lines] : wiring_)
		if (module != selected && lines.contains(Role::select) &&
		    !nets_[lines[Role::select]].level &&
		    lines[Role::clock] == wiring_[selected][Role::clock])
			violations_.insert("two strobes are low on one clock");
}

void Rig::drive(unsigned offset, bool level, std::optional<bool> push_pull)
{
	const std::scoped_lock lock(mutex_);
	Net &net = nets_[offset];

	count_call();
	if (net.terminals.empty() && net.level != level && net.edges.size() < most_writes)
		net.edges.push_back(clock_.now().time_since_epoch().count());
	if (record_ >= 0 && net.terminals.empty())
		record("line" + std::to_string(offset), level ? "1" : "0");
	net.level = level;
	net.driven_high |= level && push_pull == true;
	for (const auto &[module, role] : net.terminals) {
		const uint64_t revision = module->revision();

		if (role == Role::data && level && push_pull == true &&
		    !only_listen_.contains(module))
			violations_.insert("the data line is driven high");
		if (role == Role::select && !level)
			check_strobes(module);
		module->drive(role, level);
		if (module->revision() != revision) {
			burst_.changed_picture = true;
			changed_[module] = burst_.last;
			if (record_ >= 0)
				record_picture(module);
		}
	}
}

bool Rig::sense(unsigned offset)
{
	const std::scoped_lock lock(mutex_);
	const Net &net = nets_[offset];
	bool level = net.terminals.empty() ? net.level : true;

	count_call();
	for (const auto &[module, role] : net.terminals)
		level &= module->sense(role);
	return level;
}

std::string Rig::attach(std::istream &arguments)
{
	std::string name;
	std::string chip;
	unsigned offset = 0;

	arguments >> name >> chip;

	const size_t colon = chip.find(':');
	const auto strap = static_cast<unsigned>(
		colon == chip.npos ? 0 : std::stoul(chip.substr(colon + 1), nullptr, 16));
	auto &module = modules_[name] = std::make_unique<sim::Module>(
		chip.substr(0, colon), clock_, modules_.size(),
		sim::Straps{strap ? strap : 0x70, strap && strap <= 4 ? strap : 1});

	if (chip.starts_with("max72"))
		only_listen_.insert(module.get());

	for (const Role role : {Role::clock, Role::data, Role::select}) {
		if (!(arguments >> offset))
			break;
		nets_[offset].terminals.push_back({module.get(), role});
		wiring_[module.get()][role] = offset;
	}
	return "null";
}

std::string Rig::look(const std::string &name)
{
	sim::Snapshot seen = modules_.at(name)->snapshot();

	seen.violations.insert(seen.violations.end(), violations_.begin(), violations_.end());
	return Json{{"outputs", seen.outputs},
		    {"ram", seen.ram},
		    {"brightness", seen.brightness},
		    {"revision", modules_.at(name)->revision()},
		    {"violations", seen.violations}}
		.dump();
}

std::string Rig::take_writes()
{
	Json all = Json::array();

	if (clock_.now() - burst_.last > burst_gap && std::exchange(burst_.changed_picture, false))
		writes_.push_back(burst_);
	for (const Burst &burst : std::exchange(writes_, {}))
		all.push_back({{"calls", burst.calls},
			       {"ended", burst.last.time_since_epoch().count()},
			       {"ns", (burst.last - burst.first).count()}});
	return all.dump();
}

std::string Rig::command(const std::string &line)
{
	std::unique_lock lock(mutex_);
	std::istringstream arguments(line);
	std::string verb;
	std::string name;
	std::string fault;
	sim::Pair key;
	unsigned number = 0;

	arguments >> verb;
	if (verb == "attach")
		return attach(arguments);
	if (verb == "writes")
		return take_writes();
	if (verb == "record" && arguments >> name) {
		record_ = open(name.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0644);
		return Json(record_ >= 0).dump();
	}
	if (verb == "look" && arguments >> name)
		return look(name);
	if (verb == "level" && arguments >> number)
		return Json(nets_[number].level).dump();
	if (verb == "edges" && arguments >> number)
		return Json(std::exchange(nets_[number].edges, {})).dump();
	if (verb == "changed" && arguments >> name)
		return Json(changed_[modules_.at(name).get()].time_since_epoch().count()).dump();
	if (verb == "driven-high" && arguments >> number)
		return Json(nets_[number].driven_high).dump();
	if (verb == "key" && arguments >> name >> key.first >> key.second >> number) {
		modules_.at(name)->set_key(key, number);
		return Json(clock_.now().time_since_epoch().count()).dump();
	}
	if (verb == "inject" && arguments >> name >> fault) {
		modules_.at(name)->inject(fault);
		return "null";
	}
	lock.unlock();
	if (!extension_)
		throw std::invalid_argument("unknown command " + line);
	return extension_(verb, arguments);
}

void Rig::serve(int listener)
{
	for (;;) {
		const int client = accept4(listener, nullptr, nullptr, SOCK_CLOEXEC);
		std::array<char, 256> line{};
		std::string reply;

		/* Tests run the daemon out of descriptors, which are ours too. */
		if (client < 0 && errno == EMFILE) {
			std::this_thread::sleep_for(1ms);
			continue;
		}
		if (client < 0)
			return;
		try {
			reply = read(client, line.data(), line.size() - 1) > 0
					? command(line.data())
					: "";
		} catch (const std::exception &error) {
			reply = Json{{"error", error.what()}}.dump();
		}
		send(client, reply.data(), reply.size(), MSG_NOSIGNAL);
		close(client);
	}
}

void Rig::start(const std::string &commands, const std::string &socket_path)
{
	const int listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	sockaddr_un address{AF_UNIX, {}};
	std::istringstream list(commands);
	sigset_t all;
	sigset_t before;

	for (std::string line; std::getline(list, line, ';');)
		command(line);
	socket_path.copy(address.sun_path, sizeof(address.sun_path) - 1);
	unlink(address.sun_path);
	if (bind(listener, reinterpret_cast<sockaddr *>(&address), sizeof(address)) ||
	    listen(listener, 8))
		throw std::system_error(errno, std::generic_category(), socket_path);

	/* Signals are for the program that the rig is loaded into. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	std::thread(&Rig::serve, this, listener).detach();
	pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

} // namespace segmentd::test
