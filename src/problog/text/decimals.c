#include "problog/text/decimals.h"

#include <stdio.h>
#include <stdlib.h>

static Scientific with_digits(double value, int count)
{
    char text[64];
    snprintf(text, sizeof text, "%.*e", count - 1, value);
    Scientific number = {.exponent = 0};
    const char *next = text;
    for (char *digit = number.digits; *next != 'e'; next++)
        if (text_is_digit(*next))
            *digit++ = *next;
    number.exponent = (int)strtol(next + 1, NULL, 10);
    return number;
}

static double value_of(Scientific number)
{
    char text[64];
    snprintf(text, sizeof text, "%se%d", number.digits,
             number.exponent + 1 - (int)strlen(number.digits));
    return strtod(text, NULL);
}

Scientific decimal_shortest(double value)
{
    int count = 1;
    while (count < MOST_DECIMAL_DIGITS && value_of(with_digits(value, count)) != MAX(value, -value))
        count++;
    return with_digits(value, count);
}

double decimal_rounded(double value, int digits)
{
    return (value < 0 ? -1 : 1) * value_of(with_digits(value, digits));
}

double decimal_read(Arena *arena, const char *start, const char *end)
{
    Text text = {0};
    long long exponent = 0;
    for (bool is_past_point = false; start < end && *start != 'e' && *start != 'E'; start++) {
        is_past_point |= *start == '.';
        if (*start != '.') {
            vector_push(arena, &text, *start);
            exponent -= is_past_point;
        }
    }
    long long written = start < end ? strtoll(start + 1, NULL, 10) : 0;
    text_printf(arena, &text, "e%lld", exponent + MAX(MIN(written, INT32_MAX), INT32_MIN));
    double value = strtod(text_string(arena, &text), NULL);
    vector_release(arena, &text);
    return value;
}

void decimal_print(Arena *arena, Text *text, double value)
{
    Scientific number = decimal_shortest(value);
    int count = (int)strlen(number.digits), point = number.exponent + 1;
    text_add(arena, text, value < 0 ? "-" : "");
    if (number.exponent < -4 || number.exponent >= 16) {
        text_printf(arena, text, "%c%s%se%+03d", number.digits[0], count > 1 ? "." : "",
                    number.digits + 1, number.exponent);
        return;
    }
    for (int place = MIN(point - 1, 0); place < MAX(count, point + 1); place++)
        text_printf(arena, text, "%s%c", place == point ? "." : "",
                    place >= 0 && place < count ? number.digits[place] : '0');
}
