// SPDX-License-Identifier: MIT
/* A real panel as the mapper's workbench. It draws only on a layer of a board on trial. */
#pragma once

#include "cli/common/prompt.h"
#include "cli/map/mapper.h"
#include "lib/client/session.h"

namespace segmentd::cli {

/* A reload, a restart or a loose wire only makes it wait, and light the same again. */
class LivePanel final : public Workbench {
public:
	LivePanel(bool session, const std::string &name, Prompt &prompt);

	const Chip &chip() const { return chip_; }
	const std::string &name() const { return panel_.name; }

	void show(const Board &board, const std::string &text, const Outputs &outputs) override;
	std::optional<KeyPosition> last_key() override;
	void say(const std::string &text) override { Prompt::say(text); }
	std::optional<std::string> ask(const std::string &question) override;

private:
	void draw();
	/* False while that is impossible. */
	bool keep_lit();

	Session client_;
	Prompt &prompt_;
	const PanelInfo panel_;
	const Chip chip_;
	std::string board_;
	Update picture_;
	std::string layer_;
	bool drawn_ = false;
	std::string trouble_;
};

} // namespace segmentd::cli
