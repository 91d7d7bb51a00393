/* Checks the states of a layer on several threads. This is the checker's only use of threads. */
#ifndef KITBOUND_CHECKER_SHARES_H
#define KITBOUND_CHECKER_SHARES_H

#include "checker/tokens.h"

/* Checks the states from `first` to before `end`. It may fail its own `in`, but not read from it.
 */
typedef void share_check(const void *context, tokens *in, size_t first, size_t end);

/* Divides so many states into shares, and has every share checked. `in` gets the failure of the
 * first share that has one, so the verdict is the same on any number of threads. */
void check_in_shares(tokens *in, size_t count, share_check *check, const void *context);

#endif
