/* setup_new, at the bottom, takes the steps in order. Each does nothing unless it is called for, so
 * that a plain count of a million facts never looks at their names. */
#include "reason/setup.h"

#include "reason/auxiliary.h"
#include "reason/preferences/preferences.h"
#include "reason/restriction.h"

static bool is_projected(const Program *program, Atom atom)
{
    return program->flags.items[atom] & ATOM_PROJECTED;
}

bool setup_determines(const Setup *setup, Literal literal)
{
    Atom atom = literal_atom(literal);
    return !setup->inquiry->modes.project || !atom || is_projected(setup->program, atom);
}

bool setup_determines_shown(const Setup *setup)
{
    VECTOR_EACH (const Shown, shown, &setup->shown)
        if (!setup_determines(setup, shown->literal))
            return false;
    return true;
}

static void work_on_original(Setup *setup)
{
    const Program *original = setup->inquiry->program;
    Literal *image = NEW_ARRAY(setup->arena, Literal, program_atom_count(original));
    for (Atom atom = 1; atom < program_atom_count(original); atom++)
        image[atom] = program_is_fact(original, atom) ? LITERAL_TRUE : literal_positive(atom);
    setup->program = program_extensible_copy(setup->arena, original);
    setup->image = image;
    setup->query.assumptions = setup->inquiry->assumptions;
}

static void work_on_simplified(Setup *setup)
{
    const Inquiry *inquiry = setup->inquiry;
    task_report(arena_task(setup->arena), (Progress){.phase = "simplifying"});
    Simplified simplified = simplify_program(setup->arena, inquiry->program, &inquiry->assumptions);
    setup->program = simplified.program;
    setup->image = simplified.image;
    setup->findings->simplified_atoms = program_atom_count(setup->program) - 1;
    setup->findings->simplified_rules = program_rule_count(setup->program);
}

static void project_on(Setup *setup, Literal literal)
{
    if (literal_atom(literal))
        setup->program->flags.items[literal_atom(literal)] |= ATOM_PROJECTED;
}

static void choose_shown_and_projected(Setup *setup, bool prints_shown)
{
    bool project = setup->inquiry->modes.project;
    if (prints_shown || (project && setup_restricts_to_shown(setup)))
        setup->shown = shown_collect(setup->arena, setup->inquiry,
                                     &(Simplified){setup->program, setup->image});
    if (prints_shown)
        shown_sort(&setup->shown);
    Literals restriction = project ? restriction_of(setup, &setup->shown) : (Literals){0};
    VECTOR_EACH (const Literal, literal, &restriction)
        project_on(setup, *literal);
}

static void translate_questions(Setup *setup)
{
    const Simplified working = {setup->program, setup->image};
    Literals literals = {0};
    VECTOR_EACH (const Question, question, &setup->inquiry->questions) {
        literals.count = 0;
        VECTOR_EACH (const Literal, literal, &question->literals)
            vector_push(setup->arena, &literals, simplified_literal(&working, *literal));
        Literal joint = auxiliary_conjunction(setup->program, &literals);
        vector_push(setup->arena, &setup->questions, joint);
    }
}

static void complete_query(Setup *setup)
{
    const Inquiry *inquiry = setup->inquiry;
    Query *query = &setup->query;
    query->program = setup->program;
    query->optimal = (inquiry->modes.optimal && inquiry->program->costs.count) ||
                     setup->findings->has_cost_of_weight;
    query->project = inquiry->modes.project;
    query->threads = inquiry->threads;
    query->seed = inquiry->seed;
    for (Atom atom = 1; query->project && atom < program_atom_count(setup->program); atom++)
        if (is_projected(setup->program, atom))
            vector_push(setup->arena, &query->projection, atom);
}

static void cut_into_cubes(Setup *setup)
{
    const Inquiry *inquiry = setup->inquiry;
    if (inquiry->shard_parts > 1)
        setup->cubes = shard_cubes(setup->arena, &setup->query, inquiry->shard_index - 1,
                                   inquiry->shard_parts, &setup->split);
    else
        vector_push(setup->arena, &setup->cubes, (Literals){0});
}

Setup *setup_new(Arena *arena, const Inquiry *inquiry, Findings *findings)
{
    Setup *setup = NEW(arena, Setup);
    *setup = (Setup){.arena = arena, .inquiry = inquiry, .findings = findings};
    if (inquiry->engine == ENGINE_REFERENCE)
        work_on_original(setup);
    else
        work_on_simplified(setup);
    preferences_apply(setup);
    choose_shown_and_projected(setup,
                               inquiry->prints_answer_sets || modes_cover_shown(inquiry->modes));
    translate_questions(setup);
    complete_query(setup);
    cut_into_cubes(setup);
    return setup;
}
