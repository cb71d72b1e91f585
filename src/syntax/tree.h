/* The syntax tree: a program as the user wrote it.
 *
 * Read from the top: expressions, literals, elements and aggregates, heads, statements, and the
 * tree. Nothing is evaluated, unpooled or checked for safety, and constants are not replaced. The
 * parser does even out spellings: a left guard is turned round, a missing relation is `<=`, and
 * #minimize and #maximize become one weak constraint for each element.
 *
 * Every list has `items` and `count`, for VECTOR_EACH. All of it lives in the parser's arena. */
#ifndef SYNTAX_TREE_H
#define SYNTAX_TREE_H

#include "base/natural/natural.h"
#include "base/term.h"
#include "base/text/source.h"

/* No expression is higher than this, whether by brackets or by a chain such as 1+1+...+1. So a walk
 * may recurse, if it takes less than 500 bytes of stack for each level. */
enum { NESTING_LIMIT = 16000 };

typedef enum {
    EXPRESSION_VALUE,     /* a number, a string, #inf or #sup: `value` */
    EXPRESSION_VARIABLE,  /* `name` */
    EXPRESSION_ANONYMOUS, /* _ */
    EXPRESSION_FUNCTION,  /* `name` and any operands: a constant has none, a tuple has no name */
    EXPRESSION_POOL,      /* two or more alternatives; f(a,b;c) is the pool of f(a,b) and f(c) */
    EXPRESSION_INTERVAL,  /* two operands */

    /* One operand. */
    EXPRESSION_MINUS, /* of a number, or classical negation */
    EXPRESSION_COMPLEMENT,
    EXPRESSION_ABSOLUTE,

    /* Two operands. */
    EXPRESSION_ADD,
    EXPRESSION_SUBTRACT,
    EXPRESSION_MULTIPLY,
    EXPRESSION_DIVIDE,
    EXPRESSION_MODULO,
    EXPRESSION_POWER,
    EXPRESSION_AND,
    EXPRESSION_OR,
    EXPRESSION_XOR,
} ExpressionKind;

/* A term that may hold variables, arithmetic and pools. An atom is an expression too: a named
 * function or a pool of them, under one EXPRESSION_MINUS if it is classically negated. */
typedef struct Expression {
    ExpressionKind kind;
    union {
        Term value;
        Name name;
    };
    Location location;
    uint32_t height; /* 1 for a leaf */
    uint32_t count;
    struct Expression *items; /* the operands */
} Expression;

typedef VECTOR(Expression) Expressions;

typedef enum { SIGN_NONE, SIGN_NOT, SIGN_NOT_NOT } Sign;

/* A relation is the set of the outcomes of a comparison that it allows. */
typedef enum {
    RELATION_LESS = 1,
    RELATION_EQUAL = 2,
    RELATION_GREATER = 4,
    RELATION_LESS_EQUAL = RELATION_LESS | RELATION_EQUAL,
    RELATION_NOT_EQUAL = RELATION_LESS | RELATION_GREATER,
    RELATION_GREATER_EQUAL = RELATION_GREATER | RELATION_EQUAL,
} Relation;

/* Given the sign of the difference of two terms. */
static inline bool relation_holds(Relation relation, int order)
{
    return relation & (order < 0 ? RELATION_LESS : order > 0 ? RELATION_GREATER : RELATION_EQUAL);
}

static inline Relation relation_negation(Relation relation)
{
    return relation ^ (RELATION_LESS | RELATION_EQUAL | RELATION_GREATER);
}

/* The relation with its sides swapped. */
static inline Relation relation_converse(Relation relation)
{
    bool is_symmetric = relation == RELATION_EQUAL || relation == RELATION_NOT_EQUAL;
    return is_symmetric ? relation : relation ^ (RELATION_LESS | RELATION_GREATER);
}

/* The `< 3` of `X < 3` or of `#count { ... } < 3`. */
typedef struct {
    Relation relation;
    Expression bound;
} Guard;

typedef VECTOR(Guard) Guards;

typedef enum {
    FORMULA_TRUE,
    FORMULA_FALSE,
    FORMULA_ATOM,        /* `term` */
    FORMULA_COMPARISON,  /* `term` and `guards`: A < B <= C is A with `< B` and `<= C` */
    FORMULA_CONDITIONAL, /* `conditional`; only in a body, and its sign is in its literal */
    FORMULA_AGGREGATE,   /* `aggregate`; only in a body */
} SourceFormulaKind;

/* A literal, in clingo's wide sense. */
typedef struct {
    SourceFormulaKind kind;
    Sign sign;
    Location location;
    Expression term;
    union {
        Guards guards;
        struct Element *conditional;
        struct Aggregate *aggregate;
    };
} SourceFormula;

