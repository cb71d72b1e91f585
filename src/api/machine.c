#include "api/machine.h"

#include "base/parallel.h"
#include "base/vector.h"

#include <sys/resource.h>
#include <unistd.h>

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

MachineShare machine_share(ControlGroupLimits group)
{
    size_t by_resources = MIN(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
    size_t by_machine = physical_memory();
    size_t bytes = (size_t)MIN(MIN(by_resources, by_machine), group.bytes);
    uint32_t processors = parallel_processors();
    return (MachineShare){bytes / 4 * 3, (uint32_t)MIN(processors, group.processors)};
}
