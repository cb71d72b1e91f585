/* Obligations are numbered: first the literals, as clauses of length one, then the groups, then
 * the longer rests of clauses, each interned as its first literal and its own rest. When a
 * variable's value falsifies the first literal of an obligation in force, the rest comes into
 * force. An empty rest is a contradiction. Which obligations can share a bit is left to sharing.c.
 */
#include "count/frontier/obligations.h"

#include "base/keyset.h"
#include "base/sort.h"
#include "count/frontier/sharing.h"

#define EMPTY_CLAUSE UINT32_MAX

/* How many literals obligations_against may visit. */
enum { LOOKAHEAD = 12 };

enum { EFFORT_PER_DEMAND = 80 };

struct Obligations {
    Arena *arena;
    const Occurrences *occurrences;
    const Formula *formula;
    const uint32_t *position;
    uint32_t next_position;
    uint32_t first_group, first_rest;
    Sharing *sharing;

    KeySet rests;
    uint32_t *first_waiting; /* by variable: a rest with a bit that starts with it, or 0 */
    Indices next_waiting;    /* by rest: another, or 0 */
    bool *is_begun;          /* by clause */
    uint32_t *swept;         /* by group: how many of its literals */
    Indices literals, finished, bits;
};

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
        .position = decomposition->position,
        .first_group = 2 * variable_count,
        .first_rest = 2 * variable_count + lists_count(&formula->groups),
        .sharing = sharing_new(arena),
        .first_waiting = NEW_ARRAY(arena, uint32_t, variable_count),
        .is_begun = NEW_ARRAY(arena, bool, lists_count(&formula->clauses)),
        .swept = NEW_ARRAY(arena, uint32_t, lists_count(&formula->groups)),
    };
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
            bool is_new =
                obligations->position[literal_atom(further.items[i])] >= obligations->next_position;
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
    VECTOR_EACH (const uint32_t, bit, &obligations->bits) {
        if (source == NO_BIT)
            rule_out(obligations, transition, *bit);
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

static void begin_clauses(Obligations *obligations, Literal literal, Transition transitions[2])
{
    Span clauses = graph_successors(&obligations->occurrences->clauses, literal);
    task_spend(arena_task(obligations->arena), 4 * (size_t)clauses.count);
    VECTOR_EACH (const uint32_t, index, &clauses) {
        if (obligations->is_begun[*index])
            continue;
        obligations->is_begun[*index] = true;
        Span clause = lists_at(&obligations->formula->clauses, *index);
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

static void step_group(Obligations *obligations, uint32_t group, Literal literal,
                       Transition transitions[2])
{
    const Formula *formula = obligations->formula;
    uint32_t taken = obligations->first_group + group;
    uint32_t bit = sharing_bit(obligations->sharing, taken);
    bool fails = value_that_falsifies(literal);
    if (bit != NO_BIT)
        rule_out(obligations, &transitions[!fails], bit);
    if (++obligations->swept[group] < lists_at(&formula->groups, group).count) {
        sharing_impose(obligations->sharing, taken, !fails, NO_BIT);
        return;
    }
    if (bit != NO_BIT)
        vector_push(obligations->arena, &obligations->finished, taken);
    if (formula->is_exact.items[group] && bit == NO_BIT)
        transitions[fails].is_impossible = true;
    else if (formula->is_exact.items[group])
        transition_effect(obligations->arena, &transitions[fails], bit)->required |= bit_mask(bit);
}

uint64_t obligations_step(Obligations *obligations, Layout *layout, Variable variable,
                          Transition transitions[2])
{
    transition_reset(&transitions[0]);
    transition_reset(&transitions[1]);
    obligations->next_position++;
    obligations->finished.count = 0;
    continue_clauses(obligations, variable, transitions);
    for (Literal literal = literal_positive(variable); literal <= literal_negative(variable);
         literal++) {
        begin_clauses(obligations, literal, transitions);
        Span groups = graph_successors(&obligations->occurrences->groups, literal);
        VECTOR_EACH (const uint32_t, group, &groups)
            step_group(obligations, *group, literal, transitions);
    }
    uint64_t demands =
        sharing_commit(obligations->sharing, &obligations->finished, layout, transitions);
    return EFFORT_PER_DEMAND * demands;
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
                if (obligations->swept[*group])
                    vector_push(obligations->arena, moving, obligations->first_group + *group);
        }
    }
    moving->count = sort_unique(obligations->arena, moving->items, moving->count);
    sharing_hand_over(obligations->sharing, moving, outer, inner, handovers);
}
