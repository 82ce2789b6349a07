// SPDX-License-Identifier: MIT
/* One panel's background layer, with its pages and icons. Failures throw a CallError. */
#pragma once

#include "lib/client/session.h"
#include "status/carousel.h"
#include "status/probes.h"

namespace segmentd::status {

class Presenter {
public:
	Presenter(Session &session, Machine &machine, const PanelInfo &panel, PanelPlan plan);
	Presenter(const Presenter &) = delete;
	Presenter &operator=(const Presenter &) = delete;

	const PanelPlan &plan() const { return plan_; }
	void close() { layer_.close(); }
	void hear(const HeardKey &key);
	/* With news, it looks at the host anew. Returns when there will be more to do. */
	Time run(Now now, bool news);

private:
	void fit(const PanelInfo &panel, bool is_new);
	void make_carousels();
	std::string preview(const Update &update);
	Duration show(const std::optional<std::string> &field, const std::optional<Update> &update);
	Time look_at_icons(Now now, bool news);

	Session &session_;
	Machine &machine_;
	const PanelPlan plan_;
	PanelInfo panel_;
	KeptLayer layer_;
	std::vector<Carousel> carousels_;
	/* By icon: its condition, and its state as the layer has it. */
	std::map<std::string, ConditionWatch> icons_;
	std::map<std::string, bool> sent_;
	/* By field: the icon of the page that shows. */
	std::map<std::string, Names> page_icons_;
};

} // namespace segmentd::status
