/* Equivalent atoms, and the choices that hide them.
 *
 * An atom whose only rule is `a :- b.` is another name for b. One whose only rule is `a :- not b.`
 * is a name for `not b`, but then `not a` would turn into b, which needs support where `not a`
 * needed none. That matters only if it closes a loop, so it is done for atoms that are on no cycle.
 *
 * The commonest such cycle is the even loop `a :- not b. b :- not a.` Writing its first rule as
 * the choice `{a}.` opens it, and then b is `not a`. */
#include "program/simplify/steps.h"

#define NO_RULE UINT32_MAX
#define SEVERAL_RULES (UINT32_MAX - 1)

/* By atom: the only rule with it in its head, or one of the two constants above. */
static uint32_t *only_rules(Arena *arena, const Program *program)
{
    uint32_t *only = NEW_ARRAY(arena, uint32_t, program_atom_count(program));
    for (Atom atom = 0; atom < program_atom_count(program); atom++)
        only[atom] = NO_RULE;
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 1 + rule.head_count);
        for (uint32_t i = 0; i < rule.head_count; i++)
            only[rule.head[i]] = only[rule.head[i]] == NO_RULE ? index : SEVERAL_RULES;
    }
    return only;
}

static bool is_plain_and_normal(const Rule *rule)
{
    return rule->kind == HEAD_DISJUNCTION && rule->head_count == 1 && !rule->weights;
}

/* Points each atom that is another name for a literal at that literal. */
static bool find_aliases(Substitution *substitution)
{
    const Program *program = substitution->program;
    const uint32_t *only = only_rules(substitution->scratch, program);
    const bool *is_recursive = NULL;
    bool has_found = false;
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        if (only[atom] >= SEVERAL_RULES)
            continue;
        Rule rule = program_rule(program, only[atom]);
        if (!is_plain_and_normal(&rule) || rule.body_count != 1)
            continue;
        if (literal_is_negative(rule.body[0])) {
            if (!is_recursive)
                is_recursive = dependency_recursive_atoms(substitution->scratch, program);
            if (is_recursive[atom])
                continue;
        }
        substitution->image[atom] = rule.body[0];
        has_found = true;
    }
    return has_found;
}

/* Follows each chain of aliases to its end. While an atom is on the path it stands for itself, so a
 * circle of aliases ends at one of its atoms, whose rule then is the tautology `a :- a.` */
static void shorten_chains(Substitution *substitution)
{
    typedef struct {
        Atom atom;
        Literal target;
    } AliasLink;
    VECTOR(AliasLink) path = {0};
    Literal *image = substitution->image;
    for (Atom first = 1; first < program_atom_count(substitution->program); first++) {
        for (Atom atom = first; image[atom] != literal_positive(atom);) {
            AliasLink link = {atom, image[atom]};
            vector_push(substitution->scratch, &path, link);
            image[atom] = literal_positive(atom);
            atom = literal_atom(link.target);
        }
        task_spend(arena_task(substitution->scratch), 1 + path.count);
        while (path.count) {
            AliasLink link = vector_pop(&path);
            image[link.atom] = literal_under(image, link.target);
        }
    }
}

bool simplify_merge(Substitution *substitution)
{
    bool has_aliases = find_aliases(substitution);
    if (has_aliases)
        shorten_chains(substitution);
    return has_aliases;
}

/* Whether two ascending bodies are the same once each has lost the given literal. */
static bool differ_only_by(const Rule *first, Literal in_first, const Rule *second,
                           Literal in_second)
{
    if (first->body_count != second->body_count)
        return false;
    for (uint32_t i = 0, j = 0;; i++, j++) {
        i += i < first->body_count && first->body[i] == in_first;
        j += j < second->body_count && second->body[j] == in_second;
        if (i == first->body_count || j == second->body_count)
            return i == j;
        if (first->body[i] != second->body[j])
            return false;
    }
}

/* For `a :- B, not b.`, the atom b if its only rule is `b :- B, not a.`, or else 0. Where B holds,
 * b is false just when a is true, so the first rule says `{a} :- B.` */
static Atom even_loop_partner(Task *task, const Program *program, const uint32_t *only,
                              const Rule *rule)
{
    for (uint32_t i = 0; i < rule->body_count; i++) {
        Atom partner = literal_atom(rule->body[i]);
        if (!literal_is_negative(rule->body[i]) || only[partner] >= SEVERAL_RULES)
            continue;
        Rule other = program_rule(program, only[partner]);
        task_spend(task, other.body_count);
        if (is_plain_and_normal(&other) &&
            differ_only_by(rule, rule->body[i], &other, literal_negative(rule->head[0])))
            return partner;
    }
    return 0;
}

/* For `a ; b :- B.`, a head atom with no other rule, or else 0. Without a head cycle the rule can
 * be shifted into an even loop. */
static Atom disjunction_partner(Substitution *substitution, const uint32_t *only, const Rule *rule)
{
    Atom a = rule->head[0], b = rule->head[1];
    Atom partner = only[b] < SEVERAL_RULES ? b : only[a] < SEVERAL_RULES ? a : 0;
    return partner && !dependency_same_loop(substitution_loops(substitution), a, b) ? partner : 0;
}

/* By rule: the atom that is false just when the rule's other atom is chosen. Null if there is none
 * at all. A rule that becomes a choice no longer defines its atom. */
static Atom *find_partners(Substitution *substitution)
{
    const Program *program = substitution->program;
    Task *task = arena_task(substitution->scratch);
    uint32_t *only = only_rules(substitution->scratch, program);
    Atom *partners = NULL;
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(task, 1 + rule.body_count);
        Atom partner = 0;
        if (is_plain_and_normal(&rule))
            partner = even_loop_partner(task, program, only, &rule);
        else if (rule.kind == HEAD_DISJUNCTION && rule.head_count == 2 && !rule.weights)
            partner = disjunction_partner(substitution, only, &rule);
        if (!partner)
            continue;
        if (!partners)
            partners = NEW_ARRAY(substitution->scratch, Atom, program_rule_count(program));
        partners[index] = partner;
        only[rule.head[0]] = SEVERAL_RULES;
    }
    return partners;
}

static void add_as_choice(Program *result, const Rule *rule, Atom partner, Literals *body)
{
    Atom chosen = rule->head[rule->head[0] == partner];
    body->count = 0;
    for (uint32_t i = 0; i < rule->body_count; i++)
        if (rule->body[i] != literal_negative(partner))
            vector_push(result->arena, body, rule->body[i]);
    program_add_rule(result,
                     &(Rule){HEAD_CHOICE, 1, body->count, .head = &chosen, .body = body->items});
    if (rule->head_count == 1)
        return;
    vector_push(result->arena, body, literal_negative(chosen));
    program_add_normal_rule(result, partner, body->items, body->count, 0);
}

Program *simplify_to_choices(Arena *arena, Substitution *substitution)
{
    const Program *program = substitution->program;
    const Atom *partners = find_partners(substitution);
    if (!partners)
        return NULL;
    Program *result = program_new(arena);
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        program_add_atom(result, program->symbols.items[atom]);
    Literals body = {0};
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 4 + rule.body_count);
        if (partners[index])
            add_as_choice(result, &rule, partners[index], &body);
        else
            program_add_rule(result, &rule);
    }
    return result;
}
