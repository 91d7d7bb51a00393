/* What a study's folder remembers of one file beside its checkpoint: the runs, and the time that
 * the search has had. docs/benchmarking.md gives the format. */
#ifndef KITBOUND_SOLVE_JOURNAL_H
#define KITBOUND_SOLVE_JOURNAL_H

#include "solve/runs.h"

#include <limits.h>

typedef struct {
    char path[PATH_MAX];
    char checkpoint[PATH_MAX];
    char certificate[PATH_MAX];
    struct json_t *runs; /* by their descriptions */
    double saved_at;
    /* The remaining members are about the search, over all the times that it ran. */
    double seconds;
    int64_t nodes;
    kb_stop stopped_by;
    bool is_searching;
    bool has_lost_time; /* it was killed once, so it has had more than `seconds` */
} journal;

/* Makes the folder if need be, and reads the journal if there is one. Free it either way. */
kb_code journal_open(journal *self, const char *folder, const char *file,
                     const kb_instance *instance, const objective *goal, kb_error *error);
void journal_free(journal *self);

/* Does as run_contender, unless the journal has that run already. */
kb_code journal_run(journal *self, solve_session *session, const contender *who, int64_t seed,
                    double allowed_seconds, comparison_entry *entry, kb_error *error);

/* Leaves the search only what it has not yet used of its limits. */
kb_code journal_begin_search(journal *self, monitor *watch, const kb_options *options,
                             kb_error *error);

/* Keeps a search that has begun, and then failed, from counting as killed. */
void journal_withdraw_search(journal *self);

/* Adds the search's time and nodes. */
kb_code journal_end_search(journal *self, const kb_comparison *comparison,
                           const kb_options *options, kb_error *error);

#endif
