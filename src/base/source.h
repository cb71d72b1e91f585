/* The texts of a program, and places in them. */
#ifndef BASE_SOURCE_H
#define BASE_SOURCE_H

#include "base/vector.h"

/* A stretch of source text. All texts share one range of offsets, from 1, so that an offset names
 * its file too. The zeroed location is nowhere. */
typedef struct {
    uint32_t start, end;
} Location;

#endif
