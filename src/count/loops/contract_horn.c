/* In general a loop is a set of Horn rules over the slots. A fact is a rule with an empty body, a
 * forbidden atom is a rule for the head CONTRADICTION, and each debt is the head of the rules that
 * would pay it. An atom that nothing can derive any more is unfolded: each body that has it is
 * replaced by one body for each of its rules. */
#include "count/loops/contraction.h"

#include "base/sort.h"

enum { CONTRADICTION = MOST_SLOTS, FIRST_DEBT, MOST_RULES = 1000, WORDS_PER_RULE = 3 };

static SlotRule read_rule(const uint32_t *words)
{
    return (SlotRule){(Slots)words[1] << 32 | words[2], words[0]};
}

/* Adds a key's rules, with its debts from `first_debt` on. Returns the head after the last debt. */
static uint32_t read_rules(Contractor *contractor, Span key, uint32_t first_debt)
{
    uint32_t end = first_debt;
    for (uint32_t i = 0; i < key.count; i += WORDS_PER_RULE) {
        SlotRule rule = read_rule(key.items + i);
        rule.head += rule.head >= FIRST_DEBT ? first_debt - FIRST_DEBT : 0;
        vector_push(contractor->arena, &contractor->rules, rule);
        end = MAX(end, rule.head + 1);
    }
    return end;
}

/* Returns the head after the last debt. */
static uint32_t decode(Contractor *contractor, Span key, const LoopStep *step)
{
    Arena *arena = contractor->arena;
    SlotRules *rules = &contractor->rules;
    rules->count = 0;
    uint32_t end = read_rules(contractor, step->other, read_rules(contractor, key, FIRST_DEBT));
    vector_append(arena, rules, step->rules.items, step->rules.count);
    for (Slots rest = step->required; rest; rest &= rest - 1)
        vector_push(arena, rules, (SlotRule){slot_set(slots_first(rest)), end++});
    for (Slots rest = step->forbidden; rest; rest &= rest - 1)
        vector_push(arena, rules, (SlotRule){slot_set(slots_first(rest)), CONTRADICTION});
    return end;
}

static Slots head_set(const SlotRule *rule)
{
    return rule->head < MOST_SLOTS ? slot_set(rule->head) : 0;
}

/* Takes the least model out of all bodies. */
static void propagate_facts(SlotRules *rules)
{
    for (Slots derived = 0, known = ~derived; known != derived;) {
        known = derived;
        VECTOR_EACH (SlotRule, rule, rules) {
            rule->body &= ~derived;
            derived |= rule->body ? 0 : head_set(rule);
        }
    }
}

static int by_head_and_body(const void *rules, uint32_t a, uint32_t b)
{
    const SlotRule *first = (const SlotRule *)rules + a, *second = (const SlotRule *)rules + b;
    return first->head != second->head ? COMPARE(first->head, second->head)
                                       : COMPARE(first->body, second->body);
}

static void swap_in_spare(Contractor *contractor)
{
    SlotRules old = contractor->rules;
    contractor->rules = contractor->spare;
    contractor->spare = old;
}

/* Sorts the rules, and drops those that need their own head or more than another rule does. */
static void drop_subsumed(Contractor *contractor)
{
    Arena *arena = contractor->arena;
    SlotRules *rules = &contractor->rules, *kept = &contractor->spare;
    contractor->order.count = kept->count = 0;
    for (uint32_t i = 0; i < rules->count; i++)
        vector_push(arena, &contractor->order, i);
    sort_by(arena, contractor->order.items, rules->count, by_head_and_body, rules->items);
    VECTOR_EACH (const uint32_t, index, &contractor->order) {
        SlotRule rule = rules->items[*index];
        bool is_needed = !(rule.body & head_set(&rule));
        for (uint32_t i = kept->count; is_needed && i > 0 && kept->items[i - 1].head == rule.head;
             i--)
            is_needed = kept->items[i - 1].body & ~rule.body;
        task_spend(arena_task(arena), 1 + kept->count / 16);
        if (is_needed)
            vector_push(arena, kept, rule);
    }
    swap_in_spare(contractor);
}

static bool unfold(Contractor *contractor, uint32_t slot)
{
    SlotRules *unfolded = &contractor->spare;
    Slots atom = slot_set(slot);
    unfolded->count = 0;
    VECTOR_EACH (const SlotRule, rule, &contractor->rules) {
        if (!(rule->body & atom)) {
            vector_push(contractor->arena, unfolded, *rule);
            continue;
        }
        VECTOR_EACH (const SlotRule, source, &contractor->rules)
            if (source->head == slot)
                vector_push(contractor->arena, unfolded,
                            (SlotRule){(rule->body & ~atom) | source->body, rule->head});
        if (unfolded->count > MOST_RULES)
            return false;
    }
    swap_in_spare(contractor);
    drop_subsumed(contractor);
    return true;
}

static Slots atoms_read(const SlotRules *rules)
{
    Slots read = 0;
    VECTOR_EACH (const SlotRule, rule, rules)
        read |= rule->body;
    return read;
}

