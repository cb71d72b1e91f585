/* A solver's store of clauses, with their watches: the problem's of more than three literals, and
 * after them the learned ones.
 *
 * A clause is watched by its first two literals. While neither is false it can imply nothing, so it
 * is looked at only when one of them becomes false, and backtracking need not touch it. */
#ifndef SEARCH_CDCL_CLAUSES_H
#define SEARCH_CDCL_CLAUSES_H

#include "search/cdcl/solver.h"

typedef struct {
    uint32_t size;
    uint32_t searched;  /* where the last search for a new watch ended */
    uint32_t glue : 29; /* of a learned clause: the fewest levels that its literals have had */
    uint32_t lives : 2; /* the reductions until it counts as unused */
    uint32_t is_garbage : 1;
    Literal literals[];
} Clause;

/* The tiers: a core clause is kept for good, and one of the middle tier while it is used. */
enum { CORE_GLUE = 2, MIDDLE_GLUE = 6 };

enum { LARGEST_GLUE = (1 << 29) - 1, CLAUSE_HEADER_WORDS = sizeof(Clause) / sizeof(uint32_t) };

typedef struct {
    Literal blocker; /* a literal of the clause: if it is true, the clause need not be fetched */
    uint32_t place;  /* plus WATCH_OF_PAIR if the blocker is the clause's only other literal */
} Watch;

#define WATCH_OF_PAIR ((uint32_t)1 << 31)

typedef VECTOR(Watch) Watches;

struct Clauses {
    Indices words;
    Watches *watches;       /* by literal */
    uint32_t first_learned; /* a place */
    uint32_t learned_count;
    uint64_t next_reduction; /* a number of conflicts */
    Indices level_stamps;    /* by level, for counting a glue */
    uint32_t stamp;
    Literals open; /* room for clauses_learn_at_root */
};

static inline Clause *clauses_at(const Clauses *clauses, uint32_t place)
{
    return (Clause *)(clauses->words.items + place);
}

static inline uint32_t clauses_next(const Clauses *clauses, uint32_t place)
{
    return place + CLAUSE_HEADER_WORDS + clauses_at(clauses, place)->size;
}

/* Gives a new solver its store, and assigns the problem's unit clauses. */
void clauses_load(Solver *solver);

/* Stores and watches a clause of two or more literals, and returns it as a reason. */
Reason clauses_learn(Solver *solver, const Literals *literals, uint32_t glue);

/* Goes back to level 0, and learns a clause of any length that has no variable twice. The solver
 * may become inconsistent. */
void clauses_learn_at_root(Solver *solver, Span literals, uint32_t glue);

void clauses_watch(Solver *solver, uint32_t place);

#endif
