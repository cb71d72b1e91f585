/* A walk carries a rank: a number drawn uniformly below its node's value. It takes the arc in whose
 * share the rank falls, and what is left of the rank is uniform below the next node's value. Only
 * after an arc with a multiplier does it draw again. All walks go through a stage together, while
 * the stage is in the processor's cache. */
#include "count/circuit/sample.h"

#include "count/loops/unfolded.h"

#include <assert.h>

typedef struct {
    uint32_t node;
    Natural rank;
} Walk;

typedef struct {
    Arena *arena;
    Random random;
    uint32_t count;
    size_t row_words;
    uint64_t *rows; /* by sample: a bit for each variable */
} Sampler;

static void redraw(Sampler *sampler, Walk *walk, uint32_t node, const Column *values)
{
    Natural bound = column_view(values, node);
    natural_release(sampler->arena, &walk->rank);
    *walk = (Walk){node, natural_random_below(sampler->arena, &sampler->random, &bound)};
}

static const Arc *first_arc_from(const Arcs *arcs, uint32_t node)
{
    const Arc *first = arcs->items;
    for (uint32_t count = arcs->count; count > 1; count -= count / 2)
        first += first[count / 2 - 1].from < node ? count / 2 : 0;
    return first;
}

/* Returns whether the rank lies within the arc's share, and otherwise moves it past. */
static bool falls_within(Sampler *sampler, const Stage *stage, const Arc *arc, Natural *rank)
{
    Natural share = column_view(&stage->below, arc->to), product = {0};
    if (stage->multipliers.count) {
        Natural multiplier = column_view(&stage->multipliers, arc->label >> stage->label_shift);
        share = product = natural_multiply(sampler->arena, &share, &multiplier);
    }
    bool is_within = natural_compare(rank, &share) < 0;
    if (!is_within)
        natural_subtract(rank, &share);
    natural_release(sampler->arena, &product);
    return is_within;
}

static void set_bit(uint64_t *row, uint32_t bit, uint64_t value)
{
    row[bit_word(bit)] |= value << bit % WORD_BITS;
}

static Walk *walks_new(Sampler *sampler)
{
    return NEW_ARRAY(sampler->arena, Walk, sampler->count);
}

/* Releases the walks at the end. */
static void walk_down(Sampler *sampler, const Circuit *circuit, Walk *walks)
{
    VECTOR_EACH (const Stage, stage, &circuit->stages) {
        Walk *branches = stage->branch ? walks_new(sampler) : NULL;
        for (uint32_t sample = 0; sample < sampler->count; sample++) {
            Walk *walk = &walks[sample];
            task_spend(arena_task(sampler->arena), 4 + walk->rank.length);
            const Arc *arc = first_arc_from(&stage->arcs, walk->node);
            while (!falls_within(sampler, stage, arc, &walk->rank))
                arc++;
            assert(arc->from == walk->node);
            for (uint32_t i = 0; i < stage->noted.count; i++)
                set_bit(sampler->rows + sample * sampler->row_words, stage->noted.items[i],
                        arc->label >> i & 1);
            walk->node = arc->to;
            if (stage->multipliers.count)
                redraw(sampler, walk, arc->to, &stage->below);
            if (branches)
                redraw(sampler, &branches[sample], arc->label, &stage->multipliers);
        }
        if (branches)
            walk_down(sampler, stage->branch, branches);
    }
    for (uint32_t sample = 0; sample < sampler->count; sample++)
        natural_release(sampler->arena, &walks[sample].rank);
    arena_release(sampler->arena, walks, sampler->count * sizeof *walks);
}

static Atoms atoms_of_row(Arena *arena, const uint64_t *row, size_t words)
{
    Atoms atoms = {0};
    size_t count = 0;
    for (size_t word = 0; word < words; word++)
        count += (size_t)__builtin_popcountll(row[word]);
    task_spend(arena_task(arena), count + words);
    vector_reserve(arena, &atoms, count);
    for (size_t word = 0; word < words; word++)
        for (uint64_t rest = row[word]; rest; rest &= rest - 1)
            atoms.items[atoms.count++] = (Atom)(word * WORD_BITS) + (Atom)__builtin_ctzll(rest);
    return atoms;
}

/* Turns a row of variables into a row of the atoms that the query wants and that have a literal. */
static void read_atoms(const SweepInput *input, const uint64_t *variables, uint64_t *atoms)
{
    const Query *query = input->query;
    uint32_t count = query->project ? query->projection.count : program_atom_count(query->program);
    for (uint32_t i = 0; i < count; i++) {
        Atom atom = query->project ? query->projection.items[i] : i;
        Literal literal = input->formula->image[atom];
        Variable variable = literal_atom(literal);
        if (literal != NO_LITERAL)
            set_bit(atoms, atom,
                    (variables[bit_word(variable)] >> variable % WORD_BITS ^ literal) & 1);
    }
}

void sample_circuit(Arena *arena, const SweepInput *input, const Circuit *circuit,
                    const Natural *total, Reply *reply)
{
    const Query *query = input->query;
    uint32_t atom_count = program_atom_count(query->program);
    Sampler sampler = {.arena = arena_child(arena),
                       .random = {query->seed},
                       .count = query->sample_count,
                       .row_words = bit_word(formula_variable_count(input->formula)) + 1};
    sampler.rows =
        NEW_ARRAY(sampler.arena, uint64_t, size_product(sampler.count, sampler.row_words));
    Walk *walks = walks_new(&sampler);
    Column root = column_of_naturals(sampler.arena, total, 1);
    for (uint32_t sample = 0; sample < sampler.count; sample++)
        redraw(&sampler, &walks[sample], 0, &root);
    walk_down(&sampler, circuit, walks);

    size_t words = bit_word(atom_count) + 1;
    uint64_t *row = NEW_ARRAY(sampler.arena, uint64_t, words);
    UnfoldedAtoms *unfolded =
        query->project ? NULL : unfolded_new(sampler.arena, query->program, input->formula);
    for (uint32_t sample = 0; sample < sampler.count; sample++) {
        task_spend(arena_task(arena), atom_count);
        memset(row, 0, words * sizeof *row);
        read_atoms(input, sampler.rows + sample * sampler.row_words, row);
        if (unfolded)
            unfolded_derive(unfolded, row);
        Atoms atoms = atoms_of_row(arena, row, words);
        vector_push(arena, &reply->samples, atoms);
    }
    arena_free(sampler.arena);
}
