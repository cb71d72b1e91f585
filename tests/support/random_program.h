/* Seeded random ground programs and queries, for property tests:
 *
 *     for (uint64_t seed = 0; seed < 2000; seed++) {
 *         Arena *round = arena_child(arena);
 *         Random random = {seed};
 *         ProgramShape shape = random_shape(&random, 12);
 *         Program *program = random_program(round, &random, &shape);
 *         Simplified simplified = simplify_program(round, program, NULL);
 *         Query query = random_query(round, &random, simplified.program, QUERY_ANYTHING);
 *         Reply reply = {0};
 *         engine(round, &query, &reply);
 *         if (!reply_matches_reference(round, &query, &reply))
 *             fail_msg("seed %d", (int)seed);
 *         arena_free(round);
 *     }
 */
#ifndef SUPPORT_RANDOM_PROGRAM_H
#define SUPPORT_RANDOM_PROGRAM_H

#include "program/query.h"

/* The fields that end in `percent` are chances for each rule, literal or atom. */
typedef struct {
    uint32_t atoms, rules, longest_body;
    uint32_t free_percent;        /* atoms that get a rule `{a}.` besides */
    uint32_t fact_percent;        /* atoms that are facts */
    uint32_t choice_percent;      /* rules with a choice head */
    uint32_t disjunction_percent; /* rules with a disjunctive head; with loops, head cycles */
    uint32_t constraint_percent;  /* rules with no head */
    uint32_t even_loop_percent;   /* rules that are a pair `a :- not b. b :- not a.` */
    uint32_t weight_percent;      /* rules with a weight body */
    uint32_t negation_percent;    /* body literals under `not` */
    uint32_t loop_percent;        /* positive literals that may close a loop; 0 makes it tight */
    uint32_t window; /* if not 0, a rule's atoms are this close, which makes the program narrow */
    uint32_t costs, factors;
} ProgramShape;

/* A mixture of the above that differs from call to call, with some features off altogether. */
ProgramShape random_shape(Random *random, uint32_t most_atoms);

/* Not simplified: it has repeats, tautologies and atom 0. No atom has a symbol. */
Program *random_program(Arena *arena, Random *random, const ProgramShape *shape);

enum {
    QUERY_ASSUMPTIONS = 1,
    QUERY_OPTIMAL = 2,
    QUERY_WEIGHTED = 4,
    QUERY_PROJECT = 8,
    QUERY_WATCHED = 16,
    QUERY_SAMPLES = 32,
    QUERY_ANYTHING = 63,
};

/* A valid query that uses some of the allowed features. */
Query random_query(Arena *arena, Random *random, const Program *program, unsigned allowed);

#endif
