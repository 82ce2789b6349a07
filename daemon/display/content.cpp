// SPDX-License-Identifier: MIT
#include "daemon/display/content.h"

#include <functional>

#include "daemon/display/steps.h"
#include "lib/base/refusal.h"

namespace segmentd {

Content::Content(const Board &board)
	: board_(&board), surfaces_(std::make_shared<std::vector<Surface>>(surfaces_of(board)))
{
}

const Source *Content::source_on(size_t surface) const
{
	for (const Source &source : sources_)
		if (source.covers(surface))
			return &source;
	return nullptr;
}

bool Content::sets_segments_of(size_t index) const
{
	const Surface &surface = (*surfaces_)[index];

	for (const auto &[output, on] : marks_.segments)
		for (const Digit &digit :
		     std::span(board_->digits).subspan(surface.first, surface.width()))
			if (digit.lit_by(output))
				return true;
	return false;
}

/* It has digits there, which this update does not forget. */
bool Content::keeps(size_t surface, const Update &update) const
{
	return covers(surface) && !std::ranges::count(update.forget, "digits") &&
	       !std::ranges::count(update.forget, (*surfaces_)[surface].name);
}

void Content::apply(const Update &update, Time now)
{
	const bool only_options = !update.sources() && update.has_options();

	validate(update, *board_);
	if (only_options && !keeps(first_surface(update, *surfaces_), update))
		throw Refusal(Refusal::invalid_args,
			      "there are no digits for these options; give text, number, "
			      "digits, cells, clock, countdown_ms or frames too");
	for (const std::string &name : update.forget)
		forget(name);
	if (only_options)
		set_options(update, now);
	else if (update.sources())
		add(Source(update, *surfaces_, now));
	std::erase_if(sources_, std::mem_fn(&Source::empty));
	set_marks(update);
	follow_blinking(now);
	revision_++;
}

void Content::forget(const std::string &name)
{
	if (name == "digits")
		sources_.clear();
	if (name == "segments")
		marks_.segments.clear();
	if (board_->find_field(name))
		for (Source &source : sources_)
			source.release(first_surface({.field = name}, *surfaces_));
	if (marks_.blink_icons)
		std::erase(*marks_.blink_icons, name);
	marks_.icons.erase(name);
	marks_.bars.erase(name);
}

void Content::add(Source source)
{
	for (Source &older : sources_)
		source.supersede(older);
	sources_.push_back(std::move(source));
}

/* With no field named, they are for all that came with the first field's digits. */
void Content::set_options(const Update &options, Time now)
{
	const size_t surface = first_surface(options, *surfaces_);
	Source &source = *std::ranges::find_if(
		sources_, [&](const Source &each) { return each.covers(surface); });

	if (!options.field && !source.update().field)
		return source.set_options(options, now);

	Source narrow = source.narrowed(surface);
	Update own = options;

	if (const Surface &field = (*surfaces_)[surface]; own.blink_mask && !own.field)
		own.blink_mask =
			*own.blink_mask >> field.first & ((uint64_t{1} << field.width()) - 1);
	narrow.set_options(own, now);
	add(std::move(narrow));
}

void Content::set_marks(const Update &update)
{
	for (const auto &[name, percent] : update.bars) {
		marks_.bars[name] = percent;
		/* Icons win over bars, so the newer of the two has to clear the way. */
		for (const Outputs &step : board_->find_bar(name)->steps)
			std::erase_if(marks_.icons, [&](const auto &icon) {
				return std::ranges::find_first_of(
					       step, board_->find_icon(icon.first)->outputs) !=
				       step.end();
			});
	}
	for (const auto &[name, on] : update.icons)
		marks_.icons[name] = on;
	for (const auto &[output, on] : update.segments)
		marks_.segments[output] = on;
	if (!update.blink_icons)
		return;

	Names &blinking = marks_.blink_icons.emplace();

	for (const Icon &icon : board_->icons)
		if (std::ranges::count(*update.blink_icons, icon.name))
			blinking.push_back(icon.name);
}

/* A blink begins lit. It goes on through new digits, even if its options come a call later. */
void Content::follow_blinking(Time now)
{
	Duration period = blinking_icons().empty() ? 0ns : default_blink;

	for (const Source &source : sources_)
		if (!source.update().clock)
			period = std::max(period, source.blink_period());
	if (period > 0ns && blink_period_ == 0ns && now >= blink_lapses_)
		blink_origin_ = now;
	if (period == 0ns && blink_period_ > 0ns)
		blink_lapses_ = now + 2 * std::min<Duration>(blink_period_, default_blink);
	blink_origin_ = std::min(blink_origin_, now);
	blink_period_ = period;
}

void Content::clear()
{
	sources_.clear();
	marks_ = {};
	blink_period_ = {};
	blink_lapses_ = {};
	revision_++;
}

ContentState Content::state() const
{
	ContentState state{.rest = marks_};
	bool spans_fields = false;

	for (const Source &source : sources_) {
		state.digits.push_back({source.update(), source.started()});
		spans_fields |= !source.update().field;
	}
	for (size_t i = 0; spans_fields && i < surface_count(); i++)
		if (const std::string &name = (*surfaces_)[i].name; !name.empty() && !covers(i))
			state.rest.forget.push_back(name);
	return state;
}

std::string Content::text() const
{
	std::string lines;
	std::string breaks;

	for (size_t i = 0; i < surface_count(); i++) {
		const Source *source = source_on(i);

		if (const auto line = source ? source->text(i) : std::nullopt)
			lines.append(std::exchange(breaks, "")).append(*line);
		if (!(*surfaces_)[i].name.empty())
			breaks += '\n';
	}
	return lines;
}

Names Content::lit_icons() const
{
	Names lit;

	for (const Icon &icon : board_->icons)
		if (const auto set = marks_.icons.find(icon.name);
		    set != marks_.icons.end() && set->second)
			lit.push_back(icon.name);
	return lit;
}

Duration Content::pass_time(const Update &where) const
{
	const size_t surface = first_surface(where, *surfaces_);

	validate(where, *board_);
	return covers(surface) ? source_on(surface)->pass_time(surface) : 0ns;
}

Duration Content::longest_pass() const
{
	Duration longest{};

	for (size_t surface = 0; surface < surface_count(); surface++)
		if (const Source *source = source_on(surface))
			longest = std::max(longest, source->pass_time(surface));
	return longest;
}

Time Content::next_ending() const
{
	Time next = never;

	for (const Source &source : sources_)
		next = std::min(next, source.next_ending());
	return next;
}

std::vector<Ending> Content::finish(Time now)
{
	std::vector<Ending> endings;

	if (now < next_ending())
		return endings;
	for (Source &source : sources_)
		if (const std::optional<Ending> ending = source.finish(now))
			endings.push_back(*ending);
	std::erase_if(sources_, std::mem_fn(&Source::empty));
	follow_blinking(now);
	revision_++;
	return endings;
}

void Content::draw(size_t surface, Picture &whole, Now now, Time &next) const
{
	if (const Source *source = source_on(surface))
		paste(source->picture(surface, now, blink_origin_, next), (*surfaces_)[surface],
		      whole);
}

void Content::set_icon(Ram &ram, const Picture &picture, const std::string &name, bool on) const
{
	const Icon &icon = *board_->find_icon(name);
	const size_t digit = icon.colon_after - 1;

	for (const Output output : icon.outputs)
		/* A colon that goes out must leave the point that is its lower dot. */
		if (on || !icon.colon_after ||
		    !(board_->digits[digit].lit_by(output) & picture.cells[digit] & point))
			board_->set(ram, output, on);
}

void Content::overlay(Ram &ram, const Picture &picture, Time now, Time &next) const
{
	const Names blinking = blinking_icons();
	const auto is_lit = [&](const std::string &name) {
		return board_->is_lit(ram, board_->find_icon(name)->outputs);
	};

	for (const auto &[name, percent] : marks_.bars) {
		const std::vector<Outputs> &steps = board_->find_bar(name)->steps;

		for (size_t i = steps.size(); i--;)
			for (const Output output : steps[i])
				board_->set(ram, output, i * 100 < percent * steps.size());
	}
	/* Of two icons that share an output, the lit one wins. */
	for (const bool pass : {false, true})
		for (const auto &[name, on] : marks_.icons)
			if (on == pass)
				set_icon(ram, picture, name, on);
	if (std::ranges::any_of(blinking, is_lit) &&
	    step_at(now - blink_origin_, default_blink, 2, now, next)) {
		for (const std::string &name : blinking)
			set_icon(ram, picture, name, false);
		for (const auto &[name, on] : marks_.icons)
			if (on && !std::ranges::count(blinking, name))
				set_icon(ram, picture, name, true);
	}
	for (const auto &[output, on] : marks_.segments)
		board_->set(ram, output, on);
}

} // namespace segmentd
