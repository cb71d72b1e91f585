/* Searching is done in the ordinary grounding, which is the smaller. Explaining is done in the
 * faithful one. Sets of atoms pass from the one to the other as terms. */
#include "explain/explain.h"

#include "base/text/json_string.h"
#include "explain/check.h"
#include "explain/core.h"
#include "explain/picture.h"
#include "explain/prose.h"
#include "explain/why.h"
#include "program/simplify/simplify.h"
#include "search/oracle.h"

typedef Indices Terms;

/* Returns false if there is no answer set in play. A wish, unlike an assumption, has no say in what
 * is optimal, and is given up if it cannot be had. */
static bool find_answer_set(Arena *arena, Query query, Literal wish, AtomSet *answer_set)
{
    Arena *scratch = arena_child(arena);
    Simplified simplified = simplify_program(scratch, query.program, &query.assumptions);
    Query smaller = simplified_query(scratch, &simplified, &query);
    Oracle *oracle = oracle_new(scratch, &smaller);
    const bool *values = oracle_solve(oracle, &(Literal){simplified_literal(&simplified, wish)}, 1);
    if (!values && wish != LITERAL_TRUE)
        values = oracle_solve(oracle, NULL, 0);
    bool has_found = values != NULL;
    *answer_set = atom_set_new(arena, query.program);
    for (Atom atom = 1; has_found && atom < program_atom_count(query.program); atom++)
        if (values[literal_atom(simplified.image[atom])] !=
            literal_is_negative(simplified.image[atom]))
            atom_set_add(answer_set, atom);
    arena_free(scratch);
    return has_found;
}

/* The user's atoms in an answer set of the subject, if possible one with the wished atom. */
static bool find_atoms(Arena *arena, const Subject *subject, Term wish, Terms *atoms)
{
    const Program *program = subject->program;
    AtomIndex index = atom_index_new(arena, program);
    Query query = {program, subject_assumptions(arena, subject, &index),
                   .optimal = wish != TERM_NONE && subject->optimal};
    Literal wished = wish ? literal_positive(atom_index_find(&index, wish)) : LITERAL_TRUE;
    AtomSet answer_set;
    bool has_found = find_answer_set(arena, query, wished, &answer_set);
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (atom_set_has(&answer_set, atom) && program->symbols.items[atom] != TERM_NONE)
            vector_push(arena, atoms, program->symbols.items[atom]);
    return has_found;
}

static Terms terms_of(Arena *arena, const GroundLiterals *atoms)
{
    Terms terms = {0};
    VECTOR_EACH (const GroundLiteral, literal, atoms)
        vector_push(arena, &terms, literal->atom);
    return terms;
}

static Obstacles find_obstacles(Arena *arena, void *grounder, Term atom)
{
    return ground_obstacles(arena, grounder, atom);
}

static Exhibit exhibit_with(Arena *arena, const Subject *subject, const Terms *assumed)
{
    GroundContext *context = arena_copy(arena, &subject->context, sizeof *context);
    context->is_quiet = true;
    FaithfulGrounding grounding =
        ground_faithfully(arena, context, subject->tree, assumed->items, assumed->count);
    Exhibit exhibit = exhibit_of(arena, grounding.program, context->terms, context->sources);
    exhibit.find_obstacles = find_obstacles;
    exhibit.grounder = grounding.grounder;
    return exhibit;
}

/* The facts that may be left out of a set: those that are written as facts, and those that follow
 * from them but are hidden, since no listed answer set has them. */
static AtomSet given_facts(Arena *arena, const Subject *subject, const Exhibit *exhibit,
                           const AtomIndex *index)
{
    const Program *ordinary = subject->program;
    AtomSet facts = exhibit_facts(arena, exhibit);
    for (Atom atom = 1; atom < program_atom_count(ordinary); atom++)
        if (program_is_fact(ordinary, atom) && !(ordinary->flags.items[atom] & ATOM_SHOWN))
            atom_set_add(&facts, atom_index_find(index, ordinary->symbols.items[atom]));
    return facts;
}

/* Only a search can tell which hidden choices make the user's atoms an answer set. */
static bool find_hidden_choices(Arena *arena, const Exhibit *exhibit, const AtomSet *users_atoms,
                                AtomSet *answer_set)
{
    Query query = {.program = exhibit->program};
    for (Atom atom = 1; atom < program_atom_count(exhibit->program); atom++)
        if (exhibit_is_users(exhibit, atom))
            vector_push(arena, &query.assumptions,
                        literal_positive(atom) + !atom_set_has(users_atoms, atom));
    return find_answer_set(arena, query, LITERAL_TRUE, answer_set);
}

static Check check_terms(Arena *arena, const Subject *subject, const Exhibit *exhibit,
                         const Terms *terms)
{
    AtomIndex index = atom_index_new(arena, exhibit->program);
    AtomSet users_atoms = given_facts(arena, subject, exhibit, &index), candidate;
    VECTOR_EACH (const Term, term, terms)
        atom_set_add(&users_atoms, atom_index_find(&index, *term));
    atom_set_remove(&users_atoms, 0);
    bool is_weighted = exhibit->program->denominators.count > 0;
    if (!is_weighted || !find_hidden_choices(arena, exhibit, &users_atoms, &candidate))
        candidate = exhibit_complete(arena, exhibit, &users_atoms);
    return check_candidate(arena, exhibit, &candidate);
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
    Terms terms = terms_of(scratch, atoms);
    Exhibit exhibit = exhibit_with(scratch, subject, &terms);
    Check check = check_terms(scratch, subject, &exhibit, &terms);
    bool needs_hint = !check.is_stable && hides_undecided_atoms(subject->program);
    Explanation explanation = {
        .verdict = check.is_stable,
        .text = arena_printf(
            arena, "%s%s", check_text(scratch, &exhibit, &check),
            needs_hint ? "The set must also name the true atoms that #show hides.\n" : ""),
        .json = arena_printf(arena, "%s", check_json(scratch, &exhibit, &check)),
    };
    arena_free(scratch);
    return explanation;
}

