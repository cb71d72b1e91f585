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
    const Exhibit *exhibit;
    const Program *program;
    Account account;
    const Derivation *derivations;
    Graph rules_by_head;
    AtomIndex atoms;
    KeySet step_keys;
    uint32_t (*last_cited_by)[CITATION_KINDS]; /* by atom: the number of a reason */
    uint32_t reason_count;
    Citations pending;
} Inquiry;

static bool is_true(const Inquiry *inquiry, Literal literal)
{
    return atom_set_satisfies(&inquiry->account.answer_set, literal);
}

/* With a head cycle the definite rules do not derive the whole answer set. Then each disjunction
 * that they leave unsatisfied derives all of its true atoms, which by minimality completes it. One
 * that only translates a recursive aggregate derives its last atom, which is auxiliary. */
static const Derivation *derive_everything(Arena *arena, const Exhibit *exhibit,
                                           const AtomSet *answer_set)
{
    Reduct reduct = reduct_within(arena, exhibit->program, answer_set);
    LeastModel least = least_model_of(arena, &reduct);
    if (atom_set_equal(&least.atoms, answer_set))
        return least.derivations;
    VECTOR_EACH (PositiveRule, reduced, &reduct.rules) {
        Rule rule = program_rule(exhibit->program, reduced->source);
        if (reduced->head.count < 2 || model_satisfies_head(&least.atoms, &rule))
            continue;
        reduced->is_definite = true;
        if (!exhibit_is_written(exhibit, &rule))
            reduced->head = (Span){&vector_last(&reduced->head), 1};
    }
    return least_model_of(arena, &reduct).derivations;
}

static uint32_t step_about(Inquiry *inquiry, Atom atom, Term symbol)
{
    uint32_t number =
        keyset_add(inquiry->scratch, &inquiry->step_keys, (uint32_t[]){atom, symbol}, 2);
    if (number == inquiry->account.steps.count)
        vector_push(inquiry->arena, &inquiry->account.steps,
                    (Step){symbol, atom, .holds = is_true(inquiry, literal_positive(atom))});
    return number;
}

static void cite(Inquiry *inquiry, Literal literal, CitationKind kind)
{
    vector_push(inquiry->scratch, &inquiry->pending, (Citation){literal_atom(literal), kind});
}

/* Cites enough of the body to reach its bound: atoms that were derived earlier and `not` literals,
 * and of a weight body the former first. */
static void cite_support(Inquiry *inquiry, const Rule *rule, Citation derived)
{
    const Derivation *derivations = inquiry->derivations;
    Weight missing = rule->bound;
    for (uint32_t pass = 0; pass < 2; pass++)
        for (uint32_t i = 0; i < rule->body_count && missing > 0; i++) {
            Literal literal = rule->body[i];
            bool is_negative = literal_is_negative(literal);
            bool is_earlier =
                derivations[literal_atom(literal)].rank < derivations[derived.atom].rank;
            if (pass != (rule->weights && is_negative) || !is_true(inquiry, literal) ||
                !(is_negative || is_earlier))
                continue;
            missing -= rule_weight(rule, i);
            cite(inquiry, literal, is_negative ? CITED_AS_LOOKUP : derived.kind);
        }
}

/* Cites enough false literals to put the bound out of reach. */
static void cite_blockers(Inquiry *inquiry, const Rule *rule)
{
    Weight slack = -rule->bound;
    for (uint32_t i = 0; i < rule->body_count; i++)
        slack += rule_weight(rule, i);
    for (uint32_t i = 0; i < rule->body_count && slack >= 0; i++)
        if (!is_true(inquiry, rule->body[i])) {
            slack -= rule_weight(rule, i);
            cite(inquiry, rule->body[i], CITED_AS_LOOKUP);
        }
}

/* Cites what settles an auxiliary atom. One that a disjunction derives has no simple cause, so then
 * everything that defines it is cited. */
static void cite_definition(Inquiry *inquiry, Citation auxiliary)
{
    if (auxiliary.kind != CITED_IN_FULL && is_true(inquiry, literal_positive(auxiliary.atom))) {
        Rule rule = program_rule(inquiry->program, inquiry->derivations[auxiliary.atom].rule);
        if (rule.head_count == 1)
            cite_support(inquiry, &rule, auxiliary);
        else
            cite(inquiry, literal_positive(auxiliary.atom), CITED_IN_FULL);
        return;
    }
    Span rules = graph_successors(&inquiry->rules_by_head, auxiliary.atom);
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(inquiry->program, *index);
        task_spend(arena_task(inquiry->scratch), 1 + rule.body_count);
        if (rule.head_count > 1)
            continue;
        for (uint32_t i = 0; auxiliary.kind == CITED_IN_FULL && i < rule.body_count; i++)
            cite(inquiry, rule.body[i], CITED_IN_FULL);
        if (auxiliary.kind != CITED_IN_FULL)
            cite_blockers(inquiry, &rule);
    }
}

