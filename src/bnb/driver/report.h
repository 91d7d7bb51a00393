/* How an exact solve of any problem has ended. */
#ifndef KITBOUND_BNB_DRIVER_REPORT_H
#define KITBOUND_BNB_DRIVER_REPORT_H

#include "model/result.h"

typedef struct {
    /* The proof, if certifying, positioned at its "bound" line. The caller closes it. */
    FILE *proof;
    const char *fault; /* why a checkpoint was refused */
    const char *warning;
    bool lacks_memory; /* too little memory has weakened the search */
    int threads;
    int most_jobs; /* larger problems get no tree search; 0 if none does */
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
