#include "fit/table/shares.h"

#include "base/keyset.h"
#include "base/sort.h"

typedef enum { BY_GIVEN, BY_ATOMS, BY_PREDICATES } Grouping;

typedef struct {
    uint32_t size;
    double count, predicted;
} Alternatives;

typedef struct {
    const ParseContext *context;
    const Observations *observations;
    const double *predicted;
    double *shares;
} Sharing;

static uint32_t group_of(Arena *arena, const TermTable *terms, KeySet *groups,
                         const Observation *row, Grouping grouping)
{
    Indices key = {0};
    vector_reserve(arena, &key, row->literals.count);
    for (uint32_t i = 0; grouping != BY_GIVEN && i < row->literals.count; i++) {
        Term atom = row->literals.items[i].atom;
        vector_push(arena, &key, grouping == BY_ATOMS ? atom : term_signature(terms, atom));
    }
    return keyset_add(arena, groups, key.items, sort_unique(arena, key.items, key.count));
}

/* Sets the shares of the rows, and returns whether each group can be one question. */
static bool share_out(const Sharing *sharing, const Given *given, Grouping grouping)
{
    const Observation *rows = sharing->observations->rows.items;
    Arena *scratch = arena_child(sharing->context->arena);
    KeySet known = {0};
    Alternatives *groups = NEW_ARRAY(scratch, Alternatives, given->rows.count);
    uint32_t *numbers = NEW_ARRAY(scratch, uint32_t, given->rows.count);
    for (uint32_t i = 0; i < given->rows.count; i++) {
        uint32_t row = given->rows.items[i];
        numbers[i] = group_of(scratch, sharing->context->terms, &known, &rows[row], grouping);
        groups[numbers[i]].size++;
        groups[numbers[i]].count += rows[row].count;
        groups[numbers[i]].predicted += sharing->predicted[row];
    }
    bool is_sound = true;
    for (uint32_t i = 0; i < given->rows.count; i++) {
        const Alternatives *group = &groups[numbers[i]];
        uint32_t row = given->rows.items[i];
        sharing->shares[row] = group->count > 0 ? rows[row].count / group->count : 0;
        is_sound &= group->predicted < 1 + 1e-6 && (grouping == BY_GIVEN || group->size > 1);
    }
    arena_free(scratch);
    return is_sound;
}

double *observed_shares(const ParseContext *context, const Observations *observations,
                        const double *predicted)
{
    Sharing sharing = {context, observations, predicted,
                       NEW_ARRAY(context->arena, double, observations->rows.count)};
    VECTOR_EACH (const Given, given, &observations->givens) {
        if (share_out(&sharing, given, BY_GIVEN) || share_out(&sharing, given, BY_ATOMS) ||
            share_out(&sharing, given, BY_PREDICATES))
            continue;
        share_out(&sharing, given, BY_GIVEN);
        diagnostics_report(context->diagnostics, SEVERITY_WARNING,
                           observations->rows.items[given->rows.items[0]].location,
                           "the rows with this 'given' can hold together, so their observed shares "
                           "and the error mean little");
        diagnostics_help(context->diagnostics,
                         "count each case once, and the failures too: 'a' needs a row 'not a'");
    }
    return sharing.shares;
}
