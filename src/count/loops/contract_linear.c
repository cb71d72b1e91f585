/* With linear recursion a loop is a graph, and deriving is reaching. Each atom has the set of its
 * sources, the other atoms that would derive it, kept transitively closed. Because of that an atom
 * can simply be struck from the sets when no rule can derive it any more: its own sources are there
 * already. A debt is the set of atoms any of which would pay it, and is closed in the same way. */
#include "count/loops/contraction.h"

typedef struct {
    uint32_t width;
    Slots derived, forbidden;
    Slots sources[MOST_SLOTS];
    Slots *debts;
    uint32_t debt_count;
} Reachability;

/* A key is a series of sets of `width` bits each, without the zero words at its end. */
static inline Slots read_set(Span key, size_t *offset, uint32_t width)
{
    Slots set = 0;
    for (size_t word = *offset / 32, skipped = *offset % 32, have = 0;
         have < width && word < key.count; word++, have += 32 - skipped, skipped = 0)
        set |= (Slots)(key.items[word] >> skipped) << have;
    *offset += width;
    return width < MOST_SLOTS ? set & (slot_set(width) - 1) : set;
}

static inline void write_set(uint32_t *words, size_t *offset, uint32_t width, Slots set)
{
    size_t word = *offset / 32, skipped = *offset % 32;
    words[word] |= (uint32_t)(set << skipped);
    for (set >>= 32 - skipped; set; set >>= 32)
        words[++word] |= (uint32_t)set;
    *offset += width;
}

static void decode(Contractor *contractor, Reachability *loop, Span key, const LoopStep *step)
{
    uint32_t width = step->old_width;
    size_t offset = 0, bits = (size_t)key.count * 32;
    loop->width = step->width;
    loop->derived = read_set(key, &offset, width);
    loop->forbidden = read_set(key, &offset, width);
    for (uint32_t slot = 0; slot < loop->width; slot++)
        loop->sources[slot] = slot < width ? read_set(key, &offset, width) : 0;

    vector_reserve(contractor->arena, &contractor->debts,
                   bits + (size_t)step->other.count * 32 + MOST_SLOTS);
    loop->debts = contractor->debts.items;
    loop->debt_count = 0;
    for (Slots debt; offset < bits && (debt = read_set(key, &offset, width));)
        loop->debts[loop->debt_count++] = debt;
}

static void encode(Contractor *contractor, const Reachability *loop)
{
    Indices *key = &contractor->key;
    uint32_t width = loop->width;
    vector_resize(contractor->arena, key, (2 + (size_t)width + loop->debt_count) * width / 32 + 1);
    size_t offset = 0;
    write_set(key->items, &offset, width, loop->derived);
    write_set(key->items, &offset, width, loop->forbidden);
    for (uint32_t slot = 0; slot < width; slot++)
        write_set(key->items, &offset, width, loop->sources[slot]);
    for (uint32_t i = 0; i < loop->debt_count; i++)
        write_set(key->items, &offset, width, loop->debts[i]);
    while (key->count && !vector_last(key))
        key->count--;
}

static void derive(Reachability *loop, Slots head)
{
    loop->derived |= head;
    for (uint32_t slot = 0; slot < loop->width; slot++)
        loop->derived |= (Slots)((loop->sources[slot] & head) != 0) << slot;
}

/* Whatever the head would bring about, the body and its sources now would too. */
static void link(Reachability *loop, uint32_t head_slot, Slots body)
{
    Slots head = slot_set(head_slot), causes = body | loop->sources[slots_first(body)];
    loop->sources[head_slot] |= causes;
    for (uint32_t slot = 0; slot < loop->width; slot++)
        loop->sources[slot] |= loop->sources[slot] & head ? causes : 0;
    for (uint32_t i = 0; i < loop->debt_count; i++)
        loop->debts[i] |= loop->debts[i] & head ? causes : 0;
    if (loop->forbidden & head)
        loop->forbidden |= causes;
}

static Slots with_sources(const Reachability *loop, Slots atoms)
{
    for (Slots rest = atoms; rest; rest &= rest - 1)
        atoms |= loop->sources[slots_first(rest)];
    return atoms;
}

