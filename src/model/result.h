/* What a kb_result and a kb_comparison hold. */
#ifndef KITBOUND_MODEL_RESULT_H
#define KITBOUND_MODEL_RESULT_H

#include "kitbound/comparison.h"
#include "model/schedule.h"

#include <sys/types.h>

enum { MAX_STATISTICS = 48 };

typedef struct {
    size_t count;
    kb_statistic items[MAX_STATISTICS];
} statistic_list;

struct kb_result {
    const char *source; /* the source, notes and reading are borrowed from the instance */
    const text_list *notes;
    const text_list *reading;
    kb_outcome outcome;
    const char *special_case_meaning;
    bool method_is_exact;
    size_t most_jobs_searched; /* by an exact method; otherwise 0 */
    kb_progress progress;
    int64_t bound; /* the lower bound, in the units of the plan's costs */
    schedule plan;
    text_list conflict; /* jobs whose deadlines cannot all be met */
    char *certificate_head;
    FILE *proof; /* the rest of the certificate; NULL unless asked for */
    off_t proof_start;
    statistic_list statistics;
};

#define NO_TABLE_ROW SIZE_MAX

/* One run of a method, or one given sequence. */
typedef struct {
    kb_entry shown;    /* owns the name of its method */
    bool has_schedule; /* without one, there is no cost, value or excess */
    int64_t cost;      /* in the units of the search */
    int *order; /* of the jobs; NULL without a schedule, or if each machine has its own order */
    size_t table_row; /* of a study's table */
} comparison_entry;

struct kb_comparison {
    kb_result *best;
    double search_seconds;
    size_t entry_count;
    comparison_entry *entries;
    text_list skipped;
    text_list unscheduled; /* the methods of the entries without a schedule */
};

#endif
