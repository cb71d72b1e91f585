/* Constraints and assumptions move a plausibility too, as they should. So plain choices are to
 * blame only if it also differs from the fact's share of the worlds. */
#include "reason/preferences/skew.h"

#include "reason/preferences/worlds.h"

/* A note is worth some hundredths of a second. */
enum { LARGEST_CHECKED = 100000, CHECKING_EFFORT = 20000000 };

typedef struct {
    Arena *arena;
    const Setup *setup;
    bool is_unsure;
} SkewCheck;

static bool is_same_share(Arena *arena, const Natural *part, const Natural *whole,
                          const Natural *other_part, const Natural *other_whole)
{
    Natural left = natural_multiply(arena, part, other_whole);
    Natural right = natural_multiply(arena, other_part, whole);
    bool is_same = natural_compare(&left, &right) == 0;
    natural_release(arena, &left);
    natural_release(arena, &right);
    return is_same;
}

static void advise(const Setup *setup)
{
    diagnostics_help(setup->inquiry->diagnostics,
                     "--credal counts each outcome of the weighted choices once, and gives lower "
                     "and upper probabilities");
}

static void compare_shares(Arena *arena, const Worlds *worlds)
{
    const Inquiry *inquiry = worlds->setup->inquiry;
    const Program *program = inquiry->program;
    Literals facts = {0};
    VECTOR_EACH (const WeightedChoice, choice, &program->choices)
        for (uint32_t i = 0; i < choice->count; i++)
            vector_push(
                arena, &facts,
                choice->applies == LITERAL_TRUE
                    ? literal_positive(program->alternatives.items[choice->first + i].hidden)
                    : LITERAL_FALSE);
    Reply each = worlds_weigh(arena, worlds, WEIGH_ANSWER_SETS, &inquiry->assumptions, &facts);
    Reply once = worlds_weigh(arena, worlds, WEIGH_WORLDS_WITH, &inquiry->assumptions, &facts);
    for (uint32_t index = 0; index < program->choices.count; index++) {
        WeightedChoice choice = program->choices.items[index];
        const Natural *whole = &each.total.weight, *scale = &program->denominators.items[index];
        for (uint32_t i = choice.first; i < choice.first + choice.count; i++) {
            const WeightedAlternative *fact = &program->alternatives.items[i];
            const Natural *part = &each.watched[i].weight;
            if (is_same_share(arena, part, whole, &once.watched[i].weight, &once.total.weight) ||
                is_same_share(arena, part, whole, &fact->numerator, scale))
                continue;
            diagnostics_report(
                inquiry->diagnostics, SEVERITY_NOTE, NOWHERE,
                "plain choices give the weighted fact '%s' a plausibility of %g, not its weight %g",
                term_text(arena, inquiry->terms, fact->head), natural_ratio(arena, part, whole),
                natural_ratio(arena, &fact->numerator, scale));
            advise(worlds->setup);
            return;
        }
    }
}

static void check(void *argument)
{
    SkewCheck *self = argument;
    const Program *program = self->setup->inquiry->program;
    Worlds worlds =
        worlds_of(self->arena, self->setup, program_extensible_copy(self->arena, program));
    worlds.engine = ENGINE_AUTO;
    worlds.most_effort = CHECKING_EFFORT;
    self->is_unsure = worlds.has_plain_choices;
    if (self->is_unsure && program->words.count <= LARGEST_CHECKED) {
        compare_shares(self->arena, &worlds);
        self->is_unsure = false;
    }
}

static bool has_weighted_fact(const Program *program)
{
    VECTOR_EACH (const WeightedChoice, choice, &program->choices)
        if (choice->applies == LITERAL_TRUE)
            return true;
    return false;
}

void skew_note(const Setup *setup)
{
    if (!has_weighted_fact(setup->inquiry->program) ||
        natural_is_zero(&setup->findings->figures.total.count))
        return;
    Workload of_the_count = setup->findings->workload;
    SkewCheck self = {arena_child(setup->arena), setup, false};
    Task *task = arena_task(setup->arena);
    Failure failure = task_guard(task, check, &self);
    arena_free(self.arena);
    setup->findings->workload = of_the_count;
    if (failure && failure != FAILURE_TIME && failure != FAILURE_MEMORY)
        task_fail(task, failure);
    if (!self.is_unsure)
        return;
    diagnostics_report(setup->inquiry->diagnostics, SEVERITY_NOTE, NOWHERE,
                       "plain choices may give weighted facts another plausibility than their "
                       "weight");
    advise(setup);
}
