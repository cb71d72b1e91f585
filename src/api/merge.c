/* Adding up shards. The first one sets what the others must match. A sum with a part missing or
 * repeated would look like any other count, so nothing is given unless each is there exactly once.
 */
#include "api/result.h"
#include "api/shard_file.h"
#include "api/solver.h"
#include "base/keyset.h"

#include <assert.h>
#include <inttypes.h>

enum { MOST_MISSING_NAMED = 20 };

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Findings *sum; /* null before the first shard */
    ShardLabel label;
    const char *first_file;
    KeySet indices;
    Names files;                /* by the number of an index in that set */
    VECTOR(Estimate) estimates; /* of the shards that are in the sum, exact ones too */
    double risk;
} Merger;

static _Noreturn void refuse(const Merger *merger)
{
    task_fail(arena_task(merger->arena), FAILURE_INPUT);
}

static bool names_equal(const Names *a, const Names *b)
{
    for (uint32_t index = 0; a->count == b->count && index < a->count; index++)
        if (strcmp(a->items[index], b->items[index]) != 0)
            return false;
    return a->count == b->count;
}

/* Equal fingerprints promise this, unless a file was edited. */
static bool have_same_shape(const Findings *a, const Findings *b)
{
    if (memcmp(&a->modes, &b->modes, sizeof(ReasoningModes)) != 0 ||
        !names_equal(&a->shown, &b->shown) || natural_compare(&a->scale, &b->scale) != 0 ||
        a->questions.count != b->questions.count)
        return false;
    for (uint32_t index = 0; index < a->questions.count; index++)
        if (!names_equal(&a->questions.items[index], &b->questions.items[index]))
            return false;
    return natural_is_zero(&a->figures.total.count) || natural_is_zero(&b->figures.total.count) ||
           a->figures.optimum.count == b->figures.optimum.count;
}

static void check_belongs(const Merger *merger, const Shard *shard)
{
    if (shard->label.parts == merger->label.parts &&
        shard->label.fingerprint == merger->label.fingerprint &&
        have_same_shape(merger->sum, &shard->findings))
        return;
    diagnostics_report(merger->diagnostics, SEVERITY_ERROR, shard->location,
                       "this shard is foreign: it belongs to another count than the one in '%s'",
                       merger->first_file);
    diagnostics_help(merger->diagnostics, "all shards need the same program, constants, options, "
                                          "number of parts and release of aspcount");
    refuse(merger);
}

static void check_is_new(Merger *merger, const Shard *shard, const char *file)
{
    uint32_t number = keyset_add(merger->arena, &merger->indices, &shard->label.index, 1);
    if (number == merger->files.count) {
        vector_push(merger->arena, &merger->files, file);
        return;
    }
    diagnostics_report(merger->diagnostics, SEVERITY_ERROR, shard->location,
                       "shard %" PRIu32 "/%" PRIu32 " is repeated: it is in '%s' already",
                       shard->label.index, shard->label.parts, merger->files.items[number]);
    refuse(merger);
}

static Estimate estimate_of_shard(Arena *arena, Arena *scratch, const Findings *shard)
{
    Estimate estimate = estimate_new(arena, findings_share_count(shard));
    if (shard->estimate.method) {
        estimate_copy(&estimate, &shard->estimate);
        estimate.method = arena_printf(arena, "%s", estimate.method);
        return estimate;
    }
    VECTOR(Tally) tallies = {0};
    uint32_t questions = shard->questions.count;
    vector_append(scratch, &tallies, shard->figures.questions, questions);
    vector_append(scratch, &tallies, shard->figures.marginals, estimate.share_count - questions);
    estimate_set_exact(&estimate, &shard->figures.total, tallies.items, shard->is_weighted);
    return estimate;
}

/* It keeps the shards that findings_add does, and comes before that. */
static void keep_estimate(Merger *merger, Arena *scratch, const Findings *shard)
{
    int order = cost_vector_compare(&shard->figures.optimum, &merger->sum->figures.optimum);
    if (natural_is_zero(&shard->figures.total.count) || order > 0)
        return;
    if (order < 0)
        merger->risk = merger->estimates.count = 0;
    Estimate estimate = estimate_of_shard(merger->arena, scratch, shard);
    vector_push(merger->arena, &merger->estimates, estimate);
    merger->risk += estimate.method ? 1 - shard->confidence : 0;
}

static void add_next_shard(Merger *merger, JsonReader *reader)
{
    /* The sum goes on using the first shard's names. */
    Arena *scratch = merger->sum ? arena_child(merger->arena) : NULL;
    reader->arena = scratch ? scratch : merger->arena;
    Shard shard = shard_read(reader);
    if (!merger->sum) {
        merger->sum = arena_copy(merger->arena, &shard.findings, sizeof(Findings));
        findings_start(merger->arena, merger->sum);
        merger->label = shard.label;
        merger->first_file = reader->source->name;
    }
    check_belongs(merger, &shard);
    check_is_new(merger, &shard, reader->source->name);
    keep_estimate(merger, reader->arena, &shard.findings);
    findings_add(merger->arena, merger->sum, &shard.findings.figures);
    arena_free(scratch);
}

