/* Each round looks at the variables whose clauses have changed. Blocked clauses go first, since
 * elimination would hide them. */
#include "search/simplify/relax.h"

#include "search/simplify/blocked.h"
#include "search/simplify/eliminate.h"

enum { EFFORT_PER_LITERAL = 400 };

static void block(Thinning *set, Variable variable, Lists *room)
{
    (void)room;
    remove_blocked_clauses(set, literal_negative(variable));
    remove_blocked_clauses(set, literal_positive(variable));
}

/* Going backwards takes bodies before atoms, and an atom before those that it is derived from. */
static void apply_until_settled(Thinning *set, void (*apply)(Thinning *, Variable, Lists *))
{
    Lists room = {0};
    set->effort_left = EFFORT_PER_LITERAL * (int64_t)set->clauses.items.count;
    memset(set->is_touched, true, set->variable_count);
    for (bool is_changing = true; is_changing;) {
        is_changing = false;
        thinning_spend(set, set->variable_count);
        for (Variable variable = set->variable_count; --variable > 0 && set->effort_left > 0;)
            if (set->is_touched[variable]) {
                set->is_touched[variable] = false;
                is_changing = true;
                apply(set, variable, &room);
            }
    }
}

static bool is_unconstrained(Thinning *set, Literal literal)
{
    return !set->is_risky[literal] && !thinning_with(set, literal_complement(literal)).count;
}

static Lists remaining_clauses(Thinning *set)
{
    Lists clauses = {0};
    for (uint32_t index = 0; index < lists_count(&set->clauses); index++) {
        Span literals = lists_at(&set->clauses, index);
        if (!set->is_removed.items[index])
            lists_add(set->arena, &clauses, literals.items, literals.count);
    }
    for (Variable variable = 1; variable < set->variable_count; variable++)
        if (is_unconstrained(set, literal_positive(variable)) &&
            is_unconstrained(set, literal_negative(variable)))
            lists_add(set->arena, &clauses, &(Literal){literal_negative(variable)}, 1);
    return clauses;
}

RelaxedFormula relax_problem(Arena *arena, Problem *problem)
{
    Arena *scratch = arena_child(arena);
    Thinning *set = thinning_new(scratch, arena, problem);
    apply_until_settled(set, block);
    apply_until_settled(set, eliminate_if_cheap);
    Lists clauses = remaining_clauses(set);
    problem_replace_clauses(arena, problem, &clauses);
    RelaxedFormula relaxation = {set->removed};
    arena_free(scratch);
    return relaxation;
}

/* The clauses come back in the reverse of the order in which they went. */
void relaxation_read_atoms(const RelaxedFormula *relaxation, const Solver *solver, bool *holds)
{
    const Problem *problem = solver->problem;
    size_t size = 2 * (size_t)problem->variable_count * sizeof(Value);
    Value *values = arena_copy(solver->arena, solver->values, size);
    for (uint32_t index = lists_count(&relaxation->removed); index-- > 0;) {
        Span clause = lists_at(&relaxation->removed, index);
        bool is_satisfied = false;
        for (uint32_t position = 0; position < clause.count; position++)
            is_satisfied |= values[clause.items[position]] == VALUE_TRUE;
        if (!is_satisfied) {
            values[clause.items[0]] = VALUE_TRUE;
            values[literal_complement(clause.items[0])] = VALUE_FALSE;
        }
        task_spend(solver->task, clause.count);
    }
    for (Atom atom = 0; atom < problem->atom_count; atom++)
        holds[atom] = values[problem->image[atom]] == VALUE_TRUE;
    arena_release(solver->arena, values, size);
}
