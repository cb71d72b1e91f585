/* Every definition is written as a key of words, whose first word says what kind it is. */
#include "ground/encoder.h"

#include "base/sort.h"

enum { KEY_ANY, KEY_NOT, KEY_AT_LEAST, KEY_FORBID_AT_LEAST, KEY_FORBID_BELOW };

/* A summand in a key: its literal and the two halves of its weight. */
enum { SUMMAND_WORDS = 3 };

void dnf_add(Arena *arena, Dnf *dnf, const Literal *literals, uint32_t count)
{
    vector_reserve(arena, dnf, (size_t)dnf->count + count + 1);
    vector_push(arena, dnf, count);
    vector_append(arena, dnf, literals, count);
}

void encode_describe(Encoder *encoder, Atom atom, const char *description)
{
    Program *program = encoder->program;
    vector_resize(program->arena, &program->descriptions, program_atom_count(program));
    program->descriptions.items[atom] = description;
}

Atom encode_new_atom(Encoder *encoder)
{
    Atom atom = program_add_atom(encoder->program, TERM_NONE);
    if (encoder->description)
        encode_describe(encoder, atom, encoder->description);
    return atom;
}

static void add_rule(Encoder *encoder, Atom head, Rule rule)
{
    task_spend(arena_task(encoder->arena), 10 + (size_t)rule.body_count);
    rule.head = &head;
    rule.head_count = head != 0;
    rule.origin = encoder->origin;
    program_add_rule(encoder->program, &rule);
}

void encode_rule(Encoder *encoder, Atom head, const Literal *body, uint32_t count)
{
    add_rule(encoder, head, (Rule){.body = body, .body_count = count});
}

/* Looks the key up. If it is new, it gets a new atom, which the caller then has to define. */
static Atom atom_for_key(Encoder *encoder, const uint32_t *key, uint32_t length, bool *is_new)
{
    uint32_t number = keyset_add(encoder->arena, &encoder->definitions, key, length);
    *is_new = number == encoder->defined.count;
    if (*is_new) {
        bool is_constraint = key[0] >= KEY_FORBID_AT_LEAST;
        Atom atom = is_constraint ? 0 : encode_new_atom(encoder);
        vector_push(encoder->arena, &encoder->defined, atom);
    }
    return encoder->defined.items[number];
}

/* Adds a conjunction to the key in sorted form, unless it is false. Returns whether it is true. */
static bool add_conjunction(Encoder *encoder, const Literal *literals, uint32_t count)
{
    Indices *key = &encoder->key;
    uint32_t start = key->count;
    task_spend(arena_task(encoder->arena), 5 + (size_t)count);
    vector_push(encoder->arena, key, 0);
    for (uint32_t i = 0; i < count; i++) {
        if (literals[i] == LITERAL_FALSE) {
            key->count = start;
            return false;
        }
        if (literals[i] != LITERAL_TRUE)
            vector_push(encoder->arena, key, literals[i]);
    }
    uint32_t length = key->count - start - 1;
    if (length > 1)
        length = sort_unique(encoder->arena, key->items + start + 1, length);
    key->items[start] = length;
    key->count = start + 1 + length;
    return !length;
}

static void begin_disjunction(Encoder *encoder)
{
    encoder->key.count = 0;
    vector_push(encoder->arena, &encoder->key, KEY_ANY);
}

static Literal end_disjunction(Encoder *encoder)
{
    Dnf dnf = {encoder->key.items + 1, encoder->key.count - 1, 0};
    if (!dnf.count)
        return LITERAL_FALSE;
    if (dnf.count == 2)
        return dnf.items[1];
    bool is_new = false;
    Atom atom = atom_for_key(encoder, encoder->key.items, encoder->key.count, &is_new);
    if (is_new)
        DNF_EACH (length, &dnf)
            encode_rule(encoder, atom, length + 1, *length);
    return literal_positive(atom);
}

Literal encode_all(Encoder *encoder, const Literal *literals, uint32_t count)
{
    begin_disjunction(encoder);
    return add_conjunction(encoder, literals, count) ? LITERAL_TRUE : end_disjunction(encoder);
}

Literal encode_any(Encoder *encoder, const Dnf *dnf)
{
    begin_disjunction(encoder);
    DNF_EACH (length, dnf)
        if (add_conjunction(encoder, length + 1, *length))
            return LITERAL_TRUE;
    return end_disjunction(encoder);
}

