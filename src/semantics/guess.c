/* The definition says to try every set of atoms. But the reduct depends only on the atoms under
 * `not`, in choices and in disjunctions, so only those are guessed.
 *
 * Between guesses, two bounds close in on the candidates that remain: the atoms that each must
 * have, to be a model, and those that it may have, because some rule could still derive them. When
 * the bounds meet, one candidate is left, and verify_stable has the last word on it. The bounds are
 * `atleast` and `atmost` of smodels (Simons, Niemelä and Soininen, 2002), in their simplest form.
 */
#include "semantics/guess.h"

#include "semantics/stable.h"

/* In literals looked at. A call of verify_stable counts as much as several passes. */
enum { MOST_STEPS = 1 << 29, STEPS_TO_START_A_PASS = 16, PASSES_TO_VERIFY = 4 };

typedef struct {
    AtomSet must, may;
} CandidateBounds;

typedef struct {
    Arena *arena, *scratch;
    const Program *program;
    AtomSet facts;
    Atoms guessable;
    int64_t steps_left;
    AnswerSets *found;
} CandidateSearch;

static void count_passes(CandidateSearch *search, size_t passes)
{
    const Program *program = search->program;
    size_t steps = passes * (STEPS_TO_START_A_PASS + (size_t)program->words.count +
                             program_rule_count(program) + search->facts.word_count);
    task_spend(arena_task(search->arena), steps);
    search->steps_left -= (int64_t)steps;
}

/* Whether the body holds if its plain atoms are read in one set and those under `not` in another.
 */
static bool body_holds(const Rule *rule, const AtomSet *plain, const AtomSet *negated)
{
    Weight sum = 0;
    for (uint32_t i = 0; i < rule->body_count; i++)
        if (atom_set_satisfies(literal_is_negative(rule->body[i]) ? negated : plain, rule->body[i]))
            sum += rule_weight(rule, i);
    return sum >= rule->bound;
}

/* Adds the head of each normal rule whose body is sure to hold. A constraint's head is atom 0,
 * which no candidate may have. Returns whether anything was new. */
static bool raise_lower_bound(CandidateSearch *search, CandidateBounds *bounds)
{
    bool has_grown = false;
    count_passes(search, 1);
    for (uint32_t index = 0; index < program_rule_count(search->program); index++) {
        Rule rule = program_rule(search->program, index);
        if (rule.kind == HEAD_CHOICE || rule.head_count > 1)
            continue;
        Atom head = rule.head_count ? rule.head[0] : 0;
        if (!atom_set_has(&bounds->must, head) && body_holds(&rule, &bounds->must, &bounds->may)) {
            atom_set_add(&bounds->must, head);
            has_grown = true;
        }
    }
    return has_grown;
}

/* Adds the allowed head atoms of each rule that the derivable atoms could fire. */
static bool extend_derivable(CandidateSearch *search, const CandidateBounds *bounds,
                             AtomSet *derivable)
{
    bool has_grown = false;
    count_passes(search, 1);
    for (uint32_t index = 0; index < program_rule_count(search->program); index++) {
        Rule rule = program_rule(search->program, index);
        if (rule.head_count == 0 || !body_holds(&rule, derivable, &bounds->must))
            continue;
        for (uint32_t i = 0; i < rule.head_count; i++) {
            Atom head = rule.head[i];
            if (atom_set_has(&bounds->may, head) && !atom_set_has(derivable, head)) {
                atom_set_add(derivable, head);
                has_grown = true;
            }
        }
    }
    return has_grown;
}

/* Returns false if the bounds cross, so that no candidate is left. */
static bool tighten(Arena *arena, CandidateSearch *search, CandidateBounds *bounds)
{
    for (bool has_changed = true; has_changed && search->steps_left > 0;) {
        has_changed = raise_lower_bound(search, bounds);
        if (!atom_set_within(&bounds->must, &bounds->may))
            return false;
        AtomSet derivable = atom_set_copy(arena, &search->facts);
        while (search->steps_left > 0 && extend_derivable(search, bounds, &derivable))
            continue;
        has_changed |= !atom_set_equal(&derivable, &bounds->may);
        bounds->may = derivable;
    }
    return true;
}

