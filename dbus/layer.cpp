// SPDX-License-Identifier: MIT
#include "dbus/interfaces.h"

#include "dbus/answers.h"
#include "dbus/arguments.h"

#include "Layer_adaptor.h"

namespace segmentd::bus {

class LayerInterface final : public Adaptor<io::segmentd1::Layer_adaptor>, public Interface {
public:
	LayerInterface(sdbus::IObject &object, Panel &panel, std::shared_ptr<Layer> layer)
		: Adaptor(object), bus_object_(object), panel_(panel), layer_(std::move(layer))
	{
		add_list_method(object, INTERFACE_NAME,
				{"GrabKeys", "as", {"keys"}, [this](Arguments call) {
					 grab(call.names());
				 }});
		add_list_method(object, INTERFACE_NAME,
				{"CloseOn", "as", {"keys"}, [this](Arguments call) {
					 close_on(call.names());
				 }});
		add_list_query(object, INTERFACE_NAME,
			       {"Ask",
				"sa{sv}",
				{"kind", "options"},
				[this](Arguments call, sdbus::MethodReply &reply) {
					reply << ask(call.question());
				}},
			       {"t", {"id"}});
	}

	Time announce(Time /* now */, const std::vector<Finished> & /* finished */) override
	{
		Changes changes;

		announce_question();
		changes.note("Asking", asking_, Asking());
		changes.note("Visible", visible_, Visible());
		changes.note("Kept", kept_, Kept());
		changes.note("Priority", priority_, Priority());
		changes.note("CoveredBy", covered_by_, CoveredBy());
		changes.note("Grabs", grabs_, Grabs());
		changes.note("ClosingKeys", closing_keys_, ClosingKeys());
		changes.emit(bus_object_, INTERFACE_NAME);
		return never;
	}

	void withdraw(const std::vector<Finished> & /* finished */) override
	{
		announce_question();
		waiters_.let_go(layer_->kept &&
				std::ranges::count(panel_.stack().layers(), layer_));
		if (!layer_->closed_by.empty())
			emitClosed(layer_->closed_by);
	}

private:
	int32_t Priority() override
	{
		return Background() ? INT32_MIN : static_cast<int32_t>(layer_->priority);
	}
	std::string Name() override { return layer_->name; }
	std::string Owner() override { return layer_->owner; }
	Names CoveredBy() override { return panel_.stack().covers(layer_->content); }
	bool Background() override { return layer_->priority == background; }
	bool Kept() override { return layer_->kept; }
	Names Grabs() override { return {layer_->grabs.begin(), layer_->grabs.end()}; }
	Names ClosingKeys() override
	{
		return {layer_->closing_keys.begin(), layer_->closing_keys.end()};
	}
	uint64_t Asking() override { return layer_->dialogs ? layer_->dialogs->asking() : 0; }
	bool Visible() override { return panel_.stack().is_visible(layer_->content); }

	void Close() override
	{
		change([&] { panel_.edit().close(*layer_); });
	}

	void Keep() override
	{
		change([&] { panel_.keep(*layer_); });
	}

	void grab(const Names &keys)
	{
		change([&] { panel_.edit().grab(*layer_, keys); });
	}

	void close_on(const Names &keys)
	{
		change([&] { panel_.edit().close_on(*layer_, keys); });
	}

	uint64_t ask(const QuestionSpec &spec)
	{
		uint64_t id = 0;

		change([&] { id = panel_.ask(*layer_, spec, current_time()); });
		return id;
	}

	void WaitAnswer(AnswerWaiters::Result &&result, uint64_t id) override
	{
		guarded([&] {
			require_owner(bus_object_, *layer_);
			waiters_.add(layer_->dialogs.get(), id, std::move(result));
		});
	}

	/* The steps come first, so that a client has them all once it has the answer. */
	void announce_question()
	{
		if (!layer_->dialogs)
			return;
		for (const std::string &value : layer_->dialogs->take_steps())
			send_signal(bus_object_, INTERFACE_NAME, "Stepped", layer_->owner, value);
		waiters_.answer_ended(*layer_->dialogs);
	}

	void change(const std::function<void()> &work)
	{
		guarded([&] {
			require_owner(bus_object_, *layer_);
			work();
			panel_.save_now();
		});
	}

	sdbus::IObject &bus_object_;
	Panel &panel_;
	const std::shared_ptr<Layer> layer_;
	bool visible_ = Visible();
	bool kept_ = Kept();
	int32_t priority_ = Priority();
	Names covered_by_ = CoveredBy();
	Names grabs_ = Grabs();
	uint64_t asking_ = Asking();
	AnswerWaiters waiters_;
	Names closing_keys_ = ClosingKeys();
};

std::unique_ptr<Interface> layer_interface(sdbus::IObject &object, Panel &panel,
					   std::shared_ptr<Layer> layer)
{
	return std::make_unique<LayerInterface>(object, panel, std::move(layer));
}

} // namespace segmentd::bus
