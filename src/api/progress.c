/* What a solver tells of its work: progress while it lasts, and statistics afterwards. */
#include "api/estimate.h"
#include "api/solver.h"
#include "portfolio/methods/methods.h"

#include <stdio.h>

static bool is_new_predicate(const TermTable *terms, const Term *symbols, uint32_t index)
{
    bool is_new = term_kind(terms, symbols[index]) == TERM_KIND_FUNCTION;
    for (uint32_t i = 0; is_new && i < index; i++)
        is_new = term_kind(terms, symbols[i]) != TERM_KIND_FUNCTION ||
                 term_signature(terms, symbols[i]) != term_signature(terms, symbols[index]);
    return is_new;
}

/* It names as many predicates as fit. */
void solver_describe(aspcount_solver *solver, const Bottleneck *bottleneck)
{
    size_t length = 0;
    for (uint32_t i = 0; i < bottleneck->count; i++) {
        if (!is_new_predicate(solver->terms, bottleneck->symbols, i))
            continue;
        SignatureParts parts =
            signature_parts(solver->terms, term_signature(solver->terms, bottleneck->symbols[i]));
        const char *lead = bottleneck->is_loop ? "a loop through " : "constraints on ";
        size_t room = sizeof solver->bottleneck - length;
        size_t added = (size_t)snprintf(solver->bottleneck + length, room, "%s%s%s/%u",
                                        length ? ", " : lead, parts.is_negative ? "-" : "",
                                        name_text(solver->terms, parts.name), parts.arity);
        length += added < room ? added : 0;
    }
    solver->bottleneck[length] = '\0';
}

const char *aspcount_bottleneck(const aspcount_solver *solver)
{
    return solver->bottleneck[0] ? solver->bottleneck : NULL;
}

static void forward_progress(void *listener, const Progress *progress)
{
    aspcount_solver *solver = listener;
    solver_describe(solver, &progress->bottleneck);
    char text[GLANCE_SIZE];
    solver->listener(solver->listener_context,
                     &(aspcount_progress){progress->phase ? progress->phase : "working",
                                          progress->width, progress->states, progress->share_done,
                                          estimate_glance(solver->call.findings, text),
                                          progress->lower, progress->upper, progress->level_count});
}

void aspcount_on_progress(aspcount_solver *solver, aspcount_listener listener, void *context)
{
    solver->listener = listener;
    solver->listener_context = context;
    solver->limits.on_progress = listener ? forward_progress : NULL;
    solver->limits.listener = solver;
}

static double to_microsecond(double seconds)
{
    return (double)(uint64_t)(seconds * 1e6) / 1e6;
}

/* After the fixed figures come the numbers of parts that each method has won. */
const char *aspcount_statistic_at(const aspcount_solver *solver, size_t index, double *value)
{
    const Program *program = solver->program;
    const Workload *work = &solver->workload;
    const struct {
        const char *name;
        double value;
    } figures[] = {
        {"atoms", program ? program_atom_count(program) - 1 : solver->ground_so_far.atoms},
        {"rules", program ? program_rule_count(program) : solver->ground_so_far.rules},
        {"simplified_atoms", (double)solver->simplified_atoms},
        {"simplified_rules", (double)solver->simplified_rules},
        {"parts", (double)work->parts},
        {"parts_enumerated", (double)workload_wins(work, ENUMERATION_METHOD.name)},
        {"width", (double)work->width},
        {"states", (double)work->states},
        {"choices", (double)work->choices},
        {"conflicts", (double)work->conflicts},
        {"verified", (double)solver->verified},
        {"reading_seconds", to_microsecond(solver->reading_seconds)},
        {"grounding_seconds", to_microsecond(solver->grounding_seconds)},
        {"reasoning_seconds", to_microsecond(solver->reasoning_seconds)},
        {"peak_memory_bytes", (double)atomic_load(&solver->limits.memory_peak)},
    };
    if (index < sizeof figures / sizeof *figures) {
        *value = figures[index].value;
        return figures[index].name;
    }
    index -= sizeof figures / sizeof *figures;
    if (index >= MOST_METHODS || !work->wins[index].method)
        return NULL;
    *value = (double)work->wins[index].parts;
    return work->wins[index].method;
}
