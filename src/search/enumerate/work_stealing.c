/* A member works in short slices, and between them looks at one counter, so a crew in which nobody
 * is hungry costs nothing. Each member has one slot in which it offers a path. The thief copies it
 * from there outside the lock, because that allocates and so can fail. */
#include "search/enumerate/work_stealing.h"

#include "base/parallel.h"
#include "search/cdcl/guiding_path.h"

enum { SLICE = 20000 };

typedef enum { SLOT_EMPTY, SLOT_OFFERED, SLOT_CLAIMED } SlotState;

typedef struct {
    Enumerator *enumerator;
    bool is_busy;
    SlotState slot; /* under the lock */
    Steps offer;
} Member;

struct WorkStealing {
    Team *team;
    uint32_t size;
    Member *members;
    const Optimiser *optimiser;
    uint64_t effort;     /* for each member in this run */
    uint32_t unfinished; /* under the lock: the busy members and the offers */
    atomic_int demand;   /* the hungry members less the offers */
};

WorkStealing *work_stealing_new(Arena *arena, Enumerator *first, const Optimiser *optimiser,
                                uint32_t size)
{
    WorkStealing *crew = NEW(arena, WorkStealing);
    crew->team = parallel_team(arena, size);
    crew->size = size;
    crew->members = NEW_ARRAY(arena, Member, size);
    crew->members[0] = (Member){.enumerator = first, .is_busy = true};
    crew->optimiser = optimiser;
    crew->unfinished = 1;
    return crew;
}

const Enumerator *work_stealing_member(const WorkStealing *crew, uint32_t index)
{
    return crew->members[index].enumerator;
}

static void set_slot(WorkStealing *crew, Member *member, SlotState state)
{
    parallel_lock(crew->team);
    member->slot = state;
    if (state == SLOT_OFFERED) {
        crew->unfinished++;
        atomic_fetch_sub(&crew->demand, 1);
        parallel_wake(crew->team);
    }
    parallel_unlock(crew->team);
}

static void offer_work(WorkStealing *crew, Member *member)
{
    parallel_lock(crew->team);
    bool has_room = member->slot == SLOT_EMPTY;
    parallel_unlock(crew->team);
    Solver *solver = member->enumerator->solver;
    if (has_room && guiding_path_split(solver, &member->offer))
        set_slot(crew, member, SLOT_OFFERED);
}

static Member *find_offer(const WorkStealing *crew)
{
    for (Member *member = crew->members; member < crew->members + crew->size; member++)
        if (member->slot == SLOT_OFFERED)
            return member;
    return NULL;
}

/* The member whose offer is now claimed, or null if the run is over. */
static Member *wait_for_offer(WorkStealing *crew)
{
    parallel_lock(crew->team);
    atomic_fetch_add(&crew->demand, 1);
    Member *giver = find_offer(crew);
    while (!giver && parallel_wait(crew->team))
        giver = find_offer(crew);
    if (giver)
        giver->slot = SLOT_CLAIMED;
    else
        atomic_fetch_sub(&crew->demand, 1);
    parallel_unlock(crew->team);
    return giver;
}

static Enumerator *new_enumerator(const WorkStealing *crew, Arena *arena)
{
    const Enumerator *first = crew->members[0].enumerator;
    Solver *solver = optimiser_solver(arena, crew->optimiser);
    solver->free_variables = first->solver->free_variables;
    solver_set_strategy(solver, first->solver->strategy);
    return enumerator_new(solver, first->query);
}

static bool steal_work(WorkStealing *crew, uint32_t index)
{
    Member *member = &crew->members[index], *giver = wait_for_offer(crew);
    if (!giver)
        return false;
    if (!member->enumerator)
        member->enumerator = new_enumerator(crew, parallel_arena(crew->team, index));
    guiding_path_start(member->enumerator->solver, &giver->offer);
    member->is_busy = true;
    set_slot(crew, giver, SLOT_EMPTY);
    return true;
}

static void finish_work(WorkStealing *crew, Member *member)
{
    member->is_busy = false;
    parallel_lock(crew->team);
    bool is_over = --crew->unfinished == 0;
    parallel_unlock(crew->team);
    if (is_over)
        parallel_stop(crew->team);
}

static void work(void *shared, uint32_t index)
{
    WorkStealing *crew = shared;
    Member *member = &crew->members[index];
    uint64_t spent = 0;
    while (!parallel_is_stopping(crew->team) && (member->is_busy || steal_work(crew, index))) {
        const Solver *solver = member->enumerator->solver;
        uint64_t before = solver->effort;
        if (enumerator_run(member->enumerator, before + SLICE))
            finish_work(crew, member);
        else if (atomic_load_explicit(&crew->demand, memory_order_relaxed) > 0)
            offer_work(crew, member);
        spent += solver->effort - before;
        if (spent >= crew->effort)
            parallel_stop(crew->team);
    }
}

bool work_stealing_run(WorkStealing *crew, uint64_t effort)
{
    crew->effort = effort;
    parallel_run(crew->team, work, crew);
    return crew->unfinished == 0;
}