static void add_source(Merger *merger, const Source *source)
{
    JsonReader reader = {.diagnostics = merger->diagnostics,
                         .source = source->original ? source->original : source};
    if (json_is_at_end(&reader)) {
        diagnostics_report(merger->diagnostics, SEVERITY_ERROR, NOWHERE,
                           "'%s' is empty, so its shard is incomplete", source->name);
        diagnostics_help(merger->diagnostics, "the run was probably killed; run it again");
        refuse(merger);
    }
    while (!json_is_at_end(&reader))
        add_next_shard(merger, &reader);
}

static void check_none_missing(const Merger *merger)
{
    uint32_t parts = merger->label.parts, missing = parts - keyset_count(&merger->indices);
    if (!missing)
        return;
    Text list = {0};
    for (uint32_t index = 1, named = 0; named < MIN(missing, MOST_MISSING_NAMED); index++)
        if (keyset_find(&merger->indices, &index, 1) == KEY_ABSENT)
            text_printf(merger->arena, &list, "%s%" PRIu32, named++ ? ", " : "", index);
    diagnostics_report(merger->diagnostics, SEVERITY_ERROR, NOWHERE,
                       "%" PRIu32 " of %" PRIu32 " shards %s missing: %s%s", missing, parts,
                       missing == 1 ? "is" : "are", text_string(merger->arena, &list),
                       missing > MOST_MISSING_NAMED ? ", ..." : "");
    refuse(merger);
}

Findings *shards_merge(Arena *arena, Diagnostics *diagnostics, const Source *const *sources,
                       size_t count)
{
    Merger merger = {.arena = arena, .diagnostics = diagnostics};
    for (size_t index = 0; index < count; index++)
        add_source(&merger, sources[index]);
    assert(merger.sum);
    check_none_missing(&merger);
    merger.sum->estimate = merger.estimates.count
                               ? estimate_sum(arena, merger.estimates.items, merger.estimates.count)
                               : (Estimate){0};
    merger.sum->confidence = MAX(1 - merger.risk, 0);
    merger.sum->given_up_at = merger.sum->figures.total.count;
    merger.sum->is_complete = !merger.sum->estimate.method;
    merger.sum->has_consequences = true;
    merger.sum->is_optimum_proven = merger.sum->modes.optimal;
    return merger.sum;
}

static void check_modes(aspcount_solver *solver, ReasoningModes had)
{
    ReasoningModes asked = solver_modes(solver);
    const char *lacking = asked.marginals && !had.marginals ? "marginals"
                          : asked.brave && !had.brave       ? "brave"
                          : asked.cautious && !had.cautious ? "cautious"
                          : asked.project && !had.project   ? "project"
                          : asked.optimal && !had.optimal   ? "optimal"
                                                            : NULL;
    if (lacking)
        solver_refuse(solver, arena_printf(solver->call.arena,
                                           "--%s cannot be added when merging: the shards were "
                                           "counted without it",
                                           lacking));
}

/* The shards had a tolerance of their own, and one that was stopped may not have reached it. */
static void warn_if_too_rough(aspcount_solver *solver, const Estimate *estimate)
{
    if (solver->tolerance > 0 && estimate->method &&
        interval_reach(estimate->count) > real_log(1 + solver->tolerance))
        diagnostics_report(solver->call.diagnostics, SEVERITY_WARNING, NOWHERE,
                           "the sum of these shards is not within a tolerance of %g",
                           solver->tolerance);
}

typedef struct {
    const char *const *paths;
    size_t count;
} Paths;

static void merge_files(aspcount_solver *solver, void *argument)
{
    const Paths *given = argument;
    Call *call = &solver->call;
    if (!given->count || !given->paths)
        solver_refuse(solver, "there is no file to merge");
    const char **paths = NEW_ARRAY(call->arena, const char *, given->count);
    for (size_t index = 0; index < given->count; index++)
        paths[index] = solver_keep(solver, given->paths[index]);
    solver_start_work(solver);

    call->sources = sources_new(call->arena);
    const Source **sources = NEW_ARRAY(call->arena, const Source *, given->count);
    for (size_t index = 0; index < given->count; index++)
        sources[index] = solver_read(solver, paths[index]);
    const Findings *sum = shards_merge(call->arena, call->diagnostics, sources, given->count);
    check_modes(solver, sum->modes);
    warn_if_too_rough(solver, &sum->estimate);
    call->result = result_of(call->arena, sum);
}

aspcount_status aspcount_merge(aspcount_solver *solver, const char *const *paths, size_t count)
{
    return solver_call(solver, merge_files, &(Paths){paths, count});
}
