/* Takes only what starts as aspif does, so that the fuzzer stays with one reader. */
#include "program/numeric_trial.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    if (length && *bytes == 'a')
        numeric_trial_fuzz(bytes, length);
    return 0;
}
