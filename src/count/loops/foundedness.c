/* A loop atom takes a slot at the first step that mentions it and gives it back at the last. In
 * many states it leaves the boundary sooner, because the state rules out all of its later rules: a
 * vertex that has its successor will get no other. Seeing that is what keeps the paths through a
 * graph down to their ends, so each step looks for such atoms. */
#include "count/loops/foundedness.h"

#include "count/loops/contraction.h"

enum { NUMBER_BITS = 28, MOST_INSPECTED_RULES = 48 };

/* In a memo: no result yet, and a step that fails. */
#define UNKNOWN 0
#define FAILED UINT32_MAX

typedef struct {
    uint32_t slot; /* plus one; 0 before the atom's first step */
    uint32_t derivations_left, readings_left;
} AtomState;

typedef struct {
    bool is_nonlinear;
    uint32_t events_left, demands_left;
    Arena *arena; /* of the rest, from the loop's first step to its last */
    Field field;
    HornMember *occupants; /* by slot */
    Slots occupied;
    uint32_t width;
    KeySet forms, new_forms;
} LoopState;

/* The atom is closed to deriving, or to reading, in a state that rules out each of some guards. */
typedef struct {
    Slots atom;
    bool is_about_deriving;
    uint32_t first_guard, end_guard; /* in the refuters */
} SlotClosure;

typedef struct {
    Slots derivable, readable;
    uint32_t result; /* a form plus one */
} Memo;

struct Foundedness {
    Arena *arena;
    const Occurrences *occurrences;
    const Formula *formula;
    const uint32_t *position;
    Obligations *obligations;
    AtomState *atoms;
    LoopState *loops;

    LoopStep steps[2]; /* by the variable's value */
    VECTOR(SlotClosure) closures;
    VECTOR(Refuter) refuters; /* by guard of a closure */
    VECTOR(Memo) memos;
    Contractor contractor;
};

Foundedness *foundedness_new(Arena *arena, const Occurrences *occurrences,
                             const Decomposition *decomposition, Obligations *obligations)
{
    const Formula *formula = occurrences->formula;
    Foundedness *foundedness = NEW(arena, Foundedness);
    *foundedness = (Foundedness){
        .arena = arena,
        .occurrences = occurrences,
        .formula = formula,
        .position = decomposition->position,
        .obligations = obligations,
        .atoms = NEW_ARRAY(arena, AtomState, formula->horn.members.count),
        .loops = NEW_ARRAY(arena, LoopState, formula->horn.loop_count),
        .contractor = {.arena = arena},
    };
    for (HornMember member = 0; member < formula->horn.members.count; member++) {
        AtomState *atom = &foundedness->atoms[member];
        LoopState *loop = &foundedness->loops[formula->horn.members.items[member].loop];
        Literal literal = formula->horn.members.items[member].literal;
        bool is_guessed = literal_is_open(literal);
        atom->derivations_left = graph_successors(&occurrences->deriving, member).count;
        atom->readings_left = graph_successors(&occurrences->reading, member).count + is_guessed;
        loop->events_left += atom->derivations_left + is_guessed;
        loop->demands_left +=
            literal != NO_LITERAL && atom->derivations_left + atom->readings_left > 0;
    }
    VECTOR_EACH (const HornRule, rule, &formula->horn.rules)
        foundedness->loops[formula->horn.members.items[rule->head].loop].is_nonlinear |=
            rule->body.count > 1;
    return foundedness;
}

static void enter_loop(Foundedness *foundedness, LoopState *loop, Layout *layout)
{
    loop->arena = arena_child(foundedness->arena);
    loop->field = layout_take(layout, NUMBER_BITS);
    loop->occupants = NEW_ARRAY(loop->arena, HornMember, MOST_SLOTS);
    keyset_add(loop->arena, &loop->forms, NULL, 0);
}

/* The atom's slot as a set, which is empty if no slot is left. An atom whose value is the same in
 * every solution makes its demand when it gets the slot. */
static Slots slot_of(Foundedness *foundedness, LoopState *loop, HornMember member)
{
    AtomState *atom = &foundedness->atoms[member];
    if (atom->slot)
        return slot_set(atom->slot - 1);
    if (!~loop->occupied)
        return 0;
    uint32_t slot = slots_first(~loop->occupied);
    atom->slot = slot + 1;
    loop->occupants[slot] = member;
    loop->occupied |= slot_set(slot);
    loop->width = MAX(loop->width, slot + 1);

    Literal literal = foundedness->formula->horn.members.items[member].literal;
    for (int value = 0; value <= 1; value++) {
        foundedness->steps[value].required |= literal == LITERAL_TRUE ? slot_set(slot) : 0;
        foundedness->steps[value].forbidden |= literal == LITERAL_FALSE ? slot_set(slot) : 0;
    }
    loop->demands_left -= literal == LITERAL_TRUE || literal == LITERAL_FALSE;
    return slot_set(slot);
}

