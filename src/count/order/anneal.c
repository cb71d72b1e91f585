/* Simulated annealing. The cut after a position is the weight of the edges that are unfinished
 * there, and its price grows exponentially with that, as the states do. A move lifts one variable
 * out, prices every place nearby in a single scan, and puts it down at the cheapest. Noise on the
 * prices, which fades as the effort is used up, lets the order leave a local optimum. */
#include "count/order/anneal.h"

enum { REACH = 24, PRICE_STEPS = 512, MOVES_PER_RESCALING = 1024 };

/* The price grows by this factor with each step, which makes the widest cut a dozen times as dear
 * as the narrowest. At first the noise is this many times the price of one more edge there. */
#define GROWTH 1.01
#define HEAT 50

typedef struct {
    const Hypergraph *graph;
    Random *random;
    Variable *order;
    uint32_t count;
    uint32_t *position; /* by variable */
    int32_t *cuts;      /* by position, and one more: the cut just before it */
    double prices[PRICE_STEPS];
    double scale; /* from a cut to its step among the prices */
    double noise;
    uint64_t effort;
} Annealer;

typedef struct {
    uint32_t first, last;
} Extent;

/* Of the edge's variables but one. */
static Extent extent_of(Annealer *annealer, Span variables, Variable except)
{
    Extent extent = {UINT32_MAX, 0};
    annealer->effort += 4 + variables.count;
    VECTOR_EACH (const Variable, variable, &variables)
        if (*variable != except) {
            extent.first = MIN(extent.first, annealer->position[*variable]);
            extent.last = MAX(extent.last, annealer->position[*variable]);
        }
    return extent;
}

static double price_of(const Annealer *annealer, int32_t cut)
{
    return annealer->prices[(int)MIN(cut * annealer->scale, PRICE_STEPS - 1)];
}

/* Puts the widest cut in the middle of the price list, and the noise in proportion to it. */
static void rescale(Annealer *annealer, double heat)
{
    int32_t widest = 1;
    for (uint32_t position = 0; position < annealer->count; position++)
        widest = MAX(widest, annealer->cuts[position]);
    annealer->scale = PRICE_STEPS / 2.0 / widest;
    annealer->noise = heat * (price_of(annealer, widest + 1) - price_of(annealer, widest));
    annealer->effort += annealer->count;
}

/* By position from `low`: how much the cut just before it grows if the variable comes before it
 * rather than after, for every position up to `high`. */
static void find_burdens(Annealer *annealer, Variable variable, uint32_t low, uint32_t high,
                         int32_t *burdens)
{
    const Hypergraph *graph = annealer->graph;
    Span edges = graph_successors(&graph->incidence, variable);
    VECTOR_EACH (const uint32_t, edge, &edges) {
        int32_t weight = hypergraph_cut_weight(graph, *edge);
        if (weight == 0)
            continue;
        Extent others = extent_of(annealer, lists_at(&graph->edges, *edge), variable);
        burdens[0] += weight;
        if (others.first < high)
            burdens[MAX(others.first + 1, low) - low] -= weight;
        if (others.last < high)
            burdens[MAX(others.last + 1, low) - low] -= weight;
    }
    for (uint32_t i = 0; i < high - low; i++)
        burdens[i + 1] += burdens[i];
}

static void put(Annealer *annealer, Variable variable, uint32_t position)
{
    annealer->order[position] = variable;
    annealer->position[variable] = position;
}

static double shaken(Annealer *annealer, double price)
{
    return price + annealer->noise * (double)(random_word(annealer->random) >> 40) / (1 << 24);
}

static void move_one(Annealer *annealer)
{
    uint32_t from = random_below(annealer->random, annealer->count), to = from;
    uint32_t low = from - MIN(from, REACH), high = MIN(from + REACH + 1, annealer->count);
    Variable variable = annealer->order[from];
    int32_t *cuts = annealer->cuts, burdens[2 * REACH + 2] = {0};
    find_burdens(annealer, variable, low, high, burdens);
    annealer->effort += 50 + 5 * (high - low);

    double best = shaken(annealer, 0), change = 0;
    for (uint32_t place = from + 1; place < high; place++) {
        change += price_of(annealer, cuts[place + 1] - burdens[place + 1 - low]) -
                  price_of(annealer, cuts[place]);
        double offer = shaken(annealer, change);
        to = offer < best ? place : to;
        best = MIN(best, offer);
    }
    change = 0;
    for (uint32_t place = from; place-- > low;) {
        change += price_of(annealer, cuts[place] + burdens[place - low]) -
                  price_of(annealer, cuts[place + 1]);
        double offer = shaken(annealer, change);
        to = offer < best ? place : to;
        best = MIN(best, offer);
    }

    for (uint32_t place = from + 1; place <= to; place++) {
        cuts[place] = cuts[place + 1] - burdens[place + 1 - low];
        put(annealer, annealer->order[place], place - 1);
    }
    for (uint32_t place = from; place-- > to;) {
        cuts[place + 1] = cuts[place] + burdens[place - low];
        put(annealer, annealer->order[place], place + 1);
    }
    put(annealer, variable, to);
}

void anneal_order(Arena *arena, const Hypergraph *graph, Indices *order, Random *random,
                  uint64_t effort)
{
    if (order->count < 3)
        return;
    Annealer *annealer = NEW(arena, Annealer);
    *annealer = (Annealer){.graph = graph,
                           .random = random,
                           .order = order->items,
                           .count = order->count,
                           .position = NEW_ARRAY(arena, uint32_t, graph->variable_count),
                           .prices = {1}};
    for (int step = 1; step < PRICE_STEPS; step++)
        annealer->prices[step] = annealer->prices[step - 1] * GROWTH;
    for (uint32_t position = 0; position < order->count; position++)
        annealer->position[order->items[position]] = position;
    annealer->cuts = hypergraph_cuts(arena, graph, annealer->position);

    while (annealer->effort < effort) {
        rescale(annealer, HEAT * (1 - (double)annealer->effort / (double)effort));
        for (uint32_t move = 0; move < MOVES_PER_RESCALING + order->count / 8; move++) {
            task_spend(arena_task(arena), 100);
            move_one(annealer);
        }
    }
}
