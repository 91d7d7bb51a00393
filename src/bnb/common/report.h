/* How an exact solve of any problem has ended. */
#ifndef KITBOUND_BNB_COMMON_REPORT_H
#define KITBOUND_BNB_COMMON_REPORT_H

#include "bnb/core/tree_search.h"
#include "model/result.h"

typedef struct {
    FILE *proof; /* if certifying: a certificate from its "bound" line on; the caller closes it */
    const char *fault; /* why a checkpoint was refused */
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

/* A name that is there already gets the sum. */
void statistic_add(statistic_list *report, const char *name, int64_t value);

/* How the threads spent their time. */
void statistics_add_stealing(statistic_list *report, const tree_search *search);
void statistics_add_times(statistic_list *report, const thread_team *team, double tuning_seconds);

#endif
