/* Obligations are numbered: first the literals, as clauses of length one, then the groups, then
 * the longer rests of clauses, each interned as its first literal and its own rest. When a
 * variable's value falsifies the first literal of an obligation in force, the rest comes into
 * force. An empty rest is a contradiction. Which obligations can share a bit is left to sharing.c.
 *
 * That needs each literal of a clause to be swept above the one before. A clause that is spread
 * over several branches is treated like a group instead: its bit says that it is satisfied. */
#include "count/frontier/obligations.h"

#include "base/keyset.h"
#include "base/sort.h"

#define EMPTY_CLAUSE UINT32_MAX

/* A spread clause is interned among the rests, as this and its number. */
#define SPREAD UINT32_MAX

/* How many literals obligations_against may visit. */
enum { LOOKAHEAD = 12 };

enum { EFFORT_PER_DEMAND = 80 };

typedef enum { CLAUSE_UNSEEN, CLAUSE_BEGUN, CLAUSE_SPREAD } ClauseProgress;

/* A group or a spread clause. Its obligation is in force once one of its literals holds. */
typedef struct {
    uint32_t obligation;
    Stretch stretch;
    bool needs_one, allows_more;
} Quota;

/* A value of the current variable demands the literal, in the states with the source bit or in all.
 */
typedef struct {
    Literal literal;
    uint32_t source;
    const Transition *transition;
} UnitDemand;

struct Obligations {
    Arena *arena;
    const Occurrences *occurrences;
    const Formula *formula;
    const Decomposition *decomposition;
    const uint32_t *position;
    Stretch swept;
    uint32_t first_group, first_rest;
    Sharing *sharing;

    KeySet rests;
    uint32_t *first_waiting; /* by variable: a rest with a bit that starts with it, or 0 */
    Indices next_waiting;    /* by rest: another, or 0 */
    uint8_t *progress;       /* by clause */
    Stretch *group_stretches;
    VECTOR(Stretch) spread_stretches; /* by rest */
    VECTOR(UnitDemand) units;         /* of this step */
    Indices literals, finished, bits;
};

static Stretch stretch_of(const uint32_t *position, Span literals)
{
    Stretch stretch = EMPTY_STRETCH;
    VECTOR_EACH (const Literal, literal, &literals)
        stretch_over(&stretch, position[literal_atom(*literal)]);
    return stretch;
}

Obligations *obligations_new(Arena *arena, const Occurrences *occurrences,
                             const Decomposition *decomposition)
{
    const Formula *formula = occurrences->formula;
    uint32_t variable_count = formula_variable_count(formula);
    Obligations *obligations = NEW(arena, Obligations);
    *obligations = (Obligations){
        .arena = arena,
        .occurrences = occurrences,
        .formula = formula,
        .decomposition = decomposition,
        .position = decomposition->position,
        .first_group = 2 * variable_count,
        .first_rest = 2 * variable_count + lists_count(&formula->groups),
        .sharing = sharing_new(arena),
        .first_waiting = NEW_ARRAY(arena, uint32_t, variable_count),
        .progress = NEW_ARRAY(arena, uint8_t, lists_count(&formula->clauses)),
        .group_stretches = NEW_ARRAY(arena, Stretch, lists_count(&formula->groups)),
    };
    for (uint32_t group = 0; group < lists_count(&formula->groups); group++)
        obligations->group_stretches[group] =
            stretch_of(decomposition->position, lists_at(&formula->groups, group));
    return obligations;
}

static bool value_that_falsifies(Literal literal)
{
    return literal_is_negative(literal);
}

static void add_bit_of(Obligations *obligations, uint32_t obligation)
{
    uint32_t bit = sharing_bit(obligations->sharing, obligation);
    if (bit != NO_BIT)
        vector_push(obligations->arena, &obligations->bits, bit);
}

