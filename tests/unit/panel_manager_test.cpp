// SPDX-License-Identifier: MIT
/* The threads, and the way from one configuration to the next, in real time. */
#include <atomic>
#include <future>

#include "daemon/scheduler/line_pool.h"
#include "daemon/scheduler/scheduler.h"
#include "daemon/service/panel_manager.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

class ThrowingJob final : public Job {
public:
	void claim() override { throw Fault(FaultCode::line_busy, "the run reports this"); }
	void run() override { throw std::logic_error("a bug"); }
	Time next_due() const override { return never; }
	void wait_until(Time /* deadline */) override { wakeup_.wait_until(never); }
	void flush() override { flushed = true; }
	void wake() override { wakeup_.signal(); }

	void report_failure(FaultCode code, const std::string &fault) override
	{
		if (!reported_.exchange(true))
			failure.set_value({code, fault});
	}

	std::promise<std::pair<FaultCode, std::string>> failure;
	std::atomic<bool> flushed = false;

private:
	Wakeup wakeup_;
	std::atomic<bool> reported_ = false;
};

TEST(Scheduler, AnExceptionIsTheJobsFaultAndTheLastFrameIsStillSent)
{
	const auto gate = std::make_shared<StartGate>();
	ThrowingJob job;
	auto failure = job.failure.get_future();
	{
		const Scheduler scheduler(job, gate, [] {});

		ASSERT_EQ(failure.wait_for(60s), std::future_status::ready);
	}
	EXPECT_THAT(failure.get(), testing::Pair(FaultCode::internal, HasSubstr("a bug")));
	EXPECT_TRUE(job.flushed);
}

class PanelManagerTest : public testing::Test, PanelObserver {
protected:
	PanelManagerTest() { manager.observe(*this); }

	static PanelConfig named(const std::string &name, const std::string &text)
	{
		return parse_config("[panel." + name +
					    "]\nchip = 'tm1637'\nstop_text = '-'\ntext = " + text,
				    {.path = "my.toml", .simulate = true})
			.at(0);
	}

	/* Returns what has come and gone. */
	Names settle()
	{
		const Time give_up = current_time().steady + 60s;

		for (manager.run(current_time());
		     !manager.settled() && current_time().steady < give_up;
		     manager.run(current_time()))
			manager.wakeup().wait_until(give_up);
		return std::exchange(told, {});
	}

	void added(Panel &panel, Simulation * /* simulation */) override
	{
		told.push_back("+" + panel.config().name + panel.stack().own().text());
	}

	void ran(Panel & /* panel */) override {}

	void removing(Panel &panel) noexcept override
	{
		told.push_back("-" + panel.config().name);
		last_cell = panel.status().image.at(0);
	}

	Names told;
	uint8_t last_cell = 0xff;
	SystemClock clock;
	LinePool pool{"", {}, clock};
	StateStore store{""};
	PanelManager manager{pool, clock, store};
};

TEST_F(PanelManagerTest, OnlyAChangedPanelStartsAnewAndOnlyWithItsNewestConfiguration)
{
	manager.want_only({named("a", "1"), named("b", "1")});
	EXPECT_THAT(settle(), ElementsAre("+a1", "+b1"));
	manager.want_only({named("a", "1"), named("b", "2")});
	manager.want(named("b", "3"));
	EXPECT_THAT(settle(), ElementsAre("-b", "+b3"));
	manager.want_only({named("b", "3")});
	EXPECT_THAT(settle(), ElementsAre("-a"));
	EXPECT_EQ(last_cell, 0);
}

TEST_F(PanelManagerTest, AStopShowsTheStopTextEvenOnAPanelThatIsRetiring)
{
	manager.want(named("a", "1"));
	settle();
	manager.want(named("a", "2"));
	manager.stop(StopReason::stop);
	EXPECT_EQ(last_cell, 0x40);
}

} // namespace
} // namespace segmentd::test
