/* plan_new, at the bottom, takes the steps in order. Each does nothing unless it is called for, so
 * that a plain count of a million facts never looks at their names. */
#include "reason/plan.h"

#include "program/simplify.h"

#define VECTOR_COPY(arena, copy, original)                                                         \
    do {                                                                                           \
        memset(&(copy), 0, sizeof(copy));                                                          \
        vector_append(arena, &(copy), (original).items, (original).count);                         \
    } while (0)

Program *program_extensible_copy(Arena *arena, const Program *program)
{
    Program *copy = arena_copy(arena, program, sizeof *program);
    copy->arena = arena;
    VECTOR_COPY(arena, copy->symbols, program->symbols);
    VECTOR_COPY(arena, copy->flags, program->flags);
    VECTOR_COPY(arena, copy->rules, program->rules);
    VECTOR_COPY(arena, copy->words, program->words);
    VECTOR_COPY(arena, copy->weights, program->weights);
    return copy;
}

Query query_assuming(Arena *arena, const Query *query, const Literal *literals, uint32_t count)
{
    Query narrower = *query;
    VECTOR_COPY(arena, narrower.assumptions, query->assumptions);
    vector_append(arena, &narrower.assumptions, literals, count);
    return narrower;
}

static bool is_projected(const Program *program, Atom atom)
{
    return program->flags.items[atom] & ATOM_PROJECTED;
}

bool plan_determines(const Plan *plan, Literal literal)
{
    Atom atom = literal_atom(literal);
    return !plan->inquiry->wishes.project || !atom || is_projected(plan->program, atom);
}

bool plan_determines_shown(const Plan *plan)
{
    VECTOR_EACH (const Shown, shown, &plan->shown)
        if (!plan_determines(plan, shown->literal))
            return false;
    return true;
}

static void work_on_original(Plan *plan)
{
    const Program *original = plan->inquiry->program;
    Literal *image = NEW_ARRAY(plan->arena, Literal, program_atom_count(original));
    for (Atom atom = 1; atom < program_atom_count(original); atom++)
        image[atom] = program_is_fact(original, atom) ? LITERAL_TRUE : literal_positive(atom);
    plan->program = program_extensible_copy(plan->arena, original);
    plan->image = image;
    plan->query.assumptions = plan->inquiry->assumptions;
}

static void work_on_simplified(Plan *plan)
{
    const Inquiry *inquiry = plan->inquiry;
    task_report(arena_task(plan->arena), (Progress){.phase = "simplifying"});
    Simplified simplified = simplify_program(plan->arena, inquiry->program, &inquiry->assumptions);
    plan->program = simplified.program;
    plan->image = simplified.image;
    plan->findings->workload.simplified_atoms = program_atom_count(plan->program) - 1;
    plan->findings->workload.simplified_rules = program_rule_count(plan->program);
}

static void project_on(Plan *plan, Literal literal)
{
    if (literal_atom(literal))
        plan->program->flags.items[literal_atom(literal)] |= ATOM_PROJECTED;
}

static void project_on_directive(Plan *plan)
{
    const Program *original = plan->inquiry->program;
    for (Atom atom = 1; atom < program_atom_count(original); atom++)
        if (is_projected(original, atom))
            project_on(plan, plan->image[atom]);
}

static void choose_shown_and_projected(Plan *plan, bool prints_shown)
{
    bool project = plan->inquiry->wishes.project;
    bool project_on_shown = project && !plan->inquiry->program->has_projection;
    if (project && !project_on_shown)
        project_on_directive(plan);
    if (prints_shown || project_on_shown)
        plan_collect_shown(plan);
    if (prints_shown)
        plan_sort_shown(plan);
    if (project_on_shown)
        VECTOR_EACH (const Shown, shown, &plan->shown)
            project_on(plan, shown->literal);
}

static void translate_questions(Plan *plan)
{
    Literals literals = {0};
    VECTOR_EACH (const Question, question, &plan->inquiry->questions) {
        literals.count = 0;
        VECTOR_EACH (const Literal, literal, &question->literals)
            vector_push(plan->arena, &literals, plan_literal(plan, *literal));
        Literal joint = plan_conjunction(plan, &literals);
        vector_push(plan->arena, &plan->questions, joint);
    }
}

static void complete_query(Plan *plan)
{
    const Inquiry *inquiry = plan->inquiry;
    Query *query = &plan->query;
    query->program = plan->program;
    query->optimal = inquiry->wishes.optimal && inquiry->program->costs.count;
    query->project = inquiry->wishes.project;
    query->threads = inquiry->threads;
    query->seed = inquiry->seed;
    for (Atom atom = 1; query->project && atom < program_atom_count(plan->program); atom++)
        if (is_projected(plan->program, atom))
            vector_push(plan->arena, &query->projection, atom);
}

static void cut_into_cubes(Plan *plan)
{
    const Inquiry *inquiry = plan->inquiry;
    if (inquiry->shard_parts > 1)
        plan->cubes =
            shard_cubes(plan->arena, &plan->query, inquiry->shard_index - 1, inquiry->shard_parts);
    else
        vector_push(plan->arena, &plan->cubes, (Literals){0});
}

Plan *plan_new(Arena *arena, const Inquiry *inquiry, Findings *findings, bool lists)
{
    Plan *plan = NEW(arena, Plan);
    *plan = (Plan){.arena = arena, .inquiry = inquiry, .findings = findings};
    if (inquiry->engine == ENGINE_REFERENCE)
        work_on_original(plan);
    else
        work_on_simplified(plan);
    choose_shown_and_projected(plan, lists || inquiry->sample_count ||
                                         wishes_cover_shown(inquiry->wishes));
    translate_questions(plan);
    complete_query(plan);
    cut_into_cubes(plan);
    return plan;
}
