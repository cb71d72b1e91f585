/* The head of a weighted rule, as in `0.2::red; 1/2::green`.
 *
 * Weights are exact fractions. The lexer has checked their form, so reading one is a walk over its
 * text. The head's weights are then put over one denominator, where their sum is easily checked. */
#include "syntax/parser.h"

enum { EXPONENT_LIMIT = 1000 };

typedef struct {
    Natural numerator, denominator;
} WeightFraction;

typedef VECTOR(WeightFraction) WeightFractions;

/* The weight in the current token, without its `::`. */
static Location weight_location(const Parser *parser)
{
    Location location = parser->token.location;
    while (!text_is_digit(*parser_text_at(parser, location.end - 1)))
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

    Natural ten = natural_of(10), value = natural_from_decimal(arena, digits.items, digits.count);
    Natural scale = natural_power(arena, &ten, (uint64_t)(exponent < 0 ? -exponent : exponent));
    vector_release(arena, &digits);
    if (exponent < 0)
        return (WeightFraction){value, scale};
    return (WeightFraction){natural_multiply(arena, &value, &scale), natural_of(1)};
}

/* WEIGHT = decimal [ "/" decimal ] "::", in lowest terms. */
static WeightFraction parse_weight(Parser *parser)
{
    Arena *arena = parser->scratch;
    if (!parser_at(parser, TOKEN_WEIGHT))
        parser_expected(parser, "a weight for this alternative too, as in '0.5::'");
    const char *cursor = parser_text_at(parser, parser_offset(parser));
    bool is_quotient = memchr(cursor, '/', token_length(parser->token));
    WeightFraction weight = read_decimal(parser, &cursor);
    if (is_quotient) {
        WeightFraction divisor = read_decimal(parser, &cursor);
        weight.numerator = natural_multiply(arena, &weight.numerator, &divisor.denominator);
        weight.denominator = natural_multiply(arena, &weight.denominator, &divisor.numerator);
    }
    if (natural_is_zero(&weight.denominator))
        refuse_weight(parser, "divides by zero", NULL);
    if (natural_compare(&weight.numerator, &weight.denominator) > 0)
        refuse_weight(parser, "is outside 0..1",
                      "a weight is a probability: for 30 percent, write 0.3 or 30/100");
    parser_advance(parser);

    Natural common = natural_gcd(arena, &weight.numerator, &weight.denominator);
    return (WeightFraction){natural_divide(arena, &weight.numerator, &common, NULL),
                            natural_divide(arena, &weight.denominator, &common, NULL)};
}

static Natural least_common_denominator(Arena *arena, const WeightFractions *weights)
{
    Natural multiple = natural_of(1);
    VECTOR_EACH (const WeightFraction, weight, weights) {
        Natural common = natural_gcd(arena, &multiple, &weight->denominator);
        Natural missing = natural_divide(arena, &weight->denominator, &common, NULL);
        Natural product = natural_multiply(arena, &multiple, &missing);
        natural_release(arena, &multiple);
        multiple = product;
    }
    return multiple;
}

static Probabilities *probabilities_of(const Parser *parser, const WeightFractions *weights)
{
    Arena *arena = parser->context.arena, *scratch = parser->scratch;
    Natural denominator = least_common_denominator(scratch, weights), sum = {0};
    Probabilities *probabilities = NEW(arena, Probabilities);
    probabilities->denominator = natural_copy(arena, &denominator);
    probabilities->numerators = NEW_ARRAY(arena, Natural, weights->count);
    for (uint32_t i = 0; i < weights->count; i++) {
        const WeightFraction *weight = &weights->items[i];
        Natural scale = natural_divide(scratch, &denominator, &weight->denominator, NULL);
        probabilities->numerators[i] = natural_multiply(arena, &weight->numerator, &scale);
        natural_add(scratch, &sum, &probabilities->numerators[i]);
    }
    if (natural_compare(&sum, &denominator) > 0)
        parser_refuse(parser, parser_since(parser, parser->statement_start),
                      "at most one alternative is chosen; for independent choices write one rule "
                      "each, and for thirds and the like write fractions, as in '1/3::'",
                      "the weights of these alternatives sum to %.15g, which is more than 1",
                      natural_ratio(scratch, &sum, &denominator));
    return probabilities;
}

/* weighted_head = WEIGHT atom { ";" WEIGHT atom } */
void parse_weighted_head(Parser *parser, Statement *rule)
{
    Arena *arena = parser->context.arena;
    WeightFractions weights = {0};
    rule->kind = STATEMENT_WEIGHTED_RULE;
    do {
        WeightFraction weight = parse_weight(parser);
        vector_push(parser->scratch, &weights, weight);
        SourceFormula *literal = NEW(arena, SourceFormula);
        literal->kind = FORMULA_ATOM;
        literal->term = parse_atom(parser);
        literal->location = literal->term.location;
        vector_push(arena, &rule->disjuncts,
                    (Element){.location = literal->location, .literal = literal});
    } while (parser_accept(parser, TOKEN_SEMICOLON));
    rule->probabilities = probabilities_of(parser, &weights);
    vector_release(parser->scratch, &weights);
}
