/* A loop atom takes a slot at the first step that mentions it and gives it back at the last. In
 * many states it leaves the boundary sooner, because the state rules out all of its later rules: a
 * vertex that has its successor will get no other. Seeing that is what keeps the paths through a
 * graph down to their ends, so each step looks for such atoms.
 *
 * "Later" means anywhere outside the branch. A demand on an atom counts as reading it. */
#include "count/loops/foundedness.h"

#include "count/loops/loop_state.h"

enum { MOST_INSPECTED_RULES = 48 };

/* In a memo: no result yet, and a step that fails. */
#define UNKNOWN 0
#define FAILED UINT32_MAX

typedef struct {
    Slots derivable, readable;
    uint32_t result; /* a form plus one */
} Memo;

/* What one thread needs to take its slice of a layer through a step. */
struct Stepper {
    Contractor contractor;
    VECTOR(Memo) memos;
    KeySet new_forms; /* the first thread uses the loop's own instead */
    uint64_t effort;
    bool is_too_wide;
};

static uint32_t position_of(const Foundedness *foundedness, Literal literal)
{
    return foundedness->decomposition->position[literal_atom(literal)];
}

/* An atom whose value is the same in every solution makes its demand at its first step of all. */
static void find_stretches(Foundedness *foundedness)
{
    const HornLoops *horn = &foundedness->formula->horn;
    AtomState *atoms = foundedness->atoms;
    for (uint32_t loop = 0; loop < horn->loop_count; loop++)
        foundedness->shapes[loop] = (LoopShape){false, EMPTY_STRETCH, EMPTY_STRETCH};
    for (HornMember member = 0; member < horn->members.count; member++)
        atoms[member] = (AtomState){0, EMPTY_STRETCH, EMPTY_STRETCH, EMPTY_STRETCH};
    VECTOR_EACH (const HornRule, rule, &horn->rules) {
        LoopShape *shape = &foundedness->shapes[horn->members.items[rule->head].loop];
        uint32_t position = position_of(foundedness, rule->guard);
        shape->is_nonlinear |= rule->body.count > 1;
        stretch_over(&shape->events, position);
        stretch_over(&atoms[rule->head].deriving, position);
        VECTOR_EACH (const HornMember, member, &rule->body)
            stretch_over(&atoms[*member].reading, position);
    }
    for (HornMember member = 0; member < horn->members.count; member++) {
        Literal literal = horn->members.items[member].literal;
        uint32_t position = literal_is_open(literal)
                                ? position_of(foundedness, literal)
                                : MIN(atoms[member].deriving.first, atoms[member].reading.first);
        if (literal == NO_LITERAL || position == EMPTY_STRETCH.first)
            continue;
        LoopShape *shape = &foundedness->shapes[horn->members.items[member].loop];
        stretch_over(&atoms[member].demand, position);
        stretch_over(&atoms[member].reading, position);
        stretch_over(&shape->demands, position);
        stretch_over(&shape->events, position);
    }
}

Foundedness *foundedness_new(Arena *arena, const Occurrences *occurrences,
                             const Decomposition *decomposition, Obligations *obligations)
{
    const Formula *formula = occurrences->formula;
    Foundedness *foundedness = NEW(arena, Foundedness);
    *foundedness = (Foundedness){
        .arena = arena,
        .occurrences = occurrences,
        .formula = formula,
        .decomposition = decomposition,
        .obligations = obligations,
        .atoms = NEW_ARRAY(arena, AtomState, formula->horn.members.count),
        .shapes = NEW_ARRAY(arena, LoopShape, formula->horn.loop_count),
        .loops = NEW_ARRAY(arena, LoopState, formula->horn.loop_count),
        .closures = {.arena = arena},
        .contractor = {.arena = arena},
    };
    find_stretches(foundedness);
    return foundedness;
}

