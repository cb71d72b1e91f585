/* Applying every rule in every round would take quadratic time. So, after Dowling and Gallier, each
 * rule counts the weight that it still misses, and each atom is looked at once, when it is new. */
#include "semantics/least_model.h"

typedef struct {
    Arena *arena;
    const Reduct *reduct;
    LeastModel model;
    Weight *missing;     /* by rule of the reduct */
    uint32_t round;      /* the last one that is complete */
    Atoms current, next; /* the new atoms of that round, and of the one under way */
} Closure;

static void derive(Closure *closure, Atom atom, uint32_t rule)
{
    LeastModel *model = &closure->model;
    if (atom_set_has(&model->atoms, atom))
        return;
    bool takes_a_round = closure->reduct->program->symbols.items[atom] != TERM_NONE;
    atom_set_add(&model->atoms, atom);
    model->derivations[atom] =
        (Derivation){rule, closure->round + takes_a_round, model->order.count};
    vector_push(closure->arena, &model->order, atom);
    Atoms *queue = takes_a_round ? &closure->next : &closure->current;
    vector_push(closure->arena, queue, atom);
}

static void fire(Closure *closure, const PositiveRule *rule)
{
    if (rule->is_definite)
        VECTOR_EACH (const Atom, atom, &rule->head)
            derive(closure, *atom, rule->source);
}

static void fire_what_needs_nothing(Closure *closure)
{
    const Reduct *reduct = closure->reduct;
    for (Atom atom = 1; atom < program_atom_count(reduct->program); atom++)
        if (program_is_fact(reduct->program, atom))
            derive(closure, atom, NO_RULE);
    for (uint32_t rule = 0; rule < reduct->rules.count; rule++) {
        closure->missing[rule] = reduct->rules.items[rule].bound;
        if (closure->missing[rule] <= 0)
            fire(closure, &reduct->rules.items[rule]);
    }
}

static void fire_what_needed(Closure *closure, const Uses *uses, Atom atom)
{
    Span positions = graph_successors(&uses->by_atom, atom);
    task_spend(arena_task(closure->arena), 1 + positions.count);
    VECTOR_EACH (const uint32_t, position, &positions) {
        Use use = uses->all[*position];
        bool had_fired = closure->missing[use.rule] <= 0;
        closure->missing[use.rule] -= use.weight;
        if (!had_fired && closure->missing[use.rule] <= 0)
            fire(closure, &closure->reduct->rules.items[use.rule]);
    }
}

LeastModel least_model_of(Arena *arena, const Reduct *reduct)
{
    Arena *scratch = arena_child(arena);
    Closure closure = {.arena = arena, .reduct = reduct};
    closure.model.atoms = atom_set_new(arena, reduct->program);
    closure.model.derivations = NEW_ARRAY(arena, Derivation, program_atom_count(reduct->program));
    closure.missing = NEW_ARRAY(scratch, Weight, reduct->rules.count);
    Uses uses = reduct_uses(scratch, reduct);

    fire_what_needs_nothing(&closure);
    for (; closure.current.count || closure.next.count; closure.round++) {
        for (uint32_t i = 0; i < closure.current.count; i++)
            fire_what_needed(&closure, &uses, closure.current.items[i]);
        vector_release(arena, &closure.current);
        closure.current = closure.next;
        closure.next = (Atoms){0};
    }
    arena_free(scratch);
    return closure.model;
}
