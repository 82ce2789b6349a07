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
		changes.note("Remembered", remembered_, Remembered());
		changes.note("HasExpired", has_expired_, HasExpired());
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
		waiters_.let_go(layer_->is_kept() && panel_.layers().find(layer_->id()));
		if (!layer_->closed_by().empty())
			emitClosed(layer_->closed_by());
	}

private:
	int32_t Priority() override
	{
		return Background() ? INT32_MIN : static_cast<int32_t>(layer_->priority());
	}
	std::string Name() override { return layer_->name(); }
	std::string Owner() override { return layer_->owner(); }
	Names CoveredBy() override { return panel_.stack().covers(layer_->content()); }
	bool Background() override { return layer_->priority() == background; }
	bool Kept() override { return layer_->is_kept(); }
	bool Remembered() override { return layer_->is_remembered(); }
	bool HasExpired() override { return layer_->has_expired(); }
	Names Grabs() override
	{
		return {layer_->claim().grabs.begin(), layer_->claim().grabs.end()};
	}
	Names ClosingKeys() override
	{
		return {layer_->claim().closing_keys.begin(), layer_->claim().closing_keys.end()};
	}
	uint64_t Asking() override { return layer_->dialogs().asking(); }
	bool Visible() override { return panel_.stack().is_visible(layer_->content()); }

	void Close() override
	{
		change([&] { panel_.layers().close(*layer_); });
	}

	void Keep() override
	{
		change([&] { panel_.keep(*layer_); });
	}

	void Remember() override
	{
		change([&] { panel_.remember(*layer_); });
	}

	void Cancel(const uint64_t &id) override
	{
		change([&] { layer_->cancel_question(id, current_time()); });
	}

	void grab(const Names &keys)
	{
		change([&] { layer_->grab(keys); });
	}

	void close_on(const Names &keys)
	{
		change([&] { layer_->close_on(keys); });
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
			waiters_.add(layer_->dialogs(), id, std::move(result));
		});
	}

	/* The steps come first, so that a client has them all once it has the answer. */
	void announce_question()
	{
		for (const std::string &value : layer_->take_steps())
			send_signal(bus_object_, INTERFACE_NAME, "Stepped", layer_->owner(), value);
		waiters_.answer_ended(layer_->dialogs());
	}

	void change(const std::function<void()> &work)
	{
		guarded([&] {
			require_owner(bus_object_, *layer_);
			panel_.set_caller(caller(bus_object_));
			work();
		});
	}

	sdbus::IObject &bus_object_;
	Panel &panel_;
	const std::shared_ptr<Layer> layer_;
	bool visible_ = Visible();
	bool kept_ = Kept();
	bool remembered_ = Remembered();
	bool has_expired_ = HasExpired();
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
