/* What the machine allows. */
#ifndef API_MACHINE_H
#define API_MACHINE_H

#include <stddef.h>

/* Three quarters of the least of: physical memory, the limits of the process's control group and of
 * those above it, and its resource limits. The rest is for what the arenas do not count, such as
 * stacks and the allocator's own needs, and for other processes. */
size_t machine_default_memory_limit(void);

/* The least memory limit of a control group and its ancestors, or SIZE_MAX. `membership` is a file
 * in the form of /proc/self/cgroup, and `root` is where the groups are mounted. */
size_t machine_control_group_memory(const char *membership, const char *root);

#endif
