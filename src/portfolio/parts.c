#include "portfolio/parts.h"

#include "base/keyset.h"
#include "base/union_find.h"
#include "encode/unread.h"

enum { WATCHED = 1, PROJECTED = 2, DROPPED = 4, SOUGHT_TRUE = 8, SOUGHT_FALSE = 16 };

/* Larger parts take longer to count than to compare, but are seldom alike. */
enum { LARGEST_COMPARED_PART = 1 << 14 };

static uint32_t cost_count(const Query *query)
{
    return query->optimal ? query->program->costs.count : 0;
}

static uint32_t factor_count(const Query *query)
{
    return query->weighted ? query->program->factors.count : 0;
}

static uint8_t *find_interest(Arena *arena, Arena *scratch, const Query *query)
{
    uint32_t atom_count = program_atom_count(query->program);
    const bool *is_unread = unread_atoms(scratch, query);
    uint8_t *interest = NEW_ARRAY(arena, uint8_t, atom_count);
    for (Atom atom = 0; atom < atom_count; atom++)
        interest[atom] = is_unread[atom] ? DROPPED : 0;
    VECTOR_EACH (const Literal, literal, &query->watched)
        interest[literal_atom(*literal)] |= WATCHED;
    VECTOR_EACH (const Literal, literal, &query->sought)
        interest[literal_atom(*literal)] |=
            literal_is_negative(*literal) ? SOUGHT_FALSE : SOUGHT_TRUE;
    for (uint32_t i = 0; query->project && i < query->projection.count; i++)
        interest[query->projection.items[i]] |= PROJECTED;
    return interest;
}

static Atom some_atom_of(const Rule *rule)
{
    if (rule->head_count)
        return rule->head[0];
    return rule->body_count ? literal_atom(rule->body[0]) : 0;
}

/* The lesser atom becomes the representative, so that parts are numbered by their first atoms. */
static void join(uint32_t *sets, Atom a, Atom b)
{
    a = union_find_root(sets, a);
    b = union_find_root(sets, b);
    sets[MAX(a, b)] = MIN(a, b);
}

static void find_parts(Arena *arena, Parts *parts)
{
    const Program *program = parts->query->program;
    uint32_t atom_count = program_atom_count(program);
    uint32_t *sets = parts->part_of = union_find_new(arena, atom_count);
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        Atom first = some_atom_of(&rule);
        task_spend(arena_task(arena), rule.head_count + rule.body_count);
        for (uint32_t i = 1; i < rule.head_count; i++)
            join(sets, first, rule.head[i]);
        for (uint32_t i = 0; parts->interest[first] != DROPPED && i < rule.body_count; i++)
            join(sets, first, literal_atom(rule.body[i]));
    }
    /* Each atom points to a lesser one, which by then holds its part's number. */
    for (Atom atom = 0; atom < atom_count; atom++)
        if (parts->interest[atom] != DROPPED)
            sets[atom] = sets[atom] == atom ? parts->count++ : sets[sets[atom]];
    for (Atom atom = 0; atom < atom_count; atom++)
        if (parts->interest[atom] == DROPPED)
            sets[atom] = parts->count;
}

typedef enum { RULES, COSTS, FACTORS, ASSUMPTIONS } Item;

static Atom atom_of_item(const Query *query, Item item, uint32_t index)
{
    if (item == COSTS)
        return literal_atom(query->program->costs.items[index].literal);
    if (item == FACTORS)
        return literal_atom(query->program->factors.items[index].literal);
    if (item == ASSUMPTIONS)
        return literal_atom(query->assumptions.items[index]);
    Rule rule = program_rule(query->program, index);
    return some_atom_of(&rule);
}

static Graph group(Arena *arena, const Parts *parts, Item item, uint32_t count)
{
    if (count == 0)
        return (Graph){0};
    GraphBuilder builder = graph_builder(arena, parts->count + 1);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < count; index++)
            graph_add_edge(&builder, parts->part_of[atom_of_item(parts->query, item, index)],
                           index);
    return builder.graph;
}

static Span items_of(const Graph *items, uint32_t part)
{
    return items->vertex_count ? graph_successors(items, part) : (Span){0};
}

static Literal local_literal(const Parts *parts, Literal literal)
{
    return literal_positive(parts->local[literal_atom(literal)]) + literal_is_negative(literal);
}

static void spell_number(Arena *arena, Indices *words, uint64_t number)
{
    vector_push(arena, words, (uint32_t)number);
    vector_push(arena, words, (uint32_t)(number >> 32));
}

/* Appends the rule's head and body in its part's numbering. */
static void spell_literals(Arena *arena, const Parts *parts, const Rule *rule, Indices *words)
{
    task_spend(arena_task(arena), rule->head_count + rule->body_count + 1);
    for (uint32_t i = 0; i < rule->head_count; i++)
        vector_push(arena, words, parts->local[rule->head[i]]);
    for (uint32_t i = 0; i < rule->body_count; i++)
        vector_push(arena, words, local_literal(parts, rule->body[i]));
}