/* The atom's slot as a set, which is empty if no slot is left. */
static Slots slot_of(Foundedness *foundedness, LoopState *loop, HornMember member)
{
    AtomState *atom = &foundedness->atoms[member];
    if (atom->slot)
        return slot_set(atom->slot - 1);
    if (!~loop->occupied)
        return 0;
    uint32_t slot = slots_first(~loop->occupied);
    occupy(foundedness, loop, slot, member);
    if (!stretch_covers(foundedness->swept, atom->demand))
        return slot_set(slot);

    Literal literal = foundedness->formula->horn.members.items[member].literal;
    for (int value = 0; value <= 1; value++) {
        foundedness->steps[value].required |= literal == LITERAL_TRUE ? slot_set(slot) : 0;
        foundedness->steps[value].forbidden |= literal == LITERAL_FALSE ? slot_set(slot) : 0;
    }
    return slot_set(slot);
}

static bool take_rule(Foundedness *foundedness, LoopState *loop, const HornRule *rule)
{
    Slots head = slot_of(foundedness, loop, rule->head), body = 0;
    VECTOR_EACH (const HornMember, member, &rule->body) {
        Slots atom = slot_of(foundedness, loop, *member);
        if (!atom)
            return false;
        body |= atom;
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
    return atom;
}

/* Adds a closure if something in the state can rule out each of the later ones among the rules. */
static void find_closure(const Foundedness *foundedness, Span rules, SlotClosure closure,
                         Closures *found)
{
    if (rules.count > MOST_INSPECTED_RULES)
        return;
    closure.first_guard = found->refuters.count;
    VECTOR_EACH (const uint32_t, rule, &rules) {
        Literal guard = foundedness->formula->horn.rules.items[*rule].guard;
        if (stretch_has(foundedness->swept, position_of(foundedness, guard)))
            continue;
        Refuter refuter = obligations_against(foundedness->obligations, guard);
        if (!refuter.first_mask) {
            found->refuters.count = closure.first_guard;
            return;
        }
        vector_push(found->arena, &found->refuters, refuter);
    }
    closure.end_guard = found->refuters.count;
    vector_push(found->arena, &found->closures, closure);
}

/* Gives back the slots of the atoms that are done with, and tells the step of the others. */
void loop_find_boundary(const Foundedness *foundedness, LoopState *loop, LoopStep *step,
                        Closures *found)
{
    const Occurrences *occurrences = foundedness->occurrences;
    step->derivable = step->readable = 0;
    found->closures.count = found->refuters.count = 0;
    for (Slots rest = loop->occupied; rest; rest &= rest - 1) {
        Slots slot = slot_set(slots_first(rest));
        HornMember member = loop->occupants[slots_first(rest)];
        const AtomState *atom = &foundedness->atoms[member];
        if (!stretch_covers(foundedness->swept, atom->deriving)) {
            step->derivable |= slot;
            find_closure(foundedness, graph_successors(&occurrences->deriving, member),
                         (SlotClosure){.atom = slot, .is_about_deriving = true}, found);
        }
        if (!stretch_covers(foundedness->swept, atom->reading)) {
            step->readable |= slot;
            if (stretch_covers(foundedness->swept, atom->demand))
                find_closure(foundedness, graph_successors(&occurrences->reading, member),
                             (SlotClosure){.atom = slot}, found);
        }
    }
    loop->occupied = step->derivable | step->readable;
    step->has_later_demands =
        !stretch_covers(foundedness->swept, foundedness->shapes[loop->index].demands);
    step->width = loop->width;
}

static void fill_memo(const Foundedness *foundedness, Stepper *stepper, uint32_t form,
                      const LoopStep *step, Memo *memo)
{
    LoopState *loop = foundedness->stepping;
    Contractor *contractor = &stepper->contractor;
    Contraction outcome = contract(contractor, foundedness->shapes[loop->index].is_nonlinear,
                                   form_of(loop, form), step, &stepper->effort);
    bool is_first = contractor->arena == foundedness->arena;
    *memo = (Memo){step->derivable, step->readable, FAILED};
    if (outcome == CONTRACTION_DONE)
        memo->result = 1 + keyset_add(is_first ? loop->arena : contractor->arena,
                                      is_first ? &loop->new_forms : &stepper->new_forms,
                                      contractor->key.items, contractor->key.count);
    stepper->is_too_wide |= outcome == CONTRACTION_TOO_LARGE;
}

static uint32_t advance_slice(void *context, LayerSlice slice)
{
    Foundedness *foundedness = context;
    Arena *arena = slice.worker ? slice.arena : foundedness->arena;
    if (!foundedness->steppers[slice.worker])
        foundedness->steppers[slice.worker] =
            arena_copy(arena, &(Stepper){.contractor = {.arena = arena}}, sizeof(Stepper));
    Stepper *stepper = foundedness->steppers[slice.worker];
    Field field = foundedness->stepping->field;
    stepper->effort = stepper->memos.count = 0;
    vector_resize(arena, &stepper->memos, 2 * (size_t)keyset_count(&foundedness->stepping->forms));
    uint32_t kept = 0;
    for (uint32_t index = 0; index < slice.count && !stepper->is_too_wide; index++) {
        const uint64_t *entry = slice.entries + (size_t)index * (slice.words + 1);
        bool value = entry[slice.words] & TAG_VALUE;
        uint32_t form = (uint32_t)field_get(field, entry);
        LoopStep step = foundedness->steps[value];
        close_atoms(&foundedness->closures, entry, &step);
        Memo *memo = &stepper->memos.items[2 * form + value];
        uint64_t before = stepper->effort;
        stepper->effort += 10 + foundedness->closures.refuters.count;
        if (memo->result == UNKNOWN || memo->derivable != step.derivable ||
            memo->readable != step.readable)
            fill_memo(foundedness, stepper, form, &step, memo);
        task_spend(arena_task(arena), (stepper->effort - before) / 4);
        if (memo->result != FAILED) {
            uint64_t *target = slice.target + (size_t)kept++ * (slice.words + 1);
            entry_copy(target, entry, slice.words);
            field_set(field, target, memo->result - 1);
        }
    }
    return kept;
}

/* Moves another thread's forms into the loop's table, and renumbers its entries. */
static void adopt_forms(LoopState *loop, KeySet *forms, Layer *layer, Stretch entries)
{
    uint32_t count = keyset_count(forms), *numbers = NEW_ARRAY(loop->arena, uint32_t, count);
    for (uint32_t form = 0; form < count; form++) {
        task_spend(arena_task(loop->arena), 10);
        numbers[form] = keyset_add(loop->arena, &loop->new_forms, keyset_key(forms, form),
                                   keyset_length(forms, form));
    }
    for (uint32_t index = entries.first; index < entries.end; index++) {
        uint64_t *entry = layer_entry(layer, index);
        field_set(loop->field, entry, numbers[field_get(loop->field, entry)]);
    }
    arena_release(loop->arena, numbers, count * sizeof *numbers);
    keyset_clear(forms);
}

static bool advance_layer(Foundedness *foundedness, LoopState *loop, Layer *layer, uint64_t *effort)
{
    uint32_t ends[MOST_HANDS];
    foundedness->stepping = loop;
    layer_rewrite(layer, false, advance_slice, foundedness, ends);
    for (uint32_t worker = 0; worker < (layer->hands.team ? layer->hands.count : 1); worker++) {
        Stepper *stepper = foundedness->steppers[worker];
        *effort += stepper->effort;
        if (stepper->is_too_wide)
            return false;
        if (worker)
            adopt_forms(loop, &stepper->new_forms, layer,
                        (Stretch){ends[worker - 1], ends[worker]});
    }
    KeySet old = loop->forms;
    loop->forms = loop->new_forms;
    loop->new_forms = old;
    keyset_clear(&loop->new_forms);
    return keyset_count(&loop->forms) < 1U << NUMBER_BITS;
}

static uint32_t loop_of_event(const Formula *formula, uint32_t event)
{
    return formula->horn.members
        .items[event & 1 ? event / 2 : formula->horn.rules.items[event / 2].head]
        .loop;
}

static bool take_events(Foundedness *foundedness, LoopState *loop, Span events, bool is_guess)
{
    LoopStep *steps = foundedness->steps;
    for (int value = 0; value <= 1; value++) {
        steps[value].rules.count = 0;
        steps[value].required = steps[value].forbidden = 0;
        steps[value].old_width = loop->width;
    }
    VECTOR_EACH (const uint32_t, event, &events) {
        const HornRule *rules = foundedness->formula->horn.rules.items;
        if (!(*event & 1 ? take_guess(foundedness, loop, *event / 2)
                         : is_guess || take_rule(foundedness, loop, &rules[*event / 2])))
            return false;
    }
    loop_find_boundary(foundedness, loop, &steps[0], &foundedness->closures);
    steps[1].derivable = steps[0].derivable;
    steps[1].readable = steps[0].readable;
    steps[1].has_later_demands = steps[0].has_later_demands;
    steps[1].width = steps[0].width;
    return true;
}

bool foundedness_step(Foundedness *foundedness, Layout *layout, Variable variable, Stretch swept,
                      Layer *layer, uint64_t *effort)
{
    Span events = graph_successors(&foundedness->occurrences->loop_events, variable);
    bool is_guess = !stretch_has(swept, foundedness->decomposition->position[variable]);
    foundedness->swept = swept;
    for (uint32_t first = 0, end = 0; first < events.count; first = end) {
        uint32_t index = loop_of_event(foundedness->formula, events.items[first]);
        while (end < events.count &&
               loop_of_event(foundedness->formula, events.items[end]) == index)
            end++;
        LoopState *loop = &foundedness->loops[index];
        if (!loop->arena) {
            enter_loop(foundedness, index)->field = layout_take(layout, NUMBER_BITS);
            keyset_add(loop->arena, &loop->forms, NULL, 0);
        }
        layer_reshape(layer, MAX(layer->words, layout->used.count));
        if (!take_events(foundedness, loop, (Span){events.items + first, end - first}, is_guess))
            return false;
        *effort += 100 + 50 * loop->width;
        if (!advance_layer(foundedness, loop, layer, effort))
            return false;

        /* With no boundary left every form is the empty one, so the field is 0 in every state. */
        if (stretch_covers(swept, foundedness->shapes[index].events)) {
            layout_give_back(layout, loop->field);
            leave_loop(loop);
        }
    }
    return true;
}

uint32_t foundedness_dominant_loop(const Foundedness *foundedness, uint32_t states)
{
    VECTOR_EACH (const uint32_t, index, &foundedness->entered) {
        const LoopState *loop = &foundedness->loops[*index];
        if (loop->arena &&
            (uint64_t)keyset_count(&loop->forms) * keyset_count(&loop->forms) > states)
            return *index + 1;
    }
    return 0;
}

static Variable guess_for(const Foundedness *foundedness, HornMember member, uint32_t position)
{
    Literal literal = foundedness->formula->horn.members.items[member].literal;
    bool is_due = literal_is_open(literal) && !foundedness->atoms[member].slot &&
                  decomposition_is_above(foundedness->decomposition,
                                         position_of(foundedness, literal), position);
    return is_due ? literal_atom(literal) : 0;
}

Variable foundedness_next_guess(const Foundedness *foundedness, Variable variable)
{
    Span events = graph_successors(&foundedness->occurrences->loop_events, variable);
    uint32_t position = foundedness->decomposition->position[variable];
    Variable guess = 0;
    for (uint32_t i = 0; i < events.count && !guess; i++) {
        if (events.items[i] & 1)
            continue;
        const HornRule *rule = &foundedness->formula->horn.rules.items[events.items[i] / 2];
        guess = guess_for(foundedness, rule->head, position);
        for (uint32_t j = 0; j < rule->body.count && !guess; j++)
            guess = guess_for(foundedness, rule->body.items[j], position);
    }
    return guess;
}
