// SPDX-License-Identifier: MIT
/* Alerts in virtual time: their file, their turns, and a model of when they are raised. */
#include <filesystem>
#include <random>

#include "status/alert_turns.h"
#include "status/config.h"
#include "status/crash_loops.h"
#include "status/raised_alerts.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

using status::Alert;

std::vector<Alert> alerts_of(const std::string &table)
{
	return status::parse_plans("[panel.p.alerts]\n" + table, "s.toml").at("p").alerts;
}

TEST(AlertFile, ErrorsGiveLineAndCause)
{
	const std::vector<std::pair<std::string, std::string>> cases = {
		{"E1 = { urgent = true }", "s.toml:2: an alert needs exactly one of failed, "},
		{"E1 = { link = 'a', urgnet = true }", R"(the nearest is "urgent")"},
		{"E1 = { activity = 'sda' }", "serves only an icon"},
		{"E1 = { link = 'a', sound = [5] }", "from 10 to 86400000"},
		{"E1 = { link = 'a', blink_ms = 1 }", "from 10 to 86400000"},
		{"E1 = { link = 'a', priority = 3000000000 }", "needs a whole number"},
		{R"("\u001b" = { link = 'a' })", "cannot name an alert"},
		{"E1 = 'boiler'", "table"},
	};

	for (const auto &wrong : cases)
		EXPECT_THAT(error_of([&] { alerts_of(wrong.first); }), HasSubstr(wrong.second));
}

class Turns : public testing::Test {
protected:
	/* The letter of the alert in each second, or a dot. It runs only when it asks to. */
	std::string watch(const std::string &raised, int seconds)
	{
		std::vector<const Alert *> chosen;
		std::string seen;
		const Alert *showing = nullptr;

		for (const Alert &alert : alerts_)
			if (raised.find(alert.name) != raised.npos)
				chosen.push_back(&alert);
		for (int second = 0; second < seconds; second++, now_ += 1s) {
			if (second == 0 || now_ >= turns_.deadline())
				showing = turns_.choose(chosen, use_, now_);
			seen += showing ? showing->name : ".";
		}
		return seen;
	}

	const std::vector<Alert> alerts_ = alerts_of(
		"a = { link = 'x' }\nb = { link = 'x' }\nS = { link = 'x', close_on = 'ok' }\n"
		"T = { link = 'x', sound = [99] }\nU = { link = 'x', urgent = true }\n"
		"V = { link = 'x', urgent = true }");
	status::AlertTurns turns_;
	status::AlertTurns::Use use_;
	Time now_{1s};
};

TEST_F(Turns, ThoseThatPassShowForThreeSecondsInTenTogether)
{
	EXPECT_EQ(watch("a", 20), "aaa.......aaa.......");
	EXPECT_EQ(watch("ab", 20), "bbb.......aaa.......");
	EXPECT_EQ(watch("ab", 1), "b");
	turns_.prolong(6s);
	EXPECT_EQ(watch("ab", 20), "bbbbb..............a");
}

TEST_F(Turns, ItKeepsAwayFromAKeyAndAQuestionButOneThatStaysDoesNot)
{
	EXPECT_EQ(watch("a", 1), "a");
	use_.last_touch = now_;
	EXPECT_EQ(watch("a", 12), "...........a");
	use_.has_question = [] { return true; };
	EXPECT_EQ(watch("a", 15), "...............");
	use_.last_touch = now_;
	EXPECT_EQ(watch("aS", 15), "SSSSSSSSSSSSSSS");
}

TEST_F(Turns, ThoseThatStayTakeTurnsAndUrgentOnesShutOutTheRest)
{
	EXPECT_EQ(watch("S", 1), "S");
	EXPECT_EQ(turns_.deadline(), never);
	EXPECT_EQ(watch("ST", 10), "TTTSSSTTTS");
	EXPECT_EQ(watch("aSTUV", 10), "UUUVVVUUUV");
	EXPECT_EQ(watch("aS", 18), "SSSaaaSSSSSSSSSaaa");
	EXPECT_EQ(watch("", 2), "..");
}

class InRuntimeFolder {
protected:
	~InRuntimeFolder() { std::filesystem::remove_all(directory_); }

	std::string template_ = testing::TempDir() + "alerts.XXXXXX";
	const std::string directory_ = mkdtemp(template_.data());
};

class Crashes : public testing::Test, public InRuntimeFolder {
protected:
	void run_and_crash(Duration time)
	{
		loops_->note_running("u", now_);
		now_ += time;
		loops_->run(now_);
		loops_->note_crash("u", now_ - time, now_);
		loops_ = std::make_unique<status::CrashLoops>(directory_);
	}

	std::unique_ptr<status::CrashLoops> loops_ =
		std::make_unique<status::CrashLoops>(directory_);
	Time now_{1h};
};

TEST_F(Crashes, ThreeShortRunsInARowAreALoopUntilOneLastsAMinute)
{
	for (const Duration run : {59s, 59s, 60s, 1s, 59s}) {
		run_and_crash(run);
		EXPECT_THAT(loops_->looping(), IsEmpty());
	}
	run_and_crash(59s);
	EXPECT_EQ(loops_->run(now_ += 1h), never) << "waiting for a restart is no run";
	loops_->note_running("u", now_);
	EXPECT_EQ(loops_->run(now_ + 59s), now_ + 1min);
	EXPECT_THAT(loops_->looping(), ElementsAre("u"));
	loops_->run(now_ + 1min);
	EXPECT_THAT(loops_->looping(), IsEmpty());
}

struct MetProbe : status::Probe {
	Time look(status::Evaluator &evaluator, Now now, bool /* news */) override
	{
		evaluator.observe(true, now.steady);
		return never;
	}
};

