#include "count/tables/evaluation.h"

#include "base/parallel.h"

enum {
    LARGEST_BATCH = 1 << 13,        /* stays in the processor's cache */
    LARGEST_SHARED_BATCH = 1 << 17, /* makes up for starting threads */
    LEAST_SHARED_EFFORT = 400000,
    SHORT_NUMBER = 24, /* limbs; longer ones may be worth a faster multiplication */
};

/* The numbers of one node, by place, all of one length. */
typedef struct {
    Limb *limbs;
    size_t length;
    size_t bits; /* of the largest, once they are complete */
} NumberArray;

/* For each pair of a join, adds the product of two of its rows' numbers to that of the third. */
typedef struct {
    uint32_t node;
    RowRole target;
} ProductPass;

struct Evaluation {
    Arena *arena;
    const JoinTree *tree;
    NumberArray *values, *derivatives; /* by node */
    VECTOR(ProductPass) passes;
    uint32_t next; /* pass */
    PairCursor cursor;
    double effort_left;
    Team *team;
    uint32_t team_size;
};

static Limb *number_at(const NumberArray *array, uint32_t place)
{
    return array->limbs + place * array->length;
}

static NumberArray numbers_new(Arena *arena, uint32_t count, size_t bits)
{
    size_t length = bits / LIMB_BITS + 1;
    return (NumberArray){NEW_ARRAY(arena, Limb, size_product(count, length)), length, bits};
}

static void numbers_release(Arena *arena, NumberArray *array, uint32_t count)
{
    arena_release(arena, array->limbs, count * array->length * sizeof(Limb));
    array->limbs = NULL;
}

/* The bound that they were made for is too high, and would grow from node to node. */
static void numbers_measure(NumberArray *array, uint32_t count)
{
    for (size_t limb = array->length; limb-- > 0;) {
        Limb any = 0;
        for (uint32_t place = 0; place < count; place++)
            any |= number_at(array, place)[limb];
        array->bits = limb * LIMB_BITS + (any ? LIMB_BITS - (size_t)__builtin_clzll(any) : 0);
        if (any)
            return;
    }
}

static NumberArray numbers_of_leaf(Arena *arena, const JoinNode *leaf, const Natural *entries)
{
    size_t bits = 0;
    VECTOR_EACH (const uint32_t, origin, &leaf->origins)
        bits = MAX(bits, natural_bits(&entries[*origin]));
    NumberArray array = numbers_new(arena, leaf->place_count, bits);
    task_spend(arena_task(arena), 4 + leaf->row_count * array.length);
    for (uint32_t row = 0; row < leaf->row_count; row++) {
        const Natural *entry = &entries[leaf->origins.items[row]];
        if (leaf->places[row] != NO_ROW)
            memcpy(number_at(&array, leaf->places[row]), natural_limbs(entry),
                   entry->length * sizeof(Limb));
    }
    return array;
}

Evaluation *evaluation_new(Arena *arena, const JoinTree *tree, const Table *tables)
{
    const EliminationPlan *plan = tree->plan;
    uint32_t root = plan->nodes.count - 1;
    const Natural one = natural_of(1);
    Evaluation *evaluation = NEW(arena, Evaluation);
    *evaluation = (Evaluation){.arena = arena,
                               .tree = tree,
                               .values = NEW_ARRAY(arena, NumberArray, root + 1),
                               .derivatives = NEW_ARRAY(arena, NumberArray, root + 1),
                               .cursor.arena = arena};
    for (uint32_t leaf = 0; leaf < plan->leaf_count; leaf++)
        evaluation->values[leaf] =
            numbers_of_leaf(arena, &tree->nodes[leaf],
                            leaf + 1 < plan->leaf_count ? tables[leaf].entries.items : &one);
    evaluation->derivatives[root] = numbers_new(arena, 1, 1);
    evaluation->derivatives[root].limbs[0] = 1;

    for (uint32_t node = plan->leaf_count; node <= root; node++) {
        vector_push(arena, &evaluation->passes, (ProductPass){node, ROW_RESULT});
        const PlanNode *nodes = plan->nodes.items;
        evaluation->effort_left += (double)tree->nodes[node].products *
                                   plan_product_effort(&nodes[nodes[node].left],
                                                       &nodes[nodes[node].right], nodes[root].bits);
    }
    for (uint32_t node = root; node >= plan->leaf_count; node--) {
        if (plan->nodes.items[plan->nodes.items[node].left].has_probe)
            vector_push(arena, &evaluation->passes, (ProductPass){node, ROW_LEFT});
        if (plan->nodes.items[plan->nodes.items[node].right].has_probe)
            vector_push(arena, &evaluation->passes, (ProductPass){node, ROW_RIGHT});
    }
    return evaluation;
}

