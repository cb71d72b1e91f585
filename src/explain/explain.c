/* Searching is done in the ordinary grounding, which is the smaller. Explaining is done in the
 * faithful one. Sets of atoms pass from the one to the other as terms. */
#include "explain/explain.h"

#include "base/text/json_string.h"
#include "explain/check.h"
#include "explain/core.h"
#include "explain/picture.h"
#include "explain/prose.h"
#include "explain/why.h"
#include "portfolio/portfolio.h"
#include "program/simplify/simplify.h"
#include "search/oracle.h"

/* Returns false if there is no answer set in play. The preferred literal, unlike an assumption, has
 * no say in what is optimal, and is given up if it cannot be had. */
static bool find_answer_set(Arena *arena, Query query, Literal preferred, AtomSet *answer_set)
{
    Arena *scratch = arena_child(arena);
    Simplified simplified = simplify_program(scratch, query.program, &query.assumptions);
    Query smaller = simplified_query(scratch, &simplified, &query);
    Reply best = {0};
    smaller.goal = GOAL_ANSWER_SET;
    if (smaller.optimal)
        portfolio_answer(scratch, &smaller, &LINEUP_AUTO, &best);
    smaller.optimum = best.optimum.items;
    smaller.optimal = best.optimum.count > 0;
    smaller = query_pinned(scratch, &smaller);
    Oracle *oracle = oracle_new(scratch, &smaller);
    const bool *values =
        oracle_solve(oracle, &(Literal){simplified_literal(&simplified, preferred)}, 1);
    if (!values && preferred != LITERAL_TRUE)
        values = oracle_solve(oracle, NULL, 0);
    bool has_found = values != NULL;
    *answer_set = atom_set_new(arena, query.program);
    for (Atom atom = 1; has_found && atom < program_atom_count(query.program); atom++)
        if (literal_holds(simplified.image[atom], values))
            atom_set_add(answer_set, atom);
    arena_free(scratch);
    return has_found;
}

/* The user's atoms in an answer set of the subject, if possible one with the preferred atom. */
static bool find_atoms(Arena *arena, const Subject *subject, Term preferred, Indices *atoms)
{
    const Program *program = subject->program;
    AtomIndex index = atom_index_new(arena, program);
    Query query = {program, subject_assumptions(arena, subject, &index),
                   .optimal = preferred != TERM_NONE && subject->optimal};
    Literal literal =
        preferred ? literal_positive(atom_index_find(&index, preferred)) : LITERAL_TRUE;
    AtomSet answer_set;
    bool has_found = find_answer_set(arena, query, literal, &answer_set);
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (atom_set_has(&answer_set, atom) && program->symbols.items[atom] != TERM_NONE)
            vector_push(arena, atoms, program->symbols.items[atom]);
    return has_found;
}

static Indices terms_of(Arena *arena, const GroundLiterals *atoms)
{
    Indices terms = {0};
    VECTOR_EACH (const GroundLiteral, literal, atoms)
        vector_push(arena, &terms, literal->atom);
    return terms;
}

static SourceView faithful_view(Arena *arena, const Subject *subject, const Indices *assumed)
{
    GroundContext *context = arena_copy(arena, &subject->context, sizeof *context);
    context->is_quiet = true;
    FaithfulGrounding grounding =
        ground_faithfully(arena, context, subject->tree, assumed->items, assumed->count);
    return view_of(arena, context, grounding.program, grounding.grounder);
}

/* Grounding leaves out what nothing starts, such as `a :- b. b :- a.`, the textbook's first loop.
 * So heads without arguments count as possible here. */
static SourceView view_of_whole(Arena *arena, const Subject *subject)
{
    Indices heads = {0};
    VECTOR_EACH (const Statement, statement, &subject->tree->statements) {
        if (statement->kind != STATEMENT_RULE)
            continue;
        VECTOR_EACH (const Element, disjunct, &statement->disjuncts) {
            const SourceFormula *head = disjunct->literal;
            if (head->kind == FORMULA_ATOM && head->term.kind == EXPRESSION_FUNCTION &&
                head->term.count == 0)
                vector_push(arena, &heads, term_constant(subject->context.terms, head->term.name));
        }
    }
    return faithful_view(arena, subject, &heads);
}

