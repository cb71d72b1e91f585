/* Turns are taken under guards, and only note what became of them. Failures and the win are dealt
 * with afterwards, on one thread, by `conclude_turn`. */
#include "portfolio/scheduler.h"

#include "base/parallel.h"
#include "base/rough.h"
#include "portfolio/estimation/board.h"
#include "portfolio/tuning.h"
#include "program/costs.h"

#include <assert.h>

/* Something with a task and memory of its own: an entrant, or what a method's variants share. */
typedef struct {
    Task task;
    Arena *arena;
    void *state; /* null while it is not alive */
} Resident;

typedef struct Entry Entry;

typedef struct {
    Entry *entry;
    Resident resident;
    Standing standing; /* as of its last turn */
    double spent;      /* over all its lives; 0 until its first turn */
    bool is_running, is_out;
    TurnEnd end; /* of its last turn, unless that failed */
    Failure failure;
    bool was_crowded; /* when it failed */
} Entrant;

struct Entry {
    const Method *method;
    double handicap;
    Resident shared;
    double spent;
    Entrant *entrants; /* by variant */
    uint32_t begun;    /* so many have had a turn */
};

struct Scheduler {
    Arena *arena;
    Query query;
    uint32_t entry_count;
    Entry *entries;
    double spent;
    Entrant
        *creditor; /* room was made for it, so it goes next, alone and for as long as it has had */
    Team *team;
    bool may_pause;
    atomic_bool is_decided;
    Interim interim; /* its workload is that of the lives that have ended */
    CostLevels levels;
    Weight *costs;    /* room for one vector */
    bool *answer_set; /* the incumbent's */
    Observer observer;
};

static void make_room_for_incumbent(Scheduler *scheduler)
{
    Arena *arena = scheduler->arena;
    const Program *program = scheduler->query.program;
    Incumbent *incumbent = &scheduler->interim.incumbent;
    scheduler->levels = costs_levels(arena, program);
    uint32_t level_count = scheduler->levels.priorities.count;
    scheduler->costs = NEW_ARRAY(arena, Weight, level_count);
    scheduler->answer_set = NEW_ARRAY(arena, bool, program_atom_count(program));
    vector_reserve(arena, &incumbent->lower, level_count);
    vector_reserve(arena, &incumbent->upper, level_count);
    costs_least(program, &scheduler->levels, incumbent->lower.items);
}

Scheduler *scheduler_new(Arena *arena, const Query *query, const Lineup *lineup)
{
    Scheduler *scheduler = NEW(arena, Scheduler);
    scheduler->arena = arena;
    scheduler->query = *query;
    scheduler->entries = NEW_ARRAY(arena, Entry, MOST_METHODS);
    for (uint32_t index = 0; index < MOST_METHODS && lineup->entries[index].method; index++) {
        const Method *method = lineup->entries[index].method;
        if (method->admission(query, NULL, 0).stake < NEVER)
            scheduler->entries[scheduler->entry_count++] =
                (Entry){method, lineup->entries[index].handicap,
                        .entrants = NEW_ARRAY(arena, Entrant, method->variant_count)};
    }
    if (query->optimal && !query->optimum)
        make_room_for_incumbent(scheduler);

    /* Methods draw different samples, so the winner must not depend on the threads' timing. */
    if (!query->threads || (query->sample_count && query->goal == GOAL_COUNT))
        scheduler->query.threads = 1;
    return scheduler;
}

void scheduler_observe(Scheduler *scheduler, Observer observer)
{
    scheduler->observer = observer;
}

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define EACH_ENTRY(entry, scheduler)                                                               \
    for (Entry *entry = (scheduler)->entries;                                                      \
         (entry) < (scheduler)->entries + (scheduler)->entry_count; (entry)++)

