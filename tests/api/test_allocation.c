/* Fails each allocation in turn, or every eleventh in the quick rounds. The linker sends the
 * library's calls of malloc, calloc and realloc here, and under the sanitizers every allocation
 * from an arena is one of those.
 *
 * A scenario is a script of calls. The call that meets the failure must say ASPCOUNT_OUT_OF_MEMORY
 * or get by without; made again it must succeed; and the script must end as it does undisturbed.
 * LeakSanitizer then sees whether freeing the solver freed everything. */
#include "api/client.h"

#include <stdio.h>

static atomic_long allocations, doomed;

static bool may_allocate(void)
{
    return ++allocations != doomed;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size), *__wrap_realloc(void *memory, size_t size);

void *__wrap_malloc(size_t size)
{
    return may_allocate() ? __real_malloc(size) : NULL;
}

void *__wrap_calloc(size_t count, size_t size)
{
    return may_allocate() ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *memory, size_t size)
{
    return may_allocate() ? __real_realloc(memory, size) : NULL;
}
/* NOLINTEND(bugprone-reserved-identifier) */

enum { OUTCOME_SIZE = 2000 };

typedef struct {
    aspcount_solver *solver;
    int refusals;
    char outcome[OUTCOME_SIZE];
} Trial;

static bool was_refused(Trial *trial, aspcount_status status)
{
    if (status != ASPCOUNT_OK && status != ASPCOUNT_OUT_OF_MEMORY)
        fail_msg("allocation %ld: %s", (long)doomed, aspcount_status_text(status));
    trial->refusals += status != ASPCOUNT_OK;
    assert_in_range(trial->refusals, 0, 1);
    return status != ASPCOUNT_OK;
}

#define INSIST(trial, call)                                                                        \
    do {                                                                                           \
    } while (was_refused(trial, call))

static void note(Trial *trial, const char *text)
{
    size_t length = strlen(trial->outcome);
    snprintf(trial->outcome + length, OUTCOME_SIZE - length, "%s|", text);
}

static void note_result(Trial *trial)
{
    const aspcount_result *result = aspcount_last_result(trial->solver);
    note(trial, result->count);
    for (size_t index = 0; index < result->question_count; index++)
        note(trial, result->questions[index]->ratio);
    for (size_t index = 0; index < result->marginal_count; index++)
        note(trial, result->marginals[index]->ratio);
    note(trial, result->shard ? result->shard : "");
}

static void fail_each_allocation(void (*script)(Trial *trial))
{
    char undisturbed[OUTCOME_SIZE] = "";
    long refusals = 0;
    uint32_t stride = rounds(11, 1); /* a prime, so as not to fall in step with a loop */
    for (long turn = 0; turn == 0 || allocations >= doomed; turn += stride) {
        allocations = 0;
        doomed = turn;
        Trial trial = {.solver = aspcount_new()};
        if (!trial.solver)
            continue;
        INSIST(&trial, aspcount_set(trial.solver, ASPCOUNT_THREADS, 1));
        script(&trial);
        aspcount_free(trial.solver);
        if (turn == 0)
            memcpy(undisturbed, trial.outcome, OUTCOME_SIZE);
        if (strcmp(trial.outcome, undisturbed) != 0)
            fail_msg("allocation %ld: %s instead of %s", turn, trial.outcome, undisturbed);
        refusals += trial.refusals;
    }
    doomed = 0;
    assert_true(refusals > 20 / stride);
}

static void count_a_file_with_includes(Trial *trial)
{
    INSIST(trial, aspcount_load_file(trial->solver, "corpus/suppression/essay-3.lp"));
    INSIST(trial, aspcount_count(trial->solver));
    note_result(trial);
}

static void weigh_a_loop(Trial *trial)
{
    INSIST(trial, aspcount_define(trial->solver, "n=2"));
    INSIST(trial, client_load(trial->solver, "0.3::s(1..n). p(X) :- s(X). p(3-X) :- p(X)."
                                             "big :- #sum { X : s(X) } > 1. query(bug)."));
    INSIST(trial, aspcount_ask(trial->solver, "p(1)"));
    INSIST(trial, aspcount_set(trial->solver, ASPCOUNT_MARGINALS, 1));
    INSIST(trial, aspcount_set(trial->solver, ASPCOUNT_SAMPLES, 2));
    INSIST(trial, aspcount_count(trial->solver));
    note_result(trial);
}

