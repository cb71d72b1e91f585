/* The open loops of two branches become those of one. A loop that both have gets common slots. */
#include "base/sort.h"
#include "count/loops/loop_state.h"

struct OpenLoops {
    VECTOR(LoopState) loops;
};

typedef struct {
    LoopState sides[SIDES];
    LoopState *joint; /* null if the loop ends here */
    bool is_nonlinear;
    Lists renamed; /* by form of the right side */
    LoopStep step;
    Closures closures;
} SharedLoop;

struct LoopJoin {
    VECTOR(SharedLoop) loops;
};

OpenLoops *foundedness_suspend(Foundedness *foundedness, Arena *arena)
{
    OpenLoops *open = NEW(arena, OpenLoops);
    VECTOR_EACH (const uint32_t, index, &foundedness->entered) {
        LoopState *loop = &foundedness->loops[*index];
        if (!loop->arena)
            continue;
        for (Slots rest = loop->occupied; rest; rest &= rest - 1)
            foundedness->atoms[loop->occupants[slots_first(rest)]].slot = 0;
        vector_push(arena, &open->loops, *loop);
        loop->arena = NULL;
    }
    foundedness->entered.count = 0;
    return open;
}

/* Gives the atoms of a suspended loop the slots that they had. */
static void reoccupy(Foundedness *foundedness, LoopState *loop, const LoopState *old)
{
    for (Slots rest = old->occupied; rest; rest &= rest - 1)
        occupy(foundedness, loop, slots_first(rest), old->occupants[slots_first(rest)]);
    loop->width = old->width;
}

static void resume(Foundedness *foundedness, const LoopState *old, int side, Junction *junction)
{
    LoopState *loop = &foundedness->loops[old->index];
    *loop = *old;
    reoccupy(foundedness, loop, old);
    loop->field =
        layout_take_over(junction->layout, old->field, junction->arena, &junction->copies[side]);
    vector_push(foundedness->arena, &foundedness->entered, old->index);
}

/* Finds slots for the right side's atoms, and rewrites its forms. Returns false if there are none.
 */
static bool rename_right(Foundedness *foundedness, SharedLoop *shared, Arena *arena)
{
    const LoopState *right = &shared->sides[RIGHT];
    LoopState *loop = shared->joint;
    uint8_t places[MOST_SLOTS] = {0};
    for (Slots rest = right->occupied; rest; rest &= rest - 1) {
        HornMember member = right->occupants[slots_first(rest)];
        if (!foundedness->atoms[member].slot && !~loop->occupied)
            return false;
        if (!foundedness->atoms[member].slot)
            occupy(foundedness, loop, slots_first(~loop->occupied), member);
        places[slots_first(rest)] = (uint8_t)(foundedness->atoms[member].slot - 1);
    }
    Contractor *contractor = &foundedness->contractor;
    LoopStep widths = {.old_width = right->width, .width = loop->width};
    for (uint32_t form = 0; form < keyset_count(&right->forms); form++) {
        task_spend(arena_task(arena), 8 * (size_t)loop->width);
        if (shared->is_nonlinear)
            rename_horn(contractor, form_of(right, form), places);
        else
            rename_linear(contractor, form_of(right, form), &widths, places);
        lists_add(arena, &shared->renamed, contractor->key.items, contractor->key.count);
    }
    return true;
}

static bool share_loop(Foundedness *foundedness, SharedLoop *shared, Junction *junction)
{
    const LoopState *left = &shared->sides[LEFT];
    LoopState *loop = shared->joint = enter_loop(foundedness, left->index);
    shared->is_nonlinear = foundedness->shapes[left->index].is_nonlinear;
    reoccupy(foundedness, loop, left);
    if (!rename_right(foundedness, shared, junction->arena))
        return false;
    shared->step.old_width = left->width;
    shared->closures.arena = junction->arena;
    loop_find_boundary(foundedness, loop, &shared->step, &shared->closures);
    if (stretch_covers(junction->swept, foundedness->shapes[left->index].events)) {
        leave_loop(loop);
        shared->joint = NULL;
    } else {
        loop->field = layout_take(junction->layout, NUMBER_BITS);
    }
    return true;
}

static int by_loop(const void *loops, uint32_t a, uint32_t b)
{
    return COMPARE(((const LoopState *)loops)[a].index, ((const LoopState *)loops)[b].index);
}

LoopJoin *foundedness_join(Foundedness *foundedness, const OpenLoops *left, Junction *junction)
{
    LoopJoin *join = NEW(junction->arena, LoopJoin);
    OpenLoops *both = foundedness_suspend(foundedness, junction->arena);
    uint32_t right_count = both->loops.count;
    vector_append(junction->arena, &both->loops, left->loops.items, left->loops.count);
    const LoopState *loops = both->loops.items;
    Indices order = sort_positions(junction->arena, both->loops.count, by_loop, loops);
    foundedness->swept = junction->swept;
    for (uint32_t i = 0; i < order.count; i++) {
        const LoopState *loop = &loops[order.items[i]];
        if (i + 1 == order.count || loops[order.items[i + 1]].index != loop->index) {
            resume(foundedness, loop, order.items[i] < right_count ? RIGHT : LEFT, junction);
            continue;
        }
        SharedLoop shared = {.sides = {loops[order.items[++i]], *loop}};
        if (!share_loop(foundedness, &shared, junction))
            return NULL;
        vector_push(junction->arena, &join->loops, shared);
    }
    return join;
}

Contraction foundedness_pair(const LoopJoin *join, Contractor *contractor,
                             const uint64_t *const states[SIDES], const uint64_t *joint,
                             Indices *forms, uint64_t *effort)
{
    VECTOR_EACH (const SharedLoop, shared, &join->loops) {
        const LoopState *left = &shared->sides[LEFT];
        LoopStep step = shared->step;
        step.other = lists_at(&shared->renamed,
                              (uint32_t)field_get(shared->sides[RIGHT].field, states[RIGHT]));
        close_atoms(&shared->closures, joint, &step);
        *effort += shared->closures.refuters.count + 6 * step.width;
        Span key = form_of(left, (uint32_t)field_get(left->field, states[LEFT]));
        Contraction outcome = contract(contractor, shared->is_nonlinear, key, &step, effort);
        if (outcome != CONTRACTION_DONE)
            return outcome;
        vector_push(contractor->arena, forms, contractor->key.count);
        vector_append(contractor->arena, forms, contractor->key.items, contractor->key.count);
    }
    return CONTRACTION_DONE;
}

void foundedness_adopt(const LoopJoin *join, const uint32_t *forms, uint64_t *joint)
{
    VECTOR_EACH (const SharedLoop, shared, &join->loops) {
        LoopState *loop = shared->joint;
        if (loop)
            field_set(loop->field, joint,
                      keyset_add(loop->arena, &loop->forms, forms + 1, forms[0]));
        forms += 1 + forms[0];
    }
}

void foundedness_end_join(const LoopJoin *join)
{
    VECTOR_EACH (const SharedLoop, shared, &join->loops)
        for (int side = LEFT; side < SIDES; side++)
            arena_free(shared->sides[side].arena);
}
