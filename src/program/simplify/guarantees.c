/* The guarantees of simplify.h as a test. It shares nothing with the steps that establish them. */
#include "program/simplify/simplify.h"

static bool weights_are_normal(const Rule *rule)
{
    Weight total = 0, lightest = INT64_MAX, heaviest = 0;
    for (uint32_t i = 0; i < rule->body_count; i++) {
        total += rule->weights[i];
        lightest = MIN(lightest, rule->weights[i]);
        heaviest = MAX(heaviest, rule->weights[i]);
    }
    return lightest > 0 && heaviest <= rule->bound && total - lightest >= rule->bound;
}

/* `last_rule` is by atom: the number, from 1, of the last rule with it in its head. */
static bool rule_is_normal(const Rule *rule, uint32_t number, uint32_t *last_rule)
{
    bool is_normal = rule->kind == HEAD_CHOICE ? rule->head_count > 0
                                               : rule->body_count > 0 || rule->head_count > 1;
    for (uint32_t i = 0; i < rule->head_count; i++) {
        is_normal &= rule->head[i] > (i ? rule->head[i - 1] : 0);
        last_rule[rule->head[i]] = number;
    }
    bool may_repeat_atom = rule->weights && rule->head_count > 0;
    for (uint32_t i = 0; i < rule->body_count; i++) {
        Literal before = i ? rule->body[i - 1] : LITERAL_TRUE;
        is_normal &= rule->body[i] > (may_repeat_atom ? before : before | 1);
        is_normal &= rule->weights || last_rule[literal_atom(rule->body[i])] != number;
    }
    return is_normal && (!rule->weights || weights_are_normal(rule));
}

bool simplify_guarantees_hold(Arena *arena, const Program *program)
{
    uint32_t atom_count = program_atom_count(program);
    if (atom_count == 1)
        return program_rule_count(program) <= 1 && program->words.count == 0;
    uint32_t *last_rule = NEW_ARRAY(arena, uint32_t, atom_count);
    bool holds = true;
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        holds &= rule_is_normal(&rule, index + 1, last_rule);
    }
    for (Atom atom = 1; atom < atom_count; atom++)
        holds &= last_rule[atom] && !program_is_fact(program, atom);
    arena_release(arena, last_rule, atom_count * sizeof *last_rule);
    return holds;
}
