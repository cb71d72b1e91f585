/* Fails each allocation in turn, or every eleventh in the quick rounds. The linker sends the
 * library's calls of malloc, calloc and realloc here, and under the sanitizers every allocation
 * from an arena is one of those.
 *
 * A scenario is a script of calls. The call that meets the failure must say ASPCOUNT_OUT_OF_MEMORY
 * or get by without; made again it must succeed; and the script must end as it does undisturbed.
 * LeakSanitizer then sees whether freeing the solver freed everything. */
#include "api/client.h"
#include "fuzz/favouring.h"

#include <stdio.h>
#include <stdlib.h>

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

enum { OUTCOME_SIZE = 2000, SLOW_STRIDE = 7, WELL_INTO_THE_DRAWS = 1000 };

typedef struct {
    aspcount_solver *solver;
    int refusals;
    bool is_slow; /* so that the stride is longer */
    bool is_last; /* the allocations from here on only repeat earlier ones */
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
        turn += trial.is_slow ? (SLOW_STRIDE - 1) * stride : 0;
        if (trial.is_last)
            break;
    }
    doomed = 0;
    assert_true(refusals * stride > 20);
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

static void count_with(Trial *trial, aspcount_option option, const char *program)
{
    INSIST(trial, client_load(trial->solver, program));
    INSIST(trial, aspcount_set(trial->solver, option, 1));
    INSIST(trial, aspcount_count(trial->solver));
    note_result(trial);
}

static void keep_the_minimal(Trial *trial)
{
    count_with(
        trial, ASPCOUNT_MINIMAL,
        "{ h; a }. a :- b. b :- a, h. c :- not a. :- 2 { h; a; c }, not b. #show a/0. #show c/0.");
}

static void keep_the_most_probable(Trial *trial)
{
    trial->is_slow = true;
    count_with(trial, ASPCOUNT_MOST_PROBABLE, "0.6::a. 0.6::b. :- a, b.");
}

static void bound_a_query(Trial *trial)
{
    count_with(trial, ASPCOUNT_CREDAL, "{ c }. 0.4::a :- c. query(a).");
    note(trial, aspcount_last_result(trial->solver)->questions[0]->upper);
}

/* Another method may take over from one that ran out of memory, so only the truth is certain. */
static void estimate_by(Trial *trial, aspcount_engine engine)
{
    INSIST(trial, client_load(trial->solver, "{ a(1..7) } 4."));
    INSIST(trial, aspcount_set_approximate(trial->solver, 0.9, 0.5));
    INSIST(trial, aspcount_set(trial->solver, ASPCOUNT_ENGINE, engine));
    INSIST(trial, aspcount_count(trial->solver));
    const aspcount_result *result = aspcount_last_result(trial->solver);
    trial->is_slow = true;
    trial->is_last = doomed > WELL_INTO_THE_DRAWS;
    assert_true(result->estimate || doomed);
    assert_in_range(atoi(result->estimate ? result->estimate->count : result->count), 99 / 2,
                    99 * 2);
}

static void estimate_by_rejection(Trial *trial)
{
    estimate_by(trial, ASPCOUNT_ENGINE_REJECTION);
}

static void estimate_by_hashing(Trial *trial)
{
    estimate_by(trial, ASPCOUNT_ENGINE_HASHING);
}

static void estimate_by_importance(Trial *trial)
{
    estimate_by(trial, ASPCOUNT_ENGINE_IMPORTANCE);
}

/* These methods would get no turn on a program that is small enough for this test. */
static void favour(Trial *trial, const char *entrant, aspcount_option option, const char *program)
{
    uint32_t number = 0;
    while (!strstr(favouring_name(number), entrant))
        number++;
    char name[100];
    snprintf(name, sizeof name, "%s", favouring_name(number));
    favouring_choose(name);
    count_with(trial, option, program);
    assert_true(favouring_parts_won() || doomed);
    favouring_choose("nobody");
}

static const char RING[] = "{ a; b; c; d }. :- a, b. :- b, c. :- c, d. :- d, a.";

static void count_by_tables(Trial *trial)
{
    favour(trial, "tables/0", ASPCOUNT_MARGINALS, RING);
}

static void count_by_components(Trial *trial)
{
    favour(trial, "components/0", ASPCOUNT_MARGINALS, RING);
}

static void unfold_a_head_cycle(Trial *trial)
{
    favour(trial, "unfolding/0", ASPCOUNT_MARGINALS, "{ c; d }. a; b. a :- b, c. b :- a, d.");
}

static void optimise_by_cores(Trial *trial)
{
    favour(trial, "optimisation/0", ASPCOUNT_OPTIMAL,
           "{ a(0..4) }. :- X = 0..4, not a(X), not a((X+1)\\5). :~ a(X). [1+X\\2,X]");
}

static void infer_in_problog(Trial *trial)
{
    INSIST(trial, aspcount_set_language(trial->solver, ASPCOUNT_LANGUAGE_PROBLOG));
    INSIST(trial, client_load(trial->solver, "P::e(X,'a b'); 1/4::e(X,[X]) :- between(1,2,X), "
                                             "P is X/4. 0.5::\\+e(2,[2]). n(0). n(T+1) :- n(T)."));
    INSIST(trial, client_load(trial->solver, "p(X) :- call(e,X,_) ; n(X), \\+ e(_,[2]). "
                                             "evidence(p(1)). query(e(1,_))."));
    INSIST(trial, aspcount_ask(trial->solver, "\\+ e(2,'a b')"));
    INSIST(trial, aspcount_count(trial->solver));
    note_result(trial);
}

static void fit_in_problog(Trial *trial)
{
    static const char TABLE[] = "given;observed;count\n;p('A');3\n;\\+p('A');1";
    const aspcount_fit *fit;
    INSIST(trial, aspcount_set_language(trial->solver, ASPCOUNT_LANGUAGE_PROBLOG));
    INSIST(trial, client_load(trial->solver, "t(_)::a(_). p(X) :- X \\== b, a(X)."));
    INSIST(trial, aspcount_fit_text(trial->solver, "table", TABLE, sizeof TABLE - 1, 0, &fit));
    note(trial, fit->program);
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
SURVIVES(keep_the_minimal)
SURVIVES(keep_the_most_probable)
SURVIVES(bound_a_query)
SURVIVES(estimate_by_rejection)
SURVIVES(estimate_by_hashing)
SURVIVES(estimate_by_importance)
SURVIVES(count_by_tables)
SURVIVES(count_by_components)
SURVIVES(unfold_a_head_cycle)
SURVIVES(optimise_by_cores)
SURVIVES(fit_with_folds)
SURVIVES(infer_in_problog)
SURVIVES(fit_in_problog)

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
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_keep_the_minimal),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_keep_the_most_probable),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_bound_a_query),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_estimate_by_rejection),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_estimate_by_hashing),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_estimate_by_importance),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_count_by_tables),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_count_by_components),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_unfold_a_head_cycle),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_optimise_by_cores),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_fit_with_folds),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_infer_in_problog),
        cmocka_unit_test(no_failed_allocation_derails_a_call_to_fit_in_problog),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
