/* A program written against release 0.1.0, whose header lies beside it and must never be edited.
 * It calls every function, passes or receives every enumerator that a working library can give, and
 * reads every member of every struct, so a changed number, signature or layout fails an EXPECT.
 * It runs in tests/release/programs. */
#include "aspcount.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define DO(call) EXPECT((call) == ASPCOUNT_OK)

static void expect(bool holds, const char *condition, int line)
{
    if (holds)
        return;
    fprintf(stderr, "client.c:%d: expected %s\n", line, condition);
    exit(1);
}

static bool same(const char *a, const char *b)
{
    return a && strcmp(a, b) == 0;
}

static bool mentions(const char *text, const char *part)
{
    return text && strstr(text, part);
}

static aspcount_solver *solver_of(const char *path)
{
    aspcount_solver *solver = aspcount_new();
    EXPECT(solver != NULL);
    DO(aspcount_load_file(solver, path));
    return solver;
}

static const aspcount_result *counted(aspcount_solver *solver)
{
    DO(aspcount_count(solver));
    return aspcount_last_result(solver);
}

static void questions_and_weights(void)
{
    aspcount_solver *solver = solver_of("alarm.lp");
    DO(aspcount_assume(solver, "alarm"));
    DO(aspcount_ask(solver, "quake"));
    DO(aspcount_ask(solver, "not burglary"));
    DO(aspcount_set(solver, ASPCOUNT_MARGINALS, 1));
    const aspcount_result *result = counted(solver);
    EXPECT(same(result->count, "6") && result->complete && same(result->weight, "22/25"));
    EXPECT(result->question_count == 3 && result->marginal_count == 6);
    EXPECT(!result->brave && !result->cautious && !result->optimum_count && !result->shard);
    const aspcount_share *joint = result->questions[0];
    EXPECT(joint->literals.count == 2 && same(joint->literals.items[0], "not burglary"));
    EXPECT(same(joint->count, "2") && same(joint->weight, "7/25") && same(joint->ratio, "7/22"));
    EXPECT(joint->plausibility > 0.318 && joint->plausibility < 0.319);
    EXPECT(same(result->marginals[1]->literals.items[0], "burglary"));
    EXPECT(same(result->marginals[1]->ratio, "15/22"));
    aspcount_clear_literals(solver);
    EXPECT(same(counted(solver)->count, "7"));
    aspcount_free(solver);
}

static void consequences_and_samples(void)
{
    aspcount_solver *solver = solver_of("weather.lp");
    DO(aspcount_assume(solver, "rain"));
    DO(aspcount_set(solver, ASPCOUNT_EFFORT, 60000));
    DO(aspcount_set(solver, ASPCOUNT_BRAVE, 1));
    const aspcount_result *result = counted(solver);
    EXPECT(result->brave->count == 3 && same(result->brave->items[2], "wind") && !result->cautious);
    DO(aspcount_set(solver, ASPCOUNT_CAUTIOUS, 1));
    result = counted(solver);
    EXPECT(result->cautious->count == 1 && same(result->cautious->items[0], "rain"));
    DO(aspcount_set(solver, ASPCOUNT_SAMPLES, 5));
    DO(aspcount_set(solver, ASPCOUNT_SEED, UINT64_MAX));
    result = counted(solver);
    EXPECT(result->sample_count == 5 && same(result->samples[4].items[0], "rain"));
    aspcount_free(solver);
}

static bool count_visit(void *context, const aspcount_atoms *answer_set)
{
    EXPECT(answer_set->count > 0 && mentions(answer_set->items[0], "go("));
    ++*(int *)context;
    return true;
}

static void optima_and_listing(void)
{
    aspcount_solver *solver = solver_of("travel.lp");
    int visits = 0;
    DO(aspcount_list(solver, 3, count_visit, &visits));
    EXPECT(visits == 3 && !aspcount_last_result(solver)->complete);
    DO(aspcount_set(solver, ASPCOUNT_OPTIMAL, 1));
    DO(aspcount_list(solver, 0, count_visit, &visits));
    const aspcount_result *result = aspcount_last_result(solver);
    EXPECT(visits == 9 && result->optimum_proven && result->optimum_count == 2);
    EXPECT(result->optimum[0] == 0 && result->optimum[1] == 1);
    aspcount_free(solver);
}

static double statistic(const aspcount_solver *solver, const char *wanted)
{
    const char *name;
    double value;
    for (size_t index = 0; (name = aspcount_statistic_at(solver, index, &value)); index++)
        if (same(name, wanted))
            return value;
    return -1;
}

static void engines_and_projection(void)
{
    const aspcount_engine engines[] = {ASPCOUNT_ENGINE_AUTO, ASPCOUNT_ENGINE_ENUMERATE,
                                       ASPCOUNT_ENGINE_DECOMPOSE, ASPCOUNT_ENGINE_REFERENCE};
    aspcount_solver *solver = solver_of("project.lp");
    DO(aspcount_set(solver, ASPCOUNT_THREADS, ASPCOUNT_MOST_THREADS));
    DO(aspcount_set(solver, ASPCOUNT_THREADS, 2));
    DO(aspcount_set(solver, ASPCOUNT_VERIFY, 1));
    EXPECT(same(counted(solver)->count, "8") && statistic(solver, "verified") == 8);
    DO(aspcount_set(solver, ASPCOUNT_PROJECT, 1));
    for (size_t index = 0; index < sizeof engines / sizeof *engines; index++) {
        DO(aspcount_set(solver, ASPCOUNT_ENGINE, engines[index]));
        EXPECT(same(counted(solver)->count, "3"));
    }
    aspcount_free(solver);
}

