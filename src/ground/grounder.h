/* How the grounder works, and the state that its stages share. Read the files in this order:
 *
 *     pattern, domain, schema    terms with variables, the possible atoms, rules with variables
 *     rewrite*, safety, bounds   statements become schemas
 *     schedule, fixpoint         the order of the schemas, and semi-naive evaluation of recursion
 *     sips, plan, join         the instances of one conjunction
 *     instance, facts, backend   an instance becomes a fact or ground rules
 *     weights, directives        the same for weighted rules, and for what is no rule
 *     set, aggregate*, limits   aggregates, from their tuples to weight rules
 *     conditional, saturation    literals with a condition, and recursion that is not convex
 *     source_map, obstacles         what explanations need
 *
 * Every instance is evaluated in three-valued logic against the domain. What is true there is left
 * out, so the stratified part of a program becomes facts, and an instance with a false goal is
 * dropped. A faithful grounding computes the same domain, but leaves nothing out of its rules. */
#ifndef GROUND_GROUNDER_H
#define GROUND_GROUNDER_H

#include "ground/backend.h"
#include "ground/schema.h"

typedef struct Directives Directives;
typedef struct SetBuffers SetBuffers;

/* The ground rule under construction. */
typedef struct {
    GroundTerms outputs;
    Atoms head;
    Literals body;

    /* The rules that come from one assignment to a statement's global variables share an origin,
     * and choices among them that have the same body are held back to become one rule. */
    const Schema *schema;
    GroundTerms globals;
    uint32_t origin;
    Atoms choice_head;
    Literals choice_body;
    KeySet origin_keys; /* in a faithful grounding: the place and the text */
    Indices origins;    /* by key */
} RuleInstance;

typedef struct {
    GroundTerms arguments; /* of all the atoms, end to end */
    uint32_t count;
} FactBatch;

struct Grounder {
    Arena *arena;
    Task *task;
    TermTable *terms;
    Program *program;
    bool is_faithful;

    Evaluator evaluator;
    Domain domain;
    Backend backend;
    Schemas schemas;
    uint32_t variable_count; /* the most that a schema has */
    bool hides_atoms;        /* only predicates that #show names are shown */
    Directives *directives;
    SetBuffers *buffers;
    RuleInstance instance;
    FactBatch facts;

    /* The work in hand. */
    Arena *component;  /* holds plans and memos */
    Location location; /* of the statement being rewritten */
    Schema *schema;
    const Conjunction *running; /* the schema's body, or one of its delta_rules */
    bool is_probing;            /* only looking for possible atoms, and adding no rules */
    bool has_named_culprit;     /* a message already says why a limit was hit */
};

/* schedule.c */

/* Instantiates all schemas, each after those that it depends on. */
void instantiate_program(Grounder *grounder);

/* Joins a schema's body in full, and keeps no plan or memo. */
void instance_add_once(Grounder *grounder, Schema *schema);

/* fixpoint.c: instantiates schemas that depend positively on each other. */
void seminaive_evaluate(Grounder *grounder, const Schemas *schemas, const Predicates *predicates);

/* instance.c */

/* Adds every instance that a join of the schema's body, or of one of its delta_rules, finds. */
void instance_add_all(Grounder *grounder, Schema *schema, Conjunction *conjunction);

/* Makes the origin of the next rules one with this text, which is copied. */
void rule_text_set_origin(Grounder *grounder, Location location, const char *text);

/* In a faithful grounding, lets the next auxiliary atoms stand for this part of the statement. */
void rule_text_describe(Grounder *grounder, Location location, const char *prefix);

/* The truth of the goals in the current instance. */
Truth body_truth(const Grounder *grounder, const Conjunction *conjunction);

/* Adds the literals of those goals that are not left out. */
void body_literals(Grounder *grounder, const Conjunction *conjunction, Literals *literals);

/* facts.c */

/* A fact of the source. */
void facts_add(Grounder *grounder, Term term, Location location);

/* The head of the current instance. It is in the domain after the next flush at the latest. */
void facts_derive(Grounder *grounder, const Schema *schema);
void facts_flush(Grounder *grounder, const Schema *schema);

/* weights.c: adds the hidden choice of the current instance of a weighted rule. */
void weights_add_instance(Grounder *grounder, const Probabilities *probabilities);

/* directives.c */

Directives *directives_new(Arena *arena);

/* Notes the current instance of #external, #show, #minimize, #edge or #project. */
void directives_add_instance(Grounder *grounder, const Schema *schema);

/* Adds to the program all that has to wait for the whole domain. */
void directives_finish(Grounder *grounder);

/* source_map.c */

/* The source text at a place within the schema in hand, on one line, with the values of the global
 * variables that are bound. */
const char *rule_text_at(Arena *arena, Grounder *grounder, Location location);

/* The same for one goal, which may come from a flattened element: then with its locals too. */
const char *rule_text_goal(Arena *arena, Grounder *grounder, const Goal *goal);

/* The value of a pattern, with no warning, or TERM_NONE if it has none yet. */
Term pattern_evaluate_quietly(Grounder *grounder, const Pattern *pattern);

/* An atom as the user would write it; one of a projection has its `_` back. */
const char *rule_text_atom(Arena *arena, Grounder *grounder, Term atom);

#endif
