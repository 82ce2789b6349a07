// SPDX-License-Identifier: MIT
#include <utility>

#include "lib/client/session.h"

namespace segmentd {

KeptLayer::KeptLayer(Session &session, std::optional<int32_t> priority, Prepare prepare)
	: session_(session), priority_(priority), prepare_(std::move(prepare))
{
	session_.layers_.push_back(this);
}

KeptLayer::~KeptLayer()
{
	std::erase(session_.layers_, this);
	leave_to_session();
}

void KeptLayer::open(const PanelInfo &panel)
{
	panel_ = panel.name;
	is_prepared_ = false;
	path_ = priority_ ? session_.open_layer(panel.path, *priority_)
			  : session_.open_background(panel.path);
	prepare(panel);
}

void KeptLayer::prepare(const PanelInfo &panel)
{
	if (!is_prepared_)
		session_.keep_layer(path_);
	prepare_(panel, !is_prepared_);
	is_prepared_ = true;
}

void KeptLayer::tend()
{
	const std::optional<PanelInfo> panel = session_.find_panel(panel_);

	if (!panel || panel->has_layers_aside())
		return;
	if (!path_.empty() && session_.exists(path_))
		prepare(*panel);
	else
		open(*panel);
}

void KeptLayer::leave_to_session()
{
	if (path_.empty())
		return;
	session_.closing_.push_back({std::exchange(panel_, ""), std::exchange(path_, "")});
	session_.next_tending_ = {};
}

void KeptLayer::close()
{
	if (!path_.empty() && !session_.attempt([this] { session_.close_layer(path_); }))
		path_.clear();
	leave_to_session();
	panel_.clear();
}

} // namespace segmentd
