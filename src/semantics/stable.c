#include "semantics/stable.h"

#include "semantics/minimal.h"
#include "semantics/model.h"

Verdict verify_stable(Arena *arena, const Program *program, const AtomSet *candidate)
{
    Atom missing = model_first_missing_fact(program, candidate);
    if (missing)
        return (Verdict){VERDICT_LACKS_FACT, .missing_fact = missing};

    uint32_t violated = model_first_violated_rule(arena_task(arena), program, candidate);
    if (violated != NO_RULE)
        return (Verdict){VERDICT_VIOLATES, .violated_rule = violated};

    Arena *scratch = arena_child(arena);
    ReductProgram reduct = reduct_within(scratch, program, candidate);
    AtomSet founded = minimal_smaller_model(scratch, &reduct, candidate);
    Verdict verdict = {.kind = VERDICT_STABLE};
    if (!atom_set_equal(&founded, candidate))
        verdict =
            (Verdict){VERDICT_UNFOUNDED, .unfounded = atom_set_minus(arena, candidate, &founded)};
    arena_free(scratch);
    return verdict;
}
