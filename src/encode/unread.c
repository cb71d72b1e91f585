/* Each atom counts its readers. The rules of an atom that has none stop counting as readers. */
#include "encode/unread.h"

static void count_readers_in_query(const Query *query, uint32_t *readers)
{
    VECTOR_EACH (const Literal, literal, &query->assumptions)
        readers[literal_atom(*literal)]++;
    VECTOR_EACH (const Literal, literal, &query->watched)
        readers[literal_atom(*literal)]++;
    VECTOR_EACH (const Atom, atom, &query->projection)
        readers[*atom] += query->project;
    VECTOR_EACH (const Cost, cost, &query->program->costs)
        readers[literal_atom(cost->literal)] += query->optimal;
    VECTOR_EACH (const Factor, factor, &query->program->factors)
        readers[literal_atom(factor->literal)] += query->weighted;
}

/* A choice or a disjunction makes answer sets differ in its heads, which is like reading them. If
 * `loop_of` is not null, recursion within a loop does not count. */
static uint32_t *count_readers(Arena *arena, const Query *query, const uint32_t *loop_of)
{
    uint32_t *readers = NEW_ARRAY(arena, uint32_t, program_atom_count(query->program));
    readers[0] = 1;
    count_readers_in_query(query, readers);
    for (uint32_t index = 0; index < program_rule_count(query->program); index++) {
        Rule rule = program_rule(query->program, index);
        task_spend(arena_task(arena), rule.head_count + rule.body_count);
        uint32_t home = loop_of && rule.head_count ? loop_of[rule.head[0]] : NO_LOOP;
        for (uint32_t i = 0; i < rule.head_count; i++) {
            readers[rule.head[i]] += rule.kind == HEAD_CHOICE || rule.head_count > 1;
            if (home != NO_LOOP && loop_of[rule.head[i]] != home)
                home = NO_LOOP;
        }
        for (uint32_t i = 0; i < rule.body_count; i++) {
            Atom atom = literal_atom(rule.body[i]);
            readers[atom] +=
                home == NO_LOOP || literal_is_negative(rule.body[i]) || loop_of[atom] != home;
        }
    }
    return readers;
}

uint32_t *atom_readers(Arena *arena, const Query *query)
{
    return count_readers(arena, query, NULL);
}

bool *unread_atoms(Arena *arena, const Query *query)
{
    const Program *program = query->program;
    bool *is_unread = NEW_ARRAY(arena, bool, program_atom_count(program));
    if (query->sample_count)
        return is_unread;
    Arena *scratch = arena_child(arena);
    uint32_t *readers = atom_readers(scratch, query);
    Atoms pending = {0};
    for (Atom atom = 0; atom < program_atom_count(program); atom++)
        if (!readers[atom])
            vector_push(scratch, &pending, atom);
    Graph rules_of = pending.count ? dependency_rules_by_head(scratch, program) : (Graph){0};
    while (pending.count) {
        Atom atom = vector_pop(&pending);
        is_unread[atom] = true;
        Span rules = graph_successors(&rules_of, atom);
        VECTOR_EACH (const uint32_t, index, &rules) {
            Rule rule = program_rule(program, *index);
            task_spend(arena_task(arena), rule.body_count + 1);
            for (uint32_t i = 0; i < rule.body_count; i++)
                if (--readers[literal_atom(rule.body[i])] == 0)
                    vector_push(scratch, &pending, literal_atom(rule.body[i]));
        }
    }
    arena_free(scratch);
    return is_unread;
}

bool *unread_outside_loop(Arena *arena, const Query *query, const uint32_t *loop_of)
{
    uint32_t atom_count = program_atom_count(query->program);
    bool *is_unread = NEW_ARRAY(arena, bool, atom_count);
    uint32_t *readers = count_readers(arena, query, loop_of);
    for (Atom atom = 0; atom < atom_count; atom++)
        is_unread[atom] = loop_of[atom] != NO_LOOP && !readers[atom];
    arena_release(arena, readers, atom_count * sizeof *readers);
    return is_unread;
}
