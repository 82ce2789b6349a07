// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "daemon/scheduler/beep.h"
#include "lib/update/update.h"

namespace segmentd {

/*
 * Decides what the buzzer plays. A content's sound comes first, then a call to Beep, then the key
 * beep.
 */
class SoundSelector {
public:
	/* Null is silence. A new pointer starts from the beginning. */
	const std::shared_ptr<const Beep> &playing() const { return playing_; }

	void beep(const Beep &beep, Time now)
	{
		if (!sound_.empty())
			return;
		playing_ = std::make_shared<const Beep>(beep);
		beep_ends_ = now + beep.length.value_or(0ns);
	}

	void beep_for_key(Duration length, Time now)
	{
		const std::array ms = {static_cast<uint32_t>(length / 1ms)};

		if (sound_.empty() && length > 0ns && now >= beep_ends_)
			playing_ = std::make_shared<const Beep>(ms, 1);
	}

	/* Takes the sound that is to be heard, which may be empty. */
	void follow(const Times &sound, bool allows_beeps)
	{
		if (sound == sound_ && (allows_beeps || !sound.empty()))
			return;
		sound_ = sound;
		beep_ends_ = {};
		playing_ = sound.empty() ? nullptr : std::make_shared<const Beep>(Rhythm(sound));
	}

private:
	Times sound_;
	std::shared_ptr<const Beep> playing_;
	Time beep_ends_{};
};

} // namespace segmentd
