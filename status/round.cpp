// SPDX-License-Identifier: MIT
#include "status/round.h"

#include "lib/base/log.h"
#include "lib/files/text_file.h"
#include "status/host.h"

namespace segmentd::status {

/* Neither sensors nor the files of sysfs tell when they change. */
constexpr Duration reading_period = 1s;

static void set_number(Number number, const Page &page, Update &update)
{
	const auto scaled = [&](auto value) {
		return Number(static_cast<double>(value) * page.scale.value_or(1));
	};

	update.number = page.scale ? std::visit(scaled, number) : number;
}

std::optional<Update> read_page(const Page &page, Now now)
{
	Update update = page.options;

	if (page.kind == Page::clock && now.wall >= earliest_wall) {
		update.clock = page.source;
	} else if (page.kind == Page::temperature) {
		if (const std::optional<double> degrees = read_temperature(page.source))
			set_number(*degrees, page, update);
	} else if (page.kind == Page::address) {
		update.text = ipv4_address(page.source);
	} else {
		const std::string line = page.kind == Page::file   ? first_line(page.source)
					 : page.kind == Page::text ? page.source
								   : "--:--";

		if (const auto number = page.kind == Page::file ? parse_number(line) : std::nullopt)
			set_number(*number, page, update);
		else if (!line.empty())
			update.text = line;
	}
	return update.sources() ? std::optional(update) : std::nullopt;
}

Round::Round(std::string panel, std::vector<Page> pages, Show show)
	: panel_(std::move(panel)), pages_(std::move(pages)), show_(std::move(show)),
	  troubles_(pages_.size()), index_(pages_.size() - 1)
{
}

bool Round::try_page(size_t index, Now now)
{
	std::string trouble;

	try {
		const std::optional<Update> update = read_page(pages_[index], now);

		if (update && update != shown_) {
			pass_ = show_(update);
			shown_ = update;
		}
		troubles_[index].clear();
		return update.has_value();
	} catch (const FileError &error) {
		trouble = error.what();
	} catch (const std::invalid_argument &error) {
		trouble = error.what();
	}
	if (std::exchange(troubles_[index], trouble) != trouble)
		log::warning("{}: a page is skipped: {}", panel_, trouble);
	return false;
}

void Round::turn(Now now)
{
	for (size_t tried = 0; tried < pages_.size(); tried++) {
		index_ = (index_ + 1) % pages_.size();
		if (try_page(index_, now)) {
			ends_ = pages_.size() == 1
					? never
					: now.steady + std::max(pages_[index_].time, pass_);
			return;
		}
	}
	if (std::exchange(shown_, std::nullopt))
		show_(std::nullopt);
	ends_ = now.steady + reading_period;
}

Time Round::run(Now now, bool news)
{
	const bool is_due = news || now.steady >= next_reading_;

	if (now.steady >= ends_ || (is_due && !(shown_ && try_page(index_, now))))
		turn(now);
	else if (!is_due)
		return std::min(ends_, next_reading_);

	const Page::Kind kind = pages_[index_].kind;

	next_reading_ = kind == Page::file || kind == Page::temperature
				? now.steady + reading_period
				: never;
	return std::min(ends_, next_reading_);
}

} // namespace segmentd::status