static bool go_on(void *context, const aspcount_atoms *answer_set)
{
    (void)context, (void)answer_set;
    return true;
}

static void list_optimal_disjunctions(Trial *trial)
{
    INSIST(trial, client_load(trial->solver, "a; b; c. a :- b. b :- a. { d; e }. :~ d. [1]"));
    INSIST(trial, aspcount_set(trial->solver, ASPCOUNT_OPTIMAL, 1));
    INSIST(trial, aspcount_set(trial->solver, ASPCOUNT_BRAVE, 1));
    INSIST(trial, aspcount_set(trial->solver, ASPCOUNT_VERIFY, 1));
    INSIST(trial, aspcount_list(trial->solver, 2, go_on, NULL));
    note_result(trial);
}

static void shard_aspif_and_merge(Trial *trial)
{
    static const char *const FILES[] = {"tests/api/seeds/shard/version-1-1.json",
                                        "tests/api/seeds/shard/version-1-2.json"};
    INSIST(trial, client_load(trial->solver, "asp 1 0 0\n1 1 1 1 0 0\n4 1 a 1 1\n0\n"));
    INSIST(trial, aspcount_set_shard(trial->solver, 1, 2));
    INSIST(trial, aspcount_count(trial->solver));
    note_result(trial);
    INSIST(trial, aspcount_merge(trial->solver, FILES, 2));
    note_result(trial);
}

static void stand_in_for_clingo(Trial *trial)
{
    INSIST(trial, aspcount_set_language(trial->solver, ASPCOUNT_LANGUAGE_STAND_IN));
    INSIST(trial, client_load(trial->solver, "1 { a; b; c }. :~ a. [2] #heuristic b. [1,false]"));
    INSIST(trial, aspcount_set_cost_bound(trial->solver, &(int64_t){1}, 1));
    INSIST(trial, aspcount_set(trial->solver, ASPCOUNT_OPTIMAL, 1));
    aspcount_on_improvement(trial->solver, go_on, NULL);
    INSIST(trial, aspcount_list(trial->solver, 0, go_on, NULL));
    note_result(trial);
    INSIST(trial, aspcount_set(trial->solver, ASPCOUNT_DOMAIN, ASPCOUNT_DOMAIN_DIRECTIVES));
    INSIST(trial, aspcount_count(trial->solver));
    note_result(trial);
}

static void count_smodels_input(Trial *trial)
{
    INSIST(trial, aspcount_load_file(trial->solver, "tests/program/seeds/smodels/every-rule.sm"));
    INSIST(trial, aspcount_count(trial->solver));
    note_result(trial);
}

static void explain(Trial *trial)
{
    const aspcount_explanation *explanation;
    INSIST(trial, client_load(trial->solver, "a :- not b. b :- not a. :- a. :- b."));
    INSIST(trial, aspcount_check(trial->solver, "a", &explanation));
    note(trial, explanation->json);
    INSIST(trial, aspcount_why_unsat(trial->solver, &explanation));
    note(trial, explanation->json);
}

static void fit_with_folds(Trial *trial)
{
    static const char TABLE[] =
        "given;observed;count\ng;a;1,5\ng;not a;3\nnot g;a;1\nnot g;not a;4";
    const aspcount_fit *fit;
    INSIST(trial, client_load(trial->solver, "{ g }. t(_)::a. t(_)::b :- g. a :- b. b :- a, g."));
    INSIST(trial, aspcount_fit_text(trial->solver, "table", TABLE, sizeof TABLE - 1, 2, &fit));
    note(trial, fit->program);
    note(trial, fit->rules[0]->weights[0]->determined ? "determined" : "open");
    note(trial, fit->folds ? "cross-validated" : "");
}

#define SURVIVES(script)                                                                           \
    static void no_failed_allocation_derails_a_call_to_##script(void **state)                      \
    {                                                                                              \
        (void)state;                                                                               \
        fail_each_allocation(script);                                                              \
    }

SURVIVES(count_a_file_with_includes)
SURVIVES(weigh_a_loop)
SURVIVES(list_optimal_disjunctions)
SURVIVES(shard_aspif_and_merge)
SURVIVES(stand_in_for_clingo)
SURVIVES(count_smodels_input)
SURVIVES(explain)
SURVIVES(fit_with_folds)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_count_a_file_with_includes),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_weigh_a_loop),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_list_optimal_disjunctions),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_shard_aspif_and_merge),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_stand_in_for_clingo),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_count_smodels_input),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_explain),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_fit_with_folds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
