/* Writes the proof of a bound that the search has found.
 *
 * It proves that bound again, by sweeps that use no rule which the checker does not know. So it
 * does not matter how the bound was found, or in how many runs. */
#ifndef KITBOUND_BNB_CERTIFICATES_CERTIFIER_H
#define KITBOUND_BNB_CERTIFICATES_CERTIFIER_H

#include "bnb/assembly/solver.h"

typedef struct {
    FILE *proof; /* a temporary file: a certificate from its "bound" line on */
    int64_t bound;
} certified_bound;

typedef enum { CERTIFIED, CERTIFY_GAVE_UP, CERTIFY_CANNOT_WRITE } certify_status;

/* Replaces `done` by a proof of the monitor's bound. It gives up when the time or the memory runs
 * out. The caller closes the file. */
certify_status certify(solver *owner, int threads, certified_bound *done);

/* The same for the bound 0, which takes no proof. */
certify_status certify_nothing(certified_bound *done);

#endif
