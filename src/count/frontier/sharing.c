/* A step refines a partition. The imposed obligations start in groups by their old bit, and each
 * cause in turn splits off from a group those that it imposes. A group's chain of parents then
 * lists its causes, and each group that has members left needs a bit. It takes over one of its own
 * sources if nothing else stands for that any more, so that a long clause keeps one bit throughout.
 */
#include "count/frontier/sharing.h"

#include "base/sort.h"

#define NO_GROUP UINT32_MAX

typedef struct {
    uint32_t source;
    bool value;
} Cause;

typedef struct {
    uint32_t obligation;
    Cause cause;
} Demand;

typedef struct {
    uint32_t parent; /* NO_GROUP for a starting group, whose cause's source is its old bit */
    Cause cause;
    uint32_t child; /* the last group split off, or NO_GROUP */
    uint32_t size, bit;
} Group;

typedef struct {
    uint32_t bit;   /* plus one */
    uint32_t group; /* plus one, during a step */
} Seat;

struct Sharing {
    Arena *arena;
    VECTOR(Seat) seats; /* by obligation */
    VECTOR(Demand) demands;
    Indices by_cause;
    VECTOR(Group) groups;
    Indices by_old_bit; /* by bit plus one: a group or an inner bit, plus one; 0 between steps */
    Indices vacated;    /* bits that nothing stands for any more */
    Indices seated;     /* the obligations that have a bit, among others that had one */
};

Sharing *sharing_new(Arena *arena)
{
    Sharing *sharing = NEW(arena, Sharing);
    sharing->arena = arena;
    return sharing;
}

uint32_t sharing_bit(const Sharing *sharing, uint32_t obligation)
{
    return obligation < sharing->seats.count ? sharing->seats.items[obligation].bit - 1 : NO_BIT;
}

void sharing_impose(Sharing *sharing, uint32_t obligation, bool value, uint32_t source)
{
    if (obligation >= sharing->seats.count)
        vector_resize(sharing->arena, &sharing->seats, (size_t)obligation + 1);
    vector_push(sharing->arena, &sharing->demands, (Demand){obligation, {source, value}});
}

static int compare_causes(Cause a, Cause b)
{
    return a.value != b.value ? COMPARE(a.value, b.value) : COMPARE(a.source, b.source);
}

static int by_cause(const void *demands, uint32_t a, uint32_t b)
{
    return compare_causes(((const Demand *)demands)[a].cause, ((const Demand *)demands)[b].cause);
}

static void leave_bit(Sharing *sharing, Layout *layout, Seat *seat)
{
    if (seat->bit && --layout->sharers.items[seat->bit - 1] == 0)
        vector_push(sharing->arena, &sharing->vacated, seat->bit - 1);
    seat->bit = 0;
}

static uint32_t add_group(Sharing *sharing, uint32_t parent, Cause cause)
{
    vector_push(sharing->arena, &sharing->groups, (Group){parent, cause, NO_GROUP, 0, NO_BIT});
    return sharing->groups.count - 1;
}

static void split_off(Sharing *sharing, Layout *layout, const Demand *demand)
{
    Seat *seat = &sharing->seats.items[demand->obligation];
    if (!seat->group) {
        uint32_t *start = &sharing->by_old_bit.items[seat->bit];
        if (!*start)
            *start = add_group(sharing, NO_GROUP, (Cause){seat->bit - 1, false}) + 1;
        seat->group = *start;
        if (!seat->bit)
            vector_push(sharing->arena, &sharing->seated, demand->obligation);
        sharing->groups.items[seat->group - 1].size++;
        leave_bit(sharing, layout, seat);
    }
    uint32_t parent = seat->group - 1, child = sharing->groups.items[parent].child;
    if (child == NO_GROUP || compare_causes(sharing->groups.items[child].cause, demand->cause)) {
        child = add_group(sharing, parent, demand->cause);
        sharing->groups.items[parent].child = child;
    }
    sharing->groups.items[parent].size--;
    sharing->groups.items[child].size++;
    seat->group = child + 1;
}

static void form_groups(Sharing *sharing, Layout *layout)
{
    Indices *order = &sharing->by_cause;
    order->count = 0;
    for (uint32_t index = 0; index < sharing->demands.count; index++)
        vector_push(sharing->arena, order, index);
    sort_by(sharing->arena, order->items, order->count, by_cause, sharing->demands.items);
    VECTOR_EACH (const uint32_t, index, order)
        split_off(sharing, layout, &sharing->demands.items[*index]);
}

/* Takes the earliest vacated bit in the group's chain, which is its old bit if that will do. */
static void inherit_bit(Sharing *sharing, Layout *layout, Group *group)
{
    for (const Group *link = group;; link = &sharing->groups.items[link->parent]) {
        if (link->cause.source != NO_BIT && layout->sharers.items[link->cause.source] == 0)
            group->bit = link->cause.source;
        if (link->parent == NO_GROUP)
            break;
    }
    if (group->bit != NO_BIT)
        layout->sharers.items[group->bit] = group->size;
}