/* The facts that may be left out of a set: those that are written as facts, and those that follow
 * from them but are hidden, since no listed answer set has them. */
static AtomSet given_facts(const Subject *subject, const SourceView *view, const AtomIndex *index)
{
    const Program *ordinary = subject->program;
    AtomSet facts = view_facts(view);
    for (Atom atom = 1; atom < program_atom_count(ordinary); atom++)
        if (program_is_fact(ordinary, atom) && !(ordinary->flags.items[atom] & ATOM_SHOWN))
            atom_set_add(&facts, atom_index_find(index, ordinary->symbols.items[atom]));
    return facts;
}

/* Only a search can tell which hidden choices make the user's atoms an answer set. */
static bool find_hidden_choices(const SourceView *view, const AtomSet *users_atoms,
                                AtomSet *answer_set)
{
    Query query = {.program = view->program};
    for (Atom atom = 1; atom < program_atom_count(view->program); atom++)
        if (view_is_users(view, atom))
            vector_push(view->arena, &query.assumptions,
                        literal_positive(atom) + !atom_set_has(users_atoms, atom));
    return find_answer_set(view->arena, query, LITERAL_TRUE, answer_set);
}

static CandidateCheck check_terms(const Subject *subject, const SourceView *view,
                                  const Indices *terms)
{
    AtomIndex index = atom_index_new(view->arena, view->program);
    AtomSet users_atoms = given_facts(subject, view, &index), candidate;
    VECTOR_EACH (const Term, term, terms)
        atom_set_add(&users_atoms, atom_index_find(&index, *term));
    atom_set_remove(&users_atoms, 0);
    bool is_weighted = view->program->denominators.count > 0;
    if (!is_weighted || !find_hidden_choices(view, &users_atoms, &candidate))
        candidate = view_complete(view, &users_atoms);
    return check_candidate(view, &candidate);
}

static bool hides_undecided_atoms(const Program *program)
{
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (program->symbols.items[atom] &&
            !(program->flags.items[atom] & (ATOM_FACT | ATOM_SHOWN)))
            return true;
    return false;
}

Explanation explain_check(Arena *arena, const Subject *subject, const GroundLiterals *atoms)
{
    Arena *scratch = arena_child(arena);
    Indices terms = terms_of(scratch, atoms);
    SourceView view = faithful_view(scratch, subject, &terms);
    CandidateCheck check = check_terms(subject, &view, &terms);
    bool needs_hint = !check.is_stable && hides_undecided_atoms(subject->program);
    Explanation explanation = {
        .verdict = check.is_stable,
        .text = arena_printf(
            arena, "%s%s", check_text(scratch, &view, &check),
            needs_hint ? "The set must also name the true atoms that #show hides.\n" : ""),
        .json = check_json(arena, &view, &check),
    };
    arena_free(scratch);
    return explanation;
}

AtomTexts explain_atoms_to_check(Arena *arena, const Subject *subject)
{
    Arena *scratch = arena_child(arena);
    SourceView view = view_of_whole(scratch, subject);
    AtomIndex index = atom_index_new(scratch, view.program);
    AtomSet given = given_facts(subject, &view, &index), open = atom_set_new(scratch, view.program);
    for (Atom atom = 1; atom < program_atom_count(view.program); atom++)
        if (!atom_set_has(&given, atom))
            atom_set_add(&open, atom);
    Atoms atoms = view_users_atoms(&view, &open);
    AtomTexts texts = {0};
    VECTOR_EACH (const Atom, atom, &atoms) {
        task_spend(arena_task(arena), 16);
        vector_push(arena, &texts,
                    term_text(arena, view.terms, view.program->symbols.items[*atom]));
    }
    arena_free(scratch);
    return texts;
}

static Explanation nothing_to_explain(Arena *arena, const Subject *subject, Term atom,
                                      const char *reason)
{
    Text json = {0};
    text_add(arena, &json, "{\n    \"atom\": ");
    json_add_string(arena, &json, term_text(arena, subject->context.terms, atom));
    text_add(arena, &json,
             ",\n    \"holds\": null,\n    \"answer_set\": null,\n    \"steps\": []\n  }");
    return (Explanation){
        .text = arena_printf(arena, "%s\n", reason),
        .json = text_string(arena, &json),
        .dot = arena_printf(arena, "digraph why {\n  label=\"%s\";\n}\n", reason),
    };
}

