/* In most programs an answer means the same whichever call found it, and is then the user's own
 * atom. Otherwise each table's answers are hidden atoms of their own, as they are in ProbLog.
 *
 * The derivations that share a choice become one weighted rule. Where they differ in their bodies,
 * its alternatives are hidden atoms that the derivations read. */
#include "problog/ground_tree.h"

#include "base/sort.h"
#include "problog/arithmetic.h"
#include "problog/text/decimals.h"
#include "problog/text/print.h"
#include "syntax/probabilities.h"

/* A derivation in the atoms of the tree. */
typedef struct {
    Term head;
    uint32_t body; /* a key of `bodies`: atoms, each followed by whether it is negated */
    Term choice;
    Location location;
} GroundRule;

typedef struct {
    Arena *arena, *scratch;
    Prolog *prolog;
    const Database *database;
    const Proofs *proofs;
    SyntaxTree *tree;
    bool names_answers;
    uint32_t hidden_count;
    Term *atom_of;  /* by answer, once it is needed */
    Indices needed; /* answers */
    KeySet unnamed; /* answers that are no atoms of the user's, by their terms */
    KeySet bodies, distinct, choices, shown;
    VECTOR(GroundRule) rules;
    Indices choice_of; /* by rule with a choice: a key of `choices` */
    Indices key;
} TreeBuilder;

static Term hidden_atom(TreeBuilder *builder, int64_t number)
{
    Term argument = term_integer(builder->prolog->context.terms, number);
    return prolog_named(builder->prolog, "#hidden", 1, &argument);
}

static void show(TreeBuilder *builder, Term atom)
{
    Signature signature = term_signature(builder->prolog->context.terms, atom);
    uint32_t known = keyset_count(&builder->shown);
    if (keyset_add(builder->scratch, &builder->shown, &signature, 1) == known)
        vector_push(builder->arena, &builder->tree->statements,
                    (Statement){.kind = STATEMENT_SHOW_SIGNATURE, .signature = signature});
}

static Term atom_for(TreeBuilder *builder, uint32_t answer)
{
    Prolog *prolog = builder->prolog;
    Term *atom = &builder->atom_of[answer], term = builder->proofs->answers.items[answer].term;
    if (*atom)
        return *atom;
    vector_push(builder->scratch, &builder->needed, answer);
    if (!builder->names_answers)
        return *atom = hidden_atom(builder, answer);
    if (!prolog_is_callable(prolog, term) || prolog_name(prolog, term)[0] == '\1' ||
        !database_defines(builder->database, term))
        return *atom =
                   hidden_atom(builder, keyset_add(builder->scratch, &builder->unnamed, &term, 1));
    *atom = prolog_exported(builder->scratch, prolog, term);
    show(builder, *atom);
    return *atom;
}

static SourceFormula literal_of(Arena *arena, const TermTable *terms, Term atom, bool is_negative,
                                Location location)
{
    Expression term = {.kind = EXPRESSION_FUNCTION,
                       .name = signature_parts(terms, term_signature(terms, atom)).name,
                       .location = location,
                       .height = 2,
                       .count = term_arity(terms, atom)};
    term.items = NEW_ARRAY(arena, Expression, term.count);
    for (uint32_t position = 0; position < term.count; position++)
        term.items[position] = (Expression){.kind = EXPRESSION_VALUE,
                                            .value = term_arguments(terms, atom)[position],
                                            .location = location,
                                            .height = 1};
    return (SourceFormula){.kind = FORMULA_ATOM,
                           .sign = is_negative ? SIGN_NOT : SIGN_NONE,
                           .location = location,
                           .term = term};
}

static void add_head(TreeBuilder *builder, Statement *rule, Term atom)
{
    SourceFormula literal =
        literal_of(builder->arena, builder->prolog->context.terms, atom, false, rule->location);
    vector_push(builder->arena, &rule->disjuncts,
                (Element){.location = rule->location,
                          .literal = arena_copy(builder->arena, &literal, sizeof literal)});
}

