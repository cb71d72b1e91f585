/* Applies a substitution: each rule is drafted in the new atoms, normalised, and emitted.
 *
 * Normalising may leave an atom as a fact or without rules. Following that up at once could take as
 * many passes as there are atoms, so such an atom is written as a choice with a constraint. Then
 * the result keeps every promise, wherever simplification stops. */
#include "program/simplify/steps.h"

typedef struct {
    Arena *scratch;
    Substitution *substitution;
    Rewritten result;
    Atoms old_atoms;   /* by new atom */
    bool *is_required; /* by new atom */
    bool *has_rule;    /* by new atom */

    RuleDraft draft;
    uint32_t rule_number; /* of the draft, from 1 */
    uint32_t marked_for;  /* the rule number whose head loops were last marked */
    uint32_t *loop_marks; /* by loop: the last rule number with a head atom in it */
} ProgramRewriter;

static void renumber(ProgramRewriter *rewriter)
{
    const Program *program = rewriter->substitution->program;
    Literal *image = rewriter->substitution->image;
    Atoms aliases = {0};
    vector_push(rewriter->scratch, &rewriter->old_atoms, 0);
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        task_spend(arena_task(rewriter->scratch), 1);
        if (image[atom] == literal_positive(atom)) {
            Term symbol = program->symbols.items[atom];
            image[atom] = literal_positive(program_add_atom(rewriter->result.program, symbol));
            vector_push(rewriter->scratch, &rewriter->old_atoms, atom);
        } else if (literal_atom(image[atom]) != 0) {
            vector_push(rewriter->scratch, &aliases, atom);
        }
    }
    VECTOR_EACH (const Atom, alias, &aliases)
        image[*alias] = literal_under(image, image[*alias]);
}

/* For a new atom and the draft's head. No substitution joins or splits loops. */
static bool is_in_loop_with_head(void *context, Atom atom)
{
    ProgramRewriter *rewriter = context;
    if (rewriter->draft.head.count == 0)
        return false;
    const Loops *loops = substitution_loops(rewriter->substitution);
    if (!rewriter->loop_marks)
        rewriter->loop_marks = NEW_ARRAY(rewriter->scratch, uint32_t, loops->loop_count + 1);
    if (rewriter->marked_for != rewriter->rule_number)
        VECTOR_EACH (const Atom, head, &rewriter->draft.head)
            rewriter->loop_marks[loops->loop_of[rewriter->old_atoms.items[*head]]] =
                rewriter->rule_number;
    rewriter->marked_for = rewriter->rule_number;
    uint32_t loop = loops->loop_of[rewriter->old_atoms.items[atom]];
    return loop != NO_LOOP && rewriter->loop_marks[loop] == rewriter->rule_number;
}

/* Returns false if the head is satisfied, or is an atom that has merged with another. */
static bool draft_head(ProgramRewriter *rewriter, const Rule *rule)
{
    RuleDraft *draft = &rewriter->draft;
    draft->kind = rule->kind;
    draft->head.count = 0;
    for (uint32_t i = 0; i < rule->head_count; i++) {
        Literal image = rewriter->substitution->image[rule->head[i]];
        if (image == LITERAL_FALSE || (image == LITERAL_TRUE && rule->kind == HEAD_CHOICE))
            continue;
        if (rewriter->old_atoms.items[literal_atom(image)] != rule->head[i])
            return false;
        vector_push(rewriter->scratch, &draft->head, literal_atom(image));
    }
    return true;
}

/* A required atom is as good as true, except where it might help to derive itself. */
static Literal body_image(ProgramRewriter *rewriter, Literal literal)
{
    Literal image = literal_under(rewriter->substitution->image, literal);
    if (!rewriter->is_required[literal_atom(image)])
        return image;
    if (literal_is_negative(image))
        return LITERAL_FALSE;
    return is_in_loop_with_head(rewriter, literal_atom(image)) ? image : LITERAL_TRUE;
}

