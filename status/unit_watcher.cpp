// SPDX-License-Identifier: MIT
#include "status/unit_watcher.h"

#include <algorithm>
#include <fnmatch.h>

#include "status/failed_units.h"

namespace segmentd::status {

static std::string whole_name(const std::string &unit)
{
	static constexpr std::array suffixes = {".service", ".socket",	  ".target", ".device",
						".mount",   ".automount", ".swap",   ".timer",
						".path",    ".slice",	  ".scope"};
	const bool is_whole = std::ranges::any_of(
		suffixes, [&](const char *suffix) { return unit.ends_with(suffix); });

	return is_whole ? unit : unit + ".service";
}

/* Its path is looked up each time, since an alias has the path of whatever it stands for. */
class UnitWatcher::Unit final : public SystemdQuery {
public:
	Unit(sdbus::IConnection &connection, const std::string &name)
		: SystemdQuery(connection), name_(whole_name(name))
	{
		/* A mount or a device is active from the moment that it is new. */
		arrivals_ = follow("member='UnitNew'", [this](sdbus::Message & /* signal */) {
			if (is_active_ != true || is_asking())
				doubt();
		});
	}

	std::optional<bool> is_active() const { return is_active_; }

private:
	/* Asking the unit itself would load it, whose signals would make us ask again. */
	void begin(Time /* now */) override
	{
		sdbus::MethodCall call = manager_call("GetUnit");

		subscribe();
		call << name_;
		ask(call, [this](sdbus::MethodReply &reply) { take_path(reply); });
	}

	/* A signal tells when the unit is loaded. */
	bool take_error(const std::string &name) override
	{
		const bool is_absent =
			name.ends_with(".NoSuchUnit") || name.ends_with(".InvalidArgs");

		if (is_absent)
			is_active_ = false;
		return is_absent;
	}

	void take_path(sdbus::MethodReply &reply)
	{
		sdbus::ObjectPath path;

		reply >> path;
		if (std::exchange(path_, path) != path)
			changes_ = follow("path='" + path_ + "'",
					  [this](sdbus::Message & /* signal */) { doubt(); });
		ask_property(path_, "org.freedesktop.systemd1.Unit", "ActiveState",
			     [this](const sdbus::Variant &value) {
				     const auto state = value.get<std::string>();

				     is_active_ = state == "active" || state == "reloading" ||
						  state == "refreshing";
			     });
	}

	const std::string name_;
	std::string path_;
	sdbus::Slot arrivals_;
	sdbus::Slot changes_;
	std::optional<bool> is_active_;
};

/* No signal tells of a shutdown, so it is asked when the answer is needed. */
class UnitWatcher::PhaseQuery final : public SystemdQuery {
public:
	explicit PhaseQuery(sdbus::IConnection &connection) : SystemdQuery(connection) {}

	std::optional<Phase> since(Time time)
	{
		if (asked_ < time)
			doubt();
		return answered_ >= time ? std::optional(phase_) : std::nullopt;
	}

private:
	void begin(Time now) override
	{
		asked_ = now;
		ask_property(systemd_path, systemd_manager, "SystemState",
			     [this](const sdbus::Variant &state) {
				     ask_for_start(state.get<std::string>() == "stopping");
			     });
	}

	/* The phase changes only as a whole, since someone may still be owed the last answer. */
	void ask_for_start(bool is_stopping)
	{
		ask_property(systemd_path, systemd_manager, "UserspaceTimestampMonotonic",
			     [this, is_stopping](const sdbus::Variant &usec) {
				     const std::chrono::microseconds began(usec.get<uint64_t>());

				     phase_ = {Time(began), is_stopping};
				     answered_ = asked_;
			     });
	}

	/* With no systemd, the boot began with the kernel. */
	bool take_error(const std::string & /* name */) override
	{
		answered_ = asked_;
		return true;
	}

	Phase phase_;
	Time asked_ = Time::min();
	/* When the last question that has been answered was put. */
	Time answered_ = Time::min();
};

UnitWatcher::UnitWatcher(Session &session, std::string directory)
	: session_(session), directory_(std::move(directory))
{
}

UnitWatcher::~UnitWatcher() = default;

std::optional<bool> UnitWatcher::is_active(const std::string &name)
{
	if (!units_.contains(name))
		units_.emplace(name, std::make_unique<Unit>(session_.connection(), name));
	return units_.at(name)->is_active();
}

std::optional<Names> UnitWatcher::failed(const std::string &pattern)
{
	const auto matches = [&](const std::string &name) {
		return fnmatch(pattern.c_str(), name.c_str(), FNM_NOESCAPE) == 0;
	};

	if (!failed_)
		failed_ = std::make_unique<FailedUnits>(session_.connection(), directory_);

	const std::optional<std::set<std::string>> all = failed_->names();
	Names found;

	if (!all)
		return std::nullopt;
	for (const std::string &unit : *all) {
		const std::string name =
			unit.ends_with(".service") ? unit.substr(0, unit.rfind('.')) : unit;

		if (matches(unit) || matches(name))
			found.push_back(name);
	}
	return found;
}

std::optional<Phase> UnitWatcher::phase_since(Time since)
{
	if (!phase_)
		phase_ = std::make_unique<PhaseQuery>(session_.connection());
	return phase_->since(since);
}

Time UnitWatcher::run(Time now)
{
	Time next = failed_ ? failed_->follow_runs(now) : never;
	const auto run_query = [&](SystemdQuery *query) {
		if (!query)
			return;
		query->run(now);
		next = std::min(next, query->next_run());
	};

	for (const auto &[name, unit] : units_)
		run_query(unit.get());
	run_query(failed_.get());
	run_query(phase_.get());
	return next;
}

} // namespace segmentd::status
