/* A rotation turns (a b) c into (a c) b. It changes the scope of the inner join and no other, so it
 * is judged by the effort of these two joins alone. */
#include "count/tables/rotations.h"

#include "base/rough.h"

enum { EFFORT_PER_ROTATION = 130 };

/* At first a rotation that doubles the effort is taken once in 2^(1 / this) tries. */
static const double FIRST_TEMPERATURE = 0.25;

typedef struct {
    Arena *arena;
    const Indices *sizes;
    PlanNode *nodes;
    double all_bits;
    uint8_t *marks; /* by variable; 0 between rotations */
    Indices scope;  /* that the inner join would have */
} Annealer;

enum { IN_A = 1, IN_B = 2, IN_C = 4, IN_OUTER = 8 };

static void toggle(Annealer *annealer, const Indices *scope, uint8_t mark)
{
    VECTOR_EACH (const uint32_t, variable, scope)
        annealer->marks[*variable] ^= mark;
}

/* The numbers of combinations of the variables with each set of marks. Clears the marks, and notes
 * the scope of the join of a and c. */
static void sort_variables(Annealer *annealer, const PlanNode *operands[3], double rows[16])
{
    for (int marks = 0; marks < 16; marks++)
        rows[marks] = 1;
    annealer->scope.count = 0;
    for (int i = 0; i < 3; i++)
        VECTOR_EACH (const uint32_t, variable, &operands[i]->scope) {
            uint8_t marks = annealer->marks[*variable];
            annealer->marks[*variable] = 0;
            rows[marks] *= annealer->sizes->items[*variable];
            if (marks & (IN_A | IN_C) && marks & (IN_B | IN_OUTER))
                vector_push(annealer->arena, &annealer->scope, *variable);
        }
}

/* Of the variables that have a mark from each of two sets. */
static double rows_between(const double rows[16], unsigned some, unsigned others)
{
    double product = 1;
    for (unsigned marks = 1; marks < 16; marks++)
        product *= marks & some && marks & others ? rows[marks] : 1;
    return product;
}

/* Joins a with `second`, whose mark that is, and the result with `third`. */
static inline double estimate(const Annealer *annealer, const PlanNode *a, const PlanNode *second,
                              unsigned mark, const PlanNode *third, const double rows[16],
                              PlanNode joins[2])
{
    unsigned inner = IN_A | mark, last = (IN_B | IN_C) ^ mark;
    double pairs = plan_estimate_join(&joins[0], a, second, rows_between(rows, IN_A, mark),
                                      rows_between(rows, inner, last | IN_OUTER));
    double effort = plan_join_effort(a, second, pairs, annealer->all_bits);
    pairs = plan_estimate_join(&joins[1], &joins[0], third, rows_between(rows, inner, last),
                               rows_between(rows, IN_OUTER, IN_OUTER));
    return effort + plan_join_effort(&joins[0], third, pairs, annealer->all_bits) +
           EFFORT_PER_ROW * joins[1].rows;
}

static void take_estimates(PlanNode *node, const PlanNode *estimates)
{
    node->rows = estimates->rows;
    node->bits = estimates->bits;
    node->has_probe = estimates->has_probe;
}

/* Rotates unless the logarithm of the effort would rise by more than the tolerance. */
static void try_rotation(Annealer *annealer, PlanNode *outer, bool is_inner_left, bool is_b_left,
                         double tolerance)
{
    PlanNode *nodes = annealer->nodes, *inner = &nodes[is_inner_left ? outer->left : outer->right];
    uint32_t *c_link = is_inner_left ? &outer->right : &outer->left;
    uint32_t *b_link = is_b_left ? &inner->left : &inner->right;
    const PlanNode *a = &nodes[is_b_left ? inner->right : inner->left];
    const PlanNode *b = &nodes[*b_link], *c = &nodes[*c_link];
    toggle(annealer, &a->scope, IN_A);
    toggle(annealer, &b->scope, IN_B);
    toggle(annealer, &c->scope, IN_C);
    toggle(annealer, &outer->scope, IN_OUTER);
    double rows[16];
    sort_variables(annealer, (const PlanNode *[]){a, b, c}, rows);

    PlanNode now[2] = {0}, then[2] = {0};
    double rise = estimate(annealer, a, c, IN_C, b, rows, then) /
                  estimate(annealer, a, b, IN_B, c, rows, now);
    bool rotates = rough_log2(rise) <= tolerance &&
                   scope_bits(annealer->sizes, &annealer->scope) <= ROW_KEY_BITS;
    take_estimates(inner, rotates ? &then[0] : &now[0]);
    take_estimates(outer, rotates ? &then[1] : &now[1]);
    if (rotates) {
        uint32_t moved = *b_link;
        *b_link = *c_link;
        *c_link = moved;
        Indices spare = inner->scope;
        inner->scope = annealer->scope;
        annealer->scope = spare;
    }
}

EliminationPlan plan_annealed(Arena *arena, const Network *network, const EliminationPlan *plan,
                              uint32_t sweeps, Random *random, double *effort)
{
    Arena *scratch = arena_child(arena);
    uint32_t count = plan->nodes.count, leaves = plan->leaf_count;
    PlanNode *nodes = arena_copy(scratch, plan->nodes.items, count * sizeof *nodes);
    for (uint32_t index = leaves; index < count; index++) {
        const Indices *scope = &plan->nodes.items[index].scope;
        nodes[index].scope = (Indices){0};
        vector_append(scratch, &nodes[index].scope, scope->items, scope->count);
    }
    Annealer annealer = {scratch, &network->sizes, nodes, nodes[count - 1].bits,
                         .marks = NEW_ARRAY(scratch, uint8_t, network->sizes.count)};
    for (uint32_t left = sweeps; left-- > 0;)
        for (PlanNode *outer = nodes + leaves; outer < nodes + count; outer++) {
            task_spend(arena_task(arena), EFFORT_PER_ROTATION / 4);
            uint64_t dice = random_word(random);
            double luck = -rough_log2((double)((dice >> 32) + 1) / 0x1p32);
            bool is_inner_left = outer->right < leaves || (outer->left >= leaves && dice & 1);
            if (outer->left >= leaves || outer->right >= leaves)
                try_rotation(&annealer, outer, is_inner_left, dice & 2,
                             luck * FIRST_TEMPERATURE * left / sweeps);
        }
    *effort += EFFORT_PER_ROTATION * (double)sweeps * (count - leaves);
    EliminationPlan annealed = plan_of_tree(arena, network, nodes, count - 1, effort);
    arena_free(scratch);
    return annealed;
}