/* Its alert's condition holds whenever the service runs. */
class Answers : public testing::Test, public InRuntimeFolder {
protected:
	size_t raised_after_restart(WallTime wall)
	{
		service_ = std::make_unique<status::RaisedAlerts>(
			"p", directory_ + "/run",
			[](const auto & /* condition */) { return std::make_unique<MetProbe>(); });
		service_->configure(
			alerts_of("Pill = { from = '23:00', to = '01:00', close_on = 'ok' }"),
			Time(1h));
		service_->run({Time(1h), wall}, true);
		return service_->raised().size();
	}

	const WallTime midnight_ = std::chrono::sys_days(std::chrono::year(2027) / 1 / 2);
	std::unique_ptr<status::RaisedAlerts> service_;
};

TEST_F(Answers, OneToADailyAlertLastsForThatNightAlone)
{
	setenv("TZ", "UTC", 1);
	std::filesystem::create_directory(directory_ + "/run");
	EXPECT_EQ(raised_after_restart(midnight_ - 30min), 1);
	service_->answer("Pill");
	EXPECT_EQ(raised_after_restart(midnight_ + 30min), 0);
	EXPECT_EQ(raised_after_restart(midnight_ + 23h), 1);
}

TEST_F(Answers, OneThatCannotBeSavedIsTriedAgain)
{
	EXPECT_EQ(raised_after_restart(midnight_), 1);
	service_->answer("Pill");

	const Time retry = service_->run({Time(1h), midnight_}, false);

	ASSERT_LE(retry, Time(1h + 5s));
	std::filesystem::create_directory(directory_ + "/run");
	EXPECT_EQ(service_->run({retry, midnight_}, false), never);
	EXPECT_EQ(raised_after_restart(midnight_), 0);
}

/* A sensor that is read whenever it is looked at. */
struct ModelProbe : status::Probe {
	explicit ModelProbe(const std::optional<double> &sensor) : value(sensor) {}

	Time look(status::Evaluator &evaluator, Now now, bool /* news */) override
	{
		if (value)
			evaluator.observe_number(*value, now.steady);
		else
			evaluator.miss_number(now.steady);
		if (now.steady >= evaluator.number_overdue())
			evaluator.give_up_on_number(now.steady);
		return never;
	}

	const std::optional<double> &value;
};

/* It steps by whole seconds. Its rules count readings, and share no code with the service's. */
class AlertModel : public testing::TestWithParam<unsigned>, public InRuntimeFolder {
protected:
	bool one_in(unsigned count) { return random_() % count == 0; }

	void configure()
	{
		/* Odd seeds mirror everything, for "below". */
		service_->configure(
			alerts_of(fmt::format("Hot = {{ file = '/t', {} = {}, clears_at = {}, "
					      "after = 3, close_on = 'ok', text = 'E{}' }}",
					      sign_ > 0 ? "above" : "below", 80 * sign_, 76 * sign_,
					      random_() % 2)),
			now_);
	}

	void restart()
	{
		service_ = std::make_unique<status::RaisedAlerts>(
			"p", directory_, [this](const auto & /* condition */) {
				return std::make_unique<ModelProbe>(sensor_);
			});
		configure();
		seconds_bad_ = seconds_missing_ = 0;
	}

	void wander()
	{
		value_ = std::clamp(value_ + static_cast<int>(random_() % 7) - 3, 72, 85);
		is_dead_ = is_dead_ ? !one_in(12) : one_in(80);
		sensor_ = is_dead_ ? std::nullopt : std::optional<double>(value_ * sign_);
	}

	void follow_the_rules()
	{
		seconds_missing_ = is_dead_ ? seconds_missing_ + 1 : 0;
		if (!is_dead_)
			was_hot_ = value_ > (holds_ && was_hot_ ? 76 : 80);

		const bool is_bad =
			is_dead_ ? seconds_bad_ || holds_ || seconds_missing_ > 10 : was_hot_;

		seconds_bad_ = is_bad ? seconds_bad_ + 1 : 0;
		holds_ = is_bad && (holds_ || seconds_bad_ > 3);
		is_answered_ &= holds_;
	}

	const int sign_ = GetParam() % 2 ? -1 : 1;
	std::minstd_rand random_{GetParam()};
	std::unique_ptr<status::RaisedAlerts> service_;
	Time now_{1h};
	std::optional<double> sensor_;
	int value_ = 78;
	int seconds_bad_ = 0;
	int seconds_missing_ = 0;
	bool is_dead_ = false;
	bool was_hot_ = false;
	bool holds_ = false;
	bool is_answered_ = false;
};

TEST_P(AlertModel, NoneIsFalseAndNoneIsMissed)
{
	int raised_seconds = 0;
	int answers = 0;

	restart();
	for (int second = 0; second < 4000; second++, now_ += 1s) {
		if (one_in(30))
			configure();
		if (one_in(30)) {
			restart();
			was_hot_ &= holds_;
		}
		wander();
		follow_the_rules();
		service_->run({now_, {}}, false);
		service_->run({now_ + 999ms, {}}, false);
		ASSERT_EQ(service_->raised().size(), holds_ && !is_answered_) << second;
		raised_seconds += holds_ && !is_answered_;
		if (holds_ && !is_answered_ && one_in(15)) {
			service_->answer("Hot");
			is_answered_ = true;
			answers++;
		}
	}
	EXPECT_GT(raised_seconds, 300);
	EXPECT_GT(answers, 20);
}

INSTANTIATE_TEST_SUITE_P(Seeds, AlertModel, testing::Values(1, 2, 3, 4));

} // namespace
} // namespace segmentd::test
