/* Which rules share a table decides the speed and never the result. */
#include "count/tabulation/tabulate.h"

#include "base/keyset.h"
#include "base/sort.h"
#include "count/tabulation/siblings.h"

enum {
    MOST_ROWS_PER_RULE = 64, /* beyond this, the rules are separate causes and not rows */
    RECENT_LINKS = 4,        /* how far back a rule looks for a link that has all its parents */
};

static Span span_of(const Indices *indices)
{
    return (Span){indices->items, indices->count};
}

static Span key_span(const KeySet *set, uint32_t number)
{
    return (Span){keyset_key(set, number), keyset_length(set, number)};
}

/* Families, or single rules, sorted by the variables that they read. */
typedef struct {
    KeySet parents;
    Graph members; /* by parents */
} ParentIndex;

/* Without the rules of each family, the members are rules. */
static ParentIndex parent_index_of(Arena *arena, const Tabulator *tabulator, const Graph *rules,
                                   Span members)
{
    ParentIndex index = {0};
    Indices numbers = {0};
    VECTOR_EACH (const uint32_t, member, &members) {
        Indices parents = family_parents(
            arena, tabulator, rules ? graph_successors(rules, *member) : (Span){member, 1});
        vector_reserve(arena, &parents, 1);
        vector_push(arena, &numbers,
                    keyset_add(arena, &index.parents, parents.items, parents.count));
        vector_release(arena, &parents);
    }
    index.members =
        graph_group_by(arena, numbers.items, numbers.count, keyset_count(&index.parents));
    for (uint32_t i = 0; members.items && i < members.count; i++)
        index.members.targets[i] = members.items[index.members.targets[i]];
    return index;
}

/* Chains */

typedef struct {
    Span parents;
    Indices rules;
} ChainLink;

typedef VECTOR(ChainLink) Chain;

static int by_most_parents(const void *parents, uint32_t a, uint32_t b)
{
    return COMPARE(keyset_length(parents, b), keyset_length(parents, a));
}

/* Rules share a link where that takes no more parents than one of them has. */
static Chain chain_of(Arena *arena, const Tabulator *tabulator, Span rules)
{
    ParentIndex index = parent_index_of(arena, tabulator, NULL, rules);
    Indices order =
        sort_positions(arena, keyset_count(&index.parents), by_most_parents, &index.parents);
    Chain chain = {0};
    VECTOR_EACH (const uint32_t, number, &order) {
        Span parents = key_span(&index.parents, *number);
        Span members = graph_successors(&index.members, *number);
        uint32_t link = chain.count - MIN(chain.count, RECENT_LINKS);
        while (link < chain.count && !span_includes(chain.items[link].parents, parents))
            link++;
        if (link == chain.count)
            vector_push(arena, &chain, (ChainLink){.parents = parents});
        vector_append(arena, &chain.items[link].rules, members.items, members.count);
    }
    return chain;
}

static void replace_head(WeightedProgram *program, const Indices *rules, Atom head)
{
    VECTOR_EACH (const uint32_t, rule, rules)
        VECTOR_EACH (RuleOutcome, outcome, &program->rules.items[*rule].outcomes)
            VECTOR_EACH (Atom, atom, &outcome->heads)
                *atom = head;
}

/* For rules with one head, or with none if that is 0. Each link derives an atom of its own, which
 * the next passes on. So a noisy-or takes linear space (Heckerman 1993). */
static bool add_chain(Arena *arena, Tabulator *tabulator, const Chain *chain, Atom head)
{
    WeightedProgram *program = tabulator->program;
    Atom so_far = 0;
    VECTOR_EACH (ChainLink, link, chain) {
        if (head) {
            Atom next = link == &vector_last(chain) ? head : program->atom_count++;
            replace_head(program, &link->rules, next);
            if (so_far) {
                vector_push(arena, &link->rules, program->rules.count);
                weighted_rules_add_copy(program, next, so_far);
            }
            so_far = next;
            tabulator_grow(tabulator);
        }
        if (!family_add_table(tabulator, span_of(&link->rules)))
            return false;
    }
    return true;
}

/* Families */

