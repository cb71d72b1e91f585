/* Going through the answer sets one by one, in memory that does not grow with their number. */
#ifndef REASON_LISTING_H
#define REASON_LISTING_H

#include "reason/setup.h"

typedef enum {
    LISTING_GOES_ON,
    LISTING_EXHAUSTED, /* the findings' `witnessed` is the count */
    LISTING_ENOUGH,    /* the visitor has as many as it asked for, and there may be more */
    LISTING_CANCELLED, /* the visitor wants nothing more */
} ListingState;

/* Verifies each answer set if the inquiry says so, and shows it to the visitor if there is one. */
ListingState listing_run(Setup *setup, const AnswerVisitor *visitor);

#endif
