/* The grounder: from a syntax tree to a ground program with the same answer sets.
 *
 * grounder.h says how it works. Any selection of a tree's facts and statements may be grounded, any
 * number of times over one table of terms, but by one thread at a time. */
#ifndef GROUND_GROUND_H
#define GROUND_GROUND_H

#include "base/text/diagnostics.h"
#include "program/program.h"
#include "syntax/tree.h"

typedef struct {
    uint32_t atoms, rules;
} ProgramSize;

typedef struct {
    TermTable *terms; /* the tree's table, which gains the ground atoms */
    Sources *sources;
    Diagnostics *diagnostics;
    bool is_quiet;        /* report errors, but no warnings or notes */
    ProgramSize *reached; /* if not null: gets how far a grounding that fails has got */
    bool is_plain_use; /* a hint that the answer sets will only be counted, listed or optimised */
    bool keeps_heuristics;
} GroundContext;

/* Evaluates all that is certain to facts, and keeps the rest as rules. Each origin is a source
 * statement. An atom that can never hold may be missing from the program, or be in no rule's head.
 *
 * Faults in the program are reported, and then fail the task with FAILURE_INPUT. When a limit stops
 * the work, an error names the statement that produced the most before the failure passes on. */
Program *ground_program(Arena *arena, const GroundContext *context, const SyntaxTree *tree);

typedef struct Grounder Grounder;

typedef struct {
    Program *program;
    Grounder *grounder; /* for ground_obstacles; it lives in the arena, and reads the context */
} FaithfulGrounding;

/* A grounding for explanations, with the same answer sets, in which the user's rules can be seen.
 *
 * - No atom has the flag ATOM_FACT: a fact is a rule without a body.
 * - An instance is kept whenever its positive body atoms are possible and its comparisons hold,
 *   even if a `not` literal or an aggregate is sure to block it. Its body has one literal for each
 *   atom, aggregate and conditional literal of the source, in order. The `assumed` atoms count as
 *   possible whether or not a rule derives them.
 * - Each instance has its own origin, whose text is the statement as written with the values of its
 *   global variables. An instance of a choice may be several rules of one origin: choice rules,
 *   with an element's condition after the body, and a constraint for the bounds.
 * - Each auxiliary atom has a description. An aggregate, a conditional literal or `not not a` is
 *   one auxiliary atom that stands positively in the body, described with its sign. In `not p(_)`
 *   the auxiliary atom is `p(_)`. Other auxiliary atoms serve only to define those, may be shared,
 *   and are described by the first construct that needed them.
 * - The user's atoms determine the auxiliary ones: take the rules whose head is one auxiliary atom,
 *   which are stratified once the user's atoms are fixed, and compute their perfect model. The
 *   exception is the hidden choice of a weighted rule, whose auxiliary atoms head a choice rule. */
FaithfulGrounding ground_faithfully(Arena *arena, const GroundContext *context,
                                    const SyntaxTree *tree, const Term *assumed,
                                    uint32_t assumed_count);

/* One obstacle for each source rule that has a head matching the atom but no instance with it. The
 * rules that do have an instance are in the program. It may add terms, but changes no program. */
Obstacles ground_obstacles(Arena *arena, Grounder *grounder, Term atom);

#endif
