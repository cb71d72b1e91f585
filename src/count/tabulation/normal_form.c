#include "count/tabulation/normal_form.h"

#include "program/dependency.h"

/* Shifting takes quadratic space, and no table could hold the result. */
enum { MOST_SHIFTED = 24 };

typedef struct {
    Arena *scratch;
    Program *program; /* that is being written */
    Graph definitions;
    Atom *allowed; /* by atom that a choice shares with other rules: a choice's body holds */
    Atom *forced;  /* likewise: another rule derives it */
} Normaliser;

static Program *program_with_atoms_of(Arena *arena, const Program *original)
{
    Program *program = program_new(arena);
    while (program_atom_count(program) < program_atom_count(original))
        program_add_atom(program, TERM_NONE);
    return program;
}

static void add_with_head(Program *program, Rule rule, HeadKind kind, const Atom *head,
                          uint32_t head_count)
{
    rule.kind = kind;
    rule.head = head;
    rule.head_count = head_count;
    rule.origin = 0;
    program_add_rule(program, &rule);
}

static bool shares_heads(const Normaliser *normaliser, Rule rule)
{
    for (uint32_t i = 0; i < rule.head_count; i++)
        if (graph_successors(&normaliser->definitions, rule.head[i]).count > 1)
            return true;
    return false;
}

static void add_derivation(Normaliser *normaliser, Atom head, Rule rule)
{
    if (normaliser->allowed[head]) {
        if (!normaliser->forced[head])
            normaliser->forced[head] = program_add_atom(normaliser->program, TERM_NONE);
        head = normaliser->forced[head];
    }
    add_with_head(normaliser->program, rule, HEAD_DISJUNCTION, &head, 1);
}

static void add_choice(Normaliser *normaliser, Rule rule)
{
    Atoms own = {0};
    for (const Atom *head = rule.head; head < rule.head + rule.head_count; head++)
        if (normaliser->allowed[*head])
            add_with_head(normaliser->program, rule, HEAD_DISJUNCTION, &normaliser->allowed[*head],
                          1);
        else
            vector_push(normaliser->scratch, &own, *head);
    if (own.count)
        add_with_head(normaliser->program, rule, HEAD_CHOICE, own.items, own.count);
    vector_release(normaliser->scratch, &own);
}

/* The atom is chosen only where nothing forces it, so that no answer set comes about twice. */
static void add_shared_choice(Normaliser *normaliser, Atom atom)
{
    Program *program = normaliser->program;
    Atom forced = normaliser->forced[atom];
    Atom chosen = forced ? program_add_atom(program, TERM_NONE) : atom;
    Literal is_open[] = {literal_positive(normaliser->allowed[atom]), literal_negative(forced)};
    add_with_head(program, (Rule){.body = is_open, .body_count = forced ? 2 : 1}, HEAD_CHOICE,
                  &chosen, 1);
    if (forced) {
        program_add_normal_rule(program, atom, &(Literal){literal_positive(chosen)}, 1, 0);
        program_add_normal_rule(program, atom, &(Literal){literal_positive(forced)}, 1, 0);
    }
}

/* Literals that all hold exactly when the body does. */
static Literals conjuncts_of(Normaliser *normaliser, Rule rule)
{
    Literals conjuncts = {0};
    if (rule.weights) {
        Atom name = program_add_atom(normaliser->program, TERM_NONE);
        add_with_head(normaliser->program, rule, HEAD_DISJUNCTION, &name, 1);
        vector_push(normaliser->scratch, &conjuncts, literal_positive(name));
    } else {
        vector_append(normaliser->scratch, &conjuncts, rule.body, rule.body_count);
    }
    return conjuncts;
}

static void add_exactly_one(Normaliser *normaliser, Rule rule)
{
    Arena *scratch = normaliser->scratch;
    Literals none = conjuncts_of(normaliser, rule);
    add_with_head(normaliser->program, (Rule){.body = none.items, .body_count = none.count},
                  HEAD_CHOICE, rule.head, rule.head_count);
    Literal *heads = NEW_ARRAY(scratch, Literal, rule.head_count);
    Weight *ones = NEW_ARRAY(scratch, Weight, rule.head_count);
    for (uint32_t i = 0; i < rule.head_count; i++) {
        vector_push(scratch, &none, literal_negative(rule.head[i]));
        heads[i] = literal_positive(rule.head[i]);
        ones[i] = 1;
    }
    program_add_normal_rule(normaliser->program, 0, none.items, none.count, 0);
    Rule several = {.body = heads, .body_count = rule.head_count, .weights = ones, .bound = 2};
    program_add_rule(normaliser->program, &several);
}

static void add_shifted(Normaliser *normaliser, Rule rule)
{
    Literals body = conjuncts_of(normaliser, rule);
    uint32_t length = body.count;
    for (uint32_t i = 0; i < rule.head_count; i++, body.count = length) {
        for (uint32_t other = 0; other < rule.head_count; other++)
            if (other != i)
                vector_push(normaliser->scratch, &body, literal_negative(rule.head[other]));
        add_derivation(normaliser, rule.head[i],
                       (Rule){.body = body.items, .body_count = body.count});
    }
}