/* Everything that parts_query would say of the part, so that equal words mean equal queries. */
static void spell_part(Arena *arena, const Parts *parts, uint32_t part, Indices *words)
{
    const Program *program = parts->query->program;
    Span atoms = items_of(&parts->atoms, part), rules = items_of(&parts->rules, part);
    Span costs = items_of(&parts->costs, part), factors = items_of(&parts->factors, part);
    Span assumptions = items_of(&parts->assumptions, part);
    uint32_t counts[] = {atoms.count, rules.count, costs.count, factors.count};
    vector_append(arena, words, counts, 4);
    VECTOR_EACH (const Atom, atom, &atoms)
        vector_push(arena, words, parts->interest[*atom]);
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(program, *index);
        vector_push(arena, words, 2 * rule.head_count + (rule.kind == HEAD_CHOICE));
        vector_push(arena, words, 2 * rule.body_count + (rule.weights != NULL));
        spell_literals(arena, parts, &rule, words);
        for (uint32_t i = 0; rule.weights && i <= rule.body_count; i++)
            spell_number(arena, words, (uint64_t)(i ? rule.weights[i - 1] : rule.bound));
    }
    VECTOR_EACH (const uint32_t, index, &costs) {
        const Cost *cost = &program->costs.items[*index];
        vector_push(arena, words, local_literal(parts, cost->literal));
        spell_number(arena, words, (uint64_t)cost->weight);
        spell_number(arena, words, (uint64_t)cost->priority);
    }
    VECTOR_EACH (const uint32_t, index, &factors) {
        const Factor *factor = &program->factors.items[*index];
        vector_push(arena, words, local_literal(parts, factor->literal));
        vector_push(arena, words, factor->factor.length);
        for (uint32_t i = 0; i < factor->factor.length; i++)
            spell_number(arena, words, natural_limbs(&factor->factor)[i]);
    }
    VECTOR_EACH (const uint32_t, index, &assumptions)
        vector_push(arena, words, local_literal(parts, parts->query->assumptions.items[*index]));
}

static void find_kinds(Arena *arena, Arena *scratch, Parts *parts)
{
    KeySet kinds = {0};
    Indices words = {0};
    parts->kind_of = NEW_ARRAY(arena, uint32_t, parts->count);
    for (uint32_t part = 0; part < parts->count; part++) {
        words.count = 0;
        if (part > 0 && parts->count > 2 &&
            items_of(&parts->rules, part).count <= LARGEST_COMPARED_PART)
            spell_part(scratch, parts, part, &words);
        else
            vector_push(scratch, &words, part);
        parts->kind_of[part] = keyset_add(scratch, &kinds, words.items, words.count);
    }
    parts->kinds = graph_group_by(arena, parts->kind_of, parts->count, keyset_count(&kinds));
}

Parts parts_of(Arena *arena, const Query *query)
{
    const Program *program = query->program;
    Arena *scratch = arena_child(arena);
    Parts parts = {.query = query, .interest = find_interest(arena, scratch, query)};
    find_parts(arena, &parts);

    parts.atoms =
        graph_group_by(arena, parts.part_of, program_atom_count(program), parts.count + 1);
    parts.local = NEW_ARRAY(arena, uint32_t, program_atom_count(program));
    for (uint32_t part = 1; part < parts.count; part++) {
        Span atoms = graph_successors(&parts.atoms, part);
        for (uint32_t i = 0; i < atoms.count; i++)
            parts.local[atoms.items[i]] = i + 1;
    }
    parts.rules = group(arena, &parts, RULES, program_rule_count(program));
    parts.costs = group(arena, &parts, COSTS, cost_count(query));
    parts.factors = group(arena, &parts, FACTORS, factor_count(query));
    parts.assumptions = group(arena, &parts, ASSUMPTIONS, query->assumptions.count);
    find_kinds(arena, scratch, &parts);
    arena_free(scratch);
    return parts;
}

static void copy_rules(Program *copy, const Parts *parts, Span rules)
{
    Indices words = {0};
    vector_reserve(copy->arena, &copy->rules, rules.count);
    vector_reserve(copy->arena, &words, 1);
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(parts->query->program, *index);
        words.count = 0;
        spell_literals(copy->arena, parts, &rule, &words);
        rule.head = words.items;
        rule.body = words.items + rule.head_count;
        rule.origin = 0;
        program_add_rule(copy, &rule);
    }
}

Query parts_query(Program *program, const Parts *parts, uint32_t part)
{
    const Query *whole = parts->query;
    Arena *arena = program->arena;
    Query query = {.program = program,
                   .optimal = whole->optimal,
                   .weighted = whole->weighted,
                   .project = whole->project,
                   .goal = whole->goal,
                   .threads = whole->threads};
    Span atoms = part ? items_of(&parts->atoms, part) : (Span){0};
    VECTOR_EACH (const Atom, atom, &atoms) {
        Atom local = program_add_atom(program, whole->program->symbols.items[*atom]);
        if (parts->interest[*atom] & WATCHED)
            vector_push(arena, &query.watched, literal_positive(local));
        if (parts->interest[*atom] & SOUGHT_TRUE)
            vector_push(arena, &query.sought, literal_positive(local));
        if (parts->interest[*atom] & SOUGHT_FALSE)
            vector_push(arena, &query.sought, literal_negative(local));
        if (parts->interest[*atom] & PROJECTED)
            vector_push(arena, &query.projection, local);
    }
    copy_rules(program, parts, items_of(&parts->rules, part));

    Span costs = items_of(&parts->costs, part), factors = items_of(&parts->factors, part);
    Span assumptions = items_of(&parts->assumptions, part);
    VECTOR_EACH (const uint32_t, index, &costs) {
        Cost cost = whole->program->costs.items[*index];
        cost.literal = local_literal(parts, cost.literal);
        vector_push(arena, &program->costs, cost);
    }
    VECTOR_EACH (const uint32_t, index, &factors) {
        Factor factor = whole->program->factors.items[*index];
        factor.literal = local_literal(parts, factor.literal);
        vector_push(arena, &program->factors, factor);
    }
    VECTOR_EACH (const uint32_t, index, &assumptions)
        vector_push(arena, &query.assumptions,
                    local_literal(parts, whole->assumptions.items[*index]));
    return query;
}
