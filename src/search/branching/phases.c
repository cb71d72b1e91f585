#include "search/branching/phases.h"

/* The gaps between rephasings grow by so many conflicts each time. */
enum { REPHASE_UNIT = INTERVAL(1000, 3) };

/* The values of one variable's positive literal. */
typedef struct {
    Value original, saved;
    Value target, best; /* perhaps unset */
    Value fixed;        /* if it is set, it goes before the saved one */
} Phase;

struct Phases {
    Phase *of;                           /* by variable */
    uint32_t target_length, best_length; /* of the trails that they came from */
    uint64_t rephasings, next_rephasing;
};

static Value value_for(Literal literal)
{
    return literal_is_negative(literal) ? VALUE_FALSE : VALUE_TRUE;
}

/* A literal whose complement is in a group too, such as a bound on a number, is no alternative. */
static bool are_alternatives(const Problem *problem, Span literals)
{
    VECTOR_EACH (const Literal, literal, &literals)
        if (!graph_successors(&problem->groups_of, *literal).count ||
            graph_successors(&problem->groups_of, literal_complement(*literal)).count)
            return false;
    return true;
}

/* Where one of several alternatives must be taken, to take one settles much and to reject one next
 * to nothing. So those are tried true, whatever they were last. */
static void favour_alternatives(Phases *phases, const Problem *problem)
{
    for (uint32_t index = 0; index < problem->clauses.vertex_count; index++) {
        Span clause = graph_successors(&problem->clauses, index);
        if (!are_alternatives(problem, clause))
            continue;
        VECTOR_EACH (const Literal, literal, &clause)
            phases->of[literal_atom(*literal)] =
                (Phase){value_for(*literal), value_for(*literal),
                        .fixed = literal_is_negative(*literal) ? VALUE_UNSET : VALUE_TRUE};
    }
}

static void favour(Phases *phases, Literal literal)
{
    phases->of[literal_atom(literal)] =
        (Phase){.original = value_for(literal), .saved = value_for(literal)};
}

/* Nothing tells a recursive sum in advance that it can spare no more of its premises. Trying them
 * false would cost a conflict as long as the sum for each, so they and their supports start true.
 */
static void favour_recursive_sums(Phases *phases, const Supports *supports)
{
    for (LoopNode node = 0; node < supports->node_literals.count; node++) {
        Span premises = graph_successors(&supports->premises_of_node, node);
        bool is_summed = false;
        VECTOR_EACH (const uint32_t, premise, &premises)
            is_summed |=
                supports->all.items[supports->premises.items[*premise].support].is_weighted;
        if (!is_summed)
            continue;
        favour(phases, supports->node_literals.items[node]);
        Span own = graph_successors(&supports->of_node, node);
        VECTOR_EACH (const uint32_t, support, &own)
            favour(phases, supports->all.items[*support].literal);
    }
}

Phases *phases_new(Arena *arena, const Problem *problem)
{
    Phases *phases = NEW(arena, Phases);
    phases->of = NEW_ARRAY(arena, Phase, problem->variable_count);
    phases->next_rephasing = REPHASE_UNIT;
    for (Variable variable = 0; variable < problem->variable_count; variable++)
        phases->of[variable] = (Phase){.original = VALUE_FALSE, .saved = VALUE_FALSE};
    favour_recursive_sums(phases, &problem->supports);
    favour_alternatives(phases, problem);
    return phases;
}

void phases_save(Solver *solver, Span literals)
{
    Phase *of = solver->phases->of;
    VECTOR_EACH (const Literal, literal, &literals)
        of[literal_atom(*literal)].saved = value_for(*literal);
    solver->effort += literals.count;
}

static bool follows_targets(const Solver *solver)
{
    return solver->mode == MODE_STABLE && !solver->has_succeeded;
}

void phases_note_progress(Solver *solver, uint32_t length)
{
    Phases *phases = solver->phases;
    if (!follows_targets(solver) || length <= phases->target_length)
        return;
    bool is_best = length > phases->best_length;
    phases->target_length = length;
    phases->best_length = MAX(phases->best_length, length);
    for (uint32_t position = 0; position < length; position++) {
        Phase *phase = &phases->of[literal_atom(solver->trail[position])];
        phase->target = value_for(solver->trail[position]);
        if (is_best)
            phase->best = phase->target;
    }
    solver_spend(solver, 2 * (uint64_t)length);
}

void phases_prefer(Solver *solver, Literal literal)
{
    Phases *phases = solver->phases;
    favour(phases, literal);
    phases->target_length = phases->best_length = 0;
}

void phases_fix(Solver *solver, Literal literal)
{
    phases_prefer(solver, literal);
    solver->phases->of[literal_atom(literal)].fixed = value_for(literal);
}

Literal phases_choose(const Solver *solver, Variable variable)
{
    const Phase *phase = &solver->phases->of[variable];
    Value value = phase->fixed != VALUE_UNSET ? phase->fixed : phase->saved;
    if (phase->target != VALUE_UNSET && follows_targets(solver))
        value = phase->target;
    return value == VALUE_TRUE ? literal_positive(variable) : literal_negative(variable);
}

bool rephase_is_due(const Solver *solver)
{
    return follows_targets(solver) && solver->conflicts >= solver->phases->next_rephasing;
}

/* Every other time it is the best phase, and in between the original or its opposite. */
static Value fresh_value(const Phase *phase, uint64_t rephasings)
{
    if (rephasings % 2 == 0)
        return phase->best != VALUE_UNSET ? phase->best : phase->saved;
    return rephasings % 4 == 1 ? phase->original : (Value)-phase->original;
}

void rephase(Solver *solver)
{
    Phases *phases = solver->phases;
    solver_backtrack(solver, solver->path_length);
    for (Variable variable = 0; variable < solver->problem->variable_count; variable++) {
        Phase *phase = &phases->of[variable];
        phase->saved = fresh_value(phase, phases->rephasings);
        phase->target = VALUE_UNSET;
    }
    solver_spend(solver, 2 * (uint64_t)solver->problem->variable_count);
    phases->target_length = 0;
    if (phases->rephasings % 2 == 0)
        phases->best_length = 0;
    phases->next_rephasing = solver->conflicts + REPHASE_UNIT * ++phases->rephasings;
}
