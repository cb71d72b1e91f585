/* The least model of the reduct knows which rule derived each true atom, and a false atom is
 * explained by looking at each of its rules. Steps wait in two queues, so nothing recurses: those
 * that the derivation needs, and then, nearest first, those that are only worth knowing. */
#include "explain/why.h"

#include "base/keyset.h"
#include "program/atom_index.h"
#include "program/dependency.h"
#include "semantics/least_model.h"

enum { MOST_OPTIONAL_STEPS = 40, MOST_REASONS_BELOW_THE_FIRST_STEP = 8 };

typedef enum {
    CITED_AS_SUPPORT, /* it is derived first */
    CITED_AS_LOOKUP,  /* only its truth value matters */
    CITED_IN_FULL,    /* likewise, and so does that of every atom that it is defined by */
    CITATION_KINDS,
} CitationKind;

typedef struct {
    Atom atom;
    CitationKind kind;
} Citation;

typedef VECTOR(Citation) Citations;

typedef struct {
    Arena *arena, *scratch;
    const SourceView *view;
    const Program *program;
    Justification justification;
    const Derivation *derivations;
    Graph rules_by_head;
    AtomIndex atoms;
    KeySet step_keys;
    uint32_t (*last_cited_by)[CITATION_KINDS]; /* by atom: the number of a reason */
    uint32_t reason_count;
    Citations pending;
} Justifier;

static bool is_true(const Justifier *justifier, Literal literal)
{
    return atom_set_satisfies(&justifier->justification.answer_set, literal);
}

/* With a head cycle the definite rules do not derive the whole answer set. Then each disjunction
 * that they leave unsatisfied derives all of its true atoms, which by minimality completes it. One
 * that only translates a recursive aggregate derives its last atom, which is auxiliary. */
static const Derivation *derive_everything(Arena *arena, const SourceView *view,
                                           const AtomSet *answer_set)
{
    ReductProgram reduct = reduct_within(arena, view->program, answer_set);
    LeastModel least = least_model_of(arena, &reduct);
    if (atom_set_equal(&least.atoms, answer_set))
        return least.derivations;
    VECTOR_EACH (PositiveRule, reduced, &reduct.rules) {
        Rule rule = program_rule(view->program, reduced->source);
        if (reduced->head.count < 2 || model_satisfies_head(&least.atoms, &rule))
            continue;
        reduced->is_definite = true;
        if (!view_is_written(view, &rule))
            reduced->head = (Span){&vector_last(&reduced->head), 1};
    }
    return least_model_of(arena, &reduct).derivations;
}

static uint32_t step_about(Justifier *justifier, Atom atom, Term symbol)
{
    uint32_t number =
        keyset_add(justifier->scratch, &justifier->step_keys, (uint32_t[]){atom, symbol}, 2);
    if (number == justifier->justification.steps.count)
        vector_push(justifier->arena, &justifier->justification.steps,
                    (WhyStep){symbol, atom, .holds = is_true(justifier, literal_positive(atom))});
    return number;
}

static void cite(Justifier *justifier, Literal literal, CitationKind kind)
{
    vector_push(justifier->scratch, &justifier->pending, (Citation){literal_atom(literal), kind});
}

/* Cites enough of the body to reach its bound: atoms that were derived earlier and `not` literals,
 * and of a weight body the former first. */
static void cite_support(Justifier *justifier, const Rule *rule, Citation derived)
{
    const Derivation *derivations = justifier->derivations;
    Weight missing = rule->bound;
    for (uint32_t pass = 0; pass < 2; pass++)
        for (uint32_t i = 0; i < rule->body_count && missing > 0; i++) {
            Literal literal = rule->body[i];
            bool is_negative = literal_is_negative(literal);
            bool is_earlier =
                derivations[literal_atom(literal)].rank < derivations[derived.atom].rank;
            if (pass != (rule->weights && is_negative) || !is_true(justifier, literal) ||
                !(is_negative || is_earlier))
                continue;
            missing -= rule_weight(rule, i);
            cite(justifier, literal, is_negative ? CITED_AS_LOOKUP : derived.kind);
        }
}

/* Cites enough false literals to put the bound out of reach. */
static void cite_blockers(Justifier *justifier, const Rule *rule)
{
    Weight slack = -rule->bound;
    for (uint32_t i = 0; i < rule->body_count; i++)
        slack += rule_weight(rule, i);
    for (uint32_t i = 0; i < rule->body_count && slack >= 0; i++)
        if (!is_true(justifier, rule->body[i])) {
            slack -= rule_weight(rule, i);
            cite(justifier, rule->body[i], CITED_AS_LOOKUP);
        }
}

