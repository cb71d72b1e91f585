/* Every definition is written as a key of words, whose first word says what kind it is. */
#include "ground/backend.h"

#include "base/sort.h"

#include <assert.h>

enum { KEY_ANY, KEY_NOT, KEY_AT_LEAST, KEY_FORBID_AT_LEAST, KEY_FORBID_BELOW };

/* A summand in a key: its literal and the two halves of its weight. */
enum { SUMMAND_WORDS = 3 };

/* Any further thresholds of a settled sum wait until it is known how they are used. */
enum { PROMPT_THRESHOLDS = 32 };

void dnf_add(Arena *arena, Dnf *dnf, const Literal *literals, uint32_t count)
{
    vector_reserve(arena, dnf, (size_t)dnf->count + count + 1);
    vector_push(arena, dnf, count);
    vector_append(arena, dnf, literals, count);
}

void backend_describe(Backend *backend, Atom atom, const char *description)
{
    Program *program = backend->program;
    vector_resize(program->arena, &program->descriptions, program_atom_count(program));
    program->descriptions.items[atom] = description;
}

Atom backend_new_atom(Backend *backend)
{
    Atom atom = program_add_atom(backend->program, TERM_NONE);
    if (backend->description)
        backend_describe(backend, atom, backend->description);
    return atom;
}

void backend_rule(Backend *backend, Atom head, const Literal *body, uint32_t count)
{
    task_spend(arena_task(backend->arena), 10 + (size_t)count);
    program_add_normal_rule(backend->program, head, body, count, backend->origin);
}

void backend_wrap(Backend *backend, Literals *literals, uint32_t start)
{
    Atom atom = backend_new_atom(backend);
    backend_rule(backend, atom, literals->items + start, literals->count - start);
    literals->count = start;
    vector_push(backend->arena, literals, literal_positive(atom));
}

/* Looks the key up. If it is new, it gets a new atom, which the caller then has to define. */
static Atom atom_for_key(Backend *backend, const uint32_t *key, uint32_t length, bool *is_new)
{
    uint32_t number = keyset_add(backend->arena, &backend->definitions, key, length);
    *is_new = number == backend->defined.count;
    if (*is_new) {
        bool is_constraint = key[0] >= KEY_FORBID_AT_LEAST;
        Atom atom = is_constraint ? 0 : backend_new_atom(backend);
        vector_push(backend->arena, &backend->defined, atom);
    }
    return backend->defined.items[number];
}

/* Adds a conjunction to the key in sorted form, unless it is false. Returns whether it is true. */
static bool add_conjunction(Backend *backend, const Literal *literals, uint32_t count)
{
    Indices *key = &backend->key;
    uint32_t start = key->count;
    task_spend(arena_task(backend->arena), 5 + (size_t)count);
    vector_push(backend->arena, key, 0);
    for (uint32_t i = 0; i < count; i++) {
        if (literals[i] == LITERAL_FALSE) {
            key->count = start;
            return false;
        }
        if (literals[i] != LITERAL_TRUE)
            vector_push(backend->arena, key, literals[i]);
    }
    uint32_t length = key->count - start - 1;
    if (length > 1)
        length = sort_unique(backend->arena, key->items + start + 1, length);
    key->items[start] = length;
    key->count = start + 1 + length;
    return !length;
}

static void begin_disjunction(Backend *backend)
{
    backend->key.count = 0;
    vector_push(backend->arena, &backend->key, KEY_ANY);
}

static Literal end_disjunction(Backend *backend)
{
    Dnf dnf = {backend->key.items + 1, backend->key.count - 1, 0};
    if (!dnf.count)
        return LITERAL_FALSE;
    if (dnf.count == 2)
        return dnf.items[1];
    bool is_new = false;
    Atom atom = atom_for_key(backend, backend->key.items, backend->key.count, &is_new);
    if (is_new)
        DNF_EACH (length, &dnf)
            backend_rule(backend, atom, length + 1, *length);
    return literal_positive(atom);
}

Literal backend_all(Backend *backend, const Literal *literals, uint32_t count)
{
    begin_disjunction(backend);
    return add_conjunction(backend, literals, count) ? LITERAL_TRUE : end_disjunction(backend);
}

Literal backend_any(Backend *backend, const Dnf *dnf)
{
    begin_disjunction(backend);
    DNF_EACH (length, dnf)
        if (add_conjunction(backend, length + 1, *length))
            return LITERAL_TRUE;
    return end_disjunction(backend);
}

Literal backend_not(Backend *backend, Literal literal, bool is_settled)
{
    if (is_settled || !literal_is_negative(literal) || literal == LITERAL_TRUE)
        return literal_complement(literal);
    bool is_new = false;
    Atom atom = atom_for_key(backend, (uint32_t[]){KEY_NOT, literal}, 2, &is_new);
    if (is_new)
        backend_rule(backend, atom, &literal, 1);
    return literal_negative(atom);
}

static int compare_summands(const void *context, uint32_t a, uint32_t b)
{
    const WeightedTerm *summands = context;
    return COMPARE(summands[a].literal, summands[b].literal);
}

