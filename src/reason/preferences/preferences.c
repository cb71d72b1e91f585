#include "reason/preferences/preferences.h"

#include "program/pinning.h"
#include "reason/engine.h"
#include "reason/preferences/definitions.h"
#include "reason/preferences/minimal.h"
#include "reason/preferences/most_probable.h"
#include "reason/restriction.h"
#include "unfold/unfold.h"

static Literals current_restriction(Setup *setup)
{
    ShownTable shown = {0};
    if (setup_restricts_to_shown(setup))
        shown = shown_collect(setup->arena, setup->inquiry,
                              &(Simplified){setup->program, setup->image});
    return restriction_of(setup, &shown);
}

static void move_to(Setup *setup, Simplified next, Literals *literals)
{
    for (Atom atom = 0; atom < program_atom_count(setup->inquiry->program); atom++)
        setup->image[atom] = simplified_literal(&next, setup->image[atom]);
    VECTOR_EACH (Literal, literal, literals)
        *literal = simplified_literal(&next, *literal);
    setup->program = next.program;
}

static void simplify_again(Setup *setup, Literals *literals)
{
    move_to(setup, simplify_program(setup->arena, setup->program, NULL), literals);
}

/* The costs stay, so that the optimum is still reported. Shards must all have the same program,
 * whatever proof each has found. */
static void forbid_dearer(Setup *setup)
{
    Query query = {setup->program, .optimal = true, .goal = GOAL_ANSWER_SET, .sample_count = 1,
                   .threads = setup->inquiry->threads};
    Reply reply = {0};
    engine_answer(setup->arena, setup, &query, &reply);
    if (!reply.optimum.count)
        return;
    query.optimum = reply.optimum.items;
    bool follows_proof = reply.pinning && !setup->inquiry->shard_parts;
    uint32_t cost_count = setup->program->costs.count;
    pinning_apply(follows_proof ? reply.pinning : pinning_by_sums(setup->arena, &query),
                  setup->program);
    setup->program->costs.count = cost_count;
}

static void keep_minimal(Setup *setup)
{
    if (setup->program->costs.count)
        forbid_dearer(setup);
    Literals restriction = current_restriction(setup);
    simplify_again(setup, &restriction);
    minimal_widen(setup->arena, setup->program, &restriction);
    task_report(arena_task(setup->arena), (Progress){.phase = "unfolding"});
    for (Simplified tight; (tight = unfold_all_loops(setup->arena, setup->program)).program;)
        move_to(setup, tight, &restriction);
    minimal_require(setup->program, &restriction);
    simplify_again(setup, &restriction);
}

void preferences_apply(Setup *setup)
{
    const Inquiry *inquiry = setup->inquiry;
    if (!inquiry->most_probable && !inquiry->minimal)
        return;
    if (inquiry->engine == ENGINE_REFERENCE) {
        Literals restriction = inquiry->minimal ? current_restriction(setup) : (Literals){0};
        definitions_keep_preferred(setup, &restriction);
        return;
    }
    if (!inquiry->modes.optimal)
        setup->program->costs.count = 0;
    if (inquiry->most_probable) {
        /* A projection would turn the costs into a constraint, and a shard file would show them. */
        setup->findings->has_cost_of_weight =
            most_probable_keep(setup, !inquiry->modes.project && !inquiry->shard_parts);
        simplify_again(setup, &(Literals){0});
    }
    if (inquiry->minimal)
        keep_minimal(setup);
}
