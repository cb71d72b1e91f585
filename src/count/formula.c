#include "count/formula.h"

#include "count/loops/recursion.h"
#include "encode/completion.h"
#include "encode/exactly_one.h"

/* A threshold that was merged with other literals may come before its own terms. */
static void separate_thresholds(Formula *formula)
{
    VECTOR_EACH (Sum, sum, &formula->sums)
        VECTOR_EACH (Threshold, threshold, &sum->thresholds) {
            Literal merged = threshold->reached;
            if (formula->roles.items[literal_atom(merged)] == ROLE_THRESHOLD)
                continue;
            threshold->reached = formula_add_variable(formula, ROLE_THRESHOLD);
            formula_equate(formula, merged, (Span){&threshold->reached, 1});
        }
}

Formula *formula_of(Arena *arena, const Query *query)
{
    Formula *formula =
        completion_of(arena, query, (EncodingOptions){.unfolds_loops = true, .has_inputs = true});
    if (!formula->is_contradictory) {
        if (!recursion_derive(formula))
            return NULL;
        separate_thresholds(formula);
        Lists demands = recursion_demands(arena, formula);
        exactly_one_infer(formula, &demands);
        lists_release(arena, &demands);
    }
    formula_finish(formula);
    return formula;
}
