/* The limits that Linux's control groups, of version 1 or 2, put on a process. Each is the tightest
 * of the process's own group and those above it. Elsewhere the files are not there, which means no
 * limit. */
#ifndef API_CONTROL_GROUP_H
#define API_CONTROL_GROUP_H

#include <stdint.h>

typedef struct {
    uint64_t bytes;
    uint64_t processors; /* the quota of processor time, rounded up to whole processors */
} ControlGroupLimits;

/* `membership` is a file in the form of /proc/self/cgroup, and `root` is where the groups are
 * mounted. What is not limited is UINT64_MAX. */
ControlGroupLimits control_group_limits(const char *membership, const char *root);

#endif
