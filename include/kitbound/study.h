/* How far methods are from optimal over many instances: kb_compare on each, summed up by method. */
#ifndef KITBOUND_STUDY_H
#define KITBOUND_STUDY_H

#include "kitbound/comparison.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kb_study kb_study;

/* The names of the files are copied. They need not be paths: the caller reads the instances. */
kb_code kb_study_new(const char *const *files, size_t count, kb_study **study, kb_error *error);
void kb_study_free(kb_study *study);

/* Adds a CSV table with the columns file, method and sequence, and any of your own; see
 * docs/benchmarking.md. `source` names it in messages. The warning callback of `options`, which may
 * be NULL, hears of rows for other files. Call this before any file is run. */
kb_code kb_study_read_sequences(kb_study *study, FILE *stream, const char *source,
                                const kb_options *options, kb_error *error);

/* Tells before a long study whether the options and the sequences suit the file at this index. */
kb_code kb_study_check(const kb_study *study, size_t file, const kb_instance *instance,
                       const kb_options *options, kb_error *error);

/* Does as kb_compare, with the file's sequences too, and counts the outcome. If the study has a
 * table of sequences, only the methods that the options name are run. `best` gets the best schedule
 * and bound; free it before the instance. With the option "folder" it goes on from what that holds,
 * and leaves the certificate there. */
kb_code kb_study_run(kb_study *study, size_t file, const kb_instance *instance,
                     const kb_options *options, kb_result **best, kb_error *error);

/* The true figure lies between the two. They are equal once all optima are proven, and NaN if no
 * run counts. */
typedef struct {
    double at_least;
    double at_most;
} kb_range;

typedef struct {
    const char *method;
    size_t runs;
    size_t optimal;     /* the runs that are proven optimal */
    size_t unscheduled; /* the runs without a schedule, which the figures below leave out */
    size_t cut_short;   /* the runs that a limit or the callback ended early */
    size_t skipped;     /* the files on which the method never started; these are no runs */
    /* How far the method's costs are above the optimum. Percentages leave out each file whose lower
     * bound is not above 0. */
    kb_range mean_percent;
    kb_range worst_percent;
    kb_range mean_excess;
    kb_range worst_excess;
    double mean_seconds; /* NaN if the table gives none */
    double mean_nodes;
} kb_standing;

/* The methods so far, from index 0 until NULL. The pointer lasts until the study changes. */
const kb_standing *kb_study_standing(const kb_study *study, size_t index);

/* The groups that the option "group-by" makes, from 0 and in ascending order. The first function
 * gives a group's value in each of those columns, and the second its methods. Both give NULL past
 * the last of either. */
const char *kb_study_group(const kb_study *study, size_t group, size_t column);
const kb_standing *kb_study_group_standing(const kb_study *study, size_t group, size_t index);

/* Saves the study's tables as CSV in the option "folder". It does nothing without that, or if
 * the study was stopped, so that no table in the folder sums up only some of the files. */
kb_code kb_study_save(const kb_study *study, const kb_options *options, kb_error *error);

/* Writes the study as KB_FORMAT_TEXT, KB_FORMAT_JSON or KB_FORMAT_CSV, and flushes the stream. */
kb_code kb_study_write(const kb_study *study, kb_format format, FILE *stream, kb_error *error);

#ifdef __cplusplus
}
#endif

#endif