static void add_direct_refuters(Obligations *obligations, Literal literal)
{
    add_bit_of(obligations, literal_complement(literal));
    Span groups = graph_successors(&obligations->occurrences->groups, literal);
    for (uint32_t i = 0; i < MIN(groups.count, LOOKAHEAD); i++)
        add_bit_of(obligations, obligations->first_group + groups.items[i]);
}

static Refuter refuter_of(const Indices *bits)
{
    Refuter refuter = {0};
    VECTOR_EACH (const uint32_t, bit, bits) {
        if (!refuter.first_mask || refuter.first_word == bit_word(*bit)) {
            refuter.first_word = bit_word(*bit);
            refuter.first_mask |= bit_mask(*bit);
        } else if (!refuter.second_mask || refuter.second_word == bit_word(*bit)) {
            refuter.second_word = bit_word(*bit);
            refuter.second_mask |= bit_mask(*bit);
        }
    }
    return refuter;
}

Refuter obligations_against(Obligations *obligations, Literal literal)
{
    obligations->bits.count = 0;
    Literal implied[LOOKAHEAD] = {literal};
    for (uint32_t next = 0, count = 1; next < count; next++) {
        add_direct_refuters(obligations, implied[next]);
        Span further = graph_successors(&obligations->occurrences->implications, implied[next]);
        for (uint32_t i = 0; i < MIN(further.count, LOOKAHEAD) && count < LOOKAHEAD; i++) {
            bool is_new = !stretch_has(obligations->swept,
                                       obligations->position[literal_atom(further.items[i])]);
            for (uint32_t known = 0; known < count; known++)
                is_new &= implied[known] != further.items[i];
            if (is_new)
                implied[count++] = further.items[i];
        }
    }
    return refuter_of(&obligations->bits);
}

/* Makes the value impossible in the states that have the bit, or in all if it is NO_BIT. */
static void rule_out(Obligations *obligations, Transition *transition, uint32_t bit)
{
    if (bit == NO_BIT)
        transition->is_impossible = true;
    else
        transition_effect(obligations->arena, transition, bit)->forbidden |= bit_mask(bit);
}

/* A literal that is both demanded and ruled out ends the state now, not when its turn comes. */
static void catch_clashes(Obligations *obligations, Literal demanded, Transition *transition,
                          uint32_t source)
{
    obligations->bits.count = 0;
    add_direct_refuters(obligations, demanded);
    uint32_t count = obligations->units.count;
    for (uint32_t i = count - MIN(count, LOOKAHEAD); i < count; i++) {
        const UnitDemand *other = &obligations->units.items[i];
        if (other->transition == transition && other->literal == literal_complement(demanded))
            vector_push(obligations->arena, &obligations->bits, other->source);
    }
    vector_push(obligations->arena, &obligations->units,
                (UnitDemand){demanded, source, transition});
    VECTOR_EACH (const uint32_t, bit, &obligations->bits) {
        if (source == NO_BIT || *bit == NO_BIT)
            rule_out(obligations, transition, MIN(source, *bit));
        else
            transition_add_clash(obligations->arena, transition, source, *bit);
    }
}

/* A clause of `first` and `rest` is in force in the states with the source bit, or in all. */
static void pass_on(Obligations *obligations, Literal first, uint32_t rest, uint32_t source,
                    Transition transitions[2])
{
    bool value = value_that_falsifies(first);
    if (rest == EMPTY_CLAUSE) {
        rule_out(obligations, &transitions[value], source);
        return;
    }
    if (rest < obligations->first_group) {
        catch_clashes(obligations, rest, &transitions[value], source);
    } else if (!obligations->next_waiting.items[rest - obligations->first_rest]) {
        uint32_t index = rest - obligations->first_rest;
        Variable awaited = literal_atom(keyset_key(&obligations->rests, index)[0]);
        obligations->next_waiting.items[index] = MAX(obligations->first_waiting[awaited], 1);
        obligations->first_waiting[awaited] = rest;
    }
    sharing_impose(obligations->sharing, rest, value, source);
}