/* Returns false if the current reason has the citation already. */
static bool is_new(Inquiry *inquiry, Citation citation)
{
    uint32_t *last = &inquiry->last_cited_by[citation.atom][citation.kind];
    bool was_cited = *last == inquiry->reason_count;
    *last = inquiry->reason_count;
    return !was_cited && citation.atom != 0;
}

/* Replaces each auxiliary atom among the pending citations by what settles it, unless it stands in
 * a written rule for something that the user wrote. */
static Citations in_users_terms(Inquiry *inquiry, uint32_t written)
{
    const Exhibit *exhibit = inquiry->exhibit;
    Citations visible = {0};
    inquiry->reason_count++;
    for (uint32_t next = 0; next < inquiry->pending.count; next++) {
        Citation citation = inquiry->pending.items[next];
        bool is_visible = exhibit_is_users(exhibit, citation.atom) ||
                          (next < written && citation.kind != CITED_IN_FULL);
        task_spend(arena_task(inquiry->scratch), 8);
        if (is_visible && citation.kind == CITED_IN_FULL)
            citation.kind = CITED_AS_LOOKUP;
        if (!is_new(inquiry, citation))
            continue;
        if (is_visible)
            vector_push(inquiry->scratch, &visible, citation);
        else
            cite_definition(inquiry, citation);
    }
    inquiry->pending.count = 0;
    return visible;
}

static void take_premises(Inquiry *inquiry, Reason *reason)
{
    Citations visible =
        in_users_terms(inquiry, reason->kind == REASON_ELEMENTS ? 0 : inquiry->pending.count);
    VECTOR_EACH (const Citation, citation, &visible) {
        Atom atom = citation->atom;
        bool is_support = inquiry->last_cited_by[atom][CITED_AS_SUPPORT] == inquiry->reason_count;
        if (is_support != (citation->kind == CITED_AS_SUPPORT))
            continue;
        uint32_t step = step_about(inquiry, atom, inquiry->program->symbols.items[atom]);
        vector_push(inquiry->arena, &reason->premises, (Basis){step, is_support});
    }
    vector_release(inquiry->scratch, &visible);
}

static void add_reason(Inquiry *inquiry, uint32_t step, Reason reason)
{
    take_premises(inquiry, &reason);
    vector_push(inquiry->arena, &inquiry->account.steps.items[step].reasons, reason);
}

static ReasonKind kind_of_derivation(const Rule *rule)
{
    if (rule->kind == HEAD_CHOICE)
        return REASON_CHOSEN;
    if (rule->head_count > 1)
        return REASON_DISJUNCT;
    return rule->body_count > 0 ? REASON_DERIVED : REASON_FACT;
}

static void explain_true_atom(Inquiry *inquiry, uint32_t step, Atom atom)
{
    Rule rule = exhibit_rule(inquiry->scratch, inquiry->exhibit, inquiry->derivations[atom].rule);
    cite_support(inquiry, &rule, (Citation){atom, CITED_AS_SUPPORT});
    add_reason(
        inquiry, step,
        (Reason){kind_of_derivation(&rule), .origin = exhibit_origin(inquiry->exhibit, &rule)});
}

static ReasonKind cite_why_it_fails(Inquiry *inquiry, const Rule *rule)
{
    if (!model_satisfies_body(&inquiry->account.answer_set, rule)) {
        cite_blockers(inquiry, rule);
        return REASON_BLOCKED;
    }
    if (rule->kind == HEAD_CHOICE)
        return REASON_NOT_CHOSEN;
    for (uint32_t i = 0; i < rule->head_count && inquiry->pending.count == 0; i++)
        if (is_true(inquiry, literal_positive(rule->head[i])))
            cite(inquiry, literal_positive(rule->head[i]), CITED_IN_FULL);
    return REASON_OTHER_DISJUNCT;
}

static bool has_room_for_a_reason(Inquiry *inquiry, uint32_t number)
{
    Step *step = &inquiry->account.steps.items[number];
    bool has_room = number == 0 || step->reasons.count < MOST_REASONS_BELOW_THE_FIRST_STEP;
    step->omitted_reasons += !has_room;
    return has_room;
}

