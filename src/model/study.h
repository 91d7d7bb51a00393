/* What a kb_study holds. */
#ifndef KITBOUND_MODEL_STUDY_H
#define KITBOUND_MODEL_STUDY_H

#include "base/text_list.h"
#include "kitbound/study.h"

/* A row of the user's table. */
typedef struct {
    size_t file;
    int folders_named; /* in the row's name for the file */
    char *method;
    char *place; /* for messages */
    text_list jobs;
    double seconds; /* NaN unless given */
} own_sequence;

/* One sequence or method on one file. */
typedef struct {
    size_t file;
    size_t method;
    bool has_schedule; /* without one, there is nothing in `entry` */
    kb_entry entry;    /* without its method's name */
} study_run;

typedef struct {
    const char *objective; /* NULL until the file has been run */
    kb_status status;
    kb_progress best;
} study_file;

/* A standing, with the number of runs behind its means of percentages and of seconds. */
typedef struct {
    kb_standing shown;
    size_t with_percent;
    size_t with_seconds;
} method_tally;

struct kb_study {
    text_list file_names;
    study_file *files;
    bool has_table;
    size_t sequence_count;
    own_sequence *sequences;
    size_t run_count;
    study_run *runs;
    size_t method_count;
    method_tally *methods;
};

/* Takes over the sequence's memory, even on failure. Each study_add_ function returns false when
 * memory runs out. */
bool study_add_sequence(kb_study *study, own_sequence sequence);

/* The run's file must have its result already. `entry` is NULL if the run gave no schedule. */
bool study_add_run(kb_study *study, size_t file, const char *method, const kb_entry *entry);
bool study_add_skip(kb_study *study, const char *method);

static inline bool has_percentages(const study_file *file) {
    return file->best.has_schedule && file->best.lower_bound.units > 0;
}

/* How far above the optimum the entry is, in percent of the optimum. The best result's bound must
 * not be negative. */
kb_range excess_percent(const kb_entry *entry, const kb_progress *best);

#endif
