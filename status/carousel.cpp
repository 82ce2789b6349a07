// SPDX-License-Identifier: MIT
#include "status/carousel.h"

#include <system_error>

#include "lib/base/log.h"
#include "lib/text/numerals.h"

namespace segmentd::status {

/* Neither sensors nor the files of sysfs tell when they change. */
constexpr Duration reading_period = 1s;
/* A file that never stops changing must not keep the other pages off. */
constexpr unsigned most_restarts = 3;

Carousel::Carousel(std::string panel, const std::vector<Page> &pages, Show show)
	: panel_(std::move(panel)), pages_(pages.begin(), pages.end()), show_(std::move(show)),
	  troubles_(pages_.size()), index_(pages_.size() - 1)
{
}

/* A text that changes in mid-scroll still gets a whole pass. */
void Carousel::show(const Update &update, Time now)
{
	const bool goes_on = pass_ > 0ns && shown_ && shown_->text && update.text &&
			     differ_only_in_numbers(*shown_->text, *update.text);

	pass_ = show_(update);
	shown_ = update;
	if (!goes_on && restarts_++ < most_restarts)
		pass_began_ = now;
	ends_ = std::max(ends_, pass_began_ + pass_);
}

bool Carousel::try_page(size_t index, Now now)
{
	std::string trouble;

	try {
		const std::optional<Update> update = pages_[index].read(now);

		/* Dashes are NaN, which equals nothing; they are then sent again, to no harm. */
		if (update && update != shown_)
			show(*update, now.steady);
		troubles_[index].clear();
		return update.has_value();
	} catch (const std::system_error &error) {
		trouble = error.what();
	} catch (const std::invalid_argument &error) {
		trouble = error.what();
	}
	if (std::exchange(troubles_[index], trouble) != trouble)
		log::warning("{}: a page is skipped: {}", panel_, trouble);
	return false;
}

void Carousel::turn(Now now)
{
	for (size_t tried = 0; tried < pages_.size(); tried++) {
		index_ = (index_ + 1) % pages_.size();
		if (try_page(index_, now)) {
			restarts_ = 0;
			pass_began_ = now.steady;
			ends_ = pages_.size() == 1
					? never
					: now.steady + std::max(pages_[index_].page().time, pass_);
			return;
		}
	}
	if (std::exchange(shown_, std::nullopt))
		show_(std::nullopt);
	ends_ = now.steady + reading_period;
}

Time Carousel::run(Now now, bool news)
{
	const bool is_over = now.steady >= ends_;
	const bool is_due = news || now.steady >= next_reading_;

	if (!is_over && !is_due)
		return std::min(ends_, next_reading_);

	const bool page_stays = !is_over && shown_ && try_page(index_, now);

	if (!page_stays)
		turn(now);

	next_reading_ = pages_[index_].needs_polling() ? now.steady + reading_period : never;
	return std::min(ends_, next_reading_);
}

} // namespace segmentd::status