static int latest_first(const void *position, uint32_t a, uint32_t b)
{
    return COMPARE(((const uint32_t *)position)[literal_atom(b)],
                   ((const uint32_t *)position)[literal_atom(a)]);
}

/* The obligation for a clause without its earliest literal. */
static uint32_t rest_of_clause(Obligations *obligations, Span clause)
{
    if (clause.count == 1)
        return EMPTY_CLAUSE;
    Arena *arena = obligations->arena;
    Indices *literals = &obligations->literals;
    literals->count = 0;
    vector_append(arena, literals, clause.items, clause.count);
    sort_by(arena, literals->items, literals->count, latest_first, obligations->position);
    uint32_t rest = literals->items[0];
    for (uint32_t i = 1; i + 1 < literals->count; i++) {
        uint32_t key[] = {literals->items[i], rest};
        rest = obligations->first_rest + keyset_add(arena, &obligations->rests, key, 2);
    }
    vector_resize(arena, &obligations->next_waiting, keyset_count(&obligations->rests));
    return rest;
}

static Quota quota_of(const Obligations *obligations, uint32_t obligation)
{
    if (obligation >= obligations->first_rest)
        return (Quota){obligation,
                       obligations->spread_stretches.items[obligation - obligations->first_rest],
                       true, true};
    uint32_t group = obligation - obligations->first_group;
    return (Quota){obligation, obligations->group_stretches[group],
                   obligations->formula->is_exact.items[group], false};
}

static bool is_quota(const Obligations *obligations, uint32_t obligation)
{
    if (obligation < obligations->first_rest)
        return obligation >= obligations->first_group;
    return keyset_key(&obligations->rests, obligation - obligations->first_rest)[0] == SPREAD;
}

static void step_quota(Obligations *obligations, Quota quota, Literal literal,
                       Transition transitions[2])
{
    uint32_t bit = sharing_bit(obligations->sharing, quota.obligation);
    bool fails = value_that_falsifies(literal);
    if (bit != NO_BIT && !quota.allows_more)
        rule_out(obligations, &transitions[!fails], bit);
    if (!stretch_covers(obligations->swept, quota.stretch)) {
        sharing_impose(obligations->sharing, quota.obligation, !fails, NO_BIT);
        return;
    }
    if (bit != NO_BIT)
        vector_push(obligations->arena, &obligations->finished, quota.obligation);
    if (quota.needs_one && bit == NO_BIT)
        transitions[fails].is_impossible = true;
    else if (quota.needs_one)
        transition_effect(obligations->arena, &transitions[fails], bit)->required |= bit_mask(bit);
}

/* For a clause whose first variable is being swept. */
static bool is_spread(const Obligations *obligations, Span clause)
{
    const Decomposition *decomposition = obligations->decomposition;
    for (uint32_t i = 0; decomposition->has_joins && i < clause.count; i++)
        if (decomposition->branch_start[obligations->position[literal_atom(clause.items[i])]] >=
            obligations->swept.end)
            return true;
    return false;
}

static Quota spread_clause(Obligations *obligations, uint32_t index)
{
    uint32_t key[] = {SPREAD, index};
    uint32_t rest = keyset_add(obligations->arena, &obligations->rests, key, 2);
    if (obligations->progress[index] == CLAUSE_UNSEEN) {
        vector_resize(obligations->arena, &obligations->spread_stretches, (size_t)rest + 1);
        obligations->spread_stretches.items[rest] =
            stretch_of(obligations->position, lists_at(&obligations->formula->clauses, index));
        obligations->progress[index] = CLAUSE_SPREAD;
    }
    return quota_of(obligations, obligations->first_rest + rest);
}