static void check_candidate(Arena *arena, CandidateSearch *search, const AtomSet *candidate)
{
    count_passes(search, PASSES_TO_VERIFY);
    search->steps_left -= program_atom_count(search->program);
    if (verify_stable(arena, search->program, candidate).kind == VERDICT_STABLE) {
        AtomSet answer_set = atom_set_copy(search->arena, candidate);
        vector_push(search->arena, search->found, answer_set);
    }
}

static Atom first_open_atom(const CandidateSearch *search, const CandidateBounds *bounds)
{
    VECTOR_EACH (const Atom, atom, &search->guessable)
        if (atom_set_has(&bounds->may, *atom) && !atom_set_has(&bounds->must, *atom))
            return *atom;
    return 0;
}

static void assume(CandidateBounds *bounds, Literal literal)
{
    if (literal_is_negative(literal))
        atom_set_remove(&bounds->may, literal_atom(literal));
    else
        atom_set_add(&bounds->must, literal_atom(literal));
}

/* Finds the answer sets between the bounds in which the guess holds. The recursion is at most
 * REFERENCE_MOST_GUESSES deep. Giving up is recorded as having no steps left. */
static void explore(CandidateSearch *search, const CandidateBounds *before, Literal guess,
                    uint32_t depth)
{
    if (depth > REFERENCE_MOST_GUESSES)
        search->steps_left = 0;
    Arena *arena = arena_child(search->scratch);
    CandidateBounds bounds = {atom_set_copy(arena, &before->must),
                              atom_set_copy(arena, &before->may)};
    assume(&bounds, guess);
    if (tighten(arena, search, &bounds) && search->steps_left > 0) {
        Atom open = first_open_atom(search, &bounds);
        if (open) {
            explore(search, &bounds, literal_negative(open), depth + 1);
            explore(search, &bounds, literal_positive(open), depth + 1);
        } else {
            check_candidate(arena, search, &bounds.must);
        }
    }
    arena_free(arena);
}

/* Head atoms come first, since deciding those often decides the atoms under `not`. */
static Atoms guessable_atoms(Arena *arena, const Program *program)
{
    AtomSet in_heads = atom_set_new(arena, program), negated = atom_set_new(arena, program);
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 1 + rule.head_count + rule.body_count);
        if (rule.kind == HEAD_CHOICE || rule.head_count > 1)
            for (uint32_t i = 0; i < rule.head_count; i++)
                atom_set_add(&in_heads, rule.head[i]);
        for (uint32_t i = 0; i < rule.body_count; i++)
            if (literal_is_negative(rule.body[i]))
                atom_set_add(&negated, literal_atom(rule.body[i]));
    }
    Atoms guessable = atom_set_members(arena, &in_heads), rest = atom_set_members(arena, &negated);
    vector_append(arena, &guessable, rest.items, rest.count);
    return guessable;
}

bool guess_answer_sets(Arena *arena, const Program *program, const Literals *assumptions,
                       AnswerSets *answer_sets)
{
    Arena *scratch = arena_child(arena);
    CandidateSearch search = {
        .arena = arena,
        .scratch = scratch,
        .program = program,
        .facts = atom_set_of_facts(scratch, program),
        .guessable = guessable_atoms(scratch, program),
        .steps_left = MOST_STEPS,
        .found = answer_sets,
    };
    CandidateBounds bounds = {atom_set_copy(scratch, &search.facts),
                              atom_set_new(scratch, program)};
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        atom_set_add(&bounds.may, atom);
    VECTOR_EACH (const Literal, assumption, assumptions)
        assume(&bounds, *assumption);
    explore(&search, &bounds, LITERAL_TRUE, 0);
    arena_free(scratch);
    return search.steps_left > 0;
}
