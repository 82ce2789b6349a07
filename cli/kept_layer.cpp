// SPDX-License-Identifier: MIT
#include "cli/kept_layer.h"

namespace segmentd::cli {

KeptLayer::KeptLayer(Client &client, const Context &context, Prepare prepare)
	: client_(client), priority_(context.priority.value_or(0)), prepare_(std::move(prepare)),
	  panel_(context.panel)
{
	client_.follow_panels();
}

void KeptLayer::open()
{
	const PanelInfo panel = client_.panel(panel_);
	const Names keys = prepare_(panel);

	/* From now on, no call may start a service that someone has stopped. */
	client_.attach();
	panel_ = panel.name;
	opened_ = current_time().steady;
	path_ = client_.open_layer(panel.path, priority_);
	client_.grab_keys(path_, keys);
}

bool KeptLayer::reopen_if_lost()
{
	bool reopened = false;

	unless_gone([&] {
		if (!client_.take_change() || !client_.attach() || client_.exists(path_))
			return;
		opened_ = never;
		if (!client_.exists(panel_path(panel_)) ||
		    client_.panel(panel_).board == board_on_trial)
			return;
		open();
		reopened = true;
	});
	return reopened;
}

bool KeptLayer::was_there_for(const HeardKey &key) const
{
	const Time moved(std::chrono::microseconds(key.usec));

	return key.path == panel_path(panel_) && moved >= opened_;
}

void KeptLayer::unless_gone(const std::function<void()> &calls)
{
	try {
		calls();
	} catch (const CallError &error) {
		if (error.kind != CallError::passing)
			throw;
	}
}

} // namespace segmentd::cli