static void feed(Sharing *sharing, Transition *transition, uint32_t source, uint32_t bit)
{
    if (source == NO_BIT)
        transition_effect(sharing->arena, transition, bit)->set |= bit_mask(bit);
    else if (source == bit)
        transition_effect(sharing->arena, transition, bit)->dropped &= ~bit_mask(bit);
    else
        transition_add_move(sharing->arena, transition, source, bit);
}

static void wire_group(Sharing *sharing, const Group *group, Transition transitions[2])
{
    const Group *link = group;
    for (; link->parent != NO_GROUP; link = &sharing->groups.items[link->parent])
        feed(sharing, &transitions[link->cause.value], link->cause.source, group->bit);
    for (int value = 0; value <= 1 && link->cause.source != NO_BIT; value++)
        feed(sharing, &transitions[value], link->cause.source, group->bit);
}

static void give_back_vacated(Sharing *sharing, Layout *layout)
{
    VECTOR_EACH (const uint32_t, bit, &sharing->vacated)
        if (layout->sharers.items[*bit] == 0)
            layout_give_back(layout, (Field){*bit, 1});
    sharing->vacated.count = 0;
}

static void cover_layout(Sharing *sharing, const Layout *layout)
{
    if (sharing->by_old_bit.count <= layout->sharers.count)
        vector_resize(sharing->arena, &sharing->by_old_bit, (size_t)layout->sharers.count + 1);
}

uint32_t sharing_commit(Sharing *sharing, const Indices *finished, Layout *layout,
                        Transition transitions[2])
{
    cover_layout(sharing, layout);
    VECTOR_EACH (const uint32_t, obligation, finished)
        leave_bit(sharing, layout, &sharing->seats.items[*obligation]);
    form_groups(sharing, layout);
    VECTOR_EACH (const uint32_t, bit, &sharing->vacated)
        for (int value = 0; value <= 1; value++)
            transition_effect(sharing->arena, &transitions[value], *bit)->dropped |= bit_mask(*bit);

    VECTOR_EACH (Group, group, &sharing->groups)
        if (group->size)
            inherit_bit(sharing, layout, group);
    give_back_vacated(sharing, layout);
    VECTOR_EACH (Group, group, &sharing->groups) {
        if (group->parent == NO_GROUP)
            sharing->by_old_bit.items[group->cause.source + 1] = 0;
        if (!group->size)
            continue;
        if (group->bit == NO_BIT)
            group->bit = layout_take(layout, 1).first;
        layout->sharers.items[group->bit] = group->size;
        wire_group(sharing, group, transitions);
    }
    VECTOR_EACH (const Demand, demand, &sharing->demands) {
        Seat *seat = &sharing->seats.items[demand->obligation];
        if (seat->group)
            *seat = (Seat){sharing->groups.items[seat->group - 1].bit + 1, 0};
    }
    uint32_t demand_count = sharing->demands.count;
    sharing->demands.count = sharing->groups.count = 0;
    return demand_count;
}

void sharing_hand_over(Sharing *sharing, const Indices *obligations, Layout *outer, Layout *inner,
                       Handovers *handovers)
{
    cover_layout(sharing, outer);
    VECTOR_EACH (const uint32_t, obligation, obligations) {
        Seat *seat = &sharing->seats.items[*obligation];
        uint32_t *moved = &sharing->by_old_bit.items[seat->bit];
        if (!*moved)
            *moved =
                1 +
                layout_take_over(inner, (Field){seat->bit - 1, 1}, inner->arena, handovers).first;
        leave_bit(sharing, outer, seat);
        seat->bit = *moved;
        inner->sharers.items[*moved - 1]++;
    }
    VECTOR_EACH (const Handover, handover, handovers)
        sharing->by_old_bit.items[handover->from.first + 1] = 0;
    give_back_vacated(sharing, outer);
}

Seatings sharing_suspend(Sharing *sharing, Arena *arena)
{
    Seatings seatings = {0};
    Indices *seated = &sharing->seated;
    seated->count = sort_unique(arena, seated->items, seated->count);
    VECTOR_EACH (const uint32_t, obligation, seated) {
        Seat *seat = &sharing->seats.items[*obligation];
        if (seat->bit)
            vector_push(arena, &seatings, (Seating){*obligation, seat->bit - 1});
        seat->bit = 0;
    }
    seated->count = 0;
    return seatings;
}

void sharing_seat(Sharing *sharing, Layout *layout, Seating seating)
{
    sharing->seats.items[seating.obligation].bit = seating.bit + 1;
    layout->sharers.items[seating.bit]++;
    vector_push(sharing->arena, &sharing->seated, seating.obligation);
}
