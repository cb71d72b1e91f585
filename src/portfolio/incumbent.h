/* The incumbent of a whole program, put together from those of its parts' jobs. Only the making can
 * fail, so the rest may come after the task has. */
#ifndef PORTFOLIO_INCUMBENT_H
#define PORTFOLIO_INCUMBENT_H

#include "base/graph.h"
#include "portfolio/job.h"

typedef struct {
    CostVector lower, upper;
    bool lacks_costs; /* of some part */
    bool *answer_set; /* null if none is wanted, or some part has none */
} IncumbentSum;

/* It has an answer set if the query asks for one. */
IncumbentSum incumbent_sum_new(Arena *arena, uint32_t level_count, const Query *query);

/* `levels` has the whole program's level for each of the job's. */
void incumbent_add_costs(IncumbentSum *sum, const Job *job, const Indices *levels, uint32_t copies);

/* The job's atoms from 1 on are these. */
void incumbent_add_atoms(IncumbentSum *sum, const Job *job, Span atoms);

void incumbent_copy_costs(IncumbentSum *into, const IncumbentSum *from);

Incumbent incumbent_of(const IncumbentSum *sum);

/* For an unfinished job that is the whole program, with the memory of a new sum. */
Incumbent incumbent_of_job(IncumbentSum *sum, const Job *job);

/* Whether there is someone to tell of an answer set with these costs, which may be empty. */
bool incumbent_improves(const Query *query, const CostVector *costs);

void incumbent_describe(Incumbent incumbent, Progress *progress);

#endif
