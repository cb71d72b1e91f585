/* Each atom counts its readers. One that has none is idle, and its rules stop counting as readers.
 */
#include "search/idle.h"

#include "program/dependency.h"

static void count_readers_in_query(const Query *query, uint32_t *readers)
{
    VECTOR_EACH (const Literal, literal, &query->assumptions)
        readers[literal_atom(*literal)]++;
    VECTOR_EACH (const Literal, literal, &query->watched)
        readers[literal_atom(*literal)]++;
    VECTOR_EACH (const Atom, atom, &query->projection)
        readers[*atom]++;
    VECTOR_EACH (const Cost, cost, &query->program->costs)
        readers[literal_atom(cost->literal)] += query->optimal;
    VECTOR_EACH (const Factor, factor, &query->program->factors)
        readers[literal_atom(factor->literal)] += query->weighted;
}

/* A choice or a disjunction makes answer sets differ in its heads, which is like reading them. */
static void count_readers_in_rules(Task *task, const Program *program, uint32_t *readers)
{
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(task, rule.head_count + rule.body_count);
        for (uint32_t position = 0; position < rule.body_count; position++)
            readers[literal_atom(rule.body[position])]++;
        for (uint32_t position = 0; position < rule.head_count; position++)
            readers[rule.head[position]] += rule.kind == HEAD_CHOICE || rule.head_count > 1;
    }
}

bool *idle_rules(Arena *arena, const Query *query)
{
    const Program *program = query->program;
    bool *is_idle = NEW_ARRAY(arena, bool, program_rule_count(program));
    if (query->sample_count)
        return is_idle;
    Arena *scratch = arena_child(arena);
    uint32_t *readers = NEW_ARRAY(scratch, uint32_t, program_atom_count(program));
    count_readers_in_query(query, readers);
    count_readers_in_rules(arena_task(arena), program, readers);

    Atoms unread = {0};
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (!readers[atom])
            vector_push(scratch, &unread, atom);
    Graph rules_of = unread.count ? dependency_rules_by_head(scratch, program) : (Graph){0};
    while (unread.count) {
        Span rules = graph_successors(&rules_of, vector_pop(&unread));
        VECTOR_EACH (const uint32_t, index, &rules) {
            Rule rule = program_rule(program, *index);
            is_idle[*index] = true;
            task_spend(arena_task(arena), rule.body_count + 1);
            for (uint32_t position = 0; position < rule.body_count; position++)
                if (--readers[literal_atom(rule.body[position])] == 0)
                    vector_push(scratch, &unread, literal_atom(rule.body[position]));
        }
    }
    arena_free(scratch);
    return is_idle;
}
