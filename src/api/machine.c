/* Control groups are Linux's; elsewhere their files are not there, which means no limit. */
#include "api/machine.h"

#include "base/vector.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum { SMALL_FILE = 4096 };

static void read_small_file(const char *path, char text[SMALL_FILE])
{
    ssize_t length = 0;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        length = read(descriptor, text, SMALL_FILE - 1);
        close(descriptor);
    }
    text[length > 0 ? length : 0] = 0;
}

/* A group with no limit says "max", or a huge number. */
static size_t least_up_from(const char *root, const char *mount, char *group, const char *file)
{
    size_t least = SIZE_MAX;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        char path[2 * SMALL_FILE], text[SMALL_FILE];
        *end = 0;
        snprintf(path, sizeof path, "%s%s%s/%s", root, mount, group, file);
        read_small_file(path, text);
        unsigned long long bytes = strtoull(text, NULL, 10);
        if (bytes && bytes < least)
            least = (size_t)bytes;
    }
    return least;
}

/* A line is "0::GROUP" in version 2, and "N:memory:GROUP" in version 1. */
size_t machine_control_group_memory(const char *membership, const char *root)
{
    static const char VERSION_2[] = "0::", VERSION_1[] = ":memory:";
    char text[SMALL_FILE], *rest;
    size_t least = SIZE_MAX;
    read_small_file(membership, text);
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *controller = strstr(line, VERSION_1);
        size_t bytes = SIZE_MAX;
        if (strncmp(line, VERSION_2, strlen(VERSION_2)) == 0)
            bytes = least_up_from(root, "", line + strlen(VERSION_2), "memory.max");
        else if (controller)
            bytes = least_up_from(root, "/memory", controller + strlen(VERSION_1),
                                  "memory.limit_in_bytes");
        least = MIN(least, bytes);
    }
    return least;
}

static size_t resource_limit(int resource)
{
    struct rlimit limit;
    bool is_limited = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY &&
                      limit.rlim_cur < SIZE_MAX;
    return is_limited ? (size_t)limit.rlim_cur : SIZE_MAX;
}

static size_t physical_memory(void)
{
    long pages = sysconf(_SC_PHYS_PAGES), page_size = sysconf(_SC_PAGESIZE);
    size_t bytes;
    bool is_known = pages > 0 && page_size > 0 && !__builtin_mul_overflow(pages, page_size, &bytes);
    return is_known ? bytes : SIZE_MAX;
}

size_t machine_default_memory_limit(void)
{
    const size_t limits[] = {
        physical_memory(),
        machine_control_group_memory("/proc/self/cgroup", "/sys/fs/cgroup"),
        resource_limit(RLIMIT_AS),
        resource_limit(RLIMIT_DATA),
    };
    size_t least = SIZE_MAX;
    for (size_t index = 0; index < sizeof limits / sizeof *limits; index++)
        least = MIN(least, limits[index]);
    return least / 4 * 3;
}