/* Adds another branch's graph, and closes the union by Warshall's algorithm. */
static void unite(Reachability *loop, Span key)
{
    uint32_t width = loop->width;
    size_t offset = 0, bits = (size_t)key.count * 32;
    Slots derived = read_set(key, &offset, width), heads = 0, bodies = 0;
    loop->forbidden |= read_set(key, &offset, width);
    for (uint32_t slot = 0; slot < width; slot++) {
        bodies |= loop->sources[slot] |= read_set(key, &offset, width);
        heads |= (Slots)(loop->sources[slot] != 0) << slot;
    }
    for (Slots debt; offset < bits && (debt = read_set(key, &offset, width));)
        loop->debts[loop->debt_count++] = debt;

    for (Slots rest = heads & bodies; rest; rest &= rest - 1) {
        uint32_t middle = slots_first(rest);
        Slots causes = loop->sources[middle];
        for (uint32_t slot = 0; slot < width; slot++)
            loop->sources[slot] |= causes & -(loop->sources[slot] >> middle & 1);
    }
    derive(loop, loop->derived | derived);
    loop->forbidden = with_sources(loop, loop->forbidden);
    for (uint32_t i = 0; i < loop->debt_count; i++)
        loop->debts[i] = with_sources(loop, loop->debts[i]);
}

static void take_in(Reachability *loop, const LoopStep *step)
{
    for (Slots rest = step->required; rest; rest &= rest - 1) {
        uint32_t slot = slots_first(rest);
        loop->debts[loop->debt_count++] = slot_set(slot) | loop->sources[slot];
    }
    for (Slots rest = step->forbidden; rest; rest &= rest - 1)
        loop->forbidden |= slot_set(slots_first(rest)) | loop->sources[slots_first(rest)];
    VECTOR_EACH (const SlotRule, rule, &step->rules) {
        if (rule->body & ~loop->derived)
            link(loop, rule->head, rule->body);
        else
            derive(loop, slot_set(rule->head));
    }
}

/* Drops the debts that are paid, and those that will be when a smaller one is. A subset is the
 * lesser number, so in ascending order it comes first. Returns false if one cannot be paid. */
static bool settle_debts(Reachability *loop, Slots payers)
{
    Slots *debts = loop->debts;
    uint32_t open = 0;
    for (uint32_t i = 0; i < loop->debt_count; i++) {
        if (debts[i] & loop->derived)
            continue;
        Slots debt = debts[i] & payers;
        if (!debt)
            return false;
        uint32_t place = open++;
        for (; place > 0 && debts[place - 1] > debt; place--)
            debts[place] = debts[place - 1];
        debts[place] = debt;
    }
    loop->debt_count = 0;
    for (uint32_t i = 0; i < open; i++) {
        bool is_implied = false;
        for (uint32_t smaller = 0; smaller < loop->debt_count; smaller++)
            is_implied |= !(debts[smaller] & ~debts[i]);
        if (!is_implied)
            debts[loop->debt_count++] = debts[i];
    }
    return true;
}

/* A forbidden atom that a later rule reads is as good as one that nothing derives. */
static void keep_boundary(Reachability *loop, const LoopStep *step, Slots payers)
{
    Slots undecided = step->readable & ~loop->derived & ~loop->forbidden;
    for (uint32_t slot = 0; slot < loop->width; slot++)
        loop->sources[slot] &= undecided & slot_set(slot) ? payers & ~slot_set(slot) : 0;
    loop->derived &= step->readable;
    loop->forbidden &= step->derivable;
}

Contraction contract_linear(Contractor *contractor, Span key, const LoopStep *step)
{
    Reachability loop;
    decode(contractor, &loop, key, step);
    if (step->other.count)
        unite(&loop, step->other);
    take_in(&loop, step);
    Slots payers = step->derivable & ~loop.forbidden & ~loop.derived;
    if ((loop.derived & loop.forbidden) || !settle_debts(&loop, payers))
        return CONTRACTION_FAILED;
    keep_boundary(&loop, step, payers);

    contractor->key.count = 0;
    if (step->has_later_demands || loop.debt_count || loop.forbidden)
        encode(contractor, &loop);
    return CONTRACTION_DONE;
}

void rename_linear(Contractor *contractor, Span key, const LoopStep *step, const uint8_t *places)
{
    Reachability old;
    decode(contractor, &old, key,
           &(LoopStep){.old_width = step->old_width, .width = step->old_width});
    Reachability loop = {.width = step->width,
                         .derived = slots_renamed(old.derived, places),
                         .forbidden = slots_renamed(old.forbidden, places),
                         .debts = old.debts,
                         .debt_count = old.debt_count};
    for (uint32_t slot = 0; slot < old.width; slot++)
        loop.sources[places[slot]] |= slots_renamed(old.sources[slot], places);
    for (uint32_t i = 0; i < loop.debt_count; i++)
        loop.debts[i] = slots_renamed(loop.debts[i], places);
    contractor->key.count = 0;
    encode(contractor, &loop);
}
