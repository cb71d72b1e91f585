/* A core in words and in JSON. Its rules are quoted from the source. */
#include "explain/core.h"

#include "explain/prose.h"

enum { MOST_RULES_SHOWN = 60, MOST_LINES_OF_A_RULE = 8, MOST_ATOMS_SHOWN = 8 };

static void add_rule_rows(Arena *arena, Table *table, Sources *sources, Location location)
{
    const char *place = prose_place(arena, sources, location);
    const char *rest = source_excerpt(arena, sources, location);
    for (uint32_t lines = 1; *rest && lines <= MOST_LINES_OF_A_RULE; lines++) {
        int length = (int)strcspn(rest, "\n");
        const char *line =
            lines < MOST_LINES_OF_A_RULE ? arena_printf(arena, "%.*s", length, rest) : "...";
        Row row = {{lines == 1 ? place : "", prose_clipped(arena, line), ""}};
        vector_push(arena, table, row);
        rest += length + (rest[length] == '\n');
    }
}

/* Returns how many there are. */
static uint32_t add_rules(Arena *arena, Text *text, Sources *sources, const Core *core,
                          bool are_constraints, const char *heading)
{
    Table table = {0};
    uint32_t count = 0;
    VECTOR_EACH (const Switch, rule, &core->rules)
        if (rule->is_constraint == are_constraints && ++count <= MOST_RULES_SHOWN)
            add_rule_rows(arena, &table, sources, rule->location);
    text_add(arena, text, count ? heading : "");
    prose_add_table(arena, text, "  ", &table);
    if (count > MOST_RULES_SHOWN)
        text_printf(arena, text, "  and %u more, which the JSON form lists\n",
                    count - MOST_RULES_SHOWN);
    return count;
}

static void add_odd_loop(Arena *arena, Text *text, const TermTable *terms, const Indices *atoms)
{
    text_add(arena, text, "An odd loop makes an atom depend on its own negation: ");
    for (uint32_t i = 0; i < MIN(atoms->count, MOST_ATOMS_SHOWN); i++)
        text_printf(arena, text, "%s%s", i ? ", " : "",
                    prose_clipped(arena, term_text(arena, terms, atoms->items[i])));
    text_add(arena, text, atoms->count > MOST_ATOMS_SHOWN ? ", ...\n" : ".\n");
}

const char *core_text(Arena *arena, const Subject *subject, const Core *core)
{
    Sources *sources = subject->context.sources;
    bool assumes = subject->assumptions.count > 0;
    Text text = {0};
    text_printf(arena, &text, "There is no answer set%s.\n",
                assumes ? " under the assumptions" : "");
    uint32_t constraints = add_rules(arena, &text, sources, core, true, "What cannot be met:\n");
    uint32_t others =
        add_rules(arena, &text, sources, core, false, constraints ? "Given:\n" : "To blame:\n");
    if (core->odd_loop.count > 0)
        add_odd_loop(arena, &text, subject->context.terms, &core->odd_loop);
    if (constraints + others > 0)
        text_add(arena, &text, "Leaving out other rules would not help.\n");
    else if (core->scope == SWITCH_CONSTRAINTS)
        text_add(arena, &text, "No constraint is to blame.\n");
    else
        text_printf(arena, &text, "No rule is to blame: no selection of the rules %s.\n",
                    assumes ? "can make the assumptions true" : "has one");
    if (core->scope != SWITCH_EVERYTHING)
        text_printf(arena, &text, "%s are taken as given: with them in doubt, grounding fails.\n",
                    core->scope == SWITCH_CONSTRAINTS ? "All rules but the constraints"
                                                      : "The facts");
    return text_string(arena, &text);
}

const char *core_json(Arena *arena, const Subject *subject, const Core *core)
{
    Sources *sources = subject->context.sources;
    Text text = {0};
    text_add(arena, &text, "[");
    VECTOR_EACH (const Switch, rule, &core->rules) {
        text_add(arena, &text, rule == core->rules.items ? "\n    {" : ",\n    {");
        prose_add_json_origin(
            arena, &text, sources,
            (Origin){rule->location, source_excerpt(arena, sources, rule->location)});
        text_printf(arena, &text, ", \"constraint\": %s}", rule->is_constraint ? "true" : "false");
    }
    text_add(arena, &text, core->rules.count ? "\n  ]" : "]");
    return text_string(arena, &text);
}
