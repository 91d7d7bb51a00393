/* Writes the proof of a bound that the search has found.
 *
 * It goes through the checker's own steps a layer at a time, and lists the least that covers every
 * child which they leave. So it uses no rule that the checker does not know, and a bound that the
 * search got wrong cannot be certified. */
#ifndef KITBOUND_BNB_CERTIFIER_H
#define KITBOUND_BNB_CERTIFIER_H

#include "bnb/pricing.h"
#include "bnb/proof.h"

#include <stdio.h>

typedef struct {
    incumbent *best;
    const thread_team *team;
    int threads;
    size_t most_bytes;
    const pricing *prices;
    proof_plan *proof; /* NULL if there is no search, and the prices alone are the proof */
} certifier;

typedef struct {
    FILE *proof; /* a temporary file: a certificate from its "bound" line on */
    int64_t bound;
} certified_bound;

typedef enum { CERTIFIED, CERTIFY_GAVE_UP, CERTIFY_CANNOT_WRITE } certify_status;

/* Replaces `done` by a proof of the monitor's bound. It gives up when the time or the memory runs
 * out. The caller closes the file. */
certify_status certify(const certifier *how, certified_bound *done);

/* The same for the bound 0, which takes no proof. */
certify_status certify_nothing(certified_bound *done);

#endif
