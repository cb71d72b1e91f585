#include "count/frontier/sweep_input.h"

SweepInput sweep_input_of(Arena *arena, const Query *query, const Formula *formula)
{
    const Program *program = query->program;
    uint8_t *notes = NEW_ARRAY(arena, uint8_t, formula_variable_count(formula));
    if (query->sample_count && !query->project)
        memset(notes, NOTE_OTHER, program_atom_count(program));
    VECTOR_EACH (const Atom, atom, &query->projection)
        notes[*atom] |= NOTE_OTHER;
    VECTOR_EACH (const Cost, cost, &program->costs)
        notes[literal_atom(cost->literal)] |= NOTE_OTHER;
    VECTOR_EACH (const Factor, factor, &program->factors)
        notes[literal_atom(factor->literal)] |= NOTE_WEIGHTED;
    VECTOR_EACH (const Literal, literal, &query->watched)
        notes[literal_atom(*literal)] |= NOTE_WATCHED;
    return (SweepInput){
        .query = query,
        .formula = formula,
        .occurrences = occurrences_of(arena, formula),
        .notes = notes,
        .needs_circuit =
            query->watched.count || query->optimal || query->weighted || query->sample_count,
    };
}
