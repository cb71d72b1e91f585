#include "support/fixture.h"

#include <stdlib.h>
#include <string.h>

uint32_t rounds(uint32_t quick, uint32_t thorough)
{
    const char *setting = getenv("LONG");
    return setting && strcmp(setting, "yes") == 0 ? thorough : quick;
}

static void run_body(void *fixture)
{
    ((Fixture *)fixture)->body(&fixture);
}

void fixture_run(void **state)
{
    Fixture *fixture = *state;
    fixture->task.limits = &fixture->limits;
    fixture->arena = arena_root(&fixture->task);
    assert_non_null(fixture->arena);
    assert_int_equal(task_guard(&fixture->task, run_body, fixture), FAILURE_NONE);
}

int fixture_tear_down(void **state)
{
    arena_free(fixture_arena(state));
    return 0;
}