/* Returns false if a plain body has a false literal. */
static bool draft_body(ProgramRewriter *rewriter, const Rule *rule)
{
    RuleDraft *draft = &rewriter->draft;
    draft->has_weights = rule->weights;
    draft->bound = rule->bound;
    draft->body.count = draft->weights.count = 0;
    for (uint32_t i = 0; i < rule->body_count; i++) {
        Literal image = body_image(rewriter, rule->body[i]);
        if (image == LITERAL_TRUE) {
            draft->bound -= rule_weight(rule, i);
        } else if (image != LITERAL_FALSE) {
            vector_push(rewriter->scratch, &draft->body, image);
            if (rule->weights)
                vector_push(rewriter->scratch, &draft->weights, rule->weights[i]);
        } else if (!rule->weights) {
            return false;
        }
    }
    return true;
}

static void emit(ProgramRewriter *rewriter, const Rule *rule)
{
    for (uint32_t i = 0; i < rule->head_count; i++)
        rewriter->has_rule[rule->head[i]] = true;
    program_add_rule(rewriter->result.program, rule);
}

static void emit_requirement(ProgramRewriter *rewriter, Literal literal)
{
    program_add_normal_rule(rewriter->result.program, 0, &(Literal){literal_complement(literal)}, 1,
                            0);
}

static void emit_leftover(ProgramRewriter *rewriter, Literal decided)
{
    emit(rewriter, &(Rule){HEAD_CHOICE, .head_count = 1, .head = &(Atom){literal_atom(decided)}});
    emit_requirement(rewriter, decided);
    rewriter->result.has_leftovers = true;
}

static void emit_draft(ProgramRewriter *rewriter)
{
    const RuleDraft *draft = &rewriter->draft;
    bool is_unconditional = draft->kind == HEAD_DISJUNCTION && draft->body.count == 0;
    if (is_unconditional && draft->head.count == 0)
        rewriter->substitution->is_inconsistent = true;
    else if (is_unconditional && draft->head.count == 1)
        emit_leftover(rewriter, literal_positive(draft->head.items[0]));
    else
        emit(rewriter, &(Rule){
                           .kind = draft->kind,
                           .head_count = draft->head.count,
                           .body_count = draft->body.count,
                           .head = draft->head.items,
                           .body = draft->body.items,
                           .weights = draft->has_weights ? draft->weights.items : NULL,
                           .bound = draft->bound,
                       });
    rewriter->result.has_leftovers |= draft->head.count == 0 && draft->body.count == 1;
}

static void rewrite_rules(ProgramRewriter *rewriter)
{
    const Program *program = rewriter->substitution->program;
    Normaliser normaliser = {
        .arena = rewriter->scratch,
        .weight_of = NEW_ARRAY(rewriter->scratch, Weight,
                               program->weights.count ? 2 * rewriter->old_atoms.count : 0),
        .context = rewriter,
        .is_in_loop_with_head = is_in_loop_with_head,
    };
    Program *result = rewriter->result.program;
    vector_reserve(result->arena, &result->rules, program->rules.count);
    vector_reserve(result->arena, &result->words, program->words.count);
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(rewriter->scratch), 8 + rule.head_count + rule.body_count);
        rewriter->rule_number = index + 1;
        if (draft_head(rewriter, &rule) && draft_body(rewriter, &rule) &&
            simplify_normalise(&normaliser, &rewriter->draft))
            emit_draft(rewriter);
    }
}

Rewritten simplify_rewrite(Arena *arena, Substitution *substitution)
{
    Arena *scratch = arena_child(arena);
    ProgramRewriter rewriter = {scratch, substitution, .result = {program_new(arena), false}};
    renumber(&rewriter);
    rewriter.is_required = NEW_ARRAY(scratch, bool, rewriter.old_atoms.count);
    rewriter.has_rule = NEW_ARRAY(scratch, bool, rewriter.old_atoms.count);
    VECTOR_EACH (const Atom, atom, &substitution->required)
        rewriter.is_required[literal_atom(substitution->image[*atom])] = true;

    rewrite_rules(&rewriter);
    VECTOR_EACH (const Atom, atom, &substitution->required) {
        emit_requirement(&rewriter, substitution->image[*atom]);
        substitution->image[*atom] = LITERAL_TRUE;
    }
    for (Atom atom = 1; atom < rewriter.old_atoms.count; atom++)
        if (!rewriter.has_rule[atom])
            emit_leftover(&rewriter, literal_negative(atom));
    arena_free(scratch);
    simplify_drop_repeats(rewriter.result.program);
    return rewriter.result;
}