/* Cites what settles an auxiliary atom. One that a disjunction derives has no simple cause, so then
 * everything that defines it is cited. */
static void cite_definition(Justifier *justifier, Citation auxiliary)
{
    if (auxiliary.kind != CITED_IN_FULL && is_true(justifier, literal_positive(auxiliary.atom))) {
        Rule rule = program_rule(justifier->program, justifier->derivations[auxiliary.atom].rule);
        if (rule.head_count == 1)
            cite_support(justifier, &rule, auxiliary);
        else
            cite(justifier, literal_positive(auxiliary.atom), CITED_IN_FULL);
        return;
    }
    Span rules = graph_successors(&justifier->rules_by_head, auxiliary.atom);
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(justifier->program, *index);
        task_spend(arena_task(justifier->scratch), 1 + rule.body_count);
        if (rule.head_count > 1)
            continue;
        for (uint32_t i = 0; auxiliary.kind == CITED_IN_FULL && i < rule.body_count; i++)
            cite(justifier, rule.body[i], CITED_IN_FULL);
        if (auxiliary.kind != CITED_IN_FULL)
            cite_blockers(justifier, &rule);
    }
}

/* Returns false if the current reason has the citation already. */
static bool is_new(Justifier *justifier, Citation citation)
{
    uint32_t *last = &justifier->last_cited_by[citation.atom][citation.kind];
    bool was_cited = *last == justifier->reason_count;
    *last = justifier->reason_count;
    return !was_cited && citation.atom != 0;
}

/* Replaces each auxiliary atom among the pending citations by what settles it, unless it stands in
 * a written rule for something that the user wrote. */
static Citations in_users_terms(Justifier *justifier, uint32_t written)
{
    const SourceView *view = justifier->view;
    Citations visible = {0};
    justifier->reason_count++;
    for (uint32_t next = 0; next < justifier->pending.count; next++) {
        Citation citation = justifier->pending.items[next];
        bool is_visible = view_is_users(view, citation.atom) ||
                          (next < written && citation.kind != CITED_IN_FULL);
        task_spend(arena_task(justifier->scratch), 8);
        if (is_visible && citation.kind == CITED_IN_FULL)
            citation.kind = CITED_AS_LOOKUP;
        if (!is_new(justifier, citation))
            continue;
        if (is_visible)
            vector_push(justifier->scratch, &visible, citation);
        else
            cite_definition(justifier, citation);
    }
    justifier->pending.count = 0;
    return visible;
}

static void take_premises(Justifier *justifier, WhyReason *reason)
{
    Citations visible =
        in_users_terms(justifier, reason->kind == REASON_ELEMENTS ? 0 : justifier->pending.count);
    VECTOR_EACH (const Citation, citation, &visible) {
        Atom atom = citation->atom;
        bool is_support =
            justifier->last_cited_by[atom][CITED_AS_SUPPORT] == justifier->reason_count;
        if (is_support != (citation->kind == CITED_AS_SUPPORT))
            continue;
        uint32_t step = step_about(justifier, atom, justifier->program->symbols.items[atom]);
        vector_push(justifier->arena, &reason->premises, (WhyPremise){step, is_support});
    }
    vector_release(justifier->scratch, &visible);
}

static void add_reason(Justifier *justifier, uint32_t step, WhyReason reason)
{
    take_premises(justifier, &reason);
    vector_push(justifier->arena, &justifier->justification.steps.items[step].reasons, reason);
}

static WhyKind kind_of_derivation(const Rule *rule)
{
    if (rule->kind == HEAD_CHOICE)
        return REASON_CHOSEN;
    if (rule->head_count > 1)
        return REASON_DISJUNCT;
    return rule->body_count > 0 ? REASON_DERIVED : REASON_FACT;
}

static void explain_true_atom(Justifier *justifier, uint32_t step, Atom atom)
{
    Rule rule = view_rule(justifier->view, justifier->derivations[atom].rule);
    cite_support(justifier, &rule, (Citation){atom, CITED_AS_SUPPORT});
    add_reason(
        justifier, step,
        (WhyReason){kind_of_derivation(&rule), .origin = view_origin(justifier->view, &rule)});
}

static WhyKind cite_why_it_fails(Justifier *justifier, const Rule *rule)
{
    if (!model_satisfies_body(&justifier->justification.answer_set, rule)) {
        cite_blockers(justifier, rule);
        return REASON_BLOCKED;
    }
    if (rule->kind == HEAD_CHOICE)
        return REASON_NOT_CHOSEN;
    for (uint32_t i = 0; i < rule->head_count && justifier->pending.count == 0; i++)
        if (is_true(justifier, literal_positive(rule->head[i])))
            cite(justifier, literal_positive(rule->head[i]), CITED_IN_FULL);
    return REASON_OTHER_DISJUNCT;
}

