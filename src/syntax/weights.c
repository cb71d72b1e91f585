/* The head of a weighted rule, as in `0.2::red; 1/2::green; t(_)::blue`.
 *
 * Weights are exact fractions. The lexer has checked their form, so reading one is a walk over its
 * text. */
#include "syntax/parser.h"
#include "syntax/probabilities.h"

enum { EXPONENT_LIMIT = 1000 };

/* The weight in the current token, without its `::`. */
static Location weight_location(const Parser *parser)
{
    Location location = parser->token.location;
    while (!strchr("0123456789)", *parser_text_at(parser, location.end - 1)))
        location.end--;
    return location;
}

static _Noreturn void refuse_weight(const Parser *parser, const char *fault, const char *help)
{
    parser_refuse(parser, weight_location(parser), help, "this weight %s", fault);
}

/* Reads the `e-3` of a decimal, if it is there. */
static int64_t read_exponent(const Parser *parser, const char **cursor)
{
    if (**cursor != 'e' && **cursor != 'E')
        return 0;
    bool is_negative = *++*cursor == '-';
    *cursor += !text_is_digit(**cursor);
    int64_t exponent = 0;
    for (; text_is_digit(**cursor); ++*cursor) {
        exponent = 10 * exponent + (**cursor - '0');
        if (exponent > EXPONENT_LIMIT)
            refuse_weight(parser, "has too large an exponent",
                          arena_printf(parser->scratch, "the limit is %d", EXPONENT_LIMIT));
    }
    return is_negative ? -exponent : exponent;
}

/* Reads the next decimal, as its digits times a power of ten. */
static WeightFraction read_decimal(const Parser *parser, const char **cursor)
{
    Arena *arena = parser->scratch;
    while (!text_is_digit(**cursor))
        ++*cursor;
    Text digits = {0};
    int64_t exponent = 0;
    for (bool is_past_point = false; text_is_digit(**cursor) || **cursor == '.'; ++*cursor) {
        if (**cursor == '.') {
            is_past_point = true;
        } else {
            vector_push(arena, &digits, **cursor);
            exponent -= is_past_point;
        }
    }
    exponent += read_exponent(parser, cursor);

    WeightFraction value = weight_of_decimal(arena, digits.items, digits.count, exponent);
    vector_release(arena, &digits);
    return value;
}

/* WEIGHT = ( fraction | "t(" ( fraction | "_" ) ")" ) "::"
 * fraction = decimal [ "/" decimal ] */
static WeightFraction read_weight(Parser *parser)
{
    Arena *arena = parser->scratch;
    const char *cursor = parser_text_at(parser, parser_offset(parser));
    if (memchr(cursor, '_', token_length(parser->token)))
        return (WeightFraction){.denominator = natural_of(1), .is_open = true};
    bool is_quotient = memchr(cursor, '/', token_length(parser->token));
    WeightFraction weight = read_decimal(parser, &cursor);
    if (is_quotient)
        weight = weight_quotient(arena, weight, read_decimal(parser, &cursor));
    if (natural_is_zero(&weight.denominator))
        refuse_weight(parser, "divides by zero", NULL);
    if (natural_compare(&weight.numerator, &weight.denominator) > 0)
        refuse_weight(parser, "is outside 0..1",
                      "a weight is a probability: for 30 percent, write 0.3 or 30/100");
    return weight;
}

/* weighted_head = WEIGHT atom { ";" WEIGHT atom } */
void parse_weighted_head(Parser *parser, Statement *rule)
{
    Arena *arena = parser->context.arena;
    WeightFractions weights = {0};
    VECTOR(LearnedMark) marks = {0};
    rule->kind = STATEMENT_WEIGHTED_RULE;
    do {
        if (!parser_at(parser, TOKEN_WEIGHT))
            parser_expected(parser, "a weight for this alternative too, as in '0.5::'");
        Location place = weight_location(parser);
        WeightFraction weight = read_weight(parser);
        parser_advance(parser);
        vector_push(parser->scratch, &weights, weight);
        SourceFormula *literal = NEW(arena, SourceFormula);
        literal->kind = FORMULA_ATOM;
        literal->term = parse_atom(parser);
        literal->location = literal->term.location;
        vector_push(arena, &rule->disjuncts,
                    (Element){.location = literal->location, .literal = literal});
        if (*parser_text_at(parser, place.start) == 't') {
            vector_resize(arena, &marks, weights.count);
            vector_last(&marks) = (LearnedMark){place, literal->location};
        }
    } while (parser_accept(parser, TOKEN_SEMICOLON));
    double sum;
    rule->probabilities = probabilities_of(arena, parser->scratch, &weights, &sum);
    if (!rule->probabilities)
        parser_refuse(parser, parser_since(parser, parser->statement_start),
                      "at most one alternative is chosen; for independent choices write one rule "
                      "each, and for thirds and the like write fractions, as in '1/3::'",
                      "the weights of these alternatives sum to %.15g, which is more than 1", sum);
    if (marks.count)
        vector_resize(arena, &marks, weights.count);
    rule->probabilities->marks = marks.items;
    vector_release(parser->scratch, &weights);
}