typedef VECTOR(SourceFormula) SourceFormulas;

/* `tuple : literal : condition`, of which each construct uses a part:
 *
 *     conditional literal, disjunct, element in plain braces     literal : condition
 *     element of a body aggregate                                tuple : condition
 *     element of a head aggregate                                all three */
typedef struct Element {
    Location location;
    Expressions tuple;
    SourceFormula *literal; /* or null */
    SourceFormulas condition;
    bool has_colon; /* tells the disjunct `a :` from `a` */
} Element;

typedef VECTOR(Element) Elements;

typedef enum {
    AGGREGATE_BRACES, /* plain braces: a choice in a head, a count of literals in a body */
    AGGREGATE_COUNT,
    AGGREGATE_SUM,
    AGGREGATE_SUM_PLUS,
    AGGREGATE_MIN,
    AGGREGATE_MAX,
} AggregateFunction;

typedef struct Aggregate {
    AggregateFunction function;
    Location location;
    Elements elements;
    Guards
        guards; /* up to two, with the aggregate on their left: `1 < {...}` has the guard `> 1` */
} Aggregate;

/* Where a `t(0.5)` or `t(_)` stands, and its atom. Both are nowhere for a weight that is fixed. */
typedef struct {
    Location weight, head;
} LearnedMark;

/* The weights of `0.2::a; 1/2::b` over a common denominator. The parser has checked that they sum
 * to at most 1. */
typedef struct {
    Natural *numerators; /* by disjunct */
    Natural denominator;
    LearnedMark *marks; /* by disjunct; null if no weight is to be learned */
} Probabilities;

typedef enum {
    STATEMENT_RULE,           /* disjuncts :- body.  A constraint has no disjunct. */
    STATEMENT_AGGREGATE_RULE, /* aggregate :- body.  Choice rules too. */
    STATEMENT_WEIGHTED_RULE,  /* disjuncts, all plain atoms, with `probabilities` :- body. */

    /* These have `terms`, in the order shown, and a body. */
    STATEMENT_WEAK_CONSTRAINT, /* weight, priority, then the rest of the tuple */
    STATEMENT_SHOW_TERM,       /* term */
    STATEMENT_EXTERNAL,        /* atom, value (`false` if none is written) */
    STATEMENT_EDGE,            /* from, to; one statement for each pair */
    STATEMENT_HEURISTIC,       /* atom, bias, priority, modifier */
    STATEMENT_PROJECT_ATOM,    /* atom */

    /* These have no body. */
    STATEMENT_SHOW_NOTHING,      /* #show. */
    STATEMENT_SHOW_SIGNATURE,    /* `signature` */
    STATEMENT_PROJECT_SIGNATURE, /* `signature` */
    STATEMENT_DEFINED,           /* `signature` */
    STATEMENT_CONSTANT,          /* `constant` */
} StatementKind;

/* A definition of higher precedence wins. Two of the same precedence clash. */
typedef enum {
    CONSTANT_DEFAULT,  /* #const n=1.  or  #const n=1. [default] */
    CONSTANT_OVERRIDE, /* #const n=1. [override]  or  -c n=1 */
} ConstantPrecedence;

typedef struct {
    Name name;
    ConstantPrecedence precedence;
    Expression value; /* with no variable, pool or interval */
} Constant;

typedef struct {
    StatementKind kind;
    Location location;
    SourceFormulas body;
    union {
        struct {
            Elements disjuncts;
            Probabilities *probabilities;
        };
        Aggregate *aggregate;
        Expressions terms;
        Signature signature;
        Constant *constant;
    };
} Statement;

/* A fact such as `edge(1,-2,f("x"))` or `-wet`, which needs no tree: it has no variable, pool or
 * arithmetic, and its numbers fit 32 bits. Its arguments may still name constants. */
typedef struct {
    Term atom;
    Location location;
} Fact;

/* A source that was read, as a whole or for an #include. */
typedef struct {
    Location directive;   /* or nowhere */
    const Source *source; /* null if the directive names a file that was read before */
    bool ends_outside_base;
} Inclusion;

/* The base part of a program. Of other parts, only the directives that clingo applies everywhere
 * are kept. A zeroed tree is empty, and any selection of one tree's facts and statements, copied
 * by value, is a tree too. */
typedef struct {
    VECTOR(Fact) facts;
    VECTOR(Statement) statements;
    VECTOR(Inclusion) inclusions; /* each after those within it; none for a whole with a fault */
} SyntaxTree;

#endif
