// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <memory>
#include <poll.h>

#include "lib/client/info.h"
#include "lib/config/config.h"
#include "lib/update/question_spec.h"

namespace segmentd {

/* segmentd's D-Bus API. Failures throw a CallError. */
class Client {
public:
	explicit Client(bool session);
	~Client();

	std::string config_path();
	bool exists(const std::string &path);
	std::vector<PanelInfo> panels();
	std::optional<PanelInfo> find_panel(const std::string &name);
	/* The name may be empty if there is only one panel. */
	PanelInfo panel(const std::string &name);

	std::optional<LayerInfo> find_layer(const std::string &path);
	/* The command and the process behind a connection, as far as they are known. */
	std::string describe_owner(const std::string &owner);

	void reload();
	void try_board(const std::string &panel, const std::string &board);
	void update(const std::string &path, const Update &update);
	std::string preview(const std::string &path, const Update &update);
	void clear(const std::string &path);
	void sync(const std::string &path);
	std::string time_source(const std::string &path);
	Outputs outputs(const std::string &path);
	void notify(const std::string &path, const std::string &text, uint32_t ms);
	std::string open_layer(const std::string &path, int32_t priority);
	std::string open_background(const std::string &path);
	std::string open_named_layer(const std::string &path, const std::string &name,
				     int32_t priority);
	/*
	 * When this field's timer was started, which identifies it. Nothing if the field has no
	 * timer.
	 */
	std::optional<uint64_t> timer_start(const std::string &path, const std::string &field);
	Duration timer(const std::string &path, const std::string &field);
	Duration pass_time(const std::string &path, const std::string &field);
	void keep_layer(const std::string &path);
	void remember_layer(const std::string &path);
	void close_layer(const std::string &path);
	void set_power(const std::string &path, bool on);
	void set_muted(const std::string &path, bool muted);
	void set_brightness(const std::string &path, uint32_t brightness);
	void set_temporary_brightness(const std::string &path, uint32_t brightness);
	void grab_keys(const std::string &layer, const Names &keys);
	void close_on(const std::string &layer, const Names &keys);
	/* The flaw and its cause, as from CheckQuestion. */
	std::pair<std::string, std::string> check_question(const std::string &path,
							   const QuestionSpec &spec);
	uint64_t ask(const std::string &layer, const QuestionSpec &spec);
	void cancel(const std::string &layer, uint64_t id);
	/* The id of the open question, or 0. Nothing if there is no such layer. */
	std::optional<uint64_t> asking(const std::string &layer);
	/* The outcome and the value of a question that has ended. */
	std::pair<std::string, std::string> answer(const std::string &layer, uint64_t id);
	void beep(const std::string &path, const std::vector<uint32_t> &ms, uint32_t times);
	void wake(const std::string &path);
	void inject(const std::string &path, const std::string &fault);
	void skip(const std::string &path, uint64_t ms);
	void set_key(const std::string &path, const std::string &key, bool down);
	void press(const std::string &path, const std::string &key, uint32_t ms);

protected:
	struct Bus;

	std::unique_ptr<Bus> bus_;
};

} // namespace segmentd
