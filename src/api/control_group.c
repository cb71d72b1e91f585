#include "api/control_group.h"

#include "base/vector.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { SMALL_FILE = 4096 };

/* One group in one hierarchy. Its folder is root/mount/path. */
typedef struct {
    const char *root, *mount, *path;
} ControlGroup;

typedef void (*LimitReader)(ControlGroup group, ControlGroupLimits *limits);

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

/* The number at a position, from 0, in one of the group's files. For no limit a file says "max" or
 * -1, or is missing, and then this is 0. */
static uint64_t number_in(ControlGroup group, const char *file, int position)
{
    char path[2 * SMALL_FILE], text[SMALL_FILE], *rest = text;
    snprintf(path, sizeof path, "%s/%s%s/%s", group.root, group.mount, group.path, file);
    read_small_file(path, text);
    long long number = 0;
    for (int index = 0; index <= position; index++)
        number = strtoll(rest, &rest, 10);
    return number > 0 ? (uint64_t)number : 0;
}

static void limit_memory(ControlGroupLimits *limits, uint64_t bytes)
{
    if (bytes)
        limits->bytes = MIN(limits->bytes, bytes);
}

static void limit_processors(ControlGroupLimits *limits, uint64_t quota, uint64_t period)
{
    if (quota && period)
        limits->processors = MIN(limits->processors, (quota + period - 1) / period);
}

/* Past memory.max a process is killed, and past memory.high it is slowed to a crawl. */
static void read_version_2(ControlGroup group, ControlGroupLimits *limits)
{
    limit_memory(limits, number_in(group, "memory.max", 0));
    limit_memory(limits, number_in(group, "memory.high", 0));
    limit_processors(limits, number_in(group, "cpu.max", 0), number_in(group, "cpu.max", 1));
}

static void read_version_1_memory(ControlGroup group, ControlGroupLimits *limits)
{
    limit_memory(limits, number_in(group, "memory.limit_in_bytes", 0));
}

static void read_version_1_cpu(ControlGroup group, ControlGroupLimits *limits)
{
    limit_processors(limits, number_in(group, "cpu.cfs_quota_us", 0),
                     number_in(group, "cpu.cfs_period_us", 0));
}

static void read_upwards(ControlGroup group, LimitReader reader, ControlGroupLimits *limits)
{
    char path[SMALL_FILE];
    snprintf(path, sizeof path, "%s", strcmp(group.path, "/") == 0 ? "" : group.path);
    group.path = path;
    for (char *end = path + strlen(path); end; end = strrchr(path, '/')) {
        *end = 0;
        reader(group, limits);
    }
}

static bool is_listed(const char *name, const char *list)
{
    size_t length = strlen(name);
    for (const char *item = list; (item = strstr(item, name)); item += length)
        if ((item == list || item[-1] == ',') && (item[length] == ',' || !item[length]))
            return true;
    return false;
}

/* A hierarchy with several controllers is mounted under their list, or under the name of each. */
static void read_controller(ControlGroup group, const char *controller, LimitReader reader,
                            ControlGroupLimits *limits)
{
    if (!is_listed(controller, group.mount))
        return;
    read_upwards(group, reader, limits);
    if (strcmp(group.mount, controller) != 0)
        read_upwards((ControlGroup){group.root, controller, group.path}, reader, limits);
}

/* A line is "NUMBER:CONTROLLERS:PATH". Version 2 has one hierarchy, and lists no controllers. */
ControlGroupLimits control_group_limits(const char *membership, const char *root)
{
    ControlGroupLimits limits = {UINT64_MAX, UINT64_MAX};
    char text[SMALL_FILE], *rest;
    read_small_file(membership, text);
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *first_colon = strchr(line, ':');
        char *second_colon = first_colon ? strchr(first_colon + 1, ':') : NULL;
        if (!second_colon)
            continue;
        *second_colon = 0;
        ControlGroup group = {root, first_colon + 1, second_colon + 1};
        if (!*group.mount)
            read_upwards(group, read_version_2, &limits);
        read_controller(group, "memory", read_version_1_memory, &limits);
        read_controller(group, "cpu", read_version_1_cpu, &limits);
    }
    return limits;
}
