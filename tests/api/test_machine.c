/* Reads the imitations of control groups in tests/api/cgroup. */
#include "api/machine.h"
#include "support/fixture.h"

#define LIMIT_IN(folder)                                                                           \
    machine_control_group_memory("tests/api/cgroup/" folder "/membership",                         \
                                 "tests/api/cgroup/" folder)

static void the_tightest_group_above_the_process_sets_its_limit(void **state)
{
    (void)state;
    assert_int_equal(LIMIT_IN("v2"), 2000000);
}

static void version_1_of_control_groups_is_read_too(void **state)
{
    (void)state;
    assert_int_equal(LIMIT_IN("v1"), 3000000);
}

static void without_control_groups_there_is_no_limit(void **state)
{
    (void)state;
    assert_true(LIMIT_IN("none") == SIZE_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tightest_group_above_the_process_sets_its_limit),
        cmocka_unit_test(version_1_of_control_groups_is_read_too),
        cmocka_unit_test(without_control_groups_there_is_no_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