static void add_condition(TreeBuilder *builder, Statement *rule, Term atom, bool is_negative)
{
    SourceFormula literal = literal_of(builder->arena, builder->prolog->context.terms, atom,
                                       is_negative, rule->location);
    vector_push(builder->arena, &rule->body, literal);
}

static Statement rule_with_body(TreeBuilder *builder, const GroundRule *rule)
{
    Statement statement = {.kind = STATEMENT_RULE, .location = rule->location};
    const uint32_t *body = keyset_key(&builder->bodies, rule->body);
    for (uint32_t position = 0; position < keyset_length(&builder->bodies, rule->body);
         position += 2)
        add_condition(builder, &statement, body[position], body[position + 1]);
    return statement;
}

/* With perhaps one more condition. */
static void add_rule(TreeBuilder *builder, const GroundRule *rule, Term condition)
{
    Statement statement = rule_with_body(builder, rule);
    if (condition)
        add_condition(builder, &statement, condition, false);
    if (!statement.body.count) {
        vector_push(builder->arena, &builder->tree->facts, (Fact){rule->head, rule->location});
        return;
    }
    add_head(builder, &statement, rule->head);
    vector_push(builder->arena, &builder->tree->statements, statement);
}

static void take_derivation(TreeBuilder *builder, const AnswerDerivation *derivation)
{
    const Proofs *proofs = builder->proofs;
    Prolog *prolog = builder->prolog;
    prolog->location = derivation->location;
    task_spend(arena_task(builder->scratch), 64);
    builder->key.count = 0;
    for (uint32_t link = derivation->body; link; link = proofs->links.items[link].next) {
        AnswerLiteral literal = proofs->links.items[link].literal;
        uint32_t pair[] = {atom_for(builder, literal / 2), literal % 2};
        vector_append(builder->scratch, &builder->key, pair, 2);
    }
    GroundRule rule = {
        builder->atom_of[derivation->answer],
        keyset_add(builder->scratch, &builder->bodies, builder->key.items, builder->key.count),
        derivation->choice, derivation->location};
    uint32_t known = keyset_count(&builder->distinct);
    if (keyset_add(builder->scratch, &builder->distinct,
                   (uint32_t[]){rule.head, rule.body, rule.choice}, 3) < known)
        return;
    if (!rule.choice) {
        add_rule(builder, &rule, TERM_NONE);
        return;
    }
    uint32_t key[] = {prolog_argument(prolog, rule.choice, 0),
                      prolog_argument(prolog, rule.choice, 2)};
    uint32_t choice = keyset_add(builder->scratch, &builder->choices, key, 2);
    vector_push(builder->scratch, &builder->choice_of, choice);
    vector_push(builder->scratch, &builder->rules, rule);
}

static WeightFraction fraction_of_number(TreeBuilder *builder, PrologNumber number)
{
    if (number.is_integer)
        return (WeightFraction){natural_of((uint64_t)number.integer), .denominator = natural_of(1)};
    Scientific decimal = decimal_shortest(number.real);
    size_t length = strlen(decimal.digits);
    return weight_of_decimal(builder->scratch, decimal.digits, length,
                             decimal.exponent + 1 - (int64_t)length);
}

/* A decimal stands for its shortest digits, and a quotient of two is exact. */
static WeightFraction weight_of(TreeBuilder *builder, Term term)
{
    Prolog *prolog = builder->prolog;
    if (prolog_is(prolog, term, FUNCTOR_LEARNED)) {
        term = prolog_argument(prolog, term, 0);
        if (prolog_is(prolog, term, FUNCTOR_NIL))
            return (WeightFraction){.denominator = natural_of(1), .is_open = true};
    }
    PrologNumber value = prolog_evaluate(prolog, term);
    if (value.real < 0 || value.real > 1 + WEIGHT_ROUNDING)
        prolog_refuse(prolog, NULL, "the weight %s is outside 0..1",
                      prolog_text(builder->scratch, prolog, prolog_number_term(prolog, value)));
    if (prolog_is_named(prolog, term, "/", 2)) {
        PrologNumber divisor = prolog_evaluate(prolog, prolog_argument(prolog, term, 1));
        if (divisor.real > 0)
            return weight_quotient(
                builder->scratch,
                fraction_of_number(builder,
                                   prolog_evaluate(prolog, prolog_argument(prolog, term, 0))),
                fraction_of_number(builder, divisor));
    }
    return fraction_of_number(builder, prolog_evaluate(prolog, prolog_number_term(prolog, value)));
}

