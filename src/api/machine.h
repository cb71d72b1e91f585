/* What a solver takes of the machine unless it is told otherwise. */
#ifndef API_MACHINE_H
#define API_MACHINE_H

#include "api/control_group.h"

#include <stddef.h>

typedef struct {
    /* Three quarters of the least of: physical memory, the control group's limit and the resource
     * limits. The rest is for what the arenas do not count, such as stacks and the allocator's own
     * needs, and for other processes. */
    size_t memory_limit;
    /* The processors that the process may run on, or fewer if its control group's quota of
     * processor time would leave some of them waiting. */
    uint32_t threads;
} MachineShare;

MachineShare machine_share(ControlGroupLimits group);

#endif
