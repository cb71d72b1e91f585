/* Atoms that only report on the others (encode/unread.h) can be most of a program, such as the one
 * for each value of a sum. A search for a few answer sets would propagate them at every step, so it
 * is done without them, and they are worked out for each answer set that it finds. */
#ifndef PORTFOLIO_REPORTS_H
#define PORTFOLIO_REPORTS_H

#include "base/graph.h"
#include "program/query.h"

/* Zeroed, it has set nothing aside. */
typedef struct {
    const Program *program; /* the whole one */
    Span rules;             /* of the reporting atoms, each after those that it reads */
    bool *answer_set;
} Reports;

/* If there are enough of them, this gives the query, which is on a simplified program, another
 * such program with the same atoms, in which the reporting ones are false. */
Reports reports_set_aside(Arena *arena, Query *query);

/* From an answer set of that program to one of the whole. It is valid until the next call. */
const bool *reports_complete(Task *task, const Reports *reports, const bool *answer_set);

#endif
