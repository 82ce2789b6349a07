// SPDX-License-Identifier: MIT
#include "daemon/service/panel.h"

#include "lib/base/log.h"
#include "lib/base/strings.h"

namespace segmentd {

constexpr size_t most_waiting_syncs = 1024;

Panel::Panel(PanelConfig config, std::shared_ptr<Mailbox> mailbox, Now now,
	     std::function<void()> touched)
	: config_(std::move(config)), mailbox_(std::move(mailbox)), touched_(std::move(touched)),
	  stack_(config_.board), keypad_(config_, stack_), brightness_(config_.brightness)
{
	stack_.own().configure(config_.text, now);
}

std::map<std::string, uint64_t> Panel::statistics() const
{
	const Statistics counted = mailbox_->statistics();

	return {{"frames", counted.frames},
		{"merged_updates", mailbox_->merged()},
		{"refreshes", counted.refreshes},
		{"scans", counted.scans},
		{"rejected_scans", counted.rejected_scans},
		{"missed_acks", counted.bus.missed_acks},
		{"recoveries", counted.recoveries},
		{"gpio_calls", counted.bus.gpio_calls},
		{"bus_calls", counted.bus.bus_calls},
		{"bit_time_ns", counted.bit_time.count()},
		{"rise_time_ns", counted.rise_time.count()},
		{"poll_period_ns", counted.poll_period.count()}};
}

void Panel::require_writer(const std::string &client) const
{
	if (!config_.broken.empty())
		throw Refusal(Refusal::not_supported, config_.broken);
	if (!config_.trial_owner.empty() && client != config_.trial_owner)
		throw Refusal(Refusal::access_denied, "another client is trying a board on panel " +
							      config_.name +
							      "; try again when it has finished");
}

void Panel::redraw()
{
	dirty_ = true;
	touched_();
}

Stack &Panel::edit()
{
	redraw();
	return stack_;
}

void Panel::set_power(bool on)
{
	power_ = on;
	redraw();
	settings_revision_++;
}

void Panel::set_brightness(unsigned brightness)
{
	if (brightness > board().chip->max_brightness())
		throw Refusal(Refusal::invalid_args,
			      fmt::format("brightness is {}; it must be from 0 to {}", brightness,
					  board().chip->max_brightness()));
	brightness_ = brightness;
	redraw();
	settings_revision_++;
}

void Panel::sync(Reply reply)
{
	if (waiting_.size() == most_waiting_syncs)
		throw Refusal(Refusal::limits_exceeded,
			      fmt::format("{} calls to Sync are waiting, which is the limit",
					  waiting_.size()));
	touched_();

	/* A panel that is retired sends no further order, so such a call fails when it closes. */
	const bool needs_next_order = dirty_ || retired_;

	waiting_.emplace_back(needs_next_order ? order_.serial + 1 : order_.serial,
			      std::move(reply));
}

void Panel::answer_waiting()
{
	const bool offline = status_.state == State::offline;

	for (; !waiting_.empty() && (offline || waiting_.front().first <= status_.serial);
	     waiting_.pop_front()) {
		const Refusal refusal(Refusal::offline, fmt::format("panel {} is offline: {}",
								    config_.name, status_.fault));

		waiting_.front().second(offline ? &refusal : nullptr);
	}
}

/* A loose wire can go on for years, so outages are logged in pairs and only so often. */
Time Panel::log_outages(Time now)
{
	const bool faulty = !status_.fault.empty();

	if (faulty == outage_logged_)
		return never;
	if (!faulty)
		log::info("{}: working again", config_.name);
	else if (log_limit_.take(now))
		log::warning("{}: {}{}", config_.name,
			     status_.state == State::offline ? "offline: " : "", status_.fault);
	else
		return log_limit_.next();
	outage_logged_ = faulty;
	return never;
}

void Panel::read_news()
{
	std::optional<Mailbox::News> news = mailbox_->collect();

	if (!news)
		return;
	news->status.fault = printable(news->status.fault);
	status_ = news->status;
	for (const KeyChange &change : news->keys)
		keypad_.change(change.down, change.time);
}

Time Panel::run_endings(Content &content, Now now)
{
	dirty_ |= now.steady >= content.next_ending();
	for (const Ending ending : content.finish(now))
		finished_.push_back({&content, ending});
	return content.next_ending();
}

void Panel::draw(Now now)
{
	Time next = never;
	const Frame frame{stack_.compose(now, next), power_ ? brightness_ : 0};
	const bool awaited = !waiting_.empty() && waiting_.back().first > order_.serial;
	const bool is_old = frame == order_.frame && order_.serial && !awaited;

	dirty_ = false;
	next_draw_ = frame.brightness ? next : never;
	if (is_old || status_.state == State::offline)
		unsent_pictures_++;
	if (retired_ || is_old)
		return;
	order_ = {frame, order_.serial + 1};
	mailbox_->post(order_);
}

Time Panel::run(Now now)
{
	read_news();
	if (dirty_)
		stack_.yield_to_backgrounds();

	Time next = std::min(keypad_.run(now.steady), run_endings(stack_.own(), now));

	for (const auto &layer : stack_.layers())
		next = std::min(next, run_endings(layer->content, now));
	if (stack_.expire(now.steady) || dirty_ || now.steady >= next_draw_)
		draw(now);
	answer_waiting();
	next_due_ = std::min({next, next_draw_, stack_.expiry(), log_outages(now.steady)});
	return next_due_;
}

SavedPanel Panel::save() const
{
	return {power_, brightness_, segmentd::save(stack_.own()), config_.brightness,
		config_.text};
}

void Panel::restore(const SavedPanel &saved, Now now)
{
	set_power(saved.power);
	if (saved.configured_brightness == config_.brightness)
		set_brightness(std::min(saved.brightness, board().chip->max_brightness()));
	restore(stack_.own(), "its", saved.content, now);
	if (saved.configured_text != config_.text)
		stack_.own().configure(config_.text, now);
}

void Panel::restore(const std::string &name, const SavedLayer &saved, Now now)
{
	Layer &layer = *edit().open_named(saved.id, name, saved.priority);

	restore(layer.content, "layer " + name + "'s", saved.content, now);
}

void Panel::restore(Content &content, const std::string &whose, const SavedContent &saved, Now now)
{
	for (const std::string &loss : segmentd::restore(content, saved, now))
		log::warning("{}: some of {} earlier content is dropped: {}", config_.name, whose,
			     loss);
}

void Panel::retire(bool show_stop_text)
{
	Frame last;

	if (show_stop_text && config_.stop_text) {
		last.ram = board().draw(still_picture(*config_.stop_text, board()));
		last.brightness = std::max(brightness_ ? brightness_ : config_.brightness, 1U);
	}
	retired_ = true;
	/* With no serial: it may replace an order that a Sync is waiting for. */
	mailbox_->post({last});
}

void Panel::close(Time now)
{
	read_news();
	keypad_.change(0, now);
	answer_waiting();
	status_.state = State::offline;
	status_.fault = "it has been stopped or reconfigured";
	answer_waiting();
}

} // namespace segmentd
