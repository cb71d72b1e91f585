/* It goes in rounds. Each finds a substitution, by unit propagation or else from the cycles of
 * implications, and rewrites the formula under it, which gives the next round more to find. No
 * engine relies on the rounds reaching a fixed point. */
#include "encode/preprocess.h"

#include "encode/unit_propagation.h"

enum { MOST_ROUNDS = 6 };

/* Literals that imply each other are replaced by the first of them. Where that makes a literal its
 * own complement, the clauses of the cycle are rewritten to a contradiction. */
static bool find_equivalences(Arena *scratch, const Formula *formula, Literal *substitution)
{
    Graph implications = formula_implications(scratch, formula);
    StrongComponents classes = graph_strong_components(scratch, &implications);
    Literal *first_of = NEW_ARRAY(scratch, Literal, classes.count);
    bool is_any_found = false;
    for (Variable variable = 1; variable < formula_variable_count(formula); variable++) {
        Literal literal = literal_positive(variable);
        if (first_of[classes.of[literal]]) {
            substitution[variable] = first_of[classes.of[literal]];
            is_any_found = true;
        } else {
            first_of[classes.of[literal]] = literal;
            first_of[classes.of[literal_complement(literal)]] = literal_complement(literal);
        }
    }
    return is_any_found;
}

/* Each variable stands for itself or for a literal of an earlier one. Those that remain are
 * numbered without gaps, and their number is returned. */
static uint32_t renumber(Literal *substitution, uint32_t old_count)
{
    uint32_t count = 1;
    for (Variable variable = 1; variable < old_count; variable++)
        substitution[variable] = substitution[variable] == literal_positive(variable)
                                     ? literal_positive(count++)
                                     : literal_under(substitution, substitution[variable]);
    return count;
}

/* A class of variables takes the definition of one that is defined by no other of the class, and
 * is free if there is none. It may close a cycle of inputs, so it is never a gate or a threshold.
 */
static void rewrite_definitions(Arena *scratch, Formula *formula, const Literal *substitution,
                                uint32_t count)
{
    uint32_t old_count = formula_variable_count(formula);
    uint8_t *roles = formula->roles.items;
    bool *is_alias = NEW_ARRAY(scratch, bool, old_count);
    VECTOR_EACH (const GateInput, pair, &formula->inputs)
        is_alias[pair->user] |=
            literal_atom(substitution[pair->user]) == literal_atom(substitution[pair->input]);
    Variable *definer = NEW_ARRAY(scratch, Variable, count);
    uint32_t *size = NEW_ARRAY(scratch, uint32_t, count);
    for (Variable old = 1; old < old_count; old++) {
        Variable new = literal_atom(substitution[old]);
        size[new]++;
        if (!is_alias[old] && (!definer[new] || roles[definer[new]] == ROLE_FREE))
            definer[new] = old;
    }
    for (Variable new = 1; new < count; new ++) {
        VariableRole role = definer[new] ? roles[definer[new]] : ROLE_FREE;
        bool is_auxiliary = role == ROLE_GATE || role == ROLE_THRESHOLD;
        roles[new] = (uint8_t)(is_auxiliary && size[new] > 1 ? ROLE_DERIVED : role);
    }
    formula->roles.count = count;

    uint32_t input_count = formula->inputs.count;
    formula->inputs.count = 0;
    for (uint32_t index = 0; index < input_count; index++) {
        GateInput pair = formula->inputs.items[index];
        if (definer[literal_atom(substitution[pair.user])] == pair.user)
            formula_add_input(formula, substitution[pair.user], substitution[pair.input]);
    }
}

static Weight lightest_weight(const Sum *sum)
{
    Weight lightest = sum_total(sum);
    VECTOR_EACH (const Summand, summand, &sum->summands)
        lightest = MIN(lightest, summand->weight);
    return lightest;
}

static Span literals_of(Arena *arena, const Sum *sum, bool are_complemented, Literals *literals)
{
    literals->count = 0;
    VECTOR_EACH (const Summand, summand, &sum->summands)
        vector_push(arena, literals, summand->literal ^ are_complemented);
    return (Span){literals->items, literals->count};
}

/* Constant thresholds narrow the range, and those outside the range become unit clauses. */
static void rewrite_sum(Formula *formula, Sum *sum, const Literal *substitution)
{
    task_spend(arena_task(formula->arena), sum->summands.count + sum->thresholds.count);
    VECTOR_EACH (Summand, summand, &sum->summands)
        summand->literal = literal_under(substitution, summand->literal);
    Weight certain = summands_normalise(&sum->summands), total = sum_total(sum);
    sum->least = MAX(sum->least - certain, 0);
    sum->most = MIN(sum->most - certain, total);
    VECTOR_EACH (Threshold, threshold, &sum->thresholds) {
        threshold->bound -= certain;
        threshold->reached = literal_under(substitution, threshold->reached);
        if (threshold->reached == LITERAL_TRUE)
            sum->least = MAX(sum->least, threshold->bound);
        if (threshold->reached == LITERAL_FALSE)
            sum->most = MIN(sum->most, threshold->bound - 1);
    }
    formula->is_contradictory |= sum->least > sum->most;
    uint32_t kept = 0;
    VECTOR_EACH (const Threshold, threshold, &sum->thresholds) {
        if (threshold->bound <= sum->least || threshold->bound > sum->most)
            formula_add_unit(formula, threshold->reached ^ (threshold->bound > sum->most));
        else
            sum->thresholds.items[kept++] = *threshold;
    }
    sum->thresholds.count = kept;
}

