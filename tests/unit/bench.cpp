// SPDX-License-Identifier: MIT
#include "tests/unit/bench.h"

#include "backends/kernel/buses.h"
#include "protocol/bit_bang.h"
#include "tests/rig/controllers.h"

namespace segmentd::test {
namespace {

class CostlyPin final : public Pin {
public:
	CostlyPin(Bench &bench, Role role) : bench_(bench), pin_(bench.module.request(role)) {}

	void write(bool level) override
	{
		pay();
		pin_->write(level);
	}

	bool read() override
	{
		pay();
		return pin_->read();
	}

private:
	void pay()
	{
		if (bench_.before_call)
			bench_.before_call();
		bench_.clock.work(bench_.call_cost);
	}

	Bench &bench_;
	std::unique_ptr<Pin> pin_;
};

/* The node's name is the kind of controller. */
class StandInNode final : public Node {
public:
	StandInNode(Bench &bench, const std::string &path)
		: path_(path), controller_(path.substr(1),
					   {[&bench](Role role, bool level, bool pushed) {
						    if (bench.before_call)
							    bench.before_call();
						    bench.module.drive(role, level, pushed);
					    },
					    [&bench] { return bench.module.sense(Role::data); }},
					   bench.clock)
	{
	}

	const std::string &path() const override { return path_; }
	int control(unsigned long request, void *argument) override
	{
		return controller_.control(request, argument, address_);
	}

private:
	std::string path_;
	Controller controller_;
	unsigned address_ = 0;
};

} // namespace

PanelConfig panel_config(const std::string &settings)
{
	return parse_config("[panel.p]\n" + settings, {"test.toml", true, true}).at(0);
}

std::string error_of(const std::function<void()> &action)
{
	try {
		action();
	} catch (const std::exception &error) {
		return error.what();
	}
	return "";
}

Bench::Bench(const std::string &settings, Duration cost, unsigned seed)
	: config(panel_config(settings)), call_cost(cost),
	  module(config.board.chip->name, clock, seed, {place.address, config.board.cascade()})
{
	restart();
}

void Bench::restart()
{
	const auto mailbox = std::make_shared<Mailbox>([] {});
	const auto source = [this](BusCounters &counters, bool /* backlight */) {
		std::map<Role, std::shared_ptr<Line>> lines;

		if (const std::optional<KernelBus> &bus = place.bus)
			return PanelBus{(bus->kind == KernelBus::i2c ? make_i2c_bus : make_spi_bus)(
						std::make_unique<StandInNode>(*this, bus->name),
						*config.board.chip,
						config.board.setup(place.address), counters),
					nullptr};
		for (const Role role : place.roles()) {
			clock.work(20us);
			lines[role] =
				std::make_shared<Line>(std::make_unique<CostlyPin>(*this, role),
						       role != Role::backlight, clock.now());
		}
		return PanelBus{
			std::make_unique<BitBang>(
				*config.board.chip, clock,
				Lines{lines[Role::clock], lines[Role::data], lines[Role::select]},
				counters),
			lines[Role::backlight]};
	};

	link = std::make_unique<Link>(config.board, place.address, config.schedule, source, clock,
				      mailbox);

	Mailboxes mailboxes{{mailbox}};

	if (!config.parts.empty()) {
		mailboxes.host = std::make_shared<Mailbox>([] {});
		host_job = std::make_unique<Host>(ports ? config.parts : front.parts(),
						  config.schedule.debounce,
						  ports ? ports() : simulated_ports(front.lines()),
						  clock, mailboxes.host, nullptr);
	}
	panel = std::make_unique<Panel>(config, mailboxes, clock.both());
}

void Bench::step(Time limit)
{
	const auto run_host = [this] {
		if (host_job)
			host_job->run();
		return host_job ? host_job->next_due() : never;
	};

	panel->run(clock.both());
	link->run();
	run_host();

	const Time panel_due = panel->run(clock.both());
	const Time host_due = run_host();

	for (const auto &[event, listener] : panel->keypad().take_deliveries()) {
		events.push_back(event.key->name + " " + action_name(event.action));
		if (event.cancelled)
			cancels.push_back(event.key->name);
		if (event.clicks)
			clicks.push_back(event.key->name);
	}
	clock.wait_until(std::min({panel_due, host_due, link->next_due(), limit}));
}

bool Bench::run_until(const std::function<bool()> &condition, Duration limit)
{
	const Time end = clock.now() + limit;

	while (!condition()) {
		if (clock.now() >= end)
			return false;
		step(std::min(end, clock.now() + 5ms));
	}
	return true;
}

void Bench::run_for(Duration time)
{
	for (const Time end = clock.now() + time; clock.now() < end;)
		step(end);
}

void Bench::sync()
{
	const auto answered = std::make_shared<bool>(false);

	panel->sync([answered](const Refusal *) { *answered = true; });
	ASSERT_TRUE(run_until([&] { return *answered; }, 2s));
}

void Bench::show(const Update &update)
{
	panel->layers().apply_own(update, clock.both());
	sync();
}

void Bench::set_key(const std::string &name, bool down)
{
	for (const KeyPosition key : require_key(config.board, name).positions) {
		if (key.source == host)
			front.set_key({name, {key}}, down);
		else
			module.set_key({key.input, key.scan}, down);
	}
}

Bytes Bench::ram(size_t size)
{
	Bytes bytes = chip().ram;

	bytes.resize(size);
	return bytes;
}

Image Bench::lit_image()
{
	Image lit = config.board.blank();

	for (const auto &[common, segment] : chip().outputs)
		config.board.set(lit, {common, segment}, true);
	return lit;
}

Bytes Bench::lit_cells()
{
	return to_bytes(config.board.read_digits(lit_image()));
}

} // namespace segmentd::test
