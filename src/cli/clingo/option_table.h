/* Every option of clingo from 5.4 to 5.8, and what it means here. */
#ifndef CLI_CLINGO_OPTION_TABLE_H
#define CLI_CLINGO_OPTION_TABLE_H

#include "cli/options.h"

/* One with neither `read` nor `refusal` only tunes clingo, and has no effect. */
typedef struct {
    const char *name;
    const char *implied; /* the value if none is attached: "" for a flag, null if one must follow */
    char letter;
    bool is_negatable; /* --no-NAME gives it the value "no" */

    /* Takes what it can from the start of the value, and returns whether that is sound. */
    bool (*read)(Options *options, const char **value);
    const char *keywords; /* or null; a tuning option's value starts with one, a number or "no" */
    const char *refusal;  /* why the option is refused, or those of its values that are not read */
} ClingoOption;

/* The last has no name. */
extern const ClingoOption CLINGO_OPTIONS[];

enum { DOMAIN_LEVEL = 1, DOMAIN_TRUE = 3, DOMAIN_FALSE = 5 };
enum { PICK_COSTS = 8, PICK_SHOWN = 16 };

#endif
