// SPDX-License-Identifier: MIT
/* What the daemon asks of the allocator. Only glibc's needs asking. */
#pragma once

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace segmentd {

inline void keep_heap_small()
{
#ifdef __GLIBC__
	/* Each arena takes 64 MB of address space. */
	mallopt(M_ARENA_MAX, 2);
	/* Left alone, this grows with the largest message so far, whose memory is then kept. */
	mallopt(M_MMAP_THRESHOLD, 128 * 1024);
#endif
}

/* After parsing, which can leave a great many small holes. */
inline void return_free_memory()
{
#ifdef __GLIBC__
	malloc_trim(0);
#endif
}

} // namespace segmentd