static void explain_false_atom(Inquiry *inquiry, uint32_t step, Atom atom, Term symbol)
{
    const Exhibit *exhibit = inquiry->exhibit;
    Span defining = graph_successors(&inquiry->rules_by_head, atom);
    Indices rules = {0};
    vector_append(inquiry->scratch, &rules, defining.items, defining.count);
    exhibit_sort_rules(inquiry->scratch, exhibit, &rules);
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = exhibit_rule(inquiry->scratch, exhibit, *index);
        task_spend(arena_task(inquiry->scratch), 1 + rule.head_count + rule.body_count);
        if (!exhibit_is_written(exhibit, &rule) || !has_room_for_a_reason(inquiry, step))
            continue;
        ReasonKind kind = cite_why_it_fails(inquiry, &rule);
        add_reason(inquiry, step, (Reason){kind, .origin = exhibit_origin(exhibit, &rule)});
    }
    Obstacles obstacles = exhibit->find_obstacles(inquiry->arena, exhibit->grounder, symbol);
    VECTOR_EACH (const Obstacle, obstacle, &obstacles) {
        if (!has_room_for_a_reason(inquiry, step))
            continue;
        Reason reason = {REASON_NO_INSTANCE, obstacle->rule, .obstacle = obstacle->literal};
        if (obstacle->atom != TERM_NONE) {
            Atom missing = atom_index_find(&inquiry->atoms, obstacle->atom);
            uint32_t premise = step_about(inquiry, missing, obstacle->atom);
            vector_push(inquiry->arena, &reason.premises, (Basis){premise, false});
        }
        add_reason(inquiry, step, reason);
    }
}

static void explain_step(Inquiry *inquiry, uint32_t number)
{
    Step step = inquiry->account.steps.items[number];
    inquiry->account.steps.items[number].is_explained = true;
    if (step.symbol == TERM_NONE) {
        cite(inquiry, literal_positive(step.atom), step.holds ? CITED_AS_SUPPORT : CITED_AS_LOOKUP);
        add_reason(inquiry, number, (Reason){.kind = REASON_ELEMENTS});
    } else if (step.holds) {
        explain_true_atom(inquiry, number, step.atom);
    } else {
        explain_false_atom(inquiry, number, step.atom, step.symbol);
    }
}

static void explain_derivation(Inquiry *inquiry)
{
    Indices needed = {0};
    vector_push(inquiry->scratch, &needed, 0);
    for (uint32_t next = 0; next < needed.count; next++) {
        uint32_t number = needed.items[next];
        if (inquiry->account.steps.items[number].is_explained)
            continue;
        explain_step(inquiry, number);
        VECTOR_EACH (const Reason, reason, &inquiry->account.steps.items[number].reasons)
            VECTOR_EACH (const Basis, premise, &reason->premises)
                if (premise->is_support)
                    vector_push(inquiry->scratch, &needed, premise->step);
    }
}

/* A fact or a free choice leads nowhere, so it does not count towards the limit. */
static bool is_self_evident(const Inquiry *inquiry, const Step *step)
{
    return step->holds &&
           program_rule(inquiry->program, inquiry->derivations[step->atom].rule).body_count == 0;
}

static void explain_the_rest(Inquiry *inquiry)
{
    uint32_t left = MOST_OPTIONAL_STEPS;
    for (uint32_t number = 0; number < inquiry->account.steps.count; number++) {
        const Step *step = &inquiry->account.steps.items[number];
        bool is_free = is_self_evident(inquiry, step);
        if (step->is_explained || (!is_free && left == 0))
            continue;
        left -= !is_free;
        explain_step(inquiry, number);
    }
}

Account why_account(Arena *arena, const Exhibit *exhibit, const AtomSet *answer_set, Term atom)
{
    Arena *scratch = arena_child(arena);
    const Program *program = exhibit->program;
    Inquiry inquiry = {
        .arena = arena,
        .scratch = scratch,
        .exhibit = exhibit,
        .program = program,
        .account = {.answer_set = *answer_set},
        .derivations = derive_everything(scratch, exhibit, answer_set),
        .rules_by_head = dependency_rules_by_head(scratch, program),
        .atoms = atom_index_new(scratch, program),
        .last_cited_by =
            arena_allocate(scratch, program_atom_count(program), sizeof *inquiry.last_cited_by),
    };
    step_about(&inquiry, atom_index_find(&inquiry.atoms, atom), atom);
    explain_derivation(&inquiry);
    explain_the_rest(&inquiry);
    arena_free(scratch);
    return inquiry.account;
}
