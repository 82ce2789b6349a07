// SPDX-License-Identifier: MIT
#include "backends/sim/module.h"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

namespace segmentd::sim {
namespace {

constexpr const char *fault_names =
	"the faults are brownout, unplug, unset-clock, stuck-low=LINE and stuck-high=LINE (clk, "
	"dio or stb), "
	"gpio-error, busy, slow=MICROSECONDS, shifter=MICROSECONDS, sluggish=MICROSECONDS, "
	"late-keys, dead-keys=BYTE, idle-code=BYTE, flip, bounce=MILLISECONDS, mid-frame, lit, "
	"power-cycle, failed-reset and none";

constexpr size_t slot(Role role)
{
	return static_cast<size_t>(role);
}

class ModulePin final : public Pin {
public:
	ModulePin(Module &module, Role role) : module_(module), role_(role) {}
	void write(bool level) override { module_.drive(role_, level); }
	bool read() override { return module_.sense(role_); }

private:
	Module &module_;
	Role role_;
};

int parse_amount(std::string_view text)
{
	uint16_t amount = 0;
	const auto [end, error] = std::from_chars(text.begin(), text.end(), amount);

	if (error != std::errc() || end != text.end())
		throw std::invalid_argument("its amount must be a number from 0 to 65535");
	return amount;
}

uint8_t parse_byte(std::string_view text)
{
	uint8_t byte = 0;
	const auto [end, error] = std::from_chars(text.begin(), text.end(), byte, 16);

	if (error != std::errc() || end != text.end())
		throw std::invalid_argument("its byte must be hexadecimal, from 00 to ff");
	return byte;
}

Role parse_line(std::string_view text)
{
	if (text != "clk" && text != "dio" && text != "stb")
		throw std::invalid_argument("its line must be clk, dio or stb");
	return text == "clk" ? Role::clock : text == "dio" ? Role::data : Role::select;
}

} // namespace

Module::Module(std::string_view chip, Clock &clock, unsigned seed, Straps straps)
	: sheet_(datasheet(chip)), clock_(clock), world_{std::minstd_rand(seed), straps}
{
	plug_in();
}

void Module::plug_in()
{
	model_ = make_model(sheet_, world_);
	for (const Role role : {Role::clock, Role::data})
		model_->assume(role, seen_[slot(role)]);
}

void Module::check_host() const
{
	if (faults_.busy)
		throw PinError(FaultCode::line_busy,
			       "the simulated line is busy: held by another-driver");
	if (faults_.gpio_error)
		throw PinError(FaultCode::io_error,
			       "cannot use the simulated line: Input/output error");
}

std::unique_ptr<Pin> Module::request(Role role)
{
	drive(role, role != Role::backlight);
	return std::make_unique<ModulePin>(*this, role);
}

bool Module::level(Role role) const
{
	return faults_.stuck[slot(role)].value_or(driven_[slot(role)] &&
						  !(role == Role::data && chip_pulls_));
}

void Module::deliver(Role role, bool high, Time now)
{
	if (std::exchange(seen_[slot(role)], high) == high || !model_)
		return;
	if (role == Role::clock) {
		/* A sluggish chip misses a pulse that is too short for it. */
		if (now - std::exchange(clock_changed_, now) < faults_.sluggish) {
			model_->assume(role, high);
			return;
		}
		data_at_falling_edge_ = released_[slot(Role::data)] != never;
		move_contacts(now);
	}
	model_->edge(role, high, now);
	if (const bool pulls = model_->pulls_data(); pulls != chip_pulls_)
		output_due_ =
			std::min(output_due_, now + (pulls ? 100ns : sheet_.limits.output_delay));
}

/* A line falls at once, and rises in its own time. */
void Module::resolve(Role role, Time now)
{
	Time &released = released_[slot(role)];

	released = level(role) ? std::min(released, now) : never;
	if (released == never)
		deliver(role, false, now);
}

/* The chip's threshold is 0.7 of the supply, and the host's 0.4. */
Time Module::rise_due(Role role) const
{
	const Duration rise = role == Role::data || faults_.shifted ? faults_.rise : 0ns;

	if (seen_[slot(role)] || released_[slot(role)] == never)
		return never;
	return released_[slot(role)] + rise * 12 / 5;
}

/* Plays what has happened by itself since the host's last call. */
void Module::advance(Time now)
{
	for (;;) {
		Role first = Role::data;

		for (const Role role : {Role::select, Role::clock})
			if (rise_due(role) < rise_due(first))
				first = role;

		const Time due = rise_due(first);

		if (std::min(due, output_due_) > now)
			return;
		if (output_due_ <= due) {
			chip_pulls_ = model_ && model_->pulls_data();
			resolve(Role::data, std::exchange(output_due_, never));
		} else {
			deliver(first, true, due);
		}
	}
}

void Module::propagate(Time now)
{
	if (model_)
		model_->host_pulls_data(!driven_[slot(Role::data)]);
	for (const Role role : {Role::data, Role::select, Role::clock}) {
		resolve(role, now);
		advance(now);
	}
	if (chip_pulls_ != (model_ && model_->pulls_data()) && output_due_ == never)
		output_due_ = now + 100ns;
}

void Module::move_contacts(Time now)
{
	if (model_)
		model_->scan_keys_until(now);
	for (auto contact = contacts_.begin(); contact != contacts_.end();) {
		const bool steady = now >= contact->second.steady;

		if (steady ? contact->second.down : world_.random() >> 8 & 1)
			world_.keys.insert(contact->first);
		else
			world_.keys.erase(contact->first);
		contact = steady ? contacts_.erase(contact) : std::next(contact);
	}
}

void Module::drive(Role role, bool level, bool pushed)
{
	const std::scoped_lock lock(mutex_);
	const Time now = clock_.now();

	check_host();
	advance(now);
	driven_[slot(role)] = level;
	if (pushed && role == Role::data && this->level(role))
		released_[slot(role)] =
			std::min(released_[slot(role)], now - faults_.rise * 12 / 5);
	propagate(now);
	if (announced_.exchange(world_.revision) != world_.revision && on_change_)
		on_change_();
}

bool Module::sense(Role role)
{
	const std::scoped_lock lock(mutex_);
	const Time now = clock_.now();

	check_host();
	if (role != Role::data)
		return level(role);
	advance(now);
	if (faults_.late_keys && model_ && model_->sends_keys() && !seen_[slot(Role::clock)])
		return data_at_falling_edge_;
	return released_[slot(role)] <= now - faults_.rise;
}

void Module::set_key(Pair key, bool down)
{
	const std::scoped_lock lock(mutex_);
	const auto in_byte = [&](const std::vector<Pair> &byte) {
		return std::ranges::count(byte, key);
	};
	const bool in_matrix =
		key.first <= sheet_.matrix.first && key.second <= sheet_.matrix.second;

	/* Only the HT16K33 counts its scans from 0. */
	if (!key.first || (!key.second && sheet_.bus != Bus::i2c) ||
	    !(in_matrix || std::ranges::any_of(sheet_.key_bytes, in_byte)))
		throw std::invalid_argument(fmt::format("no key ({}, {})", key.first, key.second));
	advance(clock_.now());
	contacts_[key] = {down, clock_.now() + faults_.bounce};
	move_contacts(clock_.now());
}

void Module::apply(std::string_view name, std::string_view value, Time now)
{
	if (name == "stuck-low" || name == "stuck-high") {
		faults_.stuck[slot(parse_line(value))] = name == "stuck-high";
	} else if (name == "slow" || name == "shifter") {
		faults_.rise = parse_amount(value) * 1us;
		faults_.shifted = name == "shifter";
	} else if (name == "dead-keys") {
		world_.dead_keys = parse_byte(value);
	} else if (name == "idle-code") {
		world_.idle_code = parse_byte(value);
	} else if (name == "sluggish") {
		faults_.sluggish = parse_amount(value) * 1us;
	} else if (name == "bounce") {
		faults_.bounce = parse_amount(value) * 1ms;
	} else if (!value.empty()) {
		throw std::invalid_argument(fault_names);
	} else if (name == "none") {
		faults_ = {};
		world_.dead_keys = world_.idle_code = std::nullopt;
		if (!model_)
			apply("power-cycle", "", now);
	} else if (name == "power-cycle") {
		plug_in();
		model_->power_up(now);
	} else if (name == "unplug") {
		model_.reset();
	} else if (name == "gpio-error") {
		faults_.gpio_error = true;
	} else if (name == "busy") {
		faults_.busy = true;
	} else if (name == "late-keys") {
		faults_.late_keys = true;
	} else if (name == "flip") {
		world_.flip_next_scan = true;
	} else {
		const auto action = name == "brownout"	     ? &Model::scramble
				    : name == "mid-frame"    ? &Model::hang
				    : name == "lit"	     ? &Model::light_all
				    : name == "failed-reset" ? &Model::fail_reset
							     : nullptr;

		if (!action)
			throw std::invalid_argument(fault_names);
		if (model_)
			(*model_.*action)();
	}
}

void Module::inject(std::string_view fault)
{
	const std::scoped_lock lock(mutex_);
	const size_t equals = std::min(fault.find('='), fault.size());
	const Time now = clock_.now();

	advance(now);
	apply(fault.substr(0, equals), fault.substr(std::min(equals + 1, fault.size())), now);
	propagate(now);
	announced_ = ++world_.revision;
	if (on_change_)
		on_change_();
}

Snapshot Module::snapshot()
{
	const std::scoped_lock lock(mutex_);
	Snapshot seen;

	advance(clock_.now());
	seen.backlight = driven_[slot(Role::backlight)];
	seen.violations = world_.violations;
	if (model_) {
		seen.outputs = model_->outputs(clock_.now());
		seen.ram = model_->ram();
		seen.brightness = model_->brightness();
		seen.strays = model_->strays();
		seen.longest_blank = model_->longest_blank();
	}
	return seen;
}

std::vector<std::vector<uint8_t>> Module::take_frames()
{
	const std::scoped_lock lock(mutex_);

	std::erase_if(world_.frames, [](const auto &frame) { return frame.empty(); });
	return std::exchange(world_.frames, {});
}

void Module::on_change(std::function<void()> callback)
{
	const std::scoped_lock lock(mutex_);

	on_change_ = std::move(callback);
}

} // namespace segmentd::sim