/* The start of the JSON object that every answer to explain_why has. */
static Text why_object(Arena *arena, const Subject *subject, Term atom, const char *holds)
{
    Text json = {0};
    text_add(arena, &json, "{\n    \"atom\": ");
    json_add_string(arena, &json, term_text(arena, subject->context.terms, atom));
    text_printf(arena, &json, ",\n    \"holds\": %s,\n    ", holds);
    return json;
}

static Explanation nothing_to_explain(Arena *arena, const Subject *subject, Term atom,
                                      const char *reason)
{
    Text json = why_object(arena, subject, atom, "null");
    text_add(arena, &json, "\"answer_set\": null,\n    \"steps\": []\n  }");
    return (Explanation){
        .text = arena_printf(arena, "%s\n", reason),
        .json = text_string(arena, &json),
        .dot = arena_printf(arena, "digraph why {\n  label=\"%s\";\n}\n", reason),
    };
}

/* Whether the account ends at a free decision, and so does not show what forbids the atom. */
static bool blames_a_decision(const Account *account)
{
    VECTOR_EACH (const Step, step, &account->steps)
        VECTOR_EACH (const Reason, reason, &step->reasons)
            if (reason->kind == REASON_NOT_CHOSEN || reason->kind == REASON_OTHER_DISJUNCT ||
                reason->kind == REASON_CHOSEN || reason->kind == REASON_DISJUNCT)
                return true;
    return false;
}

static const char *account_text(Arena *arena, const Subject *subject, const Exhibit *exhibit,
                                const Account *account, bool was_given)
{
    const Step *first = &account->steps.items[0];
    const char *atom = prose_clipped(arena, term_text(arena, exhibit->terms, first->symbol));
    const char *set = prose_set(arena, exhibit, &account->answer_set);
    const char *tree = why_text(arena, exhibit, account);
    if (first->holds || was_given)
        return arena_printf(arena, "%s %s in the answer set %s.\n\n%s", atom,
                            first->holds ? "holds" : "fails", set, tree);
    bool needs_hint = !subject->optimal && blames_a_decision(account);
    return arena_printf(
        arena, "%s holds in no %sanswer set%s.\nThis is why it fails in %s.\n\n%s%s", atom,
        subject->optimal ? "optimal " : "",
        subject->assumptions.count ? " under the assumptions" : "", set, tree,
        needs_hint ? "\nTo see what forbids the atom, --assume it and ask --why-unsat.\n" : "");
}

static Explanation explain_account(Arena *arena, Arena *scratch, const Subject *subject,
                                   const Exhibit *exhibit, const Account *account, bool was_given)
{
    const Step *first = &account->steps.items[0];
    Text json = why_object(arena, subject, first->symbol, first->holds ? "true" : "false");
    why_add_json(arena, &json, exhibit, account);
    text_add(arena, &json, "\n  }");
    return (Explanation){
        .verdict = first->holds,
        .text =
            arena_printf(arena, "%s", account_text(scratch, subject, exhibit, account, was_given)),
        .json = text_string(arena, &json),
        .dot = arena_printf(arena, "%s", why_dot(scratch, exhibit, account)),
    };
}

Explanation explain_why(Arena *arena, const Subject *subject, Term atom,
                        const GroundLiterals *atoms)
{
    Terms terms = atoms ? terms_of(arena, atoms) : (Terms){0};
    if (!atoms && !find_atoms(arena, subject, atom, &terms))
        return nothing_to_explain(
            arena, subject, atom,
            "There is no answer set in which to explain the atom. --why-unsat tells why.");
    Arena *scratch = arena_child(arena);
    Exhibit exhibit = exhibit_with(scratch, subject, &terms);
    Check check = check_terms(scratch, subject, &exhibit, &terms);
    if (!check.is_stable && !atoms) {
        diagnostics_report(subject->context.diagnostics, SEVERITY_ERROR, NOWHERE,
                           "internal fault: the verifier rejects the answer set to be explained");
        task_fail(arena_task(arena), FAILURE_INTERNAL);
    }
    Explanation explanation;
    if (check.is_stable) {
        Account account = why_account(scratch, &exhibit, &check.candidate, atom);
        explanation = explain_account(arena, scratch, subject, &exhibit, &account, atoms != NULL);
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
    bool has_answer_set = find_atoms(scratch, subject, TERM_NONE, &(Terms){0});
    arena_free(scratch);
    if (has_answer_set)
        return (Explanation){.text = "The program has an answer set, so no rules are to blame.\n",
                             .json = "null"};
    Core core = core_find(arena, subject);
    return (Explanation){true, core_text(arena, subject, &core), core_json(arena, subject, &core),
                         NULL};
}

bool explain_graph(Arena *arena, const Subject *subject, Sink sink)
{
    Arena *scratch = arena_child(arena);
    const GroundContext *context = &subject->context;
    Exhibit exhibit = subject->tree
                          ? exhibit_with(scratch, subject, &(Terms){0})
                          : exhibit_of(scratch, subject->program, context->terms, context->sources);
    bool is_whole = picture_write(scratch, &exhibit, sink);
    arena_free(scratch);
    return is_whole;
}