static bool add_rule(Normaliser *normaliser, Rule rule)
{
    task_spend(arena_task(normaliser->scratch), 4 + rule.head_count + rule.body_count);
    if (rule.kind == HEAD_CHOICE)
        add_choice(normaliser, rule);
    else if (rule.head_count == 0)
        add_with_head(normaliser->program, rule, HEAD_DISJUNCTION, NULL, 0);
    else if (rule.head_count == 1)
        add_derivation(normaliser, rule.head[0], rule);
    else if (!shares_heads(normaliser, rule))
        add_exactly_one(normaliser, rule);
    else if (rule.head_count <= MOST_SHIFTED)
        add_shifted(normaliser, rule);
    else
        return false;
    return true;
}

static bool has_simple_heads(const Normaliser *normaliser, const Program *program)
{
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(normaliser->scratch), 1 + rule.head_count);
        if (rule.kind == HEAD_CHOICE ? shares_heads(normaliser, rule) : rule.head_count > 1)
            return false;
    }
    return true;
}

static const Program *with_simple_heads(Arena *arena, Arena *scratch, const Program *original)
{
    uint32_t atom_count = program_atom_count(original);
    Normaliser normaliser = {scratch, .definitions = dependency_rules_by_head(scratch, original)};
    if (has_simple_heads(&normaliser, original))
        return original;
    normaliser.program = program_with_atoms_of(arena, original);
    normaliser.allowed = NEW_ARRAY(scratch, Atom, atom_count);
    normaliser.forced = NEW_ARRAY(scratch, Atom, atom_count);
    for (Atom atom = 1; atom < atom_count; atom++) {
        Span rules = graph_successors(&normaliser.definitions, atom);
        VECTOR_EACH (const uint32_t, rule, &rules)
            if (rules.count > 1 && original->rules.items[*rule].is_choice &&
                !normaliser.allowed[atom])
                normaliser.allowed[atom] = program_add_atom(normaliser.program, TERM_NONE);
    }
    for (uint32_t index = 0; index < program_rule_count(original); index++)
        if (!add_rule(&normaliser, program_rule(original, index)))
            return NULL;
    for (Atom atom = 1; atom < atom_count; atom++)
        if (normaliser.allowed[atom])
            add_shared_choice(&normaliser, atom);
    return normaliser.program;
}

/* A free choice that must come out equal to the atom. */
static Atom add_guess(Program *program, Atom atom)
{
    Atom guess = program_add_atom(program, TERM_NONE);
    add_with_head(program, (Rule){0}, HEAD_CHOICE, &guess, 1);
    for (Literal sign = 0; sign < 2; sign++) {
        Literal differ[] = {literal_positive(atom) ^ sign, literal_negative(guess) ^ sign};
        program_add_normal_rule(program, 0, differ, 2, 0);
    }
    return guess;
}

/* In a tight program every cycle passes through a `not`, which can read a guess instead. */
static const Program *without_cycles(Arena *arena, Arena *scratch, const Program *original)
{
    const bool *is_recursive = dependency_recursive_atoms(scratch, original);
    if (!memchr(is_recursive, true, program_atom_count(original)))
        return original;
    Program *program = program_with_atoms_of(arena, original);
    Atom *guesses = NEW_ARRAY(scratch, Atom, program_atom_count(original));
    Literals body = {0};
    for (uint32_t index = 0; index < program_rule_count(original); index++, body.count = 0) {
        Rule rule = program_rule(original, index);
        task_spend(arena_task(arena), 4 + rule.head_count + rule.body_count);
        bool is_on_cycle = false;
        for (uint32_t i = 0; i < rule.head_count; i++)
            is_on_cycle |= is_recursive[rule.head[i]];
        vector_append(scratch, &body, rule.body, rule.body_count);
        VECTOR_EACH (Literal, literal, &body) {
            Atom atom = literal_atom(*literal);
            if (!is_on_cycle || !is_recursive[atom] || !literal_is_negative(*literal))
                continue;
            if (!guesses[atom])
                guesses[atom] = add_guess(program, atom);
            *literal = literal_negative(guesses[atom]);
        }
        rule.body = body.items;
        program_add_rule(program, &rule);
    }
    return program;
}

static const Program *with_constraints(Arena *arena, const Program *original,
                                       const Literals *assumptions)
{
    if (!assumptions->count)
        return original;
    Program *program = program_extensible_copy(arena, original);
    VECTOR_EACH (const Literal, assumption, assumptions)
        program_add_normal_rule(program, 0, &(Literal){literal_complement(*assumption)}, 1, 0);
    return program;
}

const Program *normal_form_of(Arena *arena, const Query *query)
{
    Arena *scratch = arena_child(arena);
    bool is_tight = dependency_loops(scratch, query->program).loop_count == 0;
    const Program *program = is_tight ? with_simple_heads(arena, scratch, query->program) : NULL;
    if (program)
        program =
            with_constraints(arena, without_cycles(arena, scratch, program), &query->assumptions);
    arena_free(scratch);
    return program;
}