/* Adds clauses that say what the sum does, if it only asks whether any or all of its literals hold.
 */
static bool sum_to_clauses(Arena *scratch, Formula *formula, const Sum *sum, Literals *literals)
{
    Weight total = sum_total(sum), lightest = lightest_weight(sum);
    if (sum->thresholds.count == 0) {
        if (sum->least > lightest || total - sum->most > lightest)
            return false;
        if (sum->least > 0)
            formula_add_clause(formula, literals_of(scratch, sum, false, literals));
        if (sum->most < total)
            formula_add_clause(formula, literals_of(scratch, sum, true, literals));
        return true;
    }
    Threshold only = sum->thresholds.items[0];
    bool is_any = only.bound <= lightest, is_all = only.bound > total - lightest;
    if (sum->thresholds.count > 1 || sum->least > 0 || sum->most < total || !(is_any || is_all))
        return false;
    if (formula->roles.items[literal_atom(only.reached)] == ROLE_THRESHOLD)
        formula->roles.items[literal_atom(only.reached)] = ROLE_GATE;
    formula_equate(formula, only.reached ^ is_any, literals_of(scratch, sum, is_any, literals));
    return true;
}

/* Adds a group that says what the sum does, if one of its literals may hold, or fail, but not two.
 */
static bool sum_to_group(Arena *scratch, Formula *formula, const Sum *sum, Literals *literals)
{
    Weight total = sum_total(sum), lightest = lightest_weight(sum), heaviest = 0;
    VECTOR_EACH (const Summand, summand, &sum->summands)
        heaviest = MAX(heaviest, summand->weight);
    for (int fails = 0; fails <= 1 && sum->thresholds.count == 0; fails++) {
        Weight least = fails ? total - sum->most : sum->least;
        Weight most = fails ? total - sum->least : sum->most;
        if (least <= lightest && heaviest <= most && most < 2 * lightest) {
            literals_of(scratch, sum, fails, literals);
            formula_add_group(formula, literals, least > 0);
            return true;
        }
    }
    return false;
}

static void replace_sums(Arena *scratch, Formula *formula,
                         bool (*replace)(Arena *, Formula *, const Sum *, Literals *))
{
    Literals literals = {0};
    uint32_t kept = 0;
    VECTOR_EACH (Sum, sum, &formula->sums) {
        if (formula->is_contradictory || replace(scratch, formula, sum, &literals))
            vector_release(formula->arena, &sum->summands);
        else
            formula->sums.items[kept++] = *sum;
    }
    formula->sums.count = kept;
}

static void rewrite(Arena *scratch, Formula *formula, Literal *substitution, uint32_t atom_count)
{
    uint32_t count = renumber(substitution, formula_variable_count(formula));
    rewrite_definitions(scratch, formula, substitution, count);
    formula_rewrite_clauses(formula, NULL, substitution);
    VECTOR_EACH (Sum, sum, &formula->sums)
        rewrite_sum(formula, sum, substitution);
    replace_sums(scratch, formula, sum_to_clauses);

    for (Atom atom = 0; atom < atom_count; atom++)
        formula->image[atom] = literal_under(substitution, formula->image[atom]);
    Supports *supports = &formula->supports;
    VECTOR_EACH (Literal, literal, &supports->node_literals)
        *literal = *literal == NO_LITERAL ? NO_LITERAL : literal_under(substitution, *literal);
    VECTOR_EACH (Support, support, &supports->all)
        support->literal = literal_under(substitution, support->literal);
    VECTOR_EACH (Premise, premise, &supports->premises)
        premise->literal = literal_under(substitution, premise->literal);
}

void preprocess_formula(Formula *formula, uint32_t atom_count)
{
    formula->image = literals_identity(formula->arena, atom_count);
    bool is_changing = true;
    for (uint32_t round = 0; round < MOST_ROUNDS && is_changing; round++) {
        Arena *scratch = arena_child(formula->arena);
        Literal *substitution = literals_identity(scratch, formula_variable_count(formula));
        is_changing = unit_propagate(formula, substitution, round == 0) ||
                      (round == 0 && formula->sums.count) ||
                      find_equivalences(scratch, formula, substitution);
        if (is_changing)
            rewrite(scratch, formula, substitution, atom_count);
        is_changing &= !formula->is_contradictory;
        arena_free(scratch);
    }
    Arena *scratch = arena_child(formula->arena);
    replace_sums(scratch, formula, sum_to_group);
    arena_free(scratch);
}
