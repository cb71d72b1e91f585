/* How the grounder works, and the state that its stages share. Read the files in this order:
 *
 *     pattern, domain, schema    terms with variables, the possible atoms, rules with variables
 *     sips                       the order of a body's goals, for safety and for joins
 *     rewrite/                   statements become schemas
 *     instantiate/               schemas are joined bottom up, and their instances become rules
 *     aggregates/                aggregates and conditional literals, from tuples to weight rules
 *     backend                    rules and auxiliary atoms enter the ground program
 *     rule_text, obstacles       what explanations need
 *
 * Every instance is evaluated in three-valued logic against the domain. What is true there is left
 * out, so the stratified part of a program becomes facts, and an instance with a false goal is
 * dropped. A faithful grounding computes the same domain, but leaves nothing out of its rules.
 * The method is gringo's: Kaminski and Schaub, "On the foundations of grounding in answer set
 * programming" (2023). */
#ifndef GROUND_GROUNDER_H
#define GROUND_GROUNDER_H

#include "ground/backend.h"
#include "ground/schema.h"

typedef struct Directives Directives;

/* The ground rule under construction. */
typedef struct {
    GroundTerms outputs;
    Atoms head;
    Literals body;

    /* The rules that come from one assignment to a statement's global variables share an origin,
     * and choices among them that have the same body are held back to become one rule. */
    const Schema *schema;
    GroundTerms globals;
    Atoms choice_head;
    Literals choice_body;
    KeySet origin_keys; /* in a faithful grounding: the place and the text */
    Indices origins;    /* by key */
} RuleInstance;

typedef struct {
    GroundTerms arguments; /* of all the atoms, end to end */
    uint32_t count;
} FactBatch;

/* Temporaries for one ground set at a time, since no set holds another. */
typedef struct {
    GroundTerms key, tuple, saved_values;
    Literals literals;
    KeySet tuples;
    Indices member_of; /* by tuple */
} SetBuffers;

struct Grounder {
    Arena *arena;
    Task *task;
    TermTable *terms;
    Diagnostics *diagnostics;
    Program *program;
    bool is_faithful;

    Evaluator evaluator;
    Domain domain;
    Backend backend;
    Schemas schemas;
    bool hides_atoms; /* only predicates that #show names are shown */
    Directives *directives;
    SetBuffers buffers;
    RuleInstance instance;
    FactBatch facts;

    /* The work in hand. */
    Arena *component;  /* holds plans and memos */
    Location location; /* of the statement being rewritten */
    Schema *schema;
    const Conjunction *running; /* the schema's body, or one of its delta rules */
    bool is_probing;            /* only looking for possible atoms, and adding no rules */
    bool has_named_culprit;     /* a message already says why a limit was hit */
};

/* Whether rules leave the atom out, as one that is sure to hold. */
static inline bool grounder_omits(const Grounder *grounder, Term atom)
{
    return !grounder->is_faithful && domain_status(&grounder->domain, atom) == STATUS_FACT;
}

#endif
