/* The fingerprint guards against mistakes, not against forgery. It reads values and never raw
 * memory, and terms by their text, so that neither byte order nor file names matter. */
#include "base/hash.h"
#include "reason/setup.h"

typedef struct {
    Arena *arena;
    const TermTable *terms;
    Text text;
    uint64_t hash;
} Fingerprint;

static void mix(Fingerprint *print, uint64_t value)
{
    task_spend(arena_task(print->arena), 1);
    print->hash = hash_mix(print->hash + 1, value);
}

static void mix_words(Fingerprint *print, const uint32_t *words, uint32_t count)
{
    mix(print, count);
    for (uint32_t index = 0; index < count; index++)
        mix(print, words[index]);
}

static void mix_string(Fingerprint *print, const char *string)
{
    do
        mix(print, (unsigned char)*string);
    while (*string++);
}

static void mix_term(Fingerprint *print, Term term)
{
    print->text.count = 0;
    if (term != TERM_NONE)
        term_print(print->arena, &print->text, print->terms, term);
    mix_string(print, text_string(print->arena, &print->text));
}

static void mix_natural(Fingerprint *print, const Natural *number)
{
    mix(print, number->length);
    for (uint32_t index = 0; index < number->length; index++)
        mix(print, natural_limbs(number)[index]);
}

static void mix_rule(Fingerprint *print, Rule rule)
{
    mix(print, rule.kind);
    mix_words(print, rule.head, rule.head_count);
    mix_words(print, rule.body, rule.body_count);
    mix(print, (uint64_t)rule.bound);
    for (uint32_t position = 0; position < rule.body_count; position++)
        mix(print, (uint64_t)rule_weight(&rule, position));
}

static void mix_program(Fingerprint *print, const Program *program)
{
    for (Atom atom = 0; atom < program_atom_count(program); atom++) {
        mix(print, program->flags.items[atom]);
        mix_term(print, program->symbols.items[atom]);
    }
    for (uint32_t index = 0; index < program_rule_count(program); index++)
        mix_rule(print, program_rule(program, index));
    VECTOR_EACH (const ShownTerm, shown, &program->shown_terms) {
        mix_term(print, shown->term);
        mix(print, shown->condition);
    }
    VECTOR_EACH (const Cost, cost, &program->costs) {
        mix(print, cost->literal);
        mix(print, (uint64_t)cost->weight);
        mix(print, (uint64_t)cost->priority);
    }
    VECTOR_EACH (const Factor, factor, &program->factors) {
        mix(print, factor->literal);
        mix_natural(print, &factor->factor);
    }
    VECTOR_EACH (const Natural, denominator, &program->denominators)
        mix_natural(print, denominator);
    mix(print, program->has_projection);
}

uint64_t setup_fingerprint(const Setup *setup)
{
    const Inquiry *inquiry = setup->inquiry;
    Fingerprint print = {.arena = arena_child(setup->arena), .terms = inquiry->terms};
    mix_string(&print, inquiry->release);
    mix(&print, setup->split);
    mix_program(&print, inquiry->program);
    mix_words(&print, inquiry->assumptions.items, inquiry->assumptions.count);
    VECTOR_EACH (const Question, question, &inquiry->questions) {
        mix(&print, question->names.count);
        for (uint32_t index = 0; index < question->names.count; index++)
            mix_string(&print, question->names.items[index]);
    }

    ReasoningModes modes = inquiry->modes;
    const uint32_t settings[] = {
        modes.marginals, modes.brave,   modes.cautious,
        modes.project,   modes.optimal, inquiry->shard_parts,
    };
    mix_words(&print, settings, sizeof settings / sizeof *settings);
    if (inquiry->minimal || inquiry->most_probable)
        mix_words(&print, (uint32_t[]){inquiry->minimal, inquiry->most_probable}, 2);
    arena_free(print.arena);
    return print.hash;
}
