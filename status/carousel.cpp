// SPDX-License-Identifier: MIT
#include "status/carousel.h"

#include "lib/base/log.h"
#include "lib/text/numerals.h"

namespace segmentd::status {

/* A file that never stops changing must not keep the other pages off. */
constexpr unsigned most_restarts = 3;

Carousel::Carousel(std::string panel, const std::vector<Page> &pages, const PageInputs &inputs,
		   Show show)
	: panel_(std::move(panel)), show_(std::move(show)), troubles_(pages.size()),
	  index_(pages.size() - 1)
{
	for (const Page &page : pages)
		pages_.emplace_back(page, inputs);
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
		if (update && (update != shown_ || now.boot() >= renewal_)) {
			show(*update, now.steady);
			renewal_ =
				update->expires_ms ? now.boot() + update->lifetime() / 3 : for_good;
		}
		troubles_[index].clear();
		return update.has_value();
	} catch (const std::invalid_argument &error) {
		trouble = error.what();
	}
	if (std::exchange(troubles_[index], trouble) != trouble)
		log::warning("{}: a page is skipped: {}", panel_, trouble);
	return false;
}

void Carousel::try_next_page(Time now)
{
	untried_ = untried_ ? untried_ - 1 : pages_.size();
	index_ = (index_ + 1) % pages_.size();
	pages_[index_].rewind(now);
}

void Carousel::begin_page(Time now)
{
	restarts_ = 0;
	pass_began_ = now;
	ends_ = pages_.size() == 1 ? never : now + std::max(pages_[index_].page().time, pass_);
}

void Carousel::show_nothing(Time now)
{
	if (std::exchange(shown_, std::nullopt))
		show_(std::nullopt);
	ends_ = now + reading_period;
}

/* While a page waits for its reading, what is shown stays. */
Time Carousel::turn(Now now, bool news)
{
	if (news)
		next_reading_ = {};

	const bool is_due = now.steady >= next_reading_;

	if (!untried_ &&
	    (std::exchange(is_stepped_, false) || now.steady >= ends_ || (is_due && !shown_)))
		try_next_page(now.steady);
	if (!untried_ && !is_due)
		return std::min(ends_, next_reading_);
	for (;; try_next_page(now.steady)) {
		if (const Time ready = pages_[index_].prepare(now.steady); ready > now.steady)
			return untried_ ? ready : std::min(ready, ends_);
		if (try_page(index_, now)) {
			if (untried_)
				begin_page(now.steady);
			break;
		}
		if (untried_ == 1) {
			show_nothing(now.steady);
			break;
		}
	}
	untried_ = 0;
	next_reading_ = pages_[index_].next_reading(now.steady);
	return is_stepped_ ? now.steady : std::min(ends_, next_reading_);
}

Time Carousel::run(Now now, bool news)
{
	Time next = never;
	bool has_changed = false;

	for (Source &page : pages_)
		has_changed |= page.watch(now, news, next);
	return std::min(next, turn(now, news || has_changed));
}

} // namespace segmentd::status