/* Whether the justification ends at a free decision, and so does not show what forbids the atom. */
static bool blames_a_decision(const Justification *justification)
{
    VECTOR_EACH (const WhyStep, step, &justification->steps)
        VECTOR_EACH (const WhyReason, reason, &step->reasons)
            if (reason->kind == REASON_NOT_CHOSEN || reason->kind == REASON_OTHER_DISJUNCT ||
                reason->kind == REASON_CHOSEN || reason->kind == REASON_DISJUNCT)
                return true;
    return false;
}

static const char *justification_text(Arena *arena, const Subject *subject, const SourceView *view,
                                      const Justification *justification, bool was_given)
{
    const WhyStep *first = &justification->steps.items[0];
    const char *atom =
        prose_clipped(view->arena, term_text(view->arena, view->terms, first->symbol));
    const char *set = prose_set(view, &justification->answer_set);
    const char *tree = why_text(view->arena, view, justification);
    if (first->holds || was_given)
        return arena_printf(arena, "%s %s in the answer set %s.\n\n%s", atom,
                            first->holds ? "holds" : "fails", set, tree);
    bool needs_hint = !subject->optimal && blames_a_decision(justification);
    return arena_printf(
        arena, "%s holds in no %sanswer set%s.\nThis is why it fails in %s.\n\n%s%s", atom,
        subject->optimal ? "optimal " : "",
        subject->assumptions.count ? " under the assumptions" : "", set, tree,
        needs_hint ? "\nTo see what forbids the atom, --assume it and ask --why-unsat.\n" : "");
}

Explanation explain_why(Arena *arena, const Subject *subject, Term atom,
                        const GroundLiterals *atoms)
{
    Indices terms = atoms ? terms_of(arena, atoms) : (Indices){0};
    if (!atoms && !find_atoms(arena, subject, atom, &terms))
        return nothing_to_explain(
            arena, subject, atom,
            "There is no answer set in which to explain the atom. --why-unsat tells why.");
    Arena *scratch = arena_child(arena);
    SourceView view = faithful_view(scratch, subject, &terms);
    CandidateCheck check = check_terms(subject, &view, &terms);
    if (!check.is_stable && !atoms) {
        diagnostics_report(subject->context.diagnostics, SEVERITY_ERROR, NOWHERE,
                           "internal fault: the verifier rejects the answer set to be explained");
        task_fail(arena_task(arena), FAILURE_INTERNAL);
    }
    Explanation explanation;
    if (check.is_stable) {
        Justification why = why_justify(&view, &check.candidate, atom);
        explanation = (Explanation){why.steps.items[0].holds,
                                    justification_text(arena, subject, &view, &why, atoms != NULL),
                                    why_json(arena, &view, &why), why_dot(arena, &view, &why)};
    } else {
        explanation =
            nothing_to_explain(arena, subject, atom,
                               "The set is not an answer set, so no atom can be explained in it.");
    }
    arena_free(scratch);
    return explanation;
}

Explanation explain_unsat(Arena *arena, const Subject *subject)
{
    Arena *scratch = arena_child(arena);
    bool has_answer_set = find_atoms(scratch, subject, TERM_NONE, &(Indices){0});
    arena_free(scratch);
    if (has_answer_set)
        return (Explanation){.text = "The program has an answer set, so no rules are to blame.\n",
                             .json = "null"};
    Core core = core_find(arena, subject);
    SourceView view = view_of(arena, &subject->context, subject->program, NULL);
    return (Explanation){true, core_text(&view, &core, subject->assumptions.count > 0),
                         core_json(&view, &core), NULL};
}

bool explain_graph(Arena *arena, const Subject *subject, Sink sink)
{
    Arena *scratch = arena_child(arena);
    SourceView view = subject->tree ? view_of_whole(scratch, subject)
                                    : view_of(scratch, &subject->context, subject->program, NULL);
    bool is_whole = picture_write(&view, sink);
    arena_free(scratch);
    return is_whole;
}
