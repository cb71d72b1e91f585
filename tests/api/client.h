/* What the tests of the library share. */
#ifndef API_CLIENT_H
#define API_CLIENT_H

#include "support/fixture.h"

#include <aspcount.h>
#include <string.h>

#define CLIENT_QUEENS                                                                              \
    "1 { queen(R,1..n) } 1 :- R = 1..n."                                                           \
    ":- C = 1..n, 2 { queen(R,C) }."                                                               \
    ":- D = 1..2*n, 2 { queen(R,C) : R+C = D, R = 1..n, C = 1..n }."                               \
    ":- D = -n..n, 2 { queen(R,C) : R-C = D, R = 1..n, C = 1..n }."

#define CLIENT_TEST(function) cmocka_unit_test_teardown(function, client_tear_down)

#define assert_ok(status) assert_int_equal(status, ASPCOUNT_OK)

#define assert_count(solver, expected)                                                             \
    do {                                                                                           \
        assert_ok(aspcount_count(solver));                                                         \
        assert_true(aspcount_last_result(solver)->complete);                                       \
        assert_string_equal(aspcount_last_result(solver)->count, expected);                        \
    } while (0)

static inline aspcount_status client_load(aspcount_solver *solver, const char *program)
{
    return aspcount_load_text(solver, "test.lp", program, strlen(program));
}

/* A solver that is freed when the test ends. */
static inline aspcount_solver *client_with(void **state, const char *program)
{
    aspcount_solver *solver = *state = aspcount_new();
    assert_ok(client_load(solver, program));
    return solver;
}

static inline int client_tear_down(void **state)
{
    aspcount_free(*state);
    return 0;
}

#endif