WeightedSum backend_sum(Backend *backend, const WeightedTerms *summands)
{
    Arena *arena = backend->arena;
    Indices *order = &backend->body, *key = &backend->key;
    vector_resize(arena, order, summands->count);
    for (uint32_t i = 0; i < order->count; i++)
        order->items[i] = i;
    sort_by(arena, order->items, order->count, compare_summands, summands->items);

    WeightedSum sum = {.least = INT64_MAX};
    key->count = 0;
    for (uint32_t i = 0; i < order->count;) {
        Literal literal = summands->items[order->items[i]].literal;
        Weight weight = 0;
        for (; i < order->count && summands->items[order->items[i]].literal == literal; i++)
            weight += summands->items[order->items[i]].weight;
        assert(weight > 0);
        uint32_t words[SUMMAND_WORDS] = {literal, (uint32_t)weight, (uint32_t)(weight >> 32)};
        vector_append(arena, key, words, SUMMAND_WORDS);
        sum.total += weight;
        sum.least = MIN(sum.least, weight);
    }
    sum.number = keyset_add(arena, &backend->sums, key->items, key->count);
    if (sum.number == backend->shared_sums.count)
        vector_push(arena, &backend->shared_sums, (SharedSum){.sum = sum});
    return sum;
}

/* A sum that was there before may be on a loop with the rules that read it then. */
WeightedSum backend_settled_sum(Backend *backend, const WeightedTerms *summands)
{
    uint32_t known = backend->shared_sums.count;
    WeightedSum sum = backend_sum(backend, summands);
    backend->shared_sums.items[sum.number].is_settled |= sum.number == known;
    return sum;
}

uint32_t backend_sum_length(const Backend *backend, WeightedSum sum)
{
    return keyset_length(&backend->sums, sum.number) / SUMMAND_WORDS;
}

static WeightedTerm summand_at(const Backend *backend, WeightedSum sum, size_t place)
{
    const uint32_t *words = keyset_key(&backend->sums, sum.number) + place * SUMMAND_WORDS;
    return (WeightedTerm){words[0], (Weight)words[2] << 32 | words[1]};
}

WeightedTerms backend_summands(Arena *arena, const Backend *backend, WeightedSum sum)
{
    WeightedTerms summands = {0};
    for (uint32_t i = 0; i < backend_sum_length(backend, sum); i++)
        vector_push(arena, &summands, summand_at(backend, sum, i));
    return summands;
}

/* Reads a sum back into the backend's body and weights. */
static void unpack(Backend *backend, WeightedSum sum, bool is_complemented)
{
    uint32_t count = backend_sum_length(backend, sum);
    vector_resize(backend->arena, &backend->body, count);
    vector_resize(backend->arena, &backend->weights, count);
    for (uint32_t i = 0; i < count; i++) {
        WeightedTerm summand = summand_at(backend, sum, i);
        backend->body.items[i] = summand.literal ^ is_complemented;
        backend->weights.items[i] = summand.weight;
    }
}

/* Where all literals are needed, or any one is enough, plain rules say the same. */
static void add_unpacked_rule(Backend *backend, Atom head, WeightedSum sum, Weight bound)
{
    assert(0 < bound && bound <= sum.total);
    const Literals *body = &backend->body;
    if (bound > sum.total - sum.least) {
        backend_rule(backend, head, body->items, body->count);
    } else if (bound <= sum.least) {
        VECTOR_EACH (const Literal, literal, body)
            backend_rule(backend, head, literal, 1);
    } else {
        task_spend(arena_task(backend->arena), 10 + (size_t)body->count);
        program_add_rule(backend->program,
                         &(Rule){HEAD_DISJUNCTION, head != 0, body->count, backend->origin,
                                 .head = &head, .body = body->items,
                                 .weights = backend->weights.items, .bound = bound});
    }
}

void backend_weight_rule(Backend *backend, Atom head, WeightedSum sum, Weight bound)
{
    unpack(backend, sum, false);
    add_unpacked_rule(backend, head, sum, bound);
}

static Atom atom_for_bound(Backend *backend, uint32_t kind, WeightedSum sum, Weight bound,
                           bool *is_new)
{
    uint32_t key[] = {kind, sum.number, (uint32_t)bound, (uint32_t)(bound >> 32)};
    return atom_for_key(backend, key, 4, is_new);
}

/* To reach a bound is to reach the next value that the sum can take. */
static Weight round_up(const SharedSum *shared, Weight bound)
{
    uint32_t low = 0, high = shared->values.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (shared->values.items[middle] < bound)
            low = middle + 1;
        else
            high = middle;
    }
    return shared->values.count ? shared->values.items[low] : MAX(bound, shared->sum.least);
}

Literal backend_at_least(Backend *backend, WeightedSum sum, Weight bound)
{
    if (bound <= 0 || bound > sum.total)
        return bound <= 0 ? LITERAL_TRUE : LITERAL_FALSE;
    if (sum.least == sum.total)
        return summand_at(backend, sum, 0).literal;
    SharedSum *shared = &backend->shared_sums.items[sum.number];
    bound = round_up(shared, bound);
    bool is_new = false;
    Atom atom = atom_for_bound(backend, KEY_AT_LEAST, sum, bound, &is_new);
    bool waits = shared->threshold_count >= PROMPT_THRESHOLDS;
    if (is_new && !waits)
        backend_weight_rule(backend, atom, sum, bound);
    if (is_new && shared->is_settled) {
        shared->threshold_count++;
        vector_push(backend->arena, &backend->thresholds,
                    (SumBound){atom, sum.number, backend->origin, waits, bound});
    }
    return literal_positive(atom);
}

/* It is below the bound when the literals that fail weigh more than the total less the bound. */
void backend_forbid_sum(Backend *backend, WeightedSum sum, Weight bound, bool forbids_at_least)
{
    bool is_new = false;
    atom_for_bound(backend, forbids_at_least ? KEY_FORBID_AT_LEAST : KEY_FORBID_BELOW, sum, bound,
                   &is_new);
    if (!is_new)
        return;
    unpack(backend, sum, !forbids_at_least);
    add_unpacked_rule(backend, 0, sum, forbids_at_least ? bound : sum.total - bound + 1);
}
