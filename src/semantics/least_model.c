/* Applying every rule in every round would take quadratic time. So, after Dowling and Gallier
 * (1984), each rule counts the weight that it still misses, and each atom is looked at once. */
#include "semantics/least_model.h"

typedef struct {
    Arena *arena;
    const ReductProgram *reduct;
    LeastModel model;
    Weight *missing;     /* by rule of the reduct */
    uint32_t derived;    /* how many atoms the model has */
    uint32_t round;      /* the last one that is complete */
    Atoms current, next; /* the new atoms of that round, and of the one under way */
} FixpointIteration;

static void derive(FixpointIteration *fixpoint, Atom atom, uint32_t rule)
{
    LeastModel *model = &fixpoint->model;
    if (atom_set_has(&model->atoms, atom))
        return;
    bool takes_a_round = fixpoint->reduct->program->symbols.items[atom] != TERM_NONE;
    atom_set_add(&model->atoms, atom);
    model->derivations[atom] =
        (Derivation){rule, fixpoint->round + takes_a_round, fixpoint->derived++};
    Atoms *queue = takes_a_round ? &fixpoint->next : &fixpoint->current;
    vector_push(fixpoint->arena, queue, atom);
}

static void fire(FixpointIteration *fixpoint, const PositiveRule *rule)
{
    if (rule->is_definite)
        VECTOR_EACH (const Atom, atom, &rule->head)
            derive(fixpoint, *atom, rule->source);
}

static void fire_what_needs_nothing(FixpointIteration *fixpoint)
{
    const ReductProgram *reduct = fixpoint->reduct;
    for (Atom atom = 1; atom < program_atom_count(reduct->program); atom++)
        if (program_is_fact(reduct->program, atom))
            derive(fixpoint, atom, NO_RULE);
    for (uint32_t rule = 0; rule < reduct->rules.count; rule++) {
        fixpoint->missing[rule] = reduct->rules.items[rule].bound;
        if (fixpoint->missing[rule] <= 0)
            fire(fixpoint, &reduct->rules.items[rule]);
    }
}

static void fire_what_needed(FixpointIteration *fixpoint, const PremiseUses *uses, Atom atom)
{
    Span positions = graph_successors(&uses->by_atom, atom);
    task_spend(arena_task(fixpoint->arena), 1 + positions.count);
    VECTOR_EACH (const uint32_t, position, &positions) {
        PremiseUse use = uses->all[*position];
        bool had_fired = fixpoint->missing[use.rule] <= 0;
        fixpoint->missing[use.rule] -= use.weight;
        if (!had_fired && fixpoint->missing[use.rule] <= 0)
            fire(fixpoint, &fixpoint->reduct->rules.items[use.rule]);
    }
}

LeastModel least_model_of(Arena *arena, const ReductProgram *reduct)
{
    Arena *scratch = arena_child(arena);
    FixpointIteration fixpoint = {.arena = arena, .reduct = reduct};
    fixpoint.model.atoms = atom_set_new(arena, reduct->program);
    fixpoint.model.derivations = NEW_ARRAY(arena, Derivation, program_atom_count(reduct->program));
    fixpoint.missing = NEW_ARRAY(scratch, Weight, reduct->rules.count);
    PremiseUses uses = reduct_uses(scratch, reduct);

    fire_what_needs_nothing(&fixpoint);
    for (; fixpoint.current.count || fixpoint.next.count; fixpoint.round++) {
        for (uint32_t i = 0; i < fixpoint.current.count; i++)
            fire_what_needed(&fixpoint, &uses, fixpoint.current.items[i]);
        vector_release(arena, &fixpoint.current);
        fixpoint.current = fixpoint.next;
        fixpoint.next = (Atoms){0};
    }
    arena_free(scratch);
    return fixpoint.model;
}
