/* Bounds that are written with a condition which makes no difference. */
#ifndef COUNT_CONDITIONS_H
#define COUNT_CONDITIONS_H

#include "count/formula.h"

/* In `{ a ; b ; c } 1 :- d.` the bound applies only if d holds, but without d no atom holds anyway.
 * Seeing that makes the bound an exclusion, which prunes sooner and closes loop atoms. So this adds
 * a unit clause against each threshold that contradicts something which all of its summands imply.
 */
void conditions_lift(Formula *formula);

#endif
