/* Reads the imitations of control groups in tests/api/cgroup. */
#include "api/machine.h"
#include "base/parallel.h"
#include "support/fixture.h"

#define LIMITS_IN(folder)                                                                          \
    control_group_limits("tests/api/cgroup/" folder "/membership", "tests/api/cgroup/" folder)

static void the_tightest_group_above_the_process_sets_its_limits(void **state)
{
    (void)state;
    assert_int_equal(LIMITS_IN("v2").bytes, 2000000);
    assert_int_equal(LIMITS_IN("v2").processors, 3);
}

static void the_mark_at_which_a_group_is_throttled_is_a_memory_limit(void **state)
{
    (void)state;
    assert_int_equal(LIMITS_IN("v2-high").bytes, 5000000);
}

static void version_1_of_control_groups_is_read_too(void **state)
{
    (void)state;
    assert_int_equal(LIMITS_IN("v1").bytes, 3000000);
    assert_int_equal(LIMITS_IN("v1").processors, 4);
}

static void controllers_may_share_a_hierarchy(void **state)
{
    (void)state;
    assert_int_equal(LIMITS_IN("v1-joint").bytes, 7000000);
    assert_int_equal(LIMITS_IN("v1-joint").processors, 2);
}

static void a_small_group_gets_one_thread_and_three_quarters_of_its_memory(void **state)
{
    (void)state;
    MachineShare share = machine_share(LIMITS_IN("v2-high"));
    assert_int_equal(share.threads, 1);
    assert_int_equal(share.memory_limit, 3750000);
}

static void without_control_groups_the_machine_is_the_limit(void **state)
{
    (void)state;
    ControlGroupLimits limits = LIMITS_IN("none");
    assert_true(limits.bytes == UINT64_MAX && limits.processors == UINT64_MAX);
    assert_int_equal(machine_share(limits).threads, parallel_processors());
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tightest_group_above_the_process_sets_its_limits),
        cmocka_unit_test(the_mark_at_which_a_group_is_throttled_is_a_memory_limit),
        cmocka_unit_test(version_1_of_control_groups_is_read_too),
        cmocka_unit_test(controllers_may_share_a_hierarchy),
        cmocka_unit_test(a_small_group_gets_one_thread_and_three_quarters_of_its_memory),
        cmocka_unit_test(without_control_groups_the_machine_is_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
