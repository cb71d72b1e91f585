/* What the fuzzer's library has besides aspcount.h. An entrant is one variant of one method. */
#ifndef FUZZ_FAVOURING_H
#define FUZZ_FAVOURING_H

#include <stdbool.h>
#include <stdint.h>

/* Such as "0.frontier/2", or null past the last entrant. It is valid until the next call. */
const char *favouring_name(uint32_t number);

/* Favours the entrant from now on. If there is none of that name, it favours nobody and is false.
 */
bool favouring_choose(const char *name);

/* Since it was chosen. */
uint64_t favouring_parts_won(void);

#endif