static LearnedMark *marks_of(TreeBuilder *builder, Term terms)
{
    Prolog *prolog = builder->prolog;
    uint32_t count = term_arity(prolog->context.terms, terms);
    LearnedMark *marks = NULL;
    for (uint32_t index = 0; index < count; index++) {
        Term term = prolog_argument(prolog, terms, index);
        if (!prolog_is(prolog, term, FUNCTOR_LEARNED))
            continue;
        marks = marks ? marks : NEW_ARRAY(builder->arena, LearnedMark, count);
        marks[index] =
            (LearnedMark){{prolog_index(prolog, term, 1), prolog_index(prolog, term, 2)},
                          {prolog_index(prolog, term, 3), prolog_index(prolog, term, 4)}};
    }
    return marks;
}

static Probabilities *probabilities_of_tuple(TreeBuilder *builder, Term terms)
{
    Prolog *prolog = builder->prolog;
    WeightFractions weights = {0};
    for (uint32_t index = 0; index < term_arity(prolog->context.terms, terms); index++) {
        WeightFraction weight = weight_of(builder, prolog_argument(prolog, terms, index));
        vector_push(builder->scratch, &weights, weight);
    }
    double sum;
    Probabilities *probabilities =
        probabilities_of(builder->arena, builder->scratch, &weights, &sum);
    if (!probabilities)
        prolog_refuse(prolog, NULL,
                      "the weights of these alternatives sum to %.9g, which is more than 1", sum);
    vector_release(builder->scratch, &weights);
    probabilities->marks = marks_of(builder, terms);
    return probabilities;
}

static uint32_t alternative_of(const TreeBuilder *builder, uint32_t rule)
{
    return prolog_index(builder->prolog, builder->rules.items[rule].choice, 1);
}

static int by_alternative(const void *builder, uint32_t a, uint32_t b)
{
    return COMPARE(alternative_of(builder, a), alternative_of(builder, b));
}

static Term fresh_atom(TreeBuilder *builder)
{
    return hidden_atom(builder, -(int64_t)++builder->hidden_count);
}

/* A fit must see every alternative of a rule with a weight to learn, needed or not. */
static void fill_heads(TreeBuilder *builder, Statement *rule, uint32_t count)
{
    while (rule->probabilities->marks && rule->disjuncts.count < count)
        add_head(builder, rule, fresh_atom(builder));
}

/* It must see every such rule too, so each gets a statement that has no instance. */
static void declare_learned_rules(TreeBuilder *builder)
{
    VECTOR_EACH (const SourceClause, weights, database_learned_weights(builder->database)) {
        builder->prolog->location = weights->location;
        Statement rule = {STATEMENT_WEIGHTED_RULE, weights->location,
                          .probabilities = probabilities_of_tuple(builder, weights->term)};
        fill_heads(builder, &rule, term_arity(builder->prolog->context.terms, weights->term));
        vector_push(builder->arena, &rule.body, (SourceFormula){.kind = FORMULA_FALSE});
        vector_push(builder->arena, &builder->tree->statements, rule);
    }
}

