#include "portfolio/incumbent.h"

#include "program/costs.h"

IncumbentSum incumbent_sum_new(Arena *arena, uint32_t level_count, const Query *query)
{
    IncumbentSum sum = {0};
    vector_resize(arena, &sum.lower, level_count);
    vector_resize(arena, &sum.upper, level_count);
    if (level_count && query->goal == GOAL_ANSWER_SET && query->sample_count)
        sum.answer_set = NEW_ARRAY(arena, bool, program_atom_count(query->program));
    return sum;
}

void incumbent_add_costs(IncumbentSum *sum, const Job *job, const Indices *levels, uint32_t copies)
{
    Incumbent part = job_interim(job).incumbent;
    sum->lacks_costs |= part.upper.count < levels->count;
    for (uint32_t level = 0; level < part.upper.count; level++) {
        sum->lower.items[levels->items[level]] += part.lower.items[level] * copies;
        sum->upper.items[levels->items[level]] += part.upper.items[level] * copies;
    }
}

void incumbent_add_atoms(IncumbentSum *sum, const Job *job, Span atoms)
{
    const bool *unfinished = job_interim(job).incumbent.answer_set;
    if (unfinished)
        for (Atom local = 1; local < program_atom_count(job->query.program); local++)
            sum->answer_set[atoms.items[local - 1]] = unfinished[local];
    else if (job->is_done && job->reply.samples.count)
        VECTOR_EACH (const Atom, local, &job->reply.samples.items[0])
            sum->answer_set[atoms.items[*local - 1]] = true;
    else
        sum->answer_set = NULL;
}

void incumbent_copy_costs(IncumbentSum *into, const IncumbentSum *from)
{
    for (uint32_t level = 0; level < from->upper.count; level++) {
        into->lower.items[level] = from->lower.items[level];
        into->upper.items[level] = from->upper.items[level];
    }
    into->lacks_costs = from->lacks_costs;
}

Incumbent incumbent_of(const IncumbentSum *sum)
{
    return sum->lacks_costs ? (Incumbent){0} : (Incumbent){sum->lower, sum->upper, sum->answer_set};
}

Incumbent incumbent_of_job(IncumbentSum *sum, const Job *job)
{
    Incumbent own = job_interim(job).incumbent;
    incumbent_copy_costs(sum, &(IncumbentSum){own.lower, own.upper, !own.upper.count, NULL});
    if (sum->answer_set && own.answer_set)
        memcpy(sum->answer_set, own.answer_set, program_atom_count(job->query.program));
    else
        sum->answer_set = NULL;
    return incumbent_of(sum);
}

bool incumbent_improves(const Query *query, const CostVector *costs)
{
    const Improvements *improvements = query->improvements;
    return improvements && costs->count &&
           (!improvements->best.count ||
            costs_compare(costs->items, improvements->best.items, costs->count) < 0);
}

void incumbent_describe(Incumbent incumbent, Progress *progress)
{
    progress->lower = incumbent.lower.items;
    progress->upper = incumbent.upper.items;
    progress->level_count = incumbent.upper.count;
}