/* One of the three parties to a pass. */
typedef struct {
    RowRole role;
    const JoinNode *node;
    NumberArray *numbers;
} Party;

typedef struct {
    Evaluation *evaluation;
    Party target, longer, shorter;
    uint32_t workers;
} ProductBatch;

static Party party_of(Evaluation *evaluation, ProductPass pass, RowRole role)
{
    const PlanNode *planned = &evaluation->tree->plan->nodes.items[pass.node];
    uint32_t node = (uint32_t[]){planned->left, planned->right, pass.node}[role];
    bool is_derivative = pass.target != ROW_RESULT && (role == pass.target || role == ROW_RESULT);
    return (Party){role, &evaluation->tree->nodes[node],
                   is_derivative ? &evaluation->derivatives[node] : &evaluation->values[node]};
}

static ProductBatch batch_of(Evaluation *evaluation, ProductPass pass)
{
    Party a = party_of(evaluation, pass, (pass.target + 1) % 3);
    Party b = party_of(evaluation, pass, (pass.target + 2) % 3);
    bool is_a_longer = a.numbers->bits >= b.numbers->bits;
    return (ProductBatch){evaluation, party_of(evaluation, pass, pass.target), is_a_longer ? a : b,
                          is_a_longer ? b : a, 1};
}

static inline uint32_t place_in(const Party *party, const RowPair *pair)
{
    uint32_t row = pair->rows[party->role];
    return party->role == ROW_RESULT ? row : party->node->places[row];
}

/* Each worker adds to its own targets. Neighbours go together, as they share a line of cache. */
static inline uint32_t owner_of(uint32_t place, uint32_t workers)
{
    return (uint32_t)((uint64_t)(place / 4 * 0x9e3779b9U) * workers >> 32);
}

static void multiply_pairs(Arena *arena, const ProductBatch *batch, uint32_t worker)
{
    const NumberArray sums = *batch->target.numbers;
    const NumberArray longer = *batch->longer.numbers, shorter = *batch->shorter.numbers;
    size_t long_length = (longer.bits + LIMB_BITS - 1) / LIMB_BITS;
    size_t short_length = (shorter.bits + LIMB_BITS - 1) / LIMB_BITS;
    VECTOR_EACH (const RowPair, pair, &batch->evaluation->cursor.pairs) {
        uint32_t place = place_in(&batch->target, pair);
        if (owner_of(place, batch->workers) != worker)
            continue;
        Limb *sum = number_at(&sums, place);
        const Limb *a = number_at(&longer, place_in(&batch->longer, pair));
        const Limb *b = number_at(&shorter, place_in(&batch->shorter, pair));
        if (sums.length == 1) {
            *sum += *a * *b;
        } else if (short_length > SHORT_NUMBER) {
            limbs_add_product(arena, sum, sums.length, a, long_length, b, short_length);
        } else {
            size_t length = limbs_significant(a, long_length);
            for (size_t i = 0; i < short_length; i++)
                if (b[i])
                    limbs_add_limb(sum + i + length, sums.length - i - length,
                                   limbs_add_multiple(sum + i, a, length, b[i]));
        }
    }
}

static void multiply_as_worker(void *shared, uint32_t worker)
{
    const ProductBatch *batch = shared;
    multiply_pairs(parallel_arena(batch->evaluation->team, worker), batch, worker);
}