static void shards(void)
{
    aspcount_solver *solver = solver_of("queens.lp");
    DO(aspcount_define(solver, "n=6"));
    DO(aspcount_set_shard(solver, 2, 3));
    EXPECT(mentions(counted(solver)->shard, "\"index\": 2, \"parts\": 3"));
    DO(aspcount_set_shard(solver, 0, 0));
    EXPECT(same(counted(solver)->count, "4"));
    const char *const paths[] = {"../shards/queens.json"};
    DO(aspcount_merge(solver, paths, 1));
    EXPECT(same(aspcount_last_result(solver)->count, "92"));
    aspcount_free(solver);
}

static void diagnostics(void)
{
    aspcount_solver *solver = solver_of("travel.lp");
    DO(aspcount_ground(solver));
    EXPECT(aspcount_diagnostic_at(solver, 0)->severity == ASPCOUNT_NOTE);
    DO(aspcount_load_text(solver, "typo", "a :- b. not read", 7));
    DO(aspcount_ground(solver));
    EXPECT(aspcount_diagnostic_at(solver, 0)->severity == ASPCOUNT_WARNING);
    EXPECT(aspcount_load_file(solver, "syntax.lp") == ASPCOUNT_BAD_INPUT);
    const aspcount_diagnostic *fault = aspcount_diagnostic_at(solver, 0);
    EXPECT(fault->severity == ASPCOUNT_ERROR && mentions(fault->message, "missing '.'"));
    EXPECT(mentions(fault->help, "add a '.'") && mentions(fault->text, "syntax.lp:1:7: error"));
    EXPECT(same(fault->file, "syntax.lp") && fault->line == 1 && fault->column == 7);
    EXPECT(!aspcount_diagnostic_at(solver, 1));
    EXPECT(aspcount_set(solver, ASPCOUNT_BRAVE, 2) == ASPCOUNT_BAD_USE);
    EXPECT(same(aspcount_status_text(ASPCOUNT_INTERNAL_FAULT), "internal fault"));
    aspcount_free(solver);
}

static void check_progress(void *context, const aspcount_progress *progress)
{
    EXPECT(progress->phase && progress->share_done >= 0 && progress->share_done <= 1);
    EXPECT(progress->width < 1000000 && progress->states < 1000000000);
    *(bool *)context |= same(progress->phase, "grounding");
}

static void progress_and_limits(void)
{
    aspcount_solver *solver = solver_of("network.lp");
    bool has_seen_grounding = false;
    aspcount_on_progress(solver, check_progress, &has_seen_grounding);
    EXPECT(counted(solver)->complete && has_seen_grounding);
    DO(aspcount_load_file(solver, "runaway.lp"));
    aspcount_cancel(solver);
    EXPECT(aspcount_count(solver) == ASPCOUNT_CANCELLED);
    DO(aspcount_set_time_limit(solver, 0.01));
    EXPECT(aspcount_count(solver) == ASPCOUNT_OUT_OF_TIME);
    DO(aspcount_set_time_limit(solver, 0));
    DO(aspcount_set(solver, ASPCOUNT_MEMORY_LIMIT, 4 << 20));
    EXPECT(aspcount_count(solver) == ASPCOUNT_OUT_OF_MEMORY);
    EXPECT(same(aspcount_last_result(solver)->count, "0"));
    aspcount_free(solver);
}

static void explanations(void)
{
    aspcount_solver *solver = solver_of("loop.lp");
    const aspcount_explanation *found;
    DO(aspcount_check(solver, "p q", &found));
    EXPECT(!found->verdict && mentions(found->text, "It is not an answer set."));
    EXPECT(mentions(found->json, "\"stable\": false"));
    DO(aspcount_why(solver, "q", "seed, p, q", &found));
    EXPECT(found->verdict && mentions(found->dot, "digraph why"));
    DO(aspcount_why_unsat(solver, &found));
    EXPECT(!found->verdict && !found->dot);
    aspcount_free(solver);
}

typedef struct {
    char bytes[4096];
    size_t length;
} Page;

static bool write_on_page(void *context, const char *bytes, size_t length)
{
    Page *page = context;
    EXPECT(page->length + length < sizeof page->bytes);
    memcpy(page->bytes + page->length, bytes, length);
    page->length += length;
    return true;
}

static bool form_mentions(aspcount_form form, const char *part)
{
    aspcount_solver *solver = solver_of("loop.lp");
    Page page = {0};
    DO(aspcount_write_program(solver, form, write_on_page, &page));
    aspcount_free(solver);
    return mentions(page.bytes, part);
}

static void writing(void)
{
    EXPECT(form_mentions(ASPCOUNT_FORM_TEXT, "r :- not p.\n"));
    EXPECT(form_mentions(ASPCOUNT_FORM_ASPIF, "asp 1 0 0\n"));
    EXPECT(form_mentions(ASPCOUNT_FORM_GRAPH, "digraph dependencies"));
    Page page = {0};
    EXPECT(aspcount_write_json_string("a\"b", write_on_page, &page));
    EXPECT(same(page.bytes, "\"a\\\"b\""));
}

int main(void)
{
    /* The major version names the shared library. */
    EXPECT(strncmp(aspcount_version(), ASPCOUNT_VERSION, 2) == 0);
    questions_and_weights();
    consequences_and_samples();
    optima_and_listing();
    engines_and_projection();
    shards();
    diagnostics();
    progress_and_limits();
    explanations();
    writing();
    puts("all as released");
    return 0;
}
