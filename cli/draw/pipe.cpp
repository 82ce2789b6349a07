// SPDX-License-Identifier: MIT
/* Lines from standard input. The newest one shows, through any outage. */
#include <unistd.h>

#include <fmt/format.h>

#include "cli/draw/closing.h"
#include "cli/draw/draw.h"

namespace segmentd::cli {
namespace {

constexpr Duration retry_period = 1s;
/* An input that never runs dry is read for this long between two pictures. */
constexpr Duration longest_reading = 5ms;

class Pipe {
public:
	explicit Pipe(const Context &context)
		: context_(context), session_(context.session),
		  target_(session_, context, session_.panel(context.panel)),
		  options_(context.update)
	{
		if (context.waits)
			session_.follow_layers();
	}

	int run()
	{
		pollfd input{STDIN_FILENO, POLLIN, 0};

		do {
			input.revents = 0;
			wait({&input, 1}, never);
		} while (!is_closed_ && (!input.revents || catch_up()));

		const Time give_up = current_time().steady + longest_absence;

		while (!is_closed_ && unsent_ && current_time().steady < give_up)
			wait({}, give_up);
		if (is_closed_)
			return status_;
		if (unsent_)
			throw std::runtime_error(trouble_);
		target_.confirm(options_);
		return context_.waits
			       ? std::max(await_closing(session_, context_, target_), status_)
			       : status_;
	}

private:
	void wait(std::span<pollfd> input, Time deadline)
	{
		const News news =
			session_.wait(input, std::min(deadline, unsent_ ? next_try_ : never));

		is_closed_ = print_closing_key(news, context_, target_);
		if (!is_closed_ && unsent_ &&
		    (news.panels_changed || current_time().steady >= next_try_))
			send();
	}

	/* A picture takes milliseconds. Of the lines that came meanwhile, the last is sent. */
	bool catch_up()
	{
		const Time enough = current_time().steady + longest_reading;
		pollfd input{STDIN_FILENO, POLLIN, 0};
		bool is_open = read_input();

		while (is_open && current_time().steady < enough && poll(&input, 1, 0) > 0)
			is_open = read_input();
		if (const std::optional<std::string> word =
			    std::exchange(first_slip_, std::nullopt))
			fmt::print(stderr, "segctl: warning: {} is not a number\n", quote(*word));
		if (unsent_)
			send();
		return is_open;
	}

	/* False at its end. */
	bool read_input()
	{
		std::array<char, 65536> block;
		const ssize_t count = read(STDIN_FILENO, block.data(), block.size());

		if (count < 0 && errno != EAGAIN && errno != EINTR)
			throw std::system_error(errno, std::generic_category(),
						"cannot read the input");
		for (const char byte :
		     std::span(block).first(static_cast<size_t>(std::max<ssize_t>(count, 0)))) {
			if (byte == '\n')
				take(std::exchange(line_, ""));
			else if (line_.size() < 2 * longest_text)
				line_ += byte;
		}
		if (count == 0 && !line_.empty())
			take(line_);
		return count != 0;
	}

	void take(std::string line)
	{
		if (line.ends_with('\r'))
			line.pop_back();
		if (options_.text)
			take_text(line);
		else if (!take_number(trimmed(line)))
			return;
		received_ = current_time().steady;
		unsent_ = true;
	}

	/* A line that cannot be shown ends the pipe, whether or not another follows at once. */
	void take_text(const std::string &line)
	{
		const bool is_refused = line.size() > longest_text || !is_bus_text(line);

		if (is_refused && unsent_)
			send();
		options_.text = line;
		if (is_refused)
			send();
	}

	/* What is no number shows as dashes, since the last good one would pass for a reading. */
	bool take_number(const std::string &word)
	{
		if (word.empty())
			return false;
		options_.number = parse_number(word);
		if (options_.number)
			return true;
		first_slip_ = first_slip_.value_or(word);
		options_.number = std::numeric_limits<double>::quiet_NaN();
		status_ = EXIT_FAILURE;
		return true;
	}

	/* A line that has waited is no fresher for it. */
	Update aged(Update update) const
	{
		const auto age = static_cast<uint64_t>((current_time().steady - received_) / 1ms);

		update.age_ms = std::min<uint64_t>(age, UINT32_MAX);
		return update;
	}

	void send()
	{
		const std::optional<std::string> trouble = session_.attempt([this] {
			target_.draw(aged(options_));
			unsent_ = false;
			target_.confirm(options_);
		});

		if (trouble && trouble != trouble_)
			fmt::print(stderr, "segctl: warning: {}\n", printable(*trouble));
		trouble_ = trouble.value_or("");
		next_try_ = current_time().steady + retry_period;
	}

	const Context &context_;
	Session session_;
	Target target_;
	/* With the newest line in it. */
	Update options_;
	std::string line_;
	/* The first line since the last picture that was no number. */
	std::optional<std::string> first_slip_;
	bool unsent_ = false;
	/* With --wait, a key has closed the layer. */
	bool is_closed_ = false;
	Time received_{};
	Time next_try_{};
	std::string trouble_;
	int status_ = EXIT_SUCCESS;
};

} // namespace

int draw_lines(const Context &context)
{
	return Pipe(context).run();
}

} // namespace segmentd::cli