static void multiply_together(Evaluation *evaluation, ProductBatch *batch, uint32_t threads)
{
    if (evaluation->team_size != threads) {
        evaluation->team = parallel_team(evaluation->arena, threads);
        evaluation->team_size = threads;
    }
    batch->workers = threads;
    parallel_run(evaluation->team, multiply_as_worker, batch);
}

/* Frees what no later pass reads. */
static void end_pass(Evaluation *evaluation, ProductPass pass, const ProductBatch *batch)
{
    const EliminationPlan *plan = evaluation->tree->plan;
    const PlanNode *planned = &plan->nodes.items[pass.node];
    bool goes_left = pass.target == ROW_RESULT && plan->nodes.items[planned->left].has_probe;
    bool goes_right = pass.target != ROW_RIGHT && plan->nodes.items[planned->right].has_probe;
    bool is_read_again[] = {goes_right, goes_left, goes_left || goes_right};
    const Party *factors[] = {&batch->longer, &batch->shorter};
    for (int i = 0; i < 2; i++)
        if (!is_read_again[factors[i]->role])
            numbers_release(evaluation->arena, factors[i]->numbers, factors[i]->node->place_count);
    numbers_measure(batch->target.numbers, batch->target.node->place_count);
    evaluation->next++;
}

double evaluation_step(Evaluation *evaluation, double effort, uint32_t threads)
{
    ProductPass pass = evaluation->passes.items[evaluation->next];
    const JoinNode *node = &evaluation->tree->nodes[pass.node];
    ProductBatch batch = batch_of(evaluation, pass);
    size_t long_bits = batch.longer.numbers->bits, short_bits = batch.shorter.numbers->bits;
    if (!batch.target.numbers->limbs) {
        Natural terms = natural_of(node->products);
        *batch.target.numbers = numbers_new(evaluation->arena, batch.target.node->place_count,
                                            long_bits + short_bits + natural_bits(&terms));
    }
    double each = multiplication_effort((double)long_bits, (double)short_bits);
    double enough =
        MIN(effort * threads / each + 1, threads > 1 ? LARGEST_SHARED_BATCH : LARGEST_BATCH);
    bool is_last = join_next_pairs(&node->join, node->places, &evaluation->cursor, (size_t)enough);

    double work = each * evaluation->cursor.pairs.count;
    if (threads > 1 && work > LEAST_SHARED_EFFORT)
        multiply_together(evaluation, &batch, threads);
    else
        multiply_pairs(evaluation->arena, &batch, 0);
    task_spend(arena_task(evaluation->arena), (size_t)work / 4);
    evaluation->effort_left -= work;
    if (is_last)
        end_pass(evaluation, pass, &batch);
    return work / batch.workers + (double)evaluation->cursor.looked_at + 1;
}

bool evaluation_is_complete(const Evaluation *evaluation)
{
    return evaluation->next == evaluation->passes.count;
}

double evaluation_effort_left(const Evaluation *evaluation)
{
    return MAX(evaluation->effort_left, 0);
}

Natural evaluation_sum(Arena *arena, const Evaluation *evaluation)
{
    uint32_t root = evaluation->tree->plan->nodes.count - 1;
    const NumberArray *sum = &evaluation->values[root];
    return natural_from_limbs(arena, sum->limbs,
                              evaluation->tree->nodes[root].place_count ? sum->length : 0);
}

void evaluation_add_shares(Arena *arena, const Evaluation *evaluation, uint32_t probe,
                           Natural *shares)
{
    const JoinNode *leaf = &evaluation->tree->nodes[probe];
    const NumberArray *derivatives = &evaluation->derivatives[probe];
    for (uint32_t row = 0; row < leaf->row_count; row++) {
        if (leaf->places[row] == NO_ROW)
            continue;
        Natural share = natural_from_limbs(arena, number_at(derivatives, leaf->places[row]),
                                           derivatives->length);
        natural_add(arena, &shares[leaf->origins.items[row]], &share);
        natural_release(arena, &share);
    }
}