static void begin_clauses(Obligations *obligations, Literal literal, Transition transitions[2])
{
    Span clauses = graph_successors(&obligations->occurrences->clauses, literal);
    task_spend(arena_task(obligations->arena), 4 * (size_t)clauses.count);
    VECTOR_EACH (const uint32_t, index, &clauses) {
        if (obligations->progress[*index] == CLAUSE_BEGUN)
            continue;
        Span clause = lists_at(&obligations->formula->clauses, *index);
        if (obligations->progress[*index] == CLAUSE_SPREAD || is_spread(obligations, clause)) {
            step_quota(obligations, spread_clause(obligations, *index), literal, transitions);
            continue;
        }
        obligations->progress[*index] = CLAUSE_BEGUN;
        pass_on(obligations, literal, rest_of_clause(obligations, clause), NO_BIT, transitions);
    }
}

/* Appends the clause obligations with a bit whose first literal is of the variable. */
static void list_waiting(Obligations *obligations, Variable variable, Indices *waiting)
{
    for (Literal unit = literal_positive(variable); unit <= literal_negative(variable); unit++)
        if (sharing_bit(obligations->sharing, unit) != NO_BIT)
            vector_push(obligations->arena, waiting, unit);
    for (uint32_t rest = obligations->first_waiting[variable]; rest > 1;
         rest = obligations->next_waiting.items[rest - obligations->first_rest])
        vector_push(obligations->arena, waiting, rest);
}

static void continue_clauses(Obligations *obligations, Variable variable, Transition transitions[2])
{
    list_waiting(obligations, variable, &obligations->finished);
    VECTOR_EACH (const uint32_t, obligation, &obligations->finished) {
        uint32_t bit = sharing_bit(obligations->sharing, *obligation);
        if (*obligation < obligations->first_group) {
            pass_on(obligations, *obligation, EMPTY_CLAUSE, bit, transitions);
        } else {
            const uint32_t *key =
                keyset_key(&obligations->rests, *obligation - obligations->first_rest);
            pass_on(obligations, key[0], key[1], bit, transitions);
        }
    }
}

static void begin_step(Obligations *obligations, Stretch swept, Transition transitions[2])
{
    transition_reset(&transitions[0]);
    transition_reset(&transitions[1]);
    obligations->swept = swept;
    obligations->finished.count = obligations->units.count = 0;
}

static uint64_t end_step(Obligations *obligations, Layout *layout, Transition transitions[2])
{
    return EFFORT_PER_DEMAND * (uint64_t)sharing_commit(obligations->sharing,
                                                        &obligations->finished, layout,
                                                        transitions);
}

uint64_t obligations_step(Obligations *obligations, Layout *layout, Variable variable,
                          Stretch swept, Transition transitions[2])
{
    begin_step(obligations, swept, transitions);
    continue_clauses(obligations, variable, transitions);
    for (Literal literal = literal_positive(variable); literal <= literal_negative(variable);
         literal++) {
        begin_clauses(obligations, literal, transitions);
        Span groups = graph_successors(&obligations->occurrences->groups, literal);
        VECTOR_EACH (const uint32_t, group, &groups)
            step_quota(obligations, quota_of(obligations, obligations->first_group + *group),
                       literal, transitions);
    }
    return end_step(obligations, layout, transitions);
}

uint64_t obligations_guess(Obligations *obligations, Layout *layout, Variable variable,
                           Stretch swept, Transition transitions[2])
{
    begin_step(obligations, swept, transitions);
    pass_on(obligations, literal_negative(variable), literal_positive(variable), NO_BIT,
            transitions);
    pass_on(obligations, literal_positive(variable), literal_negative(variable), NO_BIT,
            transitions);
    return end_step(obligations, layout, transitions);
}

void obligations_hand_over(Obligations *obligations, Span variables, Layout *outer, Layout *inner,
                           Handovers *handovers)
{
    Indices *moving = &obligations->finished;
    moving->count = 0;
    VECTOR_EACH (const Variable, variable, &variables) {
        task_spend(arena_task(obligations->arena), 10);
        list_waiting(obligations, *variable, moving);
        for (Literal sign = 0; sign <= 1; sign++) {
            Span groups = graph_successors(&obligations->occurrences->groups,
                                           literal_positive(*variable) + sign);
            VECTOR_EACH (const uint32_t, group, &groups)
                if (obligations->group_stretches[*group].first < obligations->swept.end)
                    vector_push(obligations->arena, moving, obligations->first_group + *group);
        }
    }
    moving->count = sort_unique(obligations->arena, moving->items, moving->count);
    sharing_hand_over(obligations->sharing, moving, outer, inner, handovers);
}