Literal encode_not(Encoder *encoder, Literal literal, bool is_settled)
{
    if (is_settled || !literal_is_negative(literal) || literal == LITERAL_TRUE)
        return literal_complement(literal);
    bool is_new = false;
    Atom atom = atom_for_key(encoder, (uint32_t[]){KEY_NOT, literal}, 2, &is_new);
    if (is_new)
        encode_rule(encoder, atom, &literal, 1);
    return literal_negative(atom);
}

static int compare_summands(const void *context, uint32_t a, uint32_t b)
{
    const Summand *summands = context;
    return COMPARE(summands[a].literal, summands[b].literal);
}

Sum encode_sum(Encoder *encoder, const Summands *summands)
{
    Arena *arena = encoder->arena;
    Indices *order = &encoder->body, *key = &encoder->key;
    vector_resize(arena, order, summands->count);
    for (uint32_t i = 0; i < order->count; i++)
        order->items[i] = i;
    sort_by(arena, order->items, order->count, compare_summands, summands->items);

    Sum sum = {.least = INT64_MAX};
    key->count = 0;
    for (uint32_t i = 0; i < order->count;) {
        Literal literal = summands->items[order->items[i]].literal;
        Weight weight = 0;
        for (; i < order->count && summands->items[order->items[i]].literal == literal; i++)
            weight += summands->items[order->items[i]].weight;
        uint32_t words[SUMMAND_WORDS] = {literal, (uint32_t)weight, (uint32_t)(weight >> 32)};
        vector_append(arena, key, words, SUMMAND_WORDS);
        sum.total += weight;
        sum.least = MIN(sum.least, weight);
    }
    sum.number = keyset_add(arena, &encoder->sums, key->items, key->count);
    return sum;
}

/* Reads a sum back into the encoder's body and weights. */
static void unpack(Encoder *encoder, Sum sum, bool is_complemented)
{
    const uint32_t *words = keyset_key(&encoder->sums, sum.number);
    uint32_t count = keyset_length(&encoder->sums, sum.number) / SUMMAND_WORDS;
    vector_resize(encoder->arena, &encoder->body, count);
    vector_resize(encoder->arena, &encoder->weights, count);
    for (uint32_t i = 0; i < count; i++, words += SUMMAND_WORDS) {
        encoder->body.items[i] = is_complemented ? literal_complement(words[0]) : words[0];
        encoder->weights.items[i] = (Weight)words[2] << 32 | words[1];
    }
}

/* Where all literals are needed, or any one is enough, plain rules say the same. */
static void add_unpacked_rule(Encoder *encoder, Atom head, Sum sum, Weight bound)
{
    const Literals *body = &encoder->body;
    if (bound > sum.total - sum.least) {
        encode_rule(encoder, head, body->items, body->count);
    } else if (bound <= sum.least) {
        VECTOR_EACH (const Literal, literal, body)
            encode_rule(encoder, head, literal, 1);
    } else {
        add_rule(encoder, head,
                 (Rule){.body = body->items,
                        .body_count = body->count,
                        .weights = encoder->weights.items,
                        .bound = bound});
    }
}

void encode_weight_rule(Encoder *encoder, Atom head, Sum sum, Weight bound)
{
    unpack(encoder, sum, false);
    add_unpacked_rule(encoder, head, sum, bound);
}

static Atom atom_for_bound(Encoder *encoder, uint32_t kind, Sum sum, Weight bound, bool *is_new)
{
    uint32_t key[] = {kind, sum.number, (uint32_t)bound, (uint32_t)(bound >> 32)};
    return atom_for_key(encoder, key, 4, is_new);
}

Literal encode_at_least(Encoder *encoder, Sum sum, Weight bound)
{
    if (bound <= 0 || bound > sum.total)
        return bound <= 0 ? LITERAL_TRUE : LITERAL_FALSE;
    if (sum.least == sum.total)
        return keyset_key(&encoder->sums, sum.number)[0];
    bool is_new = false;
    Atom atom = atom_for_bound(encoder, KEY_AT_LEAST, sum, MAX(bound, sum.least), &is_new);
    if (is_new)
        encode_weight_rule(encoder, atom, sum, bound);
    return literal_positive(atom);
}

/* The sum is below the bound when the literals that fail weigh more than the total less the bound.
 */
void encode_forbid_sum(Encoder *encoder, Sum sum, Weight bound, bool forbids_at_least)
{
    bool is_new = false;
    atom_for_bound(encoder, forbids_at_least ? KEY_FORBID_AT_LEAST : KEY_FORBID_BELOW, sum, bound,
                   &is_new);
    if (!is_new)
        return;
    unpack(encoder, sum, !forbids_at_least);
    add_unpacked_rule(encoder, 0, sum, forbids_at_least ? bound : sum.total - bound + 1);
}
