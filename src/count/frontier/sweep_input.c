#include "count/frontier/sweep_input.h"

static void note(uint8_t *notes, const Formula *formula, Atom atom, Note why)
{
    if (literal_is_open(formula->image[atom]))
        notes[literal_atom(formula->image[atom])] |= (uint8_t)why;
}

SweepInput sweep_input_of(Arena *arena, const Query *query, const Formula *formula)
{
    const Program *program = query->program;
    uint8_t *notes = NEW_ARRAY(arena, uint8_t, formula_variable_count(formula));
    for (Atom atom = 0;
         query->sample_count && !query->project && atom < program_atom_count(program); atom++)
        note(notes, formula, atom, NOTE_OTHER);
    for (uint32_t i = 0; query->project && i < query->projection.count; i++)
        note(notes, formula, query->projection.items[i], NOTE_OTHER);
    for (uint32_t i = 0; query->optimal && i < program->costs.count; i++)
        note(notes, formula, literal_atom(program->costs.items[i].literal), NOTE_OTHER);
    for (uint32_t i = 0; query->weighted && i < program->factors.count; i++)
        note(notes, formula, literal_atom(program->factors.items[i].literal), NOTE_WEIGHTED);
    VECTOR_EACH (const Literal, literal, &query->watched)
        note(notes, formula, literal_atom(*literal), NOTE_WATCHED);
    return (SweepInput){
        .query = query,
        .formula = formula,
        .occurrences = occurrences_of(arena, formula),
        .notes = notes,
        .fewest_shared = formula->horn.loop_count ? 1 << 12 : 1 << 14,
        .needs_circuit =
            query->watched.count || query->optimal || query->weighted || query->sample_count,
    };
}
