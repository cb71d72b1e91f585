/* The reduct of one loop, for all candidates at once.
 *
 * A smaller model keeps some of the candidate's atoms. A clause says that it must keep one of the
 * heads if it keeps all the premises. It applies to the candidates that meet its condition, a
 * disjunction of conjunctions of the program's literals. Rules with the same heads and premises
 * share a clause, so the number of clauses is bounded by the loop's structure alone. */
#ifndef UNFOLD_REDUCT_H
#define UNFOLD_REDUCT_H

#include "base/keyset.h"
#include "base/lists.h"
#include "program/program.h"

/* The loop's atoms are numbered from 0, as members. A head is written as the positive literal of
 * that number, and a premise as the negative one. */
typedef uint32_t Member;

enum { CLAUSE_EFFORT = 100, LITERAL_EFFORT = 10 };

typedef struct {
    Indices cases;   /* the conjunctions of its condition */
    bool is_certain; /* it applies to every candidate, and has no cases */
    bool is_removed;
} ReductClause;

/* By head or premise. The lists may still have clauses that were removed. */
typedef struct {
    Indices clauses;
    Indices subsumers; /* each certain clause is here under one of its literals */
    uint32_t count;    /* of the clauses that are left */
} ReductIndex;

typedef struct {
    Atom atom;
    bool is_required; /* it holds in every answer set */
    bool is_eliminated;
    bool is_circular; /* a clause was dropped for having it as both head and premise */
} ReductMember;

typedef struct {
    Arena *arena;
    Program *program;        /* gets the definitions of auxiliary atoms */
    uint64_t effort, budget; /* in about nanoseconds */

    KeySet member_numbers;
    VECTOR(ReductMember) members;
    KeySet keys; /* by clause: its heads and premises, ascending */
    VECTOR(ReductClause) clauses;
    VECTOR(ReductIndex) index;
    Lists conjunctions;

    /* The clause that is being written, which reduct_end_clause takes. Repeats do no harm. */
    Literals literals, condition;
} Reduct;

void reduct_add_member(Reduct *reduct, Atom atom, bool is_required);

void reduct_add_head(Reduct *reduct, Member member);
void reduct_add_premise(Reduct *reduct, Member member);
void reduct_add_condition(Reduct *reduct, Literal literal);
void reduct_end_clause(Reduct *reduct);

/* Valid until the next clause is ended. */
static inline Span reduct_literals(const Reduct *reduct, uint32_t clause)
{
    return (Span){keyset_key(&reduct->keys, clause), keyset_length(&reduct->keys, clause)};
}

/* Accounts for about so many nanoseconds of work. */
static inline void reduct_spend(Reduct *reduct, uint64_t effort)
{
    reduct->effort += effort;
    task_spend(arena_task(reduct->arena), effort / 4 + 1);
}

/* Removes the clauses with this head or premise, and returns those that no other subsumes. */
Indices reduct_take_clauses(Reduct *reduct, Literal literal);

/* A short conjunction that holds exactly when a clause that was taken applies. It may define an
 * atom for that. Valid until the next call, or the next clause is ended. */
Span reduct_condition(Reduct *reduct, uint32_t clause);

#endif
