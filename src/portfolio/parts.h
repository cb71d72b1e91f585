/* A program's independent parts: sets of atoms that share no rule. The answer sets of the whole are
 * all combinations of the parts' answer sets.
 *
 * Parts that are the same but for the numbers of their atoms are of one kind, and are counted once.
 * Atoms that are functions of others, and that neither a rule nor the query reads, are in no part.
 */
#ifndef PORTFOLIO_PARTS_H
#define PORTFOLIO_PARTS_H

#include "base/graph.h"
#include "program/query.h"

typedef struct {
    const Query *query;
    uint32_t count;
    uint32_t *part_of; /* by atom; `count` for one that is in none. Part 0 has atom 0 alone. */
    uint32_t *local;   /* by atom: its number in its part's own program */
    uint8_t *interest; /* by atom */
    Graph atoms, rules, costs, factors, assumptions; /* by part */

    uint32_t *kind_of; /* by part */
    Graph kinds;       /* by kind: its parts */
} Parts;

Parts parts_of(Arena *arena, const Query *query);

/* The query about one part alone. It watches the positive literal of each atom that the whole query
 * watches, in order, and asks for no samples. The part is written into the empty program, and the
 * query's memory is in that program's arena. */
Query parts_query(Program *program, const Parts *parts, uint32_t part);

#endif
