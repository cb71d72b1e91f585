#include "support/judge.h"

#include "semantics/reference.h"

#include <inttypes.h>
#include <stdio.h>

static void print_literal(Literal literal)
{
    (void)fprintf(stderr, "%sx%u", literal_is_negative(literal) ? "not " : "",
                  literal_atom(literal));
}

static void print_rule(const Rule *rule)
{
    (void)fputs(rule->kind == HEAD_CHOICE ? "{" : "", stderr);
    for (uint32_t i = 0; i < rule->head_count; i++)
        (void)fprintf(stderr, "%sx%u", i ? "; " : "", rule->head[i]);
    (void)fputs(rule->kind == HEAD_CHOICE ? "} :- " : " :- ", stderr);
    if (rule->weights)
        (void)fprintf(stderr, "%" PRId64 " #sum {", rule->bound);
    for (uint32_t i = 0; i < rule->body_count; i++) {
        (void)fputs(i ? "; " : "", stderr);
        if (rule->weights)
            (void)fprintf(stderr, "%" PRId64 ",%u: ", rule->weights[i], i);
        print_literal(rule->body[i]);
    }
    (void)fputs(rule->weights ? "}.\n" : ".\n", stderr);
}

void print_program(Arena *arena, const Program *program)
{
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (program_is_fact(program, atom))
            (void)fprintf(stderr, "x%u.\n", atom);
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        print_rule(&rule);
    }
    VECTOR_EACH (const Cost, cost, &program->costs) {
        (void)fputs(":~ ", stderr);
        print_literal(cost->literal);
        (void)fprintf(stderr, ". [%" PRId64 "@%" PRId64 ",%td]\n", cost->weight, cost->priority,
                      cost - program->costs.items);
    }
    VECTOR_EACH (const Factor, factor, &program->factors) {
        (void)fprintf(stderr, "%% factor %s on ", natural_to_decimal(arena, &factor->factor));
        print_literal(factor->literal);
        (void)fputs("\n", stderr);
    }
}

static void print_literals(const char *label, const Literals *literals)
{
    VECTOR_EACH (const Literal, literal, literals) {
        (void)fprintf(stderr, "%% %s ", label);
        print_literal(*literal);
        (void)fputs("\n", stderr);
    }
}

static void print_query(Arena *arena, const Query *query)
{
    (void)fprintf(stderr, "%% optimal %d, weighted %d, project %d, samples %u, threads %u\n",
                  query->optimal, query->weighted, query->project, query->sample_count,
                  query->threads);
    print_literals("assume", &query->assumptions);
    print_literals("watch", &query->watched);
    VECTOR_EACH (const Atom, atom, &query->projection)
        (void)fprintf(stderr, "#project x%u.\n", *atom);
    print_program(arena, query->program);
}

/* Each of the next three describes a difference, or returns null. */

static const char *tally_difference(Arena *arena, const char *what, const Tally *actual,
                                    const Tally *expected)
{
    if (!natural_compare(&actual->count, &expected->count) &&
        !natural_compare(&actual->weight, &expected->weight))
        return NULL;
    return arena_printf(
        arena, "%s: count %s and weight %s, not %s and %s", what,
        natural_to_decimal(arena, &actual->count), natural_to_decimal(arena, &actual->weight),
        natural_to_decimal(arena, &expected->count), natural_to_decimal(arena, &expected->weight));
}

static AtomSet atom_set_of(Arena *arena, const Program *program, const Atoms *atoms)
{
    AtomSet set = atom_set_new(arena, program);
    VECTOR_EACH (const Atom, atom, atoms)
        atom_set_add(&set, *atom);
    return set;
}

static const char *sample_difference(Arena *arena, const Query *query,
                                     const AnswerSets *answer_sets, const Atoms *sample)
{
    for (uint32_t i = 1; i < sample->count; i++)
        if (sample->items[i - 1] >= sample->items[i])
            return "a sample is not ascending";
    AtomSet drawn = atom_set_of(arena, query->program, sample);
    AtomSet projection = atom_set_of(arena, query->program, &query->projection);
    VECTOR_EACH (const AtomSet, answer_set, answer_sets) {
        AtomSet visible = *answer_set;
        if (query->project) {
            AtomSet hidden = atom_set_minus(arena, answer_set, &projection);
            visible = atom_set_minus(arena, answer_set, &hidden);
        }
        if (!atom_set_equal(&visible, &drawn))
            continue;
        Natural weight = reference_weight(arena, query->program, answer_set);
        return query->weighted && natural_is_zero(&weight) ? "a sample weighs nothing" : NULL;
    }
    return "a sample is not among the answer sets in play";
}

static const char *reply_difference(Arena *arena, const Query *query, const Reply *reply)
{
    Reply expected = {0};
    if (!reference_answer(arena, query, &expected))
        return "the program is too large for the reference engine";
    const char *difference = tally_difference(arena, "total", &reply->total, &expected.total);
    for (uint32_t i = 0; !difference && i < query->watched.count; i++)
        difference = tally_difference(arena, arena_printf(arena, "watched literal %u", i),
                                      &reply->watched[i], &expected.watched[i]);
    if (difference)
        return difference;

    if (reply->optimum.count != expected.optimum.count)
        return "the optimum has the wrong number of priorities";
    for (uint32_t i = 0; i < expected.optimum.count; i++)
        if (reply->optimum.items[i] != expected.optimum.items[i])
            return arena_printf(arena, "optimum at level %u: %" PRId64 ", not %" PRId64, i,
                                reply->optimum.items[i], expected.optimum.items[i]);

    if (reply->samples.count != expected.samples.count)
        return "the number of samples is wrong";
    AnswerSets answer_sets = {0};
    if (reply->samples.count > 0)
        reference_list(arena, query, &answer_sets);
    for (uint32_t i = 0; !difference && i < reply->samples.count; i++)
        difference = sample_difference(arena, query, &answer_sets, &reply->samples.items[i]);
    return difference;
}

bool reply_matches_reference(Arena *arena, const Query *query, const Reply *reply)
{
    Arena *scratch = arena_child(arena);
    const char *difference = reply_difference(scratch, query, reply);
    bool matches = difference == NULL;
    if (!matches) {
        (void)fprintf(stderr, "%% %s\n", difference);
        print_query(scratch, query);
    }
    arena_free(scratch);
    return matches;
}