static bool take_rule(Foundedness *foundedness, LoopState *loop, const HornRule *rule)
{
    Slots head = slot_of(foundedness, loop, rule->head), body = 0;
    foundedness->atoms[rule->head].derivations_left--;
    VECTOR_EACH (const HornMember, member, &rule->body) {
        Slots atom = slot_of(foundedness, loop, *member);
        if (!atom)
            return false;
        body |= atom;
        foundedness->atoms[*member].readings_left--;
    }
    if (head)
        vector_push(foundedness->arena,
                    &foundedness->steps[!literal_is_negative(rule->guard)].rules,
                    (SlotRule){body, slots_first(head)});
    return head;
}

static bool take_guess(Foundedness *foundedness, LoopState *loop, HornMember member)
{
    Slots atom = slot_of(foundedness, loop, member);
    bool holds_if = !literal_is_negative(foundedness->formula->horn.members.items[member].literal);
    foundedness->steps[holds_if].required |= atom;
    foundedness->steps[!holds_if].forbidden |= atom;
    foundedness->atoms[member].readings_left--;
    loop->demands_left--;
    return atom;
}

/* Adds a closure if something in the state can rule out each of the later ones among the rules. */
static void find_closure(Foundedness *foundedness, Span rules, uint32_t now, SlotClosure closure)
{
    if (rules.count > MOST_INSPECTED_RULES)
        return;
    closure.first_guard = foundedness->refuters.count;
    VECTOR_EACH (const uint32_t, rule, &rules) {
        Literal guard = foundedness->formula->horn.rules.items[*rule].guard;
        if (foundedness->position[literal_atom(guard)] <= now)
            continue;
        Refuter refuter = obligations_against(foundedness->obligations, guard);
        if (!refuter.first_mask) {
            foundedness->refuters.count = closure.first_guard;
            return;
        }
        vector_push(foundedness->arena, &foundedness->refuters, refuter);
    }
    closure.end_guard = foundedness->refuters.count;
    vector_push(foundedness->arena, &foundedness->closures, closure);
}

static void find_boundary(Foundedness *foundedness, LoopState *loop, uint32_t now)
{
    const Formula *formula = foundedness->formula;
    Slots derivable = 0, readable = 0;
    foundedness->closures.count = 0;
    foundedness->refuters.count = 0;
    for (Slots rest = loop->occupied; rest; rest &= rest - 1) {
        Slots slot = slot_set(slots_first(rest));
        HornMember member = loop->occupants[slots_first(rest)];
        Literal literal = formula->horn.members.items[member].literal;
        if (foundedness->atoms[member].derivations_left) {
            derivable |= slot;
            find_closure(foundedness, graph_successors(&foundedness->occurrences->deriving, member),
                         now, (SlotClosure){.atom = slot, .is_about_deriving = true});
        }
        if (foundedness->atoms[member].readings_left) {
            readable |= slot;
            if (!literal_is_open(literal) || foundedness->position[literal_atom(literal)] <= now)
                find_closure(foundedness,
                             graph_successors(&foundedness->occurrences->reading, member), now,
                             (SlotClosure){.atom = slot});
        }
    }
    loop->occupied = derivable | readable;
    for (int value = 0; value <= 1; value++) {
        foundedness->steps[value].derivable = derivable;
        foundedness->steps[value].readable = readable;
        foundedness->steps[value].has_later_demands = loop->demands_left > 0;
        foundedness->steps[value].width = loop->width;
    }
}

static void close_atoms(const Foundedness *foundedness, const uint64_t *state, LoopStep *step)
{
    Slots closed[2] = {0, 0};
    VECTOR_EACH (const SlotClosure, closure, &foundedness->closures) {
        Slots atom = closure->atom;
        for (uint32_t guard = closure->first_guard; guard < closure->end_guard; guard++)
            atom &= -(Slots)refuter_applies(&foundedness->refuters.items[guard], state);
        closed[closure->is_about_deriving] |= atom;
    }
    step->derivable &= ~closed[true];
    step->readable &= ~closed[false];
}