Seatings obligations_suspend(Obligations *obligations, Arena *arena)
{
    return sharing_suspend(obligations->sharing, arena);
}

/* Obligations go on sharing a bit if they did on both sides. The bits of the joint layout, which is
 * still empty, are taken in order, so a bit is its number among `sharers`. */
static void join_obligation(Obligations *obligations, uint32_t obligation,
                            const uint32_t bits[SIDES], KeySet *sharers, Junction *junction)
{
    Quota quota = {.stretch = {0, UINT32_MAX}, .allows_more = true};
    if (is_quota(obligations, obligation))
        quota = quota_of(obligations, obligation);
    bool ends = stretch_covers(junction->swept, quota.stretch);
    uint32_t key[] = {bits[LEFT], bits[RIGHT], ends}, known = keyset_count(sharers);
    uint32_t bit = keyset_add(junction->arena, sharers, key, 3);
    if (bit == known) {
        Field field = layout_take(junction->layout, 1);
        for (int side = LEFT; side < SIDES; side++)
            if (bits[side] != NO_BIT)
                vector_push(junction->arena, &junction->copies[side],
                            (Handover){{bits[side], 1}, field});
        if (ends)
            vector_push(junction->arena, &junction->dropped, bit);
    }
    if (!quota.allows_more && bits[LEFT] != NO_BIT && bits[RIGHT] != NO_BIT)
        vector_push(junction->arena, &junction->clashes, bit_pair(bit, bit));
    if (!ends)
        sharing_seat(obligations->sharing, junction->layout, (Seating){obligation, bit});
    else if (quota.needs_one)
        vector_push(junction->arena, &junction->required, bit);
}

/* One side demands a literal that the other rules out. */
static void join_units(Obligations *obligations, const Seatings *seatings, int side,
                       Junction *junction)
{
    for (uint32_t i = 0;
         i < seatings->count && seatings->items[i].obligation < obligations->first_group; i++) {
        Literal unit = seatings->items[i].obligation;
        uint32_t own = sharing_bit(obligations->sharing, unit);
        obligations->bits.count = 0;
        add_direct_refuters(obligations, unit);
        VECTOR_EACH (const uint32_t, bit, &obligations->bits)
            vector_push(junction->arena, &junction->clashes,
                        side == LEFT ? bit_pair(own, *bit) : bit_pair(*bit, own));
    }
}

void obligations_join(Obligations *obligations, const Seatings *left, Junction *junction)
{
    Seatings sides[SIDES] = {*left, sharing_suspend(obligations->sharing, junction->arena)};
    KeySet sharers = {0};
    obligations->swept = junction->swept;
    for (uint32_t next[SIDES] = {0};
         next[LEFT] < sides[LEFT].count || next[RIGHT] < sides[RIGHT].count;) {
        task_spend(arena_task(junction->arena), 20);
        uint32_t obligation = UINT32_MAX, bits[SIDES] = {NO_BIT, NO_BIT};
        for (int side = LEFT; side < SIDES; side++)
            if (next[side] < sides[side].count)
                obligation = MIN(obligation, sides[side].items[next[side]].obligation);
        for (int side = LEFT; side < SIDES; side++)
            if (next[side] < sides[side].count &&
                sides[side].items[next[side]].obligation == obligation)
                bits[side] = sides[side].items[next[side]++].bit;
        join_obligation(obligations, obligation, bits, &sharers, junction);
    }
    for (int side = LEFT; side < SIDES; side++)
        join_units(obligations, &sides[side], side, junction);
}
