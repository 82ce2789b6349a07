// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <memory>
#include <poll.h>

#include "lib/base/strings.h"
#include "lib/config/config.h"
#include "lib/update/update.h"

namespace segmentd {

struct LayerInfo {
	std::string path;
	/* One of these two is empty. */
	std::string name;
	std::string owner;
	int32_t priority = 0;
	bool background = false;
	bool visible = false;
	Names covered_by;
	std::string text;
};

/* A panel's properties. */
struct PanelInfo {
	std::string path;
	std::string name;
	std::string chip;
	std::string board;
	bool on_trial = false;
	std::string state;
	std::string fault;
	std::string fault_code;
	std::string idle;
	bool power = false;
	uint32_t brightness = 0;
	uint32_t max_brightness = 0;
	std::string text;
	std::string shown_text;
	/* What keeps the panel's own digits from being seen: notice, layer, segments. */
	Names covered_by;
	ByteCells digits;
	uint32_t segments = 7;
	Cells cells;
	Cells shapes;
	ByteCells ram;
	Names icons;
	Names shown_icons;
	Names leds;
	bool has_buzzer = false;
	bool beeping = false;
	std::map<std::string, uint32_t> colons;
	Names blinking_icons;
	std::map<std::string, uint32_t> fields;
	std::map<std::string, uint32_t> field_starts;
	std::map<std::string, uint32_t> bars;
	std::map<std::string, uint32_t> shown_bars;
	Names keys;
	Names pressed;
	std::map<std::string, uint64_t> statistics;
	uint32_t lcd_commons = 0;
	bool simulated = false;
	Names violations;
	/* From the highest. Only Client::panels() fills it in. */
	std::vector<LayerInfo> layers;

	Names fields_in_order() const;
	bool lit() const { return power && brightness && state != "offline" && idle != "dark"; }
};

std::string panel_path(const std::string &name);
std::string named_layer_path(const std::string &panel_path, const std::string &name);

struct HeardKey {
	std::string path{};
	std::string key{};
	/* A KeyClick has "click". */
	std::string action;
	uint64_t usec = 0;
};

/* The message is for the user. */
struct CallError : std::runtime_error {
	enum Kind {
		/* It may work later: the daemon or the panel is away, offline, silent or on trial.
		 */
		passing,
		/* The same call will fail again. */
		refused
	};

	CallError(Kind why, const std::string &message) : std::runtime_error(message), kind(why) {}

	Kind kind;
};

/* segmentd's D-Bus API. Failures throw a CallError. */
class Client {
public:
	explicit Client(bool session);
	~Client();

	/*
	 * Sends later calls to the daemon that runs now; false if none does. Without it, a call
	 * starts the service, even one that someone stopped a moment ago.
	 */
	bool attach();
	std::string config_path();
	bool exists(const std::string &path);
	std::vector<PanelInfo> panels();
	/* The name may be empty if there is only one. */
	PanelInfo panel(const std::string &name);

	/* The command and the process behind a connection, as far as they are known. */
	std::string describe_owner(const std::string &owner);

	void reload();
	void try_board(const std::string &panel, const std::string &board);
	void update(const std::string &path, const Update &update);
	std::string preview(const std::string &path, const Update &update);
	void clear(const std::string &path);
	void sync(const std::string &path);
	Outputs outputs(const std::string &path);
	void notify(const std::string &path, const std::string &text, uint32_t ms);
	std::string open_layer(const std::string &path, int32_t priority);
	std::string open_background(const std::string &path);
	std::string open_named_layer(const std::string &path, const std::string &name,
				     int32_t priority);
	/* What tells this field's timer from any other; nothing if it has none. */
	std::optional<uint64_t> timer_start(const std::string &path, const std::string &field);
	Duration timer(const std::string &path, const std::string &field);
	Duration pass_time(const std::string &path, const std::string &field);
	void close_layer(const std::string &path);
	void set_power(const std::string &path, bool on);
	void set_brightness(const std::string &path, uint32_t brightness);
	void grab_keys(const std::string &layer, const Names &keys);
	void beep(const std::string &path, const std::vector<uint32_t> &ms, uint32_t times);
	void wake(const std::string &path);
	void set_key(const std::string &path, const std::string &key, bool down);
	void press(const std::string &path, const std::string &key, uint32_t ms);

	/* From now on, keys of all panels collect for take_keys(). */
	void listen();
	/* From now on, take_change() tells whether the daemon or a panel has come or gone. */
	void follow_panels();
	bool take_change();
	/* From now on, a change to that content ends the wait in take_keys(). */
	void follow_content(const std::string &path);
	bool take_finished_countdown();
	/* From the first call on, a change to this systemd unit ends the wait in take_keys(). */
	bool unit_is_active(const std::string &name);
	/* Those that have arrived; if there are none, waits for one, the descriptors or the
	 * deadline. */
	std::vector<HeardKey> take_keys(std::span<pollfd> others, Time deadline);

private:
	struct Bus;

	std::unique_ptr<Bus> bus_;
};

} // namespace segmentd
