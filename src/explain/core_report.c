/* A core in words and in JSON. Its rules are quoted from the source. */
#include "explain/core.h"

#include "explain/prose.h"

enum { MOST_RULES_SHOWN = 60, MOST_LINES_OF_A_RULE = 8, MOST_ATOMS_SHOWN = 8 };

static void add_rule_rows(const SourceView *view, TextTable *table, Location location)
{
    Arena *arena = view->arena;
    const char *place = prose_place(view, location);
    const char *rest = source_excerpt(arena, view->sources, location);
    for (uint32_t lines = 1; *rest && lines <= MOST_LINES_OF_A_RULE; lines++) {
        int length = (int)strcspn(rest, "\n");
        const char *line =
            lines < MOST_LINES_OF_A_RULE ? arena_printf(arena, "%.*s", length, rest) : "...";
        TextRow row = {{lines == 1 ? place : "", prose_clipped(arena, line), ""}};
        vector_push(arena, table, row);
        rest += length + (rest[length] == '\n');
    }
}

/* Returns how many there are. */
static uint32_t add_rules(Prose *prose, const Core *core, bool are_constraints, const char *heading)
{
    TextTable table = {0};
    uint32_t count = 0;
    VECTOR_EACH (const Selector, rule, &core->rules)
        if (rule->is_constraint == are_constraints && ++count <= MOST_RULES_SHOWN)
            add_rule_rows(prose->view, &table, rule->location);
    prose_add(prose, count ? heading : "");
    prose_add_table(prose, "  ", &table);
    if (count > MOST_RULES_SHOWN)
        prose_printf(prose, "  and %u more, which the JSON form lists\n", count - MOST_RULES_SHOWN);
    return count;
}

static void add_odd_loop(Prose *prose, const Indices *atoms)
{
    Arena *arena = prose->view->arena;
    prose_add(prose, "An odd loop makes an atom depend on its own negation: ");
    for (uint32_t i = 0; i < MIN(atoms->count, MOST_ATOMS_SHOWN); i++)
        prose_printf(prose, "%s%s", i ? ", " : "",
                     prose_clipped(arena, term_text(arena, prose->view->terms, atoms->items[i])));
    prose_add(prose, atoms->count > MOST_ATOMS_SHOWN ? ", ...\n" : ".\n");
}

const char *core_text(const SourceView *view, const Core *core, bool has_assumptions)
{
    Prose prose = {.arena = view->arena, .view = view};
    prose_printf(&prose, "There is no answer set%s.\n",
                 has_assumptions ? " under the assumptions" : "");
    uint32_t constraints = add_rules(&prose, core, true, "What cannot be met:\n");
    uint32_t others = add_rules(&prose, core, false, constraints ? "Given:\n" : "To blame:\n");
    if (core->odd_loop.count > 0)
        add_odd_loop(&prose, &core->odd_loop);
    if (constraints + others > 0)
        prose_add(&prose, "Leaving out other rules would not help.\n");
    else if (core->scope == SELECT_CONSTRAINTS)
        prose_add(&prose, "No constraint is to blame.\n");
    else
        prose_printf(&prose, "No rule is to blame: no selection of the rules %s.\n",
                     has_assumptions ? "can make the assumptions true" : "has one");
    if (core->scope != SELECT_EVERYTHING)
        prose_printf(&prose, "%s are taken as given: with them in doubt, grounding fails.\n",
                     core->scope == SELECT_CONSTRAINTS ? "All rules but the constraints"
                                                       : "The facts");
    return prose_string(&prose);
}

const char *core_json(const SourceView *view, const Core *core)
{
    Prose prose = {.arena = view->arena, .view = view};
    prose_add(&prose, "[");
    VECTOR_EACH (const Selector, rule, &core->rules) {
        prose_add(&prose, rule == core->rules.items ? "\n    {" : ",\n    {");
        const char *text = source_excerpt(view->arena, view->sources, rule->location);
        prose_add_json_origin(&prose, (Origin){rule->location, text});
        prose_printf(&prose, ", \"constraint\": %s}", rule->is_constraint ? "true" : "false");
    }
    prose_add(&prose, core->rules.count ? "\n  ]" : "]");
    return prose_string(&prose);
}