static bool has_room_for_a_reason(Justifier *justifier, uint32_t number)
{
    WhyStep *step = &justifier->justification.steps.items[number];
    bool has_room = number == 0 || step->reasons.count < MOST_REASONS_BELOW_THE_FIRST_STEP;
    step->omitted_reasons += !has_room;
    return has_room;
}

static void explain_false_atom(Justifier *justifier, uint32_t step, Atom atom, Term symbol)
{
    const SourceView *view = justifier->view;
    Span defining = graph_successors(&justifier->rules_by_head, atom);
    Indices rules = {0};
    vector_append(justifier->scratch, &rules, defining.items, defining.count);
    view_sort_rules(view, &rules);
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = view_rule(view, *index);
        task_spend(arena_task(justifier->scratch), 1 + rule.head_count + rule.body_count);
        if (!view_is_written(view, &rule) || !has_room_for_a_reason(justifier, step))
            continue;
        WhyKind kind = cite_why_it_fails(justifier, &rule);
        add_reason(justifier, step, (WhyReason){kind, .origin = view_origin(view, &rule)});
    }
    Obstacles obstacles = ground_obstacles(justifier->arena, view->grounder, symbol);
    VECTOR_EACH (const Obstacle, obstacle, &obstacles) {
        if (!has_room_for_a_reason(justifier, step))
            continue;
        WhyReason reason = {REASON_NO_INSTANCE, obstacle->rule, .obstacle = obstacle->literal};
        if (obstacle->atom != TERM_NONE) {
            Atom missing = atom_index_find(&justifier->atoms, obstacle->atom);
            uint32_t premise = step_about(justifier, missing, obstacle->atom);
            vector_push(justifier->arena, &reason.premises, (WhyPremise){premise, false});
        }
        add_reason(justifier, step, reason);
    }
}

static void explain_step(Justifier *justifier, uint32_t number)
{
    WhyStep step = justifier->justification.steps.items[number];
    justifier->justification.steps.items[number].is_explained = true;
    if (step.symbol == TERM_NONE) {
        cite(justifier, literal_positive(step.atom),
             step.holds ? CITED_AS_SUPPORT : CITED_AS_LOOKUP);
        add_reason(justifier, number, (WhyReason){.kind = REASON_ELEMENTS});
    } else if (step.holds) {
        explain_true_atom(justifier, number, step.atom);
    } else {
        explain_false_atom(justifier, number, step.atom, step.symbol);
    }
}

static void explain_derivation(Justifier *justifier)
{
    Indices needed = {0};
    vector_push(justifier->scratch, &needed, 0);
    for (uint32_t next = 0; next < needed.count; next++) {
        uint32_t number = needed.items[next];
        if (justifier->justification.steps.items[number].is_explained)
            continue;
        explain_step(justifier, number);
        VECTOR_EACH (const WhyReason, reason, &justifier->justification.steps.items[number].reasons)
            VECTOR_EACH (const WhyPremise, premise, &reason->premises)
                if (premise->is_support)
                    vector_push(justifier->scratch, &needed, premise->step);
    }
}

/* A fact or a free choice leads nowhere, so it does not count towards the limit. */
static bool is_self_evident(const Justifier *justifier, const WhyStep *step)
{
    return step->holds &&
           program_rule(justifier->program, justifier->derivations[step->atom].rule).body_count ==
               0;
}

static void explain_the_rest(Justifier *justifier)
{
    uint32_t left = MOST_OPTIONAL_STEPS;
    for (uint32_t number = 0; number < justifier->justification.steps.count; number++) {
        const WhyStep *step = &justifier->justification.steps.items[number];
        bool is_free = is_self_evident(justifier, step);
        if (step->is_explained || (!is_free && left == 0))
            continue;
        left -= !is_free;
        explain_step(justifier, number);
    }
}

Justification why_justify(const SourceView *view, const AtomSet *answer_set, Term atom)
{
    Arena *scratch = arena_child(view->arena);
    const Program *program = view->program;
    Justifier justifier = {
        .arena = view->arena,
        .scratch = scratch,
        .view = view,
        .program = program,
        .justification = {.answer_set = *answer_set},
        .derivations = derive_everything(scratch, view, answer_set),
        .rules_by_head = dependency_rules_by_head(scratch, program),
        .atoms = atom_index_new(scratch, program),
        .last_cited_by =
            arena_allocate(scratch, program_atom_count(program), sizeof *justifier.last_cited_by),
    };
    step_about(&justifier, atom_index_find(&justifier.atoms, atom), atom);
    explain_derivation(&justifier);
    explain_the_rest(&justifier);
    arena_free(scratch);
    return justifier.justification;
}
