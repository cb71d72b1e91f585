#include "ground/domain.h"

#include <assert.h>

Predicate *domain_predicate(Domain *domain, Signature signature)
{
    if (signature >= domain->by_signature.count)
        vector_resize(domain->arena, &domain->by_signature, (size_t)signature + 1);
    Predicate **predicate = &domain->by_signature.items[signature];
    if (!*predicate) {
        *predicate = NEW(domain->arena, Predicate);
        **predicate = (Predicate){.signature = signature, .number = domain->predicates.count};
        vector_push(domain->arena, &domain->predicates, *predicate);
    }
    return *predicate;
}

const Predicate *domain_predicate_of_atom(const Domain *domain, Atom atom)
{
    Term symbol = domain->program->symbols.items[atom];
    if (symbol == TERM_NONE)
        return NULL;
    return domain->by_signature.items[term_signature(domain->terms, symbol)];
}

/* Entries are cleared in batches, since most new terms become atoms soon. */
enum { ENTRY_BATCH = 256 };

static inline uint32_t *entry_with_atom(Domain *domain, Term term)
{
    if (term_index(term) >= domain->entries.count)
        vector_resize(domain->arena, &domain->entries, (size_t)term_index(term) + ENTRY_BATCH);
    uint32_t *entry = &domain->entries.items[term_index(term)];
    if (!*entry)
        *entry = program_add_atom(domain->program, term) << 2;
    return entry;
}

Atom domain_atom(Domain *domain, Term term)
{
    return *entry_with_atom(domain, term) >> 2;
}

Atom domain_raise(Domain *domain, Predicate *predicate, Term term, DomainStatus status)
{
    assert(term_signature(domain->terms, term) == predicate->signature);
    uint32_t *entry = entry_with_atom(domain, term);
    Atom atom = *entry >> 2;
    DomainStatus before = (DomainStatus)(*entry & 3);
    if (status <= before)
        return atom;
    if (before == STATUS_MENTIONED) {
        assert(!predicate_is_complete(predicate)); /* or `not` has been misjudged already */
        if (atom >= domain->rows.count)
            vector_resize(domain->arena, &domain->rows, (size_t)atom + ENTRY_BATCH);
        domain->rows.items[atom] = predicate->atoms.count;
        vector_push(domain->arena, &predicate->atoms, term);
        predicate->open_count++;
    }
    predicate->open_count -= status == STATUS_FACT;
    *entry = atom << 2 | status;
    return atom;
}

void domain_admit_assumed(Domain *domain, Predicate *predicate)
{
    task_spend(arena_task(domain->arena), 20 * (size_t)predicate->assumed.count);
    VECTOR_EACH (const Term, atom, &predicate->assumed)
        domain_raise(domain, predicate, *atom, STATUS_POSSIBLE);
    vector_release(domain->arena, &predicate->assumed);
}

PredicateIndex *domain_index(Domain *domain, const Shape *shape)
{
    Arena *arena = domain->arena;
    uint32_t number = keyset_add(arena, &domain->shapes, shape->words.items, shape->words.count);
    if (number == domain->indexes.count) {
        PredicateIndex *index = NEW(arena, PredicateIndex);
        index->shape = arena_copy(arena, shape->words.items, shape->words.count * sizeof(uint32_t));
        index->key_count = shape->keys.count;
        vector_push(arena, &domain->indexes, index);
    }
    return domain->indexes.items[number];
}

static void enter_new_rows(Domain *domain, const Predicate *predicate, PredicateIndex *index)
{
    Arena *arena = domain->arena;
    vector_reserve(arena, &domain->key, index->key_count);
    for (; index->row_count < predicate->atoms.count; index->row_count++) {
        task_spend(arena_task(arena), 20);
        Term atom = predicate->atoms.items[index->row_count];
        if (!shape_read_keys(domain->terms, index->shape, atom, domain->key.items))
            continue;
        uint32_t bucket = keyset_add(arena, &index->keys, domain->key.items, index->key_count);
        if (bucket == index->buckets.count)
            vector_push(arena, &index->buckets, (Bucket){0});
        vector_push(arena, &index->buckets.items[bucket], (IndexEntry){index->row_count, atom});
    }
}

uint32_t domain_bucket(Domain *domain, const Predicate *predicate, PredicateIndex *index,
                       const Term *key)
{
    if (index->row_count < predicate->atoms.count)
        enter_new_rows(domain, predicate, index);
    return keyset_find(&index->keys, key, index->key_count);
}
