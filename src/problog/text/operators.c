#include "problog/text/operators.h"

#include <string.h>

static const PrologOperator OPERATORS[] = {
    {":-", 1200, OPERATOR_NEITHER, NULL},  {"<-", 1200, OPERATOR_NEITHER, ":-"},
    {":-", 1200, OPERATOR_PREFIX, NULL},   {";", 1100, OPERATOR_RIGHT, NULL},
    {"->", 1050, OPERATOR_RIGHT, NULL},    {",", 1000, OPERATOR_RIGHT, NULL},
    {"&", 1000, OPERATOR_RIGHT, ","},      {"::", 950, OPERATOR_NEITHER, NULL},
    {"\\+", 900, OPERATOR_PREFIX, NULL},   {"not", 900, OPERATOR_PREFIX, "\\+"},
    {"=", 700, OPERATOR_NEITHER, NULL},    {"\\=", 700, OPERATOR_NEITHER, NULL},
    {"==", 700, OPERATOR_NEITHER, NULL},   {"\\==", 700, OPERATOR_NEITHER, NULL},
    {"is", 700, OPERATOR_NEITHER, NULL},   {"<", 700, OPERATOR_NEITHER, NULL},
    {">", 700, OPERATOR_NEITHER, NULL},    {"=<", 700, OPERATOR_NEITHER, NULL},
    {">=", 700, OPERATOR_NEITHER, NULL},   {"=:=", 700, OPERATOR_NEITHER, NULL},
    {"=\\=", 700, OPERATOR_NEITHER, NULL}, {"@<", 700, OPERATOR_NEITHER, NULL},
    {"@>", 700, OPERATOR_NEITHER, NULL},   {"@=<", 700, OPERATOR_NEITHER, NULL},
    {"@>=", 700, OPERATOR_NEITHER, NULL},  {"=..", 700, OPERATOR_NEITHER, NULL},
    {":", 600, OPERATOR_RIGHT, NULL},      {"+", 500, OPERATOR_LEFT, NULL},
    {"-", 500, OPERATOR_LEFT, NULL},       {"/\\", 500, OPERATOR_LEFT, NULL},
    {"\\/", 500, OPERATOR_LEFT, NULL},     {"xor", 500, OPERATOR_LEFT, NULL},
    {"*", 400, OPERATOR_LEFT, NULL},       {"/", 400, OPERATOR_LEFT, NULL},
    {"//", 400, OPERATOR_LEFT, NULL},      {"mod", 400, OPERATOR_LEFT, NULL},
    {"rem", 400, OPERATOR_LEFT, NULL},     {"div", 400, OPERATOR_LEFT, NULL},
    {"<<", 400, OPERATOR_LEFT, NULL},      {">>", 400, OPERATOR_LEFT, NULL},
    {"**", 200, OPERATOR_RIGHT, NULL},     {"^", 200, OPERATOR_RIGHT, NULL},
    {"-", 200, OPERATOR_PREFIX, NULL},     {"+", 200, OPERATOR_PREFIX, NULL},
    {"\\", 200, OPERATOR_PREFIX, NULL},
};

const PrologOperator *prolog_operator(const char *spelling, size_t length, uint32_t arity)
{
    for (size_t index = 0; index < sizeof OPERATORS / sizeof *OPERATORS; index++) {
        const PrologOperator *known = &OPERATORS[index];
        if (known->spelling[0] == spelling[0] && strlen(known->spelling) == length &&
            memcmp(known->spelling, spelling, length) == 0 &&
            arity == (known->associativity == OPERATOR_PREFIX ? 1 : 2))
            return known;
    }
    return NULL;
}