#define EACH_BEGUN(entrant, entry)                                                                 \
    for (Entrant *entrant = (entry)->entrants; (entrant) < (entry)->entrants + (entry)->begun;     \
         (entrant)++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Choosing */

typedef struct {
    Entry *entry;
    Entrant *entrant;
    double outlook; /* the effort that it is believed to have left */
} Contender;

static double outlook_of(const Entrant *entrant, double most_spent)
{
    double left = entrant->standing.left, loyalty = entrant->entry->method->loyalty;
    if (entrant->spent < most_spent && loyalty > 1)
        left *= loyalty * rough_root(most_spent / MAX(entrant->spent, 1));
    return MAX(MIN(left, entrant->spent * FURTHEST), entrant->spent / NEARLY_DONE);
}

/* Its stake is what must be left to do for the method's next variant to start. It is not expected
 * to do better than those that have dropped out. */
static Admission admission_of_newcomer(const Scheduler *scheduler, const Entry *entry,
                                       bool has_variants)
{
    if (entry->begun == entry->method->variant_count || (entry->begun && !entry->shared.state))
        return (Admission){NEVER, 0};
    Admission admission =
        entry->method->admission(&scheduler->query, entry->shared.state, entry->begun);
    EACH_BEGUN (entrant, entry)
        admission.stake += entrant->is_out ? NEARLY_DONE * entrant->spent : 0;
    if ((has_variants ? entry->spent : scheduler->spent) < admission.after)
        admission.stake = NEVER;
    return admission;
}

/* A poor variant says little of one that need not wait for it, but each halves the hope. */
static double outlook_of_newcomer(const Entry *entry, Admission admission)
{
    double hope = admission.stake * (double)((uint64_t)1 << MIN(entry->begun - 1, 62));
    return admission.after > 0 ? NEVER : hope;
}

static bool needs_conclusion(const Entrant *entrant)
{
    return entrant->failure || entrant->end != TURN_GOES_ON;
}

/* Who would take the method's next turn, with the best outlook that the method has. */
static Contender contender_of(const Scheduler *scheduler, Entry *entry, bool only_idle)
{
    double most_spent = 0, least_left = NEVER;
    EACH_BEGUN (entrant, entry)
        most_spent = MAX(most_spent, entrant->is_out ? 0 : entrant->spent);
    Entrant *best = NULL, *starved = NULL;
    EACH_BEGUN (entrant, entry) {
        if (entrant->is_out || (only_idle && (entrant->is_running || needs_conclusion(entrant))))
            continue;
        double left = outlook_of(entrant, most_spent);
        if (left < least_left) {
            least_left = left;
            best = entrant;
        }
        if (!starved && entrant->spent * VARIANTS_SHARE * entry->begun < entry->spent)
            starved = entrant;
    }
    Admission next = admission_of_newcomer(scheduler, entry, most_spent > 0);
    if (next.stake < least_left)
        return (Contender){entry, &entry->entrants[entry->begun],
                           best ? MIN(least_left, outlook_of_newcomer(entry, next)) : next.stake};
    return (Contender){entry, starved ? starved : best, least_left};
}

/* Methods get effort in inverse proportion to the squares of their outlooks. One that has not begun
 * counts as having had what it takes to begin. */
static Contender most_promising(const Scheduler *scheduler, bool only_idle)
{
    Contender best = {0};
    double least = NEVER;
    EACH_ENTRY (entry, scheduler) {
        Contender next = contender_of(scheduler, entry, only_idle);
        double had = entry->begun ? entry->spent : next.outlook / NEARLY_DONE;
        if (next.entrant && had < entry->method->least_share * scheduler->spent)
            return next;
        double claim = had * next.outlook * next.outlook * entry->handicap;
        if (next.entrant && claim < least) {
            least = claim;
            best = next;
        }
    }
    return best;
}

/* One turn */

typedef struct {
    const Scheduler *scheduler;
    Entrant *entrant;
    Turn turn;
} Play;

static void move_in(Scheduler *scheduler, Resident *resident)
{
    if (resident->arena)
        return;
    resident->task = (Task){.limits = arena_task(scheduler->arena)->limits,
                            .is_worker = true,
                            .is_dismissed = &scheduler->is_decided};
    resident->arena = arena_child_for(scheduler->arena, &resident->task);
}

static void move_out(Resident *resident)
{
    arena_free(resident->arena);
    resident->arena = resident->state = NULL;
}

static void prepare(void *argument)
{
    const Play *play = argument;
    Entry *entry = play->entrant->entry;
    entry->shared.state = entry->method->prepare(entry->shared.arena, &play->scheduler->query);
}

static void run(void *argument)
{
    const Play *play = argument;
    Entrant *entrant = play->entrant;
    const Entry *entry = entrant->entry;
    if (!entrant->resident.state)
        entrant->resident.state = entry->method->start(entrant->resident.arena, entry->shared.state,
                                                       (uint32_t)(entrant - entry->entrants));
    entrant->end = entry->method->run(entrant->resident.state, play->turn);
}

static Play begin_turn(const Scheduler *scheduler, Contender chosen, uint32_t threads)
{
    Entrant *entrant = chosen.entrant;
    if (!entrant->entry) {
        entrant->entry = chosen.entry;
        entrant->standing.left = chosen.outlook;
        chosen.entry->begun++;
    }
    double effort = MAX(MIN(entrant->spent / TURN_GROWTH, LONGEST_TURN), SHORTEST_TURN);
    Turn turn = {(uint64_t)(entrant == scheduler->creditor ? MIN(entrant->spent, 1e18) : effort),
                 threads};
    entrant->is_running = true;
    return (Play){scheduler, entrant, turn};
}

static void play_turn(Play *play)
{
    Entrant *entrant = play->entrant;
    entrant->failure = task_guard(&entrant->resident.task, run, play);
}

static void note_bounds(Scheduler *scheduler, const Standing *standing)
{
    const Program *program = scheduler->query.program;
    Incumbent *best = &scheduler->interim.incumbent;
    uint32_t levels = scheduler->levels.priorities.count;
    for (uint32_t level = 0; standing->least_costs && level < levels; level++)
        best->lower.items[level] = MAX(best->lower.items[level], standing->least_costs[level]);
    if (!standing->answer_set)
        return;
    costs_of_answer_set(program, &scheduler->levels, standing->answer_set, scheduler->costs);
    if (best->answer_set && costs_compare(scheduler->costs, best->upper.items, levels) >= 0)
        return;
    memcpy(best->upper.items, scheduler->costs, levels * sizeof(Weight));
    best->answer_set = memcpy(scheduler->answer_set, standing->answer_set,
                              program_atom_count(program) * sizeof(bool));
    best->lower.count = best->upper.count = levels;
}

/* An entrant is charged for its whole turn, even if it admits to less. */
static void end_turn(Scheduler *scheduler, const Play *play)
{
    Entrant *entrant = play->entrant;
    double before = entrant->standing.spent;
    if (entrant->resident.state)
        entrant->standing = entrant->entry->method->standing(entrant->resident.state);
    double charge = MAX(entrant->standing.spent - before, (double)play->turn.effort);
    entrant->spent += charge;
    entrant->entry->spent += charge;
    scheduler->spent += charge;
    entrant->is_running = false;

    Interim *interim = &scheduler->interim;
    interim->lower_bound = MAX(interim->lower_bound, entrant->standing.lower_bound);
    if (scheduler->query.board)
        scheduler->query.board->lower_bound = interim->lower_bound;
    if (scheduler->answer_set)
        note_bounds(scheduler, &entrant->standing);
}

static bool should_pause(const Scheduler *scheduler)
{
    return scheduler->may_pause && scheduler->spent > LONG_RUN && scheduler->interim.lower_bound &&
           !board_awaits_estimate(scheduler->query.board);
}

/* Of the entrant that has had the most effort. */
static Progress progress_of(const Scheduler *scheduler)
{
    Progress progress = {0};
    double most_spent = 0;
    EACH_ENTRY (entry, scheduler)
        EACH_BEGUN (entrant, entry)
            if (!entrant->is_out && entrant->spent > most_spent) {
                const Standing *standing = &entrant->standing;
                most_spent = entrant->spent;
                progress = (Progress){entry->method->phase, (uint32_t)standing->workload.width,
                                      standing->workload.states, standing->share_done,
                                      .bottleneck = standing->workload.bottleneck};
            }
    if (scheduler->observer.describe)
        scheduler->observer.describe(scheduler->observer.context, &progress);
    return progress;
}

/* Memory and failure */

static void end_life(Scheduler *scheduler, Entrant *entrant)
{
    Workload *work = &entrant->standing.workload;
    work->width = work->passes = 0; /* these describe the one that leads */
    work->bottleneck = (Bottleneck){0};
    workload_add(&scheduler->interim.workload, work, 1);
    entrant->standing = (Standing){.left = entrant->standing.spent + entrant->standing.left};
    entrant->failure = FAILURE_NONE;
    entrant->end = TURN_GOES_ON;
    move_out(&entrant->resident);
}

static bool is_crowded(const Scheduler *scheduler, const Entrant *own)
{
    size_t held = 0, limit = arena_task(scheduler->arena)->limits->memory_limit;
    EACH_ENTRY (entry, scheduler) {
        held += entry == own->entry ? 0 : entry->shared.task.memory_used;
        EACH_BEGUN (entrant, entry)
            held += entrant == own ? 0 : entrant->resident.task.memory_used;
    }
    return limit && held > limit / CROWDING;
}

/* Ends the lives of those that have spent less, which keep their right to start again. */
static void make_room_for(Scheduler *scheduler, const Entrant *needy)
{
    EACH_ENTRY (entry, scheduler) {
        bool is_shared_in_use = entry == needy->entry;
        EACH_BEGUN (entrant, entry) {
            if (entrant->resident.state && entrant->spent < needy->spent &&
                !needs_conclusion(entrant))
                end_life(scheduler, entrant);
            is_shared_in_use |= entrant->resident.state != NULL;
        }
        if (!is_shared_in_use)
            move_out(&entry->shared);
    }
}

static void withdraw(Entry *entry)
{
    EACH_BEGUN (entrant, entry)
        entrant->is_out = true;
    move_out(&entry->shared);
}

/* An entrant is out only if it lacked memory with nearly all of it to itself. */
static void lack_memory(Scheduler *scheduler, Entrant *entrant)
{
    Entry *entry = entrant->entry;
    scheduler->interim.workload.was_short_of_memory = true;

    /* Doubling lets it overtake the others soon. One that failed in setting up has only a stake. */
    entrant->spent += entrant->resident.state ? entrant->spent : entrant->standing.left;
    end_life(scheduler, entrant);
    if (!entry->shared.state)
        move_out(&entry->shared);
    if (!entrant->was_crowded) {
        entrant->is_out = true;
        if (!entry->shared.state)
            withdraw(entry);
        return;
    }
    make_room_for(scheduler, entrant);
    if (!is_crowded(scheduler, entrant))
        scheduler->creditor = entrant;
}

typedef struct {
    Arena *arena;
    Entrant *winner;
    Reply *reply;
} Victory;

static void hand_over(void *argument)
{
    const Victory *victory = argument;
    Entrant *winner = victory->winner;
    winner->entry->method->reply(victory->arena, winner->resident.state, victory->reply);
}

/* Making the reply uses the memory of both sides, so it is under the guards of both. */
static void hand_over_guarded(void *argument)
{
    Entrant *winner = ((Victory *)argument)->winner;
    winner->failure = task_guard(&winner->resident.task, hand_over, argument);
}

static bool take_reply(Arena *arena, Scheduler *scheduler, Entrant *winner, Reply *reply)
{
    EACH_ENTRY (entry, scheduler)
        EACH_BEGUN (entrant, entry)
            if (entrant != winner && entrant->resident.arena)
                end_life(scheduler, entrant);
    Arena *own = scheduler->spent > LONG_RUN ? arena_child(arena) : NULL; /* it may be large */
    jmp_buf *const guard = winner->resident.task.guard;
    Failure failure = task_guard(arena_task(arena), hand_over_guarded,
                                 &(Victory){own ? own : arena, winner, reply});
    winner->resident.task.guard = guard;
    winner->failure = failure ? failure : winner->failure;
    if (winner->failure) {
        *reply = (Reply){0};
        arena_free(own);
        return false;
    }
    reply->workload = scheduler_interim(scheduler).workload;
    reply->workload.wins[0].method = winner->entry->method->name;
    reply->workload.wins[0].parts = 1;
    return true;
}

static void conclude_turn(Scheduler *scheduler, Entrant *entrant)
{
    Task *task = arena_task(scheduler->arena);
    if (entrant->failure == FAILURE_MEMORY) {
        lack_memory(scheduler, entrant);
    } else if (entrant->failure) {
        task_fail(task, entrant->failure);
    } else if (entrant->end == TURN_GIVES_UP) {
        entrant->is_out = true;
        end_life(scheduler, entrant);
    }
}

static bool conclude_turns(Arena *arena, Scheduler *scheduler, Reply *reply)
{
    atomic_store(&scheduler->is_decided, false);
    EACH_ENTRY (entry, scheduler)
        EACH_BEGUN (entrant, entry)
            if (!entrant->failure && entrant->end == TURN_FINISHED &&
                take_reply(arena, scheduler, entrant, reply))
                return true;
    EACH_ENTRY (entry, scheduler)
        EACH_BEGUN (entrant, entry)
            entrant->was_crowded = entrant->failure && is_crowded(scheduler, entrant);
    EACH_ENTRY (entry, scheduler)
        EACH_BEGUN (entrant, entry)
            conclude_turn(scheduler, entrant);
    return false;
}

/* Alone, and side by side */

static void take_turn_alone(Scheduler *scheduler, Contender chosen)
{
    Entry *entry = chosen.entry;
    Entrant *entrant = chosen.entrant;
    move_in(scheduler, &entry->shared);
    move_in(scheduler, &entrant->resident);
    Play play =
        begin_turn(scheduler, chosen, entrant->standing.is_parallel ? scheduler->query.threads : 1);
    if (!entry->shared.state)
        entrant->failure = task_guard(&entry->shared.task, prepare, &play);
    if (entry->shared.state)
        play_turn(&play);
    else if (!entrant->failure)
        withdraw(entry);
    end_turn(scheduler, &play);
}

/* Preparing a method, like using all threads, is done alone. */
static bool must_be_alone(Contender contender)
{
    return !contender.entry || !contender.entry->shared.state ||
           contender.entrant->standing.is_parallel;
}

static void take_turns_as_worker(void *shared, uint32_t worker)
{
    Scheduler *scheduler = shared;
    Team *team = scheduler->team;
    const Task *task = arena_task(parallel_arena(team, worker));
    parallel_lock(team);
    for (bool goes_on = true; goes_on && !parallel_is_stopping(team);) {
        Contender chosen = most_promising(scheduler, true);
        if (must_be_alone(most_promising(scheduler, false)) || should_pause(scheduler))
            break;
        if (!chosen.entrant || !chosen.entry->shared.state) {
            goes_on = parallel_wait(team);
            continue;
        }
        Play play = begin_turn(scheduler, chosen, 1);
        parallel_unlock(team);
        play_turn(&play);
        parallel_lock(team);
        end_turn(scheduler, &play);
        goes_on = !needs_conclusion(play.entrant);
        if (!play.entrant->failure && play.entrant->end == TURN_FINISHED)
            atomic_store(&scheduler->is_decided, true);
        Progress progress = task->is_worker ? (Progress){0} : progress_of(scheduler);
        parallel_wake(team);
        parallel_unlock(team);
        task_report(task, progress);
        parallel_lock(team);
    }
    parallel_unlock(team);
    parallel_stop(team);
}

static void take_turns_side_by_side(Scheduler *scheduler)
{
    uint32_t variants = 0;
    EACH_ENTRY (entry, scheduler)
        for (uint32_t variant = 0; variant < entry->method->variant_count; variant++, variants++)
            if (!entry->entrants[variant].is_out)
                move_in(scheduler, &entry->entrants[variant].resident);
    if (!scheduler->team)
        scheduler->team = parallel_team(scheduler->arena, MIN(scheduler->query.threads, variants));
    parallel_run(scheduler->team, take_turns_as_worker, scheduler);
}

bool scheduler_run(Arena *arena, Scheduler *scheduler, bool may_pause, Reply *reply)
{
    Task *task = arena_task(scheduler->arena);
    scheduler->may_pause = may_pause;
    while (!should_pause(scheduler)) {
        Entrant *creditor = scheduler->creditor;
        Contender chosen =
            creditor ? (Contender){creditor->entry, creditor, 0} : most_promising(scheduler, true);
        if (!chosen.entrant) {
            assert(scheduler->interim.workload.was_short_of_memory);
            task_fail(task, FAILURE_MEMORY);
        }
        bool is_long = scheduler->spent > LONG_RUN;
        if (is_long && scheduler->query.threads > 1 && !creditor && !must_be_alone(chosen))
            take_turns_side_by_side(scheduler);
        else
            take_turn_alone(scheduler, chosen);
        scheduler->creditor = NULL;
        if (conclude_turns(arena, scheduler, reply))
            return true;
        if (scheduler->query.most_effort && scheduler->spent > (double)scheduler->query.most_effort)
            task_fail(task, FAILURE_TIME);
        if (is_long)
            task_report(task, progress_of(scheduler));
        task_spend(task, SHORTEST_TURN / 16);
    }
    return false;
}

Interim scheduler_interim(const Scheduler *scheduler)
{
    Interim interim = scheduler->interim;
    EACH_ENTRY (entry, scheduler)
        EACH_BEGUN (entrant, entry)
            workload_add(&interim.workload, &entrant->standing.workload, 1);
    return interim;
}
