#include "semantics/naive.h"

#include <assert.h>

static Interpretation singleton(Atom atom)
{
    return (Interpretation)1 << atom;
}

static bool body_holds(const NaiveRule *rule, Interpretation set)
{
    Weight sum = 0;
    for (Atom atom = 0; atom < INTERPRETATION_BITS; atom++)
        if (set & singleton(atom))
            sum += rule->weights[atom];
    return sum >= rule->bound;
}

/* A model satisfies every rule: where the body holds, so does an atom of the head. */
bool naive_is_model(const NaiveProgram *program, Interpretation set)
{
    VECTOR_EACH (const NaiveRule, rule, program)
        if (body_holds(rule, set) && !(rule->head & set))
            return false;
    return true;
}

/* The immediate consequence operator T_P, for a program without disjunction. */
static Interpretation consequences(const NaiveProgram *program, Interpretation set)
{
    Interpretation heads = 0;
    VECTOR_EACH (const NaiveRule, rule, program)
        if (body_holds(rule, set))
            heads |= rule->head;
    return heads;
}

/* The least fixed point of T_P, reached from the empty set. */
static Interpretation least_model(const NaiveProgram *program)
{
    Interpretation set = 0;
    while (consequences(program, set) != set)
        set = consequences(program, set);
    return set;
}

/* Whether a proper subset is a model. `(subset - 1) & set` is the next subset down. */
static bool has_smaller_model(const NaiveProgram *program, Interpretation set)
{
    for (Interpretation subset = set; subset != 0;) {
        subset = (subset - 1) & set;
        if (naive_is_model(program, subset))
            return true;
    }
    return false;
}

/* The candidate settles each `not a`. One that holds is removed, and lowers the bound. One that
 * fails leaves a plain body short of its bound for good, which is as good as deleting the rule. */
static NaiveRule reduced_body(const Rule *rule, Interpretation candidate)
{
    NaiveRule reduced = {.bound = rule->bound};
    for (uint32_t i = 0; i < rule->body_count; i++) {
        Atom atom = literal_atom(rule->body[i]);
        if (!literal_is_negative(rule->body[i]))
            reduced.weights[atom] += rule_weight(rule, i);
        else if (!(candidate & singleton(atom)))
            reduced.bound -= rule_weight(rule, i);
    }
    return reduced;
}

/* The reduct P^X. A choice becomes a rule for each atom of its head that is in the candidate. */
NaiveProgram naive_reduct(Arena *arena, const Program *program, Interpretation candidate)
{
    NaiveProgram rules = {0};
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (program_is_fact(program, atom))
            vector_push(arena, &rules, (NaiveRule){.head = singleton(atom)});
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        NaiveRule reduced = reduced_body(&rule, candidate);
        for (uint32_t i = 0; i < rule.head_count; i++) {
            if (rule.kind == HEAD_DISJUNCTION) {
                reduced.head |= singleton(rule.head[i]);
            } else if (candidate & singleton(rule.head[i])) {
                reduced.head = singleton(rule.head[i]);
                vector_push(arena, &rules, reduced);
            }
        }
        if (rule.kind == HEAD_DISJUNCTION)
            vector_push(arena, &rules, reduced);
    }
    return rules;
}

static bool has_disjunction(const NaiveProgram *program)
{
    VECTOR_EACH (const NaiveRule, rule, program)
        if (__builtin_popcount(rule->head) > 1)
            return true;
    return false;
}

/* An answer set is a minimal model of its own reduct: without disjunction, the least model. */
bool naive_is_answer_set(Arena *arena, const Program *program, Interpretation candidate)
{
    assert(program_atom_count(program) < INTERPRETATION_BITS);
    NaiveProgram reduced = naive_reduct(arena, program, candidate);
    bool is_minimal = has_disjunction(&reduced) ? !has_smaller_model(&reduced, candidate)
                                                : least_model(&reduced) == candidate;
    bool is_answer_set = naive_is_model(&reduced, candidate) && is_minimal;
    vector_release(arena, &reduced);
    return is_answer_set;
}

/* Tries every set. Atom 0 stands for falsity and is in none, so the sets are the even numbers. */
Interpretations naive_answer_sets(Arena *arena, const Program *program)
{
    Interpretations answer_sets = {0};
    for (Interpretation set = 0; set < singleton(program_atom_count(program)); set += 2)
        if (naive_is_answer_set(arena, program, set))
            vector_push(arena, &answer_sets, set);
    return answer_sets;
}
