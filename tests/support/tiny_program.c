#include "support/tiny_program.h"

#include <ctype.h>

/* Reads up to the dot, and returns what follows it. */
static const char *read_rule(Program *program, const char *text)
{
    Atoms head = {0};
    Literals body = {0};
    VECTOR(Weight) ones = {0};
    Rule rule = {.kind = HEAD_DISJUNCTION};
    for (bool is_in_body = false; *text != '.'; text++) {
        is_in_body |= *text == ':';
        if (*text == '{' && !is_in_body)
            rule.kind = HEAD_CHOICE;
        if (isdigit(*text))
            rule.bound = *text - '0';
        if (!islower(*text))
            continue;
        Atom atom = tiny_atom(*text);
        while (program_atom_count(program) <= atom)
            program_add_atom(program, TERM_NONE);
        if (is_in_body) {
            vector_push(program->arena, &body, literal_positive(atom) + (text[-1] == '~'));
            vector_push(program->arena, &ones, 1);
        } else {
            vector_push(program->arena, &head, atom);
        }
    }
    program_add_rule(program, &(Rule){rule.kind, head.count, body.count, 0, head.items, body.items,
                                      rule.bound ? ones.items : NULL, rule.bound});
    return text + 1;
}

Program *tiny_program(Arena *arena, const char *text)
{
    Program *program = program_new(arena);
    while (*text)
        text = read_rule(program, text);
    return program;
}
