/* A task and an arena for each test, and cmocka with the headers that it needs before it.
 *
 *     static void sums_are_exact(void **state)
 *     {
 *         Arena *arena = fixture_arena(state);
 *         ...
 *     }
 *     const struct CMUnitTest tests[] = {FIXTURE_TEST(sums_are_exact)};
 *
 * The body runs under a guard, so a failure of the task that it does not catch fails the test. */
#ifndef SUPPORT_FIXTURE_H
#define SUPPORT_FIXTURE_H

#include "base/arena.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

typedef struct {
    CMUnitTestFunction body;
    Limits limits;
    Task task;
    Arena *arena;
} Fixture;

#define FIXTURE_TEST(function)                                                                     \
    {                                                                                              \
        .name = #function, .test_func = fixture_run, .teardown_func = fixture_tear_down,           \
        .initial_state = &(Fixture){.body = (function)},                                           \
    }

/* Freed when the test ends. Its task is arena_task(arena), whose limits the test may change. */
static inline Arena *fixture_arena(void **state)
{
    return ((Fixture *)*state)->arena;
}

/* How often a test repeats: `thorough` under `make test LONG=yes`, and otherwise `quick`. */
uint32_t rounds(uint32_t quick, uint32_t thorough);

void fixture_run(void **state);
int fixture_tear_down(void **state);

#endif
