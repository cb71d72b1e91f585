/* The formula that checks a candidate for minimality in one loop (minimality.h).
 *
 * Each true atom of the loop is either kept or dropped, and some atom is dropped. Each support that
 * holds in the candidate, and whose premises hold among the kept atoms, must keep a head. */
#include "search/propagators/minimality.h"

#include "base/keyset.h"

typedef struct {
    Arena *arena, *scratch;
    const Supports *supports;
    Formula formula;
    HeadCycle cycle;
    KeySet input_numbers;
    Addends addends;
} Reduct;

/* The first variables go to the nodes, two to each. */
static Literal dropped(const Reduct *reduct, Node node)
{
    return literal_positive(2 * (node - reduct->cycle.loop.first_node) + 1);
}

static Literal kept(const Reduct *reduct, Node node)
{
    return literal_positive(2 * (node - reduct->cycle.loop.first_node) + 2);
}

/* The literal that says that this literal of the first solver holds in the candidate. */
static Literal input(Reduct *reduct, Literal literal)
{
    Variable variable = literal_atom(literal);
    if (variable == 0)
        return literal;
    HeadCycle *cycle = &reduct->cycle;
    uint32_t number = keyset_add(reduct->scratch, &reduct->input_numbers, &variable, 1);
    if (number == cycle->inputs.count) {
        vector_push(reduct->arena, &cycle->inputs, variable);
        vector_push(reduct->arena, &cycle->input_literals, formula_add_variable(&reduct->formula));
    }
    return cycle->input_literals.items[number] ^ literal_is_negative(literal);
}

static void add_node(Reduct *reduct, Node node)
{
    Literal holds = input(reduct, reduct->supports->node_literals.items[node]);
    Literal neither[] = {literal_complement(kept(reduct, node)),
                         literal_complement(dropped(reduct, node))};
    formula_define_conjunction(&reduct->formula, literal_complement(holds), (Span){neither, 2});
    formula_add_implication(&reduct->formula, kept(reduct, node), neither[1]);
}

/* Begins a clause with the ways in which the support does not apply to the kept atoms. */
static void add_excuses(Reduct *reduct, const Support *support)
{
    Formula *formula = &reduct->formula;
    Premises premises = supports_premises(reduct->supports, support);
    if (support->is_weighted) {
        reduct->addends.count = 0;
        VECTOR_EACH (const Premise, premise, &premises) {
            Literal literal = premise->node == NO_NODE ? input(reduct, premise->literal)
                                                       : kept(reduct, premise->node);
            vector_push(reduct->scratch, &reduct->addends,
                        (Addend){.weight = premise->weight, .literal = literal});
        }
        Literal suffices = formula_add_variable(formula);
        formula_define_sum(formula, suffices, &reduct->addends, support->bound);
        formula_add_literal(formula, literal_complement(suffices));
    } else {
        VECTOR_EACH (const Premise, premise, &premises)
            formula_add_literal(formula, dropped(reduct, premise->node));
    }
    formula_add_literal(formula, literal_complement(input(reduct, support->literal)));
}

static void add_support(Reduct *reduct, const Support *support)
{
    Formula *formula = &reduct->formula;
    Span heads = supports_heads(reduct->supports, support);
    add_excuses(reduct, support);
    if (support->is_disjunctive) {
        VECTOR_EACH (const Node, head, &heads)
            formula_add_literal(formula, kept(reduct, *head));
        formula_end_clause(formula);
    } else if (heads.count == 1) {
        formula_add_literal(formula, literal_complement(dropped(reduct, heads.items[0])));
        formula_end_clause(formula);
    } else {
        Literal applies = formula_add_variable(formula);
        formula_add_literal(formula, applies);
        formula_end_clause(formula);
        VECTOR_EACH (const Node, head, &heads)
            formula_add_implication(formula, applies, literal_complement(dropped(reduct, *head)));
    }
}

static void add_loop(Reduct *reduct, const Loop *loop)
{
    const Supports *supports = reduct->supports;
    for (Node node = loop->first_node; node < loop->end_node; node++) {
        add_node(reduct, node);
        Span indices = graph_successors(&supports->of_node, node);
        VECTOR_EACH (const uint32_t, index, &indices) {
            const Support *support = &supports->all.items[*index];
            if (supports_heads(supports, support).items[0] == node)
                add_support(reduct, support);
        }
    }
    for (Node node = loop->first_node; node < loop->end_node; node++)
        formula_add_literal(&reduct->formula, dropped(reduct, node));
    formula_end_clause(&reduct->formula);
}

HeadCycle minimality_compile(Arena *arena, const Supports *supports, const Loop *loop)
{
    Arena *scratch = arena_child(arena);
    Reduct reduct = {
        .arena = arena,
        .scratch = scratch,
        .supports = supports,
        .formula = formula_new(arena_child(scratch), 2 * (loop->end_node - loop->first_node) + 1),
        .cycle = {.loop = *loop},
    };
    add_loop(&reduct, loop);

    HeadCycle cycle = reduct.cycle;
    cycle.check = problem_of_formula(arena, scratch, &reduct.formula);
    VECTOR_EACH (Literal, literal, &cycle.input_literals)
        *literal = problem_literal(cycle.check, *literal);
    for (Node node = loop->first_node; node < loop->end_node; node++)
        vector_push(arena, &cycle.dropped, problem_literal(cycle.check, dropped(&reduct, node)));
    arena_free(scratch);
    return cycle;
}
