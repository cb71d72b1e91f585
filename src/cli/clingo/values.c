#include "cli/clingo/values.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* An item must reach to a comma or the end, and a comma must have an item after it. */
static bool pass(const char **text, const char *end)
{
    if (*end && (*end != ',' || !end[1]))
        return false;
    *text = *end ? end + 1 : end;
    return true;
}

bool take_keyword(const char **text, const char *keywords, unsigned *position)
{
    for (unsigned place = 0; *keywords; place++) {
        size_t length = strcspn(keywords, "|");
        if (strncasecmp(*text, keywords, length) == 0 && pass(text, *text + length)) {
            if (position)
                *position = place;
            return true;
        }
        keywords += length + (keywords[length] == '|');
    }
    return false;
}

bool take_integer(const char **text, int64_t least, int64_t most, int64_t *number)
{
    static const int64_t NAMED[] = {INT32_MIN, INT32_MAX, UINT32_MAX};
    const char *rest = *text;
    unsigned name;
    int64_t value;
    if (take_keyword(&rest, "imin|imax|umax", &name)) {
        value = NAMED[name];
    } else {
        char *end;
        errno = 0;
        value = strtoll(rest, &end, 0);
        if (errno || end == rest || !pass(&rest, end))
            return false;
    }
    if (value < least || value > most)
        return false;
    *text = rest;
    *number = value;
    return true;
}

bool take_no(const char **text)
{
    return take_keyword(text, "no|off|false|0", NULL);
}
