/* The fitted program as one text that runs anywhere: the files as they were written, with included
 * files, the constants that were defined from outside, and the fitted numbers in place. */
#ifndef FIT_PROGRAM_TEXT_H
#define FIT_PROGRAM_TEXT_H

#include "fit/parameters.h"

/* The numbers are by outcome. The result is in the context's arena. */
const char *program_text_with(const ParseContext *context, const SyntaxTree *tree,
                              const Parameters *parameters, const char *const *numbers);

#endif
