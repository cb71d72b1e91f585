#include "portfolio/estimation/estimation.h"

typedef struct {
    Board board;
    uint32_t copies;
    bool is_weighted, is_exact;
    Estimate exact;
    uint32_t *positions; /* by local atom: its position among the watched ones */
} EstimatedKind;

struct Estimation {
    Arena *arena;
    Accuracy accuracy;
    double delay;
    uint32_t kind_count;
    EstimatedKind *kinds;
    bool is_open;
    Estimate result;
};

Estimation *estimation_new(Arena *arena, const Query *query, Accuracy accuracy, double delay)
{
    Estimation *estimation = NEW(arena, Estimation);
    *estimation =
        (Estimation){arena, accuracy, delay, .result = estimate_new(arena, query->watched.count)};
    return estimation;
}

const Estimate *estimation_result(const Estimation *estimation)
{
    return &estimation->result;
}

Board *estimation_add_kind(Estimation *estimation, const Parts *parts, uint32_t index,
                           const Query *query)
{
    if (!estimation)
        return NULL;
    Arena *arena = estimation->arena;
    if (!estimation->kinds) {
        estimation->kinds = NEW_ARRAY(arena, EstimatedKind, parts->kinds.vertex_count);
        estimation->kind_count = parts->kinds.vertex_count;
    }
    EstimatedKind *kind = &estimation->kinds[index];
    kind->copies = graph_successors(&parts->kinds, index).count;
    kind->is_weighted = query->weighted;
    kind->exact = estimate_new(arena, query->watched.count);
    kind->positions = NEW_ARRAY(arena, uint32_t, program_atom_count(query->program));
    for (uint32_t position = 0; position < query->watched.count; position++)
        kind->positions[literal_atom(query->watched.items[position])] = position;
    kind->board.delay = estimation->delay;
    for (SlotName slot = 0; slot < SLOT_COUNT; slot++)
        kind->board.slots[slot].estimate = estimate_new(arena, query->watched.count);
    return index ? &kind->board : NULL; /* kind 0 has no atom */
}

void estimation_take_reply(Estimation *estimation, uint32_t index, const Reply *reply)
{
    if (!estimation || reply->is_partial)
        return;
    EstimatedKind *kind = &estimation->kinds[index];
    kind->is_exact = true;
    estimate_set_exact(&kind->exact, &reply->total, reply->watched, kind->is_weighted);
}

void estimation_open_boards(Estimation *estimation)
{
    if (!estimation)
        return;
    double kinds = 0, copies = 0;
    EstimatedKind *end = estimation->kinds + estimation->kind_count;
    for (const EstimatedKind *kind = estimation->kinds; kind < end; kind++) {
        kinds += !kind->is_exact;
        copies += kind->is_exact ? 0 : kind->copies;
    }
    Accuracy whole = estimation->accuracy;
    for (EstimatedKind *kind = estimation->kinds; copies > 0 && kind < end; kind++) {
        kind->board.accuracy = (Accuracy){whole.spread / copies, whole.margin, whole.risk / kinds};
        kind->board.is_open = true;
    }
    estimation->is_open = true;
}

static void multiply(Interval *product, Interval factor, uint32_t copies)
{
    product->value += factor.value * copies;
    product->low += factor.low * copies;
    product->high += factor.high * copies;
}

bool estimation_glance(const Estimation *estimation, Interval *count)
{
    if (!estimation || !estimation->is_open)
        return false;
    *count = interval_point(0);
    for (uint32_t index = 0; index < estimation->kind_count; index++) {
        const EstimatedKind *kind = &estimation->kinds[index];
        const BoardSlot *leader = board_leader(&kind->board);
        if (!kind->is_exact && !leader)
            return false;
        multiply(count,
                 kind->is_exact ? kind->exact.count : (Interval){0, leader->low, leader->high},
                 kind->copies);
    }
    count->value = (count->low + count->high) / 2;
    return true;
}

/* Of those that are accurate enough, one that is proved. */
static const Estimate *best_estimate(const EstimatedKind *kind)
{
    if (kind->is_exact)
        return &kind->exact;
    for (const BoardSlot *slot = kind->board.slots; slot < kind->board.slots + SLOT_COUNT; slot++)
        if (slot->need > 0 && slot->need <= 1 && !slot->estimate.is_empirical)
            return &slot->estimate;
    const BoardSlot *leader = board_leader(&kind->board);
    return leader ? &leader->estimate : NULL;
}

static Interval share_of(const Estimation *estimation, const Parts *parts, Literal literal)
{
    Atom atom = literal_atom(literal);
    Interval share = interval_point(0);
    if (atom) {
        const EstimatedKind *kind = &estimation->kinds[parts->kind_of[parts->part_of[atom]]];
        share = best_estimate(kind)->shares[kind->positions[parts->local[atom]]];
    }
    return literal_is_negative(literal) ? (Interval){1 - share.value, 1 - share.high, 1 - share.low}
                                        : share;
}

bool estimation_conclude(Estimation *estimation, const Parts *parts)
{
    if (!estimation || !estimation->is_open)
        return false;
    Estimate product = estimation->result;
    for (uint32_t index = 0; index < estimation->kind_count; index++) {
        const Estimate *factor = best_estimate(&estimation->kinds[index]);
        if (!factor || factor->count.high == LOG_OF_0)
            return false;
        estimate_rely_on(&product, factor);
        multiply(&product.count, factor->count, estimation->kinds[index].copies);
        multiply(&product.weight, factor->weight, estimation->kinds[index].copies);
    }
    if (!product.method)
        return false;
    for (uint32_t index = 0; index < product.share_count; index++)
        product.shares[index] = share_of(estimation, parts, parts->query->watched.items[index]);
    product.is_known = true;
    estimation->result = product;
    return true;
}