/* Fills the memo, and returns false if the form is too large. */
static bool contract(Foundedness *foundedness, LoopState *loop, uint32_t form, const LoopStep *step,
                     Memo *memo)
{
    Contractor *contractor = &foundedness->contractor;
    Span key = {keyset_key(&loop->forms, form), keyset_length(&loop->forms, form)};
    Contraction outcome = loop->is_nonlinear ? contract_horn(contractor, key, step)
                                             : contract_linear(contractor, key, step);
    *memo = (Memo){step->derivable, step->readable, FAILED};
    if (outcome == CONTRACTION_DONE)
        memo->result = 1 + keyset_add(loop->arena, &loop->new_forms, contractor->key.items,
                                      contractor->key.count);
    return outcome != CONTRACTION_TOO_LARGE && keyset_count(&loop->new_forms) < 1U << NUMBER_BITS;
}

static bool advance_layer(Foundedness *foundedness, LoopState *loop, Layer *layer, uint64_t *effort)
{
    Task *task = arena_task(foundedness->arena);
    foundedness->memos.count = 0;
    vector_resize(foundedness->arena, &foundedness->memos, 2 * (size_t)keyset_count(&loop->forms));
    uint32_t kept = 0;
    for (uint32_t index = 0; index < layer->count; index++) {
        const uint64_t *entry = layer_entry(layer, index);
        bool value = entry[layer->words] & TAG_VALUE;
        uint32_t form = (uint32_t)field_get(loop->field, entry);
        LoopStep step = foundedness->steps[value];
        close_atoms(foundedness, entry, &step);
        Memo *memo = &foundedness->memos.items[2 * form + value];
        uint64_t cost = 10 + foundedness->refuters.count;
        if (memo->result == UNKNOWN || memo->derivable != step.derivable ||
            memo->readable != step.readable) {
            if (!contract(foundedness, loop, form, &step, memo))
                return false;
            cost += loop->is_nonlinear ? 200 + 30 * foundedness->contractor.key.count
                                       : 40 + 8 * loop->width;
        }
        *effort += cost;
        task_spend(task, cost / 4);
        if (memo->result != FAILED) {
            entry_copy(layer_entry(layer, kept), entry, layer->words);
            field_set(loop->field, layer_entry(layer, kept++), memo->result - 1);
        }
    }
    layer->count = kept;
    KeySet old = loop->forms;
    loop->forms = loop->new_forms;
    loop->new_forms = old;
    keyset_clear(&loop->new_forms);
    return true;
}

static uint32_t loop_of_event(const Formula *formula, uint32_t event)
{
    return formula->horn.members
        .items[event & 1 ? event / 2 : formula->horn.rules.items[event / 2].head]
        .loop;
}

static bool take_events(Foundedness *foundedness, LoopState *loop, Span events)
{
    for (int value = 0; value <= 1; value++) {
        LoopStep *step = &foundedness->steps[value];
        step->rules.count = 0;
        step->required = step->forbidden = 0;
        step->old_width = loop->width;
    }
    loop->events_left -= events.count;
    VECTOR_EACH (const uint32_t, event, &events) {
        const HornRule *rules = foundedness->formula->horn.rules.items;
        if (!(*event & 1 ? take_guess(foundedness, loop, *event / 2)
                         : take_rule(foundedness, loop, &rules[*event / 2])))
            return false;
    }
    return true;
}

bool foundedness_step(Foundedness *foundedness, Layout *layout, Variable variable, Layer *layer,
                      uint64_t *effort)
{
    Span events = graph_successors(&foundedness->occurrences->loop_events, variable);
    for (uint32_t first = 0, end = 0; first < events.count; first = end) {
        uint32_t index = loop_of_event(foundedness->formula, events.items[first]);
        while (end < events.count &&
               loop_of_event(foundedness->formula, events.items[end]) == index)
            end++;
        LoopState *loop = &foundedness->loops[index];
        if (!loop->arena)
            enter_loop(foundedness, loop, layout);
        layer_reshape(layer, MAX(layer->words, layout->used.count));
        if (!take_events(foundedness, loop, (Span){events.items + first, end - first}))
            return false;
        find_boundary(foundedness, loop, foundedness->position[variable]);
        *effort += 100 + 50 * loop->width;
        if (!advance_layer(foundedness, loop, layer, effort))
            return false;

        /* With no boundary left every form is the empty one, so the field is 0 in every state. */
        if (loop->events_left == 0) {
            layout_give_back(layout, loop->field);
            arena_free(loop->arena);
        }
    }
    return true;
}
