/* How an exact solve of any problem has ended. */
#ifndef KITBOUND_BNB_DRIVER_REPORT_H
#define KITBOUND_BNB_DRIVER_REPORT_H

#include "model/result.h"

typedef struct {
    /* If certifying: a file that stands at the certificate's "bound" line. The caller closes it. */
    FILE *proof;
    const char *fault; /* why a checkpoint was refused */
    const char *warning;
    bool lacks_memory; /* so that the search was weaker than it could be */
    int threads;
    int most_jobs; /* above which there is no tree search; 0 if there is none at any size */
    statistic_list statistics;
} bnb_report;

typedef enum {
    BNB_DONE,
    BNB_OUT_OF_MEMORY,
    BNB_MEMORY_LIMIT_TOO_LOW,
    BNB_CANNOT_WRITE,
    BNB_BAD_CHECKPOINT,
    BNB_RANK_FAILED
} bnb_status;

#endif
