/* A program as weighted rules, whatever it was written as.
 *
 * A rule whose guard holds takes one of its outcomes, and derives that outcome's heads. So a normal
 * rule has one outcome, and a constraint has none. Each way of doing so for all rules is one answer
 * set. It weighs the product of the outcomes' weights and of the other rules' idle weights, none of
 * which is 0. No atom depends on itself, and one that nothing reads is in no head. */
#ifndef COUNT_TABULATION_WEIGHTED_RULES_H
#define COUNT_TABULATION_WEIGHTED_RULES_H

#include "program/query.h"

typedef struct {
    Atoms heads;
    Natural weight;
} RuleOutcome;

typedef struct {
    Rule guard; /* only its body counts */
    VECTOR(RuleOutcome) outcomes;
    Natural idle;
} WeightedRule;

typedef struct {
    Arena *arena;
    uint32_t atom_count;
    VECTOR(WeightedRule) rules;
} WeightedProgram;

/* Null if the query's program is not tight, or has a factor of 0. Atoms keep their numbers.
 * The query must outlive it. */
WeightedProgram *weighted_rules_of(Arena *arena, const Query *query);

/* Adds `head :- premise.` */
void weighted_rules_add_copy(WeightedProgram *program, Atom head, Atom premise);

/* Puts a new atom, which it returns, in the place of one head of a rule. */
Atom weighted_rules_rename(WeightedProgram *program, uint32_t rule, Atom head);

/* The distinct heads of all the outcomes, ascending. */
Atoms weighted_rule_heads(Arena *arena, const WeightedRule *rule);

#endif