/* Other alternatives that nothing needs are left out, which is the same as choosing none. */
static void add_weighted_rule(TreeBuilder *builder, uint32_t *rules, uint32_t count)
{
    const GroundRule *all = builder->rules.items, *first = &all[rules[0]];
    sort_by(builder->scratch, rules, count, by_alternative, builder);
    bool is_direct = true;
    for (uint32_t index = 0; index < count; index++)
        is_direct &= all[rules[index]].body == first->body &&
                     (!index || by_alternative(builder, rules[index - 1], rules[index]));

    Statement statement =
        is_direct ? rule_with_body(builder, first) : (Statement){.location = first->location};
    builder->prolog->location = first->location;
    statement.kind = STATEMENT_WEIGHTED_RULE;
    Term weights = prolog_argument(builder->prolog, first->choice, 3);
    statement.probabilities = probabilities_of_tuple(builder, weights);
    Natural *numerators = statement.probabilities->numerators;
    Term head = TERM_NONE;
    for (uint32_t index = 0; index < count; index++) {
        if (!index || by_alternative(builder, rules[index - 1], rules[index])) {
            fill_heads(builder, &statement, alternative_of(builder, rules[index]));
            head = is_direct ? all[rules[index]].head : fresh_atom(builder);
            numerators[statement.disjuncts.count] =
                numerators[alternative_of(builder, rules[index])];
            add_head(builder, &statement, head);
        }
        if (!is_direct)
            add_rule(builder, &all[rules[index]], head);
    }
    fill_heads(builder, &statement, term_arity(builder->prolog->context.terms, weights));
    vector_push(builder->arena, &builder->tree->statements, statement);
}

static void take_needed(TreeBuilder *builder)
{
    const Proofs *proofs = builder->proofs;
    GraphBuilder by_answer = graph_builder(builder->scratch, proofs->answers.count);
    while (graph_next_pass(&by_answer))
        for (uint32_t index = 0; index < proofs->derivations.count; index++)
            graph_add_edge(&by_answer, proofs->derivations.items[index].answer, index);
    for (uint32_t next = 0; next < builder->needed.count; next++) {
        uint32_t answer = builder->needed.items[next];
        Span derivations = graph_successors(&by_answer.graph, answer);
        uint32_t first = proofs->answers.items[answer].is_certain ? derivations.count - 1 : 0;
        for (uint32_t position = first; position < derivations.count; position++)
            take_derivation(builder, &proofs->derivations.items[derivations.items[position]]);
    }
}

void ground_tree_of_proofs(Arena *arena, Prolog *prolog, const Database *database,
                           const Proofs *proofs, const ProofRoots *roots, SyntaxTree *tree)
{
    Arena *scratch = arena_child(arena);
    TreeBuilder builder = {arena,
                           scratch,
                           prolog,
                           database,
                           proofs,
                           tree,
                           .names_answers = !proofs->depends_on_calls,
                           .atom_of = NEW_ARRAY(scratch, Term, proofs->answers.count)};
    vector_reserve(scratch, &builder.key, 1);
    vector_push(arena, &tree->statements, (Statement){.kind = STATEMENT_SHOW_NOTHING});
    uint32_t empty_body = keyset_add(scratch, &builder.bodies, builder.key.items, 0);
    VECTOR_EACH (const ProofRoot, root, roots) {
        Term atom = atom_for(&builder, root->answer);
        show(&builder, root->atom);
        if (atom != root->atom)
            add_rule(&builder, &(GroundRule){root->atom, empty_body, TERM_NONE, root->location},
                     atom);
    }
    take_needed(&builder);
    declare_learned_rules(&builder);
    Graph rules = graph_group_by(scratch, builder.choice_of.items, builder.rules.count,
                                 keyset_count(&builder.choices));
    for (uint32_t choice = 0; choice < rules.vertex_count; choice++)
        add_weighted_rule(&builder, rules.targets + rules.starts[choice],
                          graph_successors(&rules, choice).count);
    arena_free(scratch);
}

void ground_tree_forbid(Arena *arena, const TermTable *terms, GroundLiteral literal,
                        SyntaxTree *tree)
{
    Statement constraint = {.kind = STATEMENT_RULE, .location = literal.location};
    SourceFormula condition =
        literal_of(arena, terms, literal.atom, literal.is_negative, literal.location);
    vector_push(arena, &constraint.body, condition);
    vector_push(arena, &tree->statements, constraint);
}
