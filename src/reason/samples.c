/* A sample under projection is a class of answer sets. Like a listing, it is shown by one of its
 * members, which takes a search only if the class leaves some shown atom open. */
#include "reason/engine.h"
#include "reason/tally.h"
#include "search/oracle.h"

static const bool *member_of_class(Arena *arena, const Setup *setup, Oracle *oracle,
                                   const bool *drawn)
{
    Literals class = {0};
    VECTOR_EACH (const Atom, atom, &setup->query.projection)
        vector_push(arena, &class,
                    drawn[*atom] ? literal_positive(*atom) : literal_negative(*atom));
    const bool *member = oracle_solve(oracle, class.items, class.count);
    vector_release(arena, &class);
    if (!member) {
        diagnostics_report(setup->inquiry->diagnostics, SEVERITY_ERROR, NOWHERE,
                           "internal fault: no answer set agrees with a sample");
        task_fail(arena_task(arena), FAILURE_INTERNAL);
    }
    return member;
}

void samples_record(Setup *setup, const Query *query, const Reply *reply)
{
    if (!reply->samples.count)
        return;
    if (reply->workload.was_short_of_memory)
        diagnostics_report(setup->inquiry->diagnostics, SEVERITY_NOTE, NOWHERE,
                           "a method ran short of memory, so the same seed may give other samples "
                           "with a higher --memory-limit; these are just as fair");
    Arena *scratch = arena_child(setup->arena);
    bool needs_member =
        query->project && (setup->inquiry->verify || !setup_determines_shown(setup));
    Query in_play = *query;
    in_play.optimum = reply->optimum.items;
    if (needs_member)
        in_play = query_pinned(scratch, &in_play);
    Oracle *oracle = needs_member ? oracle_new(scratch, &in_play) : NULL;
    bool *drawn = NEW_ARRAY(scratch, bool, program_atom_count(setup->program));

    Names names = {0};
    VECTOR_EACH (const Atoms, sample, &reply->samples) {
        VECTOR_EACH (const Atom, atom, sample)
            drawn[*atom] = true;
        const bool *answer_set = oracle ? member_of_class(scratch, setup, oracle, drawn) : drawn;
        if (setup->inquiry->verify)
            engine_verify(setup, answer_set);
        shown_names_in(&setup->shown, answer_set, &names);
        Names kept = {arena_copy(setup->arena, names.items, names.count * sizeof *names.items),
                      names.count, names.count};
        vector_push(setup->arena, &setup->findings->samples, kept);
        VECTOR_EACH (const Atom, atom, sample)
            drawn[*atom] = false;
    }
    arena_free(scratch);
}
