#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for madvise and sbrk */
#include "cli/pages.h"

#include <stdlib.h>

#if defined __GLIBC__ && defined __linux__
#include <malloc.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    SMALL_RUN = 1 << 20, /* keeps to small pages, since clearing a huge one would slow it */
    HEAP = 64 << 20,
    LARGEST_IN_HEAP = 32 << 20,
    USUAL_PADDING = 128 << 10,
    AMPLE = 1 << 30,
};

static bool is_ample(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur >= AMPLE;
}

/* One allocation with much padding makes the heap grow, and touches none of it. */
void pages_prepare(void)
{
    if (!is_ample(RLIMIT_AS) || !is_ample(RLIMIT_DATA))
        return;
    char *start = sbrk(0);
    mallopt(M_MMAP_THRESHOLD, LARGEST_IN_HEAP);
    mallopt(M_TRIM_THRESHOLD, 2 * HEAP);
    mallopt(M_TOP_PAD, HEAP);
    void *volatile block = malloc(SMALL_RUN);
    mallopt(M_TOP_PAD, USUAL_PADDING);
    free(block);
    if ((uintptr_t)sbrk(0) - (uintptr_t)start < HEAP)
        return;
    size_t offset = (uintptr_t)start % (size_t)sysconf(_SC_PAGESIZE);
    madvise(start + SMALL_RUN - offset, HEAP - SMALL_RUN, MADV_HUGEPAGE);
}
#else
void pages_prepare(void)
{
}
#endif
