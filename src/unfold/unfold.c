#include "unfold/unfold.h"

#include "unfold/eliminate.h"
#include "unfold/factor.h"
#include "unfold/implied.h"
#include "unfold/loop_formulas.h"

#include <math.h>

typedef struct {
    Arena *arena;
    const Program *program;
    ReductBudget budget;
    Simplified result; /* has no program if nothing has changed */
} Unfolder;

bool program_has_disjunction(const Program *program)
{
    VECTOR_EACH (const StoredRule, rule, &program->rules)
        if (!rule->is_choice && rule->head_count > 1)
            return true;
    return false;
}

/* All or nothing: a loop that is too wide leaves no rule behind. */
static bool eliminate_loop(Cutting *cutting, Span atoms, ReductBudget budget)
{
    Arena *arena = arena_child(cutting->result->arena);
    uint32_t rule_count = program_rule_count(cutting->result);
    Reduct *reduct = reduct_of_loops(arena, cutting, atoms, budget);
    bool is_eliminated = reduct && eliminate_members(reduct, HUGE_VAL);
    if (!is_eliminated)
        cutting->result->rules.count = rule_count;
    arena_free(arena);
    return is_eliminated;
}

/* Returns the atoms of those that fit the budget. */
static Atoms eliminate_loops(Arena *arena, Cutting *cutting, ReductBudget budget)
{
    Atoms eliminated = {0};
    for (uint32_t loop = 1; loop <= cutting->loops.loop_count; loop++) {
        if (!cutting->loops.has_head_cycle[loop])
            continue;
        Span atoms = graph_successors(&cutting->loops.members, loop);
        if (eliminate_loop(cutting, atoms, budget))
            vector_append(arena, &eliminated, atoms.items, atoms.count);
    }
    return eliminated;
}

static void unfold_program(void *unfolder)
{
    Unfolder *self = unfolder;
    Arena *scratch = arena_child(self->arena);
    const Program *program = factor_normal_forms(scratch, self->program);
    const bool *is_implied = implied_disjunctions(scratch, program);
    if (is_implied)
        program = program_without(scratch, program, is_implied);
    Cutting *cutting = cutting_new(scratch, program);
    Atoms eliminated = cutting ? eliminate_loops(scratch, cutting, self->budget) : (Atoms){0};
    if (eliminated.count) {
        cutting_add_rules(cutting, (Span){eliminated.items, eliminated.count});
        self->result = cutting_finish(self->arena, cutting);
    } else if (program != self->program) {
        self->result = simplify_program(self->arena, program, NULL);
    }
    arena_free(scratch);
}

Unfolded unfold_query(Arena *arena, const Query *query, ReductBudget budget)
{
    Unfolded unchanged = {*query, *query, NULL};
    if (query->goal != GOAL_COUNT || !program_has_disjunction(query->program))
        return unchanged;
    Unfolder unfolder = {arena_child(arena), query->program, .budget = budget};
    Failure failure = task_guard(arena_task(arena), unfold_program, &unfolder);
    if (unfolder.result.program)
        return unfolded_as(arena, query, &unfolder.result);
    arena_free(unfolder.arena);
    if (failure && failure != FAILURE_MEMORY)
        task_fail(arena_task(arena), failure);
    return unchanged;
}

/* A dear elimination leaves many new atoms, so the search for loop formulas gets more effort. */
enum { FIRST_PER_WORD = 300, GROWTH = 4, SEARCH_LEAD = 32 };

/* By elimination where that fits the budget, and by loop formulas for the rest. */
static bool cut_all_loops(Arena *arena, Cutting *cutting, ReductBudget budget)
{
    Atoms all = {0}, wide = {0};
    for (uint32_t loop = 1; loop <= cutting->loops.loop_count; loop++) {
        Span atoms = graph_successors(&cutting->loops.members, loop);
        vector_append(arena, &all, atoms.items, atoms.count);
        if (!eliminate_loop(cutting, atoms, budget))
            vector_append(arena, &wide, atoms.items, atoms.count);
    }
    cutting_add_rules(cutting, (Span){all.items, all.count});
    if (!wide.count)
        return true;
    Reduct *reduct = reduct_of_loops(arena, cutting, (Span){wide.items, wide.count}, budget);
    return reduct && (eliminate_members(reduct, 0) ||
                      loop_formulas_find(loop_formulas_new(reduct),
                                         reduct->effort + SEARCH_LEAD * reduct->budget));
}

Simplified unfold_all_loops(Arena *arena, const Program *program)
{
    Simplified result = {0};
    bool is_done = false;
    for (ReductBudget budget = {FIRST_PER_WORD, 0}; !is_done; budget.per_word *= GROWTH) {
        Arena *scratch = arena_child(arena);
        Loops loops = dependency_loops(scratch, program);
        Cutting *cutting = loops.loop_count ? cutting_of_loops(scratch, program, loops) : NULL;
        is_done = !cutting || cut_all_loops(scratch, cutting, budget);
        if (cutting && is_done)
            result = cutting_finish(arena, cutting);
        arena_free(scratch);
    }
    return result;
}

Unfolded unfolded_as(Arena *arena, const Query *query, const Simplified *equivalent)
{
    return (Unfolded){*query, simplified_query(arena, equivalent, query), equivalent->image};
}

static void restore_sample(Arena *arena, const Unfolded *unfolded, const bool *is_reported,
                           Atoms *sample)
{
    uint32_t atom_count = program_atom_count(unfolded->query.program);
    bool *holds = NEW_ARRAY(arena, bool, atom_count);
    VECTOR_EACH (const Atom, atom, sample)
        holds[*atom] = true;
    *sample = (Atoms){0};
    for (Atom atom = 1; atom < program_atom_count(unfolded->original.program); atom++) {
        Literal image = unfolded->image[atom];
        if (is_reported[atom] && literal_holds(image, holds))
            vector_push(arena, sample, atom);
    }
    task_spend(arena_task(arena), program_atom_count(unfolded->original.program));
    arena_release(arena, holds, atom_count * sizeof *holds);
}

void unfolded_restore_samples(Arena *arena, const Unfolded *unfolded, Reply *reply)
{
    const Query *query = &unfolded->original;
    if (!unfolded->image || !reply->samples.count)
        return;
    uint32_t atom_count = program_atom_count(query->program);
    bool *is_reported = NEW_ARRAY(arena, bool, atom_count);
    memset(is_reported, !query->project, atom_count);
    VECTOR_EACH (const Atom, atom, &query->projection)
        is_reported[*atom] = true;
    VECTOR_EACH (Atoms, sample, &reply->samples)
        restore_sample(arena, unfolded, is_reported, sample);
    arena_release(arena, is_reported, atom_count * sizeof *is_reported);
}
