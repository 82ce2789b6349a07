// SPDX-License-Identifier: MIT
#include "daemon/panel/hardware.h"

#include <fmt/format.h>

namespace segmentd {

Hardware::Hardware(const PanelConfig &config, Mailboxes mailboxes, OnKeys on_keys)
	: config_(config), mailboxes_(std::move(mailboxes)), on_keys_(std::move(on_keys)),
	  chips_(mailboxes_.chips.size()), status_{.image = config.board.blank()}
{
	if (!config.broken.empty())
		status_ = {true, State::offline, config.broken, FaultCode::bad_board,
			   config.board.blank()};
}

constexpr std::array counts_of_pictures = {"frames", "merged_updates", "gpio_calls", "bus_calls"};

Hardware::Counts Hardware::statistics() const
{
	Counts counts = true_counts();

	for (const auto &[name, hidden] : hidden_counts_)
		counts[name] = (veil_ ? counts_before_veil_.at(name) : counts[name]) - hidden;
	return counts;
}

Hardware::Counts Hardware::true_counts() const
{
	Statistics all;
	uint64_t merged = 0;

	for (const auto &mailbox : mailboxes_.chips) {
		const Statistics chip = mailbox->statistics();

		merged += mailbox->merged();
		all.frames += chip.frames;
		all.refreshes += chip.refreshes;
		all.scans += chip.scans;
		all.rejected_scans += chip.rejected_scans;
		all.recoveries += chip.recoveries;
		all.bus.missed_acks += chip.bus.missed_acks;
		all.bus.gpio_calls += chip.bus.gpio_calls;
		all.bus.bus_calls += chip.bus.bus_calls;
		all.bit_time = std::max(all.bit_time, chip.bit_time);
		all.rise_time = std::max(all.rise_time, chip.rise_time);
		all.poll_period = std::max(all.poll_period, chip.poll_period);
	}
	return {{"frames", all.frames},
		{"merged_updates", merged},
		{"refreshes", all.refreshes},
		{"scans", all.scans},
		{"rejected_scans", all.rejected_scans},
		{"missed_acks", all.bus.missed_acks},
		{"recoveries", all.recoveries},
		{"gpio_calls", all.bus.gpio_calls},
		{"bus_calls", all.bus.bus_calls},
		{"bit_time_ns", all.bit_time.count()},
		{"rise_time_ns", all.rise_time.count()},
		{"poll_period_ns", all.poll_period.count()}};
}

void Hardware::follow_veil(const Image &image, std::optional<Image> veiled)
{
	if (veiled && !veil_) {
		counts_before_veil_ = true_counts();
		for (const char *name : counts_of_pictures)
			hidden_counts_.try_emplace(name);
	}
	if (std::exchange(shows_pin_, veiled.has_value()))
		last_pin_serial_ = serial_;
	if (veiled || veil_) {
		veil_ = std::move(veiled).value_or(image);
		status_.image = *veil_;
	}
}

void Hardware::show(Image image, const Request &request, std::optional<Image> veiled)
{
	follow_veil(image, std::move(veiled));

	const bool is_old = image == image_ && request == request_;

	if (is_old || status_.state == State::offline)
		unsent_pictures_++;
	if (is_old || has_sent_last_)
		return;

	Request numbered = request;

	numbered.serial = ++serial_;
	image_ = std::move(image);
	request_ = request;
	post(image_, numbered);
}

void Hardware::show_last(const Still &still)
{
	has_sent_last_ = true;
	/* It has no serial, so that no Sync takes this last frame for the one it waits for. */
	post(without_chips(still, status_.lost, config_.board).image,
	     {{.brightness = still.brightness}});
}

void Hardware::leave_as_it_is()
{
	has_sent_last_ = true;
	post(image_, {.frame = request_.frame,
		      .leds_stay = true,
		      .dims_backlight = request_.dims_backlight});
}

void Hardware::post(const Image &image, Request request)
{
	for (size_t i = 0; i < chips_.size(); i++) {
		std::copy_n(&image[i * sizeof(Ram)], sizeof(Ram), request.frame.ram.begin());
		mailboxes_.chips[i]->post(request);
	}
	if (!mailboxes_.host)
		return;

	/* The host need not wake for a request that leaves its parts alone. */
	const Ram before = host_request_.frame.ram;

	std::ranges::copy(std::span(image).subspan(chips_.size() * sizeof(Ram)),
			  host_request_.frame.ram.begin());
	if (host_request_.frame.ram == before && host_request_.beep == request.beep &&
	    host_request_.suspended == request.suspended && !request.leds_stay)
		return;
	host_request_.beep = request.beep;
	host_request_.suspended = request.suspended;
	host_request_.leds_stay = request.leds_stay;
	host_request_.serial = request.serial;
	mailboxes_.host->post(host_request_);
}

void Hardware::read_news()
{
	bool any = false;
	const auto read = [&](Mailbox &mailbox, unsigned source, Status &status) {
		std::optional<Mailbox::News> news = mailbox.collect();

		if (!news)
			return;
		any = true;
		status = std::move(news->status);
		for (const KeyChange &change : news->keys)
			on_keys_(source, change);
	};

	for (unsigned i = 0; i < chips_.size(); i++)
		read(*mailboxes_.chips[i], i, chips_[i]);
	if (mailboxes_.host)
		read(*mailboxes_.host, host, host_);
	if (any)
		merge();
	if (veil_ && !shows_pin_ && status_.serial > last_pin_serial_) {
		for (auto &[name, hidden] : hidden_counts_)
			hidden += true_counts().at(name) - counts_before_veil_.at(name);
		veil_.reset();
	}
	if (veil_)
		status_.image = *veil_;
}

void Hardware::merge()
{
	const auto any_is = [&](State state) {
		return std::ranges::count(chips_, state, &Status::state);
	};
	const auto add_fault = [&](const Status &part, const std::string &fault) {
		if (status_.fault.empty()) {
			status_.code = part.code;
			status_.driver = printable(part.driver);
		}
		status_.fault += (status_.fault.empty() ? "" : "; ") + printable(fault);
	};

	status_.settled = std::ranges::all_of(chips_, &Status::settled);
	status_.serial = std::ranges::min_element(chips_, {}, &Status::serial)->serial;
	status_.state = any_is(State::unverified) ? State::unverified : State::online;
	if (any_is(State::offline))
		status_.state = State::offline;
	status_.fault.clear();
	status_.code = FaultCode::none;
	status_.driver.clear();
	status_.lost = 0;
	for (size_t i = 0; i < chips_.size(); i++) {
		const std::string &label = config_.modules[i].label;

		std::ranges::copy(chips_[i].ram, &status_.image[i * sizeof(Ram)]);
		if (chips_[i].state == State::offline)
			status_.lost |= 1U << i;
		if (!chips_[i].fault.empty())
			add_fault(chips_[i],
				  label.empty() ? chips_[i].fault : label + ": " + chips_[i].fault);
	}
	if (!mailboxes_.host)
		return;
	status_.settled &= host_.settled;
	/* Sync also waits for LEDs and a buzzer that have not been switched yet. */
	if (host_.serial < host_request_.serial)
		status_.serial = std::min(status_.serial, host_request_.serial - 1);
	if (config_.board.host_leds)
		std::ranges::copy(host_.ram, &status_.image[chips_.size() * sizeof(Ram)]);
	if (!host_.fault.empty())
		add_fault(host_, host_.fault);
}

void Hardware::answer_syncs()
{
	if (status_.state != State::offline)
		return syncs_.note_shown(status_.serial);
	syncs_.fail_all({Refusal::offline,
			 fmt::format("panel {} is offline: {}", config_.name, status_.fault)});
}

Time Hardware::run(Time now)
{
	/* After the last frame no request is sent, so a later call fails when the panel closes. */
	if (!has_sent_last_)
		syncs_.note_sent(serial_);
	answer_syncs();
	return outages_.run(config_.name, status_.fault, status_.state == State::offline, now);
}

void Hardware::close(Time now)
{
	read_news();
	answer_syncs();
	for (unsigned i = 0; i < chips_.size(); i++)
		on_keys_(i, {.time = now, .unread = all_keys});
	on_keys_(host, {.time = now, .unread = all_keys});
	status_.state = State::offline;
	status_.fault = "it has been stopped or reconfigured";
	status_.code = FaultCode::stopped;
	status_.driver.clear();
	answer_syncs();
}

} // namespace segmentd
