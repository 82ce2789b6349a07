// SPDX-License-Identifier: MIT
/* Apart from marks.h, since the table of keys costs each file that sees it 40 MB to compile. */
#pragma once

#include "daemon/display/marks.h"
#include "lib/update/keys.h"

namespace segmentd {

/*
 * Calls visit(key, member) for each kind of mark. A kind that is listed here is set, expired,
 * forgotten, saved and restored with no further code.
 */
void for_each_mark(const auto &visit)
{
	visit(mark_key(&Update::icons), &Marks::icons);
	visit(mark_key(&Update::segments), &Marks::segments);
	visit(mark_key(&Update::bars), &Marks::bars);
	visit(mark_key(&Update::awake), &Marks::awake);
	visit(mark_key(&Update::patterns), &Marks::patterns);
	visit(mark_key(&Update::sound), &Marks::sound);
	visit(mark_key(&Update::urgent), &Marks::urgent);
	visit(mark_key(&Update::bright), &Marks::bright);
}

} // namespace segmentd
