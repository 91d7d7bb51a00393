/* How an exact solve of any problem has ended. */
#ifndef KITBOUND_BNB_DRIVER_REPORT_H
#define KITBOUND_BNB_DRIVER_REPORT_H

#include "bnb/core/tree_search.h"
#include "bnb/driver/checkpoint.h"
#include "model/result.h"

typedef struct {
    /* If certifying: from where it stands, a certificate from "bound" on. The caller closes it. */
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

/* As checkpointer_open. `whole` has the time limit. */
bnb_status report_open_checkpoint(bnb_report *report, checkpointer *saver, const monitor *whole);

/* A name that is there already gets the sum. */
void statistic_add(statistic_list *report, const char *name, int64_t value);

/* How the threads spent their time. */
void statistics_add_stealing(statistic_list *report, const tree_search *search);
void statistics_add_times(statistic_list *report, const thread_team *team, double tuning_seconds);

#endif
