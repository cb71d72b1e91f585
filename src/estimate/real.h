/* The elementary functions, since the run time has no libm. They use only the four operations, so
 * they give the same bits on every machine, and they are right to about 15 digits.
 *
 * Counts and weights are far beyond the range of a double, so estimates keep their logarithms. */
#ifndef ESTIMATE_REAL_H
#define ESTIMATE_REAL_H

#include "base/natural/natural.h"

#include <math.h>

#define LOG_OF_0 (-HUGE_VAL)
#define LOG_OF_2 0.6931471805599453
#define LOG_OF_10 2.302585092994046

/* The natural logarithm. It is LOG_OF_0 for a number that is not positive. */
double real_log(double number);
double real_log_of_natural(const Natural *number);

/* Below about e^-708 it gives 0. */
double real_exp(double exponent);

/* 0 for a number that is not positive. */
double real_sqrt(double number);

/* The logarithm of the sum of two numbers that are given by theirs. */
double real_log_sum(double a, double b);

/* How many standard deviations a normal variable exceeds, either way, with this chance. It is never
 * less than 1. */
double real_normal_deviations(double chance);

#endif
