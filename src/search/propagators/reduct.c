/* The formula that checks a candidate for minimality in one loop (minimality.h).
 *
 * Each true atom of the loop is either kept or dropped, and some atom is dropped. Each support that
 * holds in the candidate, and whose premises hold among the kept atoms, must keep a head. */
#include "search/propagators/minimality.h"

#include "encode/gates.h"
#include "encode/preprocess.h"

typedef struct {
    Arena *arena, *scratch;
    const Supports *supports;
    Formula *formula;
    HeadCycle cycle;
    KeySet input_numbers;
    Gates gates;
} ReductCheck;

/* The first variables go to the nodes, two to each. */
static Literal dropped(const ReductCheck *reduct, LoopNode node)
{
    return literal_positive(2 * (node - reduct->cycle.loop.first_node) + 1);
}

static Literal kept(const ReductCheck *reduct, LoopNode node)
{
    return literal_positive(2 * (node - reduct->cycle.loop.first_node) + 2);
}

/* The literal that says that this literal of the first solver holds in the candidate. */
static Literal input(ReductCheck *reduct, Literal literal)
{
    Variable variable = literal_atom(literal);
    if (variable == 0)
        return literal;
    HeadCycle *cycle = &reduct->cycle;
    uint32_t number = keyset_add(reduct->scratch, &reduct->input_numbers, &variable, 1);
    if (number == cycle->inputs.count) {
        vector_push(reduct->arena, &cycle->inputs, variable);
        vector_push(reduct->arena, &cycle->input_literals,
                    formula_add_variable(reduct->formula, ROLE_FREE));
    }
    return cycle->input_literals.items[number] ^ literal_is_negative(literal);
}

static void add_node(ReductCheck *reduct, LoopNode node)
{
    Literal holds = input(reduct, reduct->supports->node_literals.items[node]);
    Literal neither[] = {literal_complement(kept(reduct, node)),
                         literal_complement(dropped(reduct, node))};
    formula_equate(reduct->formula, literal_complement(holds), (Span){neither, 2});
    formula_add_implication(reduct->formula, kept(reduct, node), neither[1]);
}

/* Begins a clause with the ways in which the support does not apply to the kept atoms. */
static void add_excuses(ReductCheck *reduct, const Support *support)
{
    Formula *formula = reduct->formula;
    Premises premises = supports_premises(reduct->supports, support);
    if (support->is_weighted) {
        VECTOR_EACH (const Premise, premise, &premises) {
            Literal literal = premise->node == NO_NODE ? input(reduct, premise->literal)
                                                       : kept(reduct, premise->node);
            gate_add_summand(&reduct->gates, literal, premise->weight);
        }
        Literal suffices = gate_for_sum(&reduct->gates, support->bound);
        formula_add_literal(formula, literal_complement(suffices));
    } else {
        VECTOR_EACH (const Premise, premise, &premises)
            formula_add_literal(formula, dropped(reduct, premise->node));
    }
    formula_add_literal(formula, literal_complement(input(reduct, support->literal)));
}

static void add_support(ReductCheck *reduct, const Support *support)
{
    Formula *formula = reduct->formula;
    Span heads = supports_heads(reduct->supports, support);
    add_excuses(reduct, support);
    if (support->is_disjunctive) {
        VECTOR_EACH (const LoopNode, head, &heads)
            formula_add_literal(formula, kept(reduct, *head));
        formula_end_clause(formula);
    } else if (heads.count == 1) {
        formula_add_literal(formula, literal_complement(dropped(reduct, heads.items[0])));
        formula_end_clause(formula);
    } else {
        Literal applies = formula_add_variable(formula, ROLE_FREE);
        formula_add_literal(formula, applies);
        formula_end_clause(formula);
        VECTOR_EACH (const LoopNode, head, &heads)
            formula_add_implication(formula, applies, literal_complement(dropped(reduct, *head)));
    }
}

static void add_loop(ReductCheck *reduct, const Loop *loop)
{
    const Supports *supports = reduct->supports;
    for (LoopNode node = loop->first_node; node < loop->end_node; node++) {
        add_node(reduct, node);
        Span indices = graph_successors(&supports->of_node, node);
        VECTOR_EACH (const uint32_t, index, &indices) {
            const Support *support = &supports->all.items[*index];
            if (supports_heads(supports, support).items[0] == node)
                add_support(reduct, support);
        }
    }
    for (LoopNode node = loop->first_node; node < loop->end_node; node++)
        formula_add_literal(reduct->formula, dropped(reduct, node));
    formula_end_clause(reduct->formula);
}

HeadCycle minimality_compile(Arena *arena, const Supports *supports, const Loop *loop)
{
    Arena *scratch = arena_child(arena);
    Formula *formula = formula_new(scratch, 2 * (loop->end_node - loop->first_node) + 1, false);
    ReductCheck reduct = {
        .arena = arena,
        .scratch = scratch,
        .supports = supports,
        .formula = formula,
        .gates = {.formula = formula, .scratch = scratch},
        .cycle = {.loop = *loop},
    };
    add_loop(&reduct, loop);

    HeadCycle cycle = reduct.cycle;
    preprocess_formula(formula, formula_variable_count(formula));
    cycle.check = problem_of_formula(arena, formula);
    VECTOR_EACH (Literal, literal, &cycle.input_literals)
        *literal = formula_literal(formula, *literal);
    for (LoopNode node = loop->first_node; node < loop->end_node; node++)
        vector_push(arena, &cycle.dropped, formula_literal(formula, dropped(&reduct, node)));
    arena_free(scratch);
    return cycle;
}
