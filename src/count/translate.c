/* From a program to its formula: Clark's completion for the atoms outside loops, Horn rules for the
 * loops (recursion.c), and then what can be settled before any sweep (settle.c, cliques.c). */
#include "count/cliques.h"
#include "count/conditions.h"
#include "count/exactness.h"
#include "count/loops/recursion.h"
#include "count/settle.h"

typedef struct {
    Formula *formula;
    Arena *scratch;
    const Program *program;
    Gates gates;
    Supports supports;
    Literals literals, clause;
} Translation;

/* Appends the support's conditions to the literals: its body, then its side conditions. */
static void spell_out(Translation *translation, const Support *support, Literals *literals)
{
    const Rule *rule = &support->rule;
    if (rule->weights || (rule->head_count > 1 && rule->body_count > 1)) {
        Literal body = supports_body(&translation->supports, support);
        vector_push(translation->scratch, literals, body);
    } else {
        vector_append(translation->scratch, literals, rule->body, rule->body_count);
    }
    vector_append(translation->scratch, literals, support->side.items, support->side.count);
}

/* The clause "one of the literals fails, or one of the atoms holds". */
static void add_implication(Translation *translation, const Literals *literals, const Atom *atoms,
                            uint32_t atom_count)
{
    Lists *clauses = &translation->formula->clauses;
    Arena *arena = translation->formula->arena;
    VECTOR_EACH (const Literal, literal, literals)
        vector_push(arena, &clauses->items, literal_complement(*literal));
    for (uint32_t i = 0; i < atom_count; i++)
        vector_push(arena, &clauses->items, literal_positive(atoms[i]));
    lists_close(arena, clauses);
}

/* Constraints, and the long disjunctions whose supports do not force a head. */
static void add_obligations(Translation *translation)
{
    for (uint32_t index = 0; index < program_rule_count(translation->program); index++) {
        Support whole = {.rule = program_rule(translation->program, index), .index = index};
        const Rule *rule = &whole.rule;
        if (rule->kind == HEAD_CHOICE || (rule->head_count && supports_are_forcing(rule)))
            continue;
        translation->literals.count = 0;
        spell_out(translation, &whole, &translation->literals);
        add_implication(translation, &translation->literals, rule->head, rule->head_count);
    }
}

static bool has_free_choice(const Program *program, Span rules)
{
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(program, *index);
        if (rule.kind == HEAD_CHOICE && !rule.weights && rule.body_count == 0)
            return true;
    }
    return false;
}

/* An atom holds if a rule forces it, and only if a rule supports it. */
static void complete(Translation *translation, Atom atom, Span rules)
{
    Formula *formula = translation->formula;
    Literals *conditions = &translation->literals, *supported = &translation->clause;
    Literal holds = literal_positive(atom);
    bool needs_support = !has_free_choice(translation->program, rules);
    supported->count = 0;
    vector_push(translation->scratch, supported, literal_complement(holds));

    VECTOR_EACH (const uint32_t, index, &rules) {
        Support support = supports_read(&translation->supports, *index, atom);
        conditions->count = 0;
        spell_out(translation, &support, conditions);
        if (!support.is_forcing)
            formula->roles.items[atom] = ROLE_FREE;
        if (support.is_forcing && rules.count == 1) {
            formula_equate(formula, holds, conditions->items, conditions->count);
            return;
        }
        if (!needs_support) {
            if (support.is_forcing)
                add_implication(translation, conditions, &atom, 1);
            continue;
        }
        Literal body =
            gate_for_conjunction(&translation->gates, conditions->items, conditions->count);
        formula_add_input(formula, atom, body);
        vector_push(translation->scratch, supported, body);
        if (support.is_forcing)
            formula_add_binary(formula, literal_complement(body), holds);
    }
    if (needs_support)
        lists_add(formula->arena, &formula->clauses, supported->items, supported->count);
}

static bool has_head_cycle(const Loops *loops)
{
    for (uint32_t loop = 1; loop <= loops->loop_count; loop++)
        if (loops->has_head_cycle[loop])
            return true;
    return false;
}

static bool translate(Translation *translation, const Query *query)
{
    Formula *formula = translation->formula;
    const Program *program = query->program;
    Loops loops = dependency_loops(translation->scratch, program);
    if (has_head_cycle(&loops))
        return false;

    for (Atom atom = 0; atom < program_atom_count(program); atom++)
        formula_new_variable(formula, ROLE_DERIVED);
    translation->gates = (Gates){.formula = formula, .scratch = translation->scratch};
    translation->supports = supports_of(&translation->gates, program);

    VECTOR_EACH (const Literal, assumption, &query->assumptions)
        lists_add(formula->arena, &formula->clauses, assumption, 1);
    add_obligations(translation);
    for (Atom atom = 0; atom < program_atom_count(program); atom++)
        if (loops.loop_of[atom] == NO_LOOP)
            complete(translation, atom, graph_successors(&translation->supports.by_head, atom));
    return recursion_translate(&translation->supports, query, &loops);
}

Formula *formula_of(Arena *arena, const Query *query)
{
    Formula *formula = NEW(arena, Formula);
    formula->arena = arena;
    Translation translation = {
        .formula = formula, .scratch = arena_child(arena), .program = query->program};
    bool is_expressible = translate(&translation, query);
    arena_free(translation.scratch);
    if (!is_expressible)
        return NULL;

    conditions_lift(formula);
    settle_formula(formula);
    if (!formula->is_contradictory)
        recursion_settle(formula);
    if (!formula->is_contradictory) {
        cliques_to_exclusions(formula);
        exactness_infer(formula);
    }
    return formula;
}