/* The atoms that a debt, a contradiction or a later rule could depend on. */
static Slots atoms_that_matter(const SlotRules *rules, Slots readable)
{
    Slots matter = readable;
    for (Slots known = ~matter; known != matter;) {
        known = matter;
        VECTOR_EACH (const SlotRule, rule, rules)
            if (rule->head >= MOST_SLOTS || (head_set(rule) & matter))
                matter |= rule->body;
    }
    return matter;
}

typedef struct {
    const SlotRule *rules;
    const uint32_t *starts; /* by debt, and one more */
} Debts;

static int compare_debts(const void *context, uint32_t a, uint32_t b)
{
    const Debts *debts = context;
    uint32_t i = debts->starts[a], j = debts->starts[b];
    for (; i < debts->starts[a + 1] && j < debts->starts[b + 1]; i++, j++)
        if (debts->rules[i].body != debts->rules[j].body)
            return COMPARE(debts->rules[i].body, debts->rules[j].body);
    return COMPARE(debts->starts[a + 1] - i, debts->starts[b + 1] - j);
}

/* Whether each way to pay the first debt pays the second as well. */
static bool debt_implies(const Debts *debts, uint32_t first, uint32_t second)
{
    for (uint32_t i = debts->starts[first]; i < debts->starts[first + 1]; i++) {
        bool pays = false;
        for (uint32_t j = debts->starts[second]; j < debts->starts[second + 1]; j++)
            pays |= !(debts->rules[j].body & ~debts->rules[i].body);
        if (!pays)
            return false;
    }
    return true;
}

static void write_rule(Contractor *contractor, uint32_t head, Slots body)
{
    uint32_t words[WORDS_PER_RULE] = {head, (uint32_t)(body >> 32), (uint32_t)body};
    vector_append(contractor->arena, &contractor->key, words, WORDS_PER_RULE);
}

/* Debts have no identity, so they are written in order of their rules, without those that are paid
 * or that another implies. Of equal ones, which imply each other, the first stays. */
static uint32_t write_debts(Contractor *contractor)
{
    Debts debts = {contractor->rules.items, contractor->starts.items};
    Indices *order = &contractor->order;
    order->count = 0;
    for (uint32_t debt = 0; debt + 1 < contractor->starts.count; debt++)
        if (debts.rules[debts.starts[debt]].body)
            vector_push(contractor->arena, order, debt);
    sort_by(contractor->arena, order->items, order->count, compare_debts, &debts);

    uint32_t written = 0;
    for (uint32_t i = 0; i < order->count; i++) {
        uint32_t debt = order->items[i];
        bool is_implied = false;
        for (uint32_t j = 0; j < order->count && !is_implied; j++)
            is_implied = j != i && debt_implies(&debts, order->items[j], debt) &&
                         (j < i || !debt_implies(&debts, debt, order->items[j]));
        for (uint32_t rule = debts.starts[debt]; !is_implied && rule < debts.starts[debt + 1];
             rule++)
            write_rule(contractor, FIRST_DEBT + written, debts.rules[rule].body);
        written += !is_implied;
    }
    return written;
}

static Contraction encode(Contractor *contractor, const LoopStep *step, uint32_t debt_count)
{
    const SlotRules *rules = &contractor->rules;
    Slots matter = atoms_that_matter(rules, step->readable);
    bool has_demands = step->has_later_demands;
    contractor->key.count = contractor->starts.count = 0;
    for (uint32_t i = 0; i < rules->count; i++) {
        const SlotRule *rule = &rules->items[i];
        if (rule->head == CONTRADICTION && !rule->body)
            return CONTRACTION_FAILED;
        has_demands |= rule->head == CONTRADICTION;
        if (rule->head == CONTRADICTION || (head_set(rule) & matter))
            write_rule(contractor, rule->head, rule->body);
        else if (rule->head >= FIRST_DEBT && (i == 0 || rule[-1].head != rule->head))
            vector_push(contractor->arena, &contractor->starts, i);
    }
    if (contractor->starts.count < debt_count)
        return CONTRACTION_FAILED;
    vector_push(contractor->arena, &contractor->starts, rules->count);
    if (write_debts(contractor) == 0 && !has_demands)
        contractor->key.count = 0;
    return CONTRACTION_DONE;
}

Contraction contract_horn(Contractor *contractor, Span key, const LoopStep *step)
{
    uint32_t debt_count = decode(contractor, key, step) - FIRST_DEBT;
    propagate_facts(&contractor->rules);
    drop_subsumed(contractor);
    for (Slots closed; (closed = atoms_read(&contractor->rules) & ~step->derivable);)
        if (!unfold(contractor, slots_first(closed)))
            return CONTRACTION_TOO_LARGE;
    return encode(contractor, step, debt_count);
}

void rename_horn(Contractor *contractor, Span key, const uint8_t *places)
{
    contractor->key.count = 0;
    for (uint32_t i = 0; i < key.count; i += WORDS_PER_RULE) {
        SlotRule rule = read_rule(key.items + i);
        write_rule(contractor, rule.head < MOST_SLOTS ? places[rule.head] : rule.head,
                   slots_renamed(rule.body, places));
    }
}