/* Each rule with several heads gets a variable for its outcome, and each head a chain. */
static bool add_head_by_head(Arena *arena, Tabulator *tabulator, Span rules)
{
    WeightedProgram *program = tabulator->program;
    KeySet all_heads = {0};
    Indices deriving = {0}, derived = {0};
    VECTOR_EACH (const uint32_t, rule, &rules) {
        Atoms heads = weighted_rule_heads(arena, &program->rules.items[*rule]);
        VECTOR_EACH (const Atom, head, &heads) {
            vector_push(arena, &derived, keyset_add(arena, &all_heads, head, 1));
            vector_push(arena, &deriving, heads.count > 1 ? program->rules.count : *rule);
            if (heads.count > 1)
                weighted_rules_add_copy(program, *head,
                                        weighted_rules_rename(program, *rule, *head));
        }
        tabulator_grow(tabulator);
        if (heads.count > 1 && !family_add_table(tabulator, (Span){rule, 1}))
            return false;
    }
    Graph by_head = graph_group_by(arena, derived.items, derived.count, keyset_count(&all_heads));
    for (uint32_t i = 0; i < derived.count; i++)
        by_head.targets[i] = deriving.items[by_head.targets[i]];
    for (uint32_t head = 0; head < by_head.vertex_count; head++) {
        Chain chain = chain_of(arena, tabulator, graph_successors(&by_head, head));
        if (!add_chain(arena, tabulator, &chain, *keyset_key(&all_heads, head)))
            return false;
    }
    return true;
}

static bool has_one_head(const WeightedProgram *program, Span rules, Atom head)
{
    VECTOR_EACH (const uint32_t, rule, &rules)
        VECTOR_EACH (const RuleOutcome, outcome, &program->rules.items[*rule].outcomes)
            VECTOR_EACH (const Atom, atom, &outcome->heads)
                if (*atom != head)
                    return false;
    return true;
}

/* Either adds the family's tables, or leaves it among those that get one table each. */
static bool sort_out(Arena *arena, Tabulator *tabulator, Span rules, Atom head, Atoms *whole)
{
    if (has_one_head(tabulator->program, rules, head)) {
        Chain chain = chain_of(arena, tabulator, rules);
        if (chain.count > 1 || !head)
            return add_chain(arena, tabulator, &chain, head);
    }
    Indices parents = family_parents(arena, tabulator, rules);
    if (!family_is_affordable(tabulator, &parents) ||
        scope_rows(&tabulator->result->counts.sizes, &parents) >
            (double)MOST_ROWS_PER_RULE * MAX(rules.count, MOST_ROWS_PER_RULE))
        return add_head_by_head(arena, tabulator, rules);
    vector_push(arena, whole, head);
    return true;
}

static bool add_generation(Arena *arena, Tabulator *tabulator, const Families *families,
                           Span generation)
{
    Atoms whole = {0};
    VECTOR_EACH (const Atom, family, &generation) {
        Span rules = graph_successors(&families->rules, *family);
        if (rules.count && !sort_out(arena, tabulator, rules, *family, &whole))
            return false;
    }
    ParentIndex index = parent_index_of(arena, tabulator, &families->rules, span_of(&whole));
    for (uint32_t parents = 0; parents < index.members.vertex_count; parents++) {
        Lists unions =
            siblings_unite(arena, tabulator, families, graph_successors(&index.members, parents));
        for (uint32_t united = 0; united < lists_count(&unions); united++)
            if (!family_add_table(tabulator, lists_at(&unions, united)) &&
                !add_head_by_head(arena, tabulator, lists_at(&unions, united)))
                return false;
    }
    return true;
}

Tabulation *tabulate(Arena *arena, WeightedProgram *program, int64_t most_steps)
{
    Tabulator tabulator = {.arena = arena,
                           .scratch = arena_child(arena),
                           .program = program,
                           .result = NEW(arena, Tabulation),
                           .most_steps = most_steps};
    Families families = families_of(tabulator.scratch, program);
    tabulator_grow(&tabulator);
    bool fits = true;
    for (uint32_t next = 0; fits && next < families.generations.vertex_count; next++) {
        Arena *scratch = arena_child(tabulator.scratch);
        fits = add_generation(scratch, &tabulator, &families,
                              graph_successors(&families.generations, next));
        arena_free(scratch);
    }
    arena_free(tabulator.scratch);
    return fits ? tabulator.result : NULL;
}
