/* Options, set by name, and the lists of options and methods. */
#ifndef KITBOUND_OPTIONS_H
#define KITBOUND_OPTIONS_H

#include "kitbound/basics.h"

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kb_options kb_options;

/* What options are for. Each task has names of its own. */
typedef enum {
    KB_TASK_SOLVE = 0,    /* reading an instance and solving it */
    KB_TASK_GENERATE = 1, /* kb_generate_csv */
    KB_TASK_COMPARE = 2,  /* reading an instance and kb_compare: the options of `kitbound gap` */
    KB_TASK_CONVERT = 3   /* kb_convert */
} kb_task;

/* Options at their defaults, or NULL when memory runs out. */
kb_options *kb_options_new(kb_task task);
void kb_options_free(kb_options *options);

/* Sets an option as on the command line, without the dashes: ("time-limit", "2.5"). A switch
 * takes "yes" or "no". The value is copied, and replaces any earlier one, except that each
 * "sequence" adds to those before. On failure the option stays as it was. */
kb_code kb_options_set(kb_options *options, const char *name, const char *value, kb_error *error);

/* Writes the options that are set as the lines of a shop file, and flushes the stream. */
kb_code kb_options_write(const kb_options *options, FILE *stream, kb_error *error);

/* Counts time spent before kb_solve, on reading for instance, in the time limit and in the
 * seconds reported. */
void kb_options_set_seconds_spent(kb_options *options, double seconds);

/* How far a solve has come. */
typedef struct {
    bool has_schedule;      /* without one, `value` and `gap` are 0 */
    kb_decimal value;       /* the cost of the best schedule */
    kb_decimal lower_bound; /* proven: no schedule costs less */
    double gap;             /* (value - lower_bound) / value, or 0 when the value is 0 */
    int64_t nodes;
    double seconds;
    struct kb_running_solve *solve; /* for the two functions below; NULL outside a callback */
} kb_progress;

/* Runs about 50 times a second on the thread that called kb_solve, and not at all in a solve that
 * needs no search. Returning true stops the solve, whose result may be better than the callback
 * last saw. */
typedef bool kb_progress_callback(const kb_progress *progress, void *context);

/* Within the callback, these two read the best order so far and offer the solve another, which it
 * keeps if that is better. A job is given by its place in the instance, from 0. They serve
 * two-stage assembly with one order on all machines, and without "previous" or a promise. The first
 * needs room for all jobs, and is false if there is no such order. */
bool kb_progress_order(const kb_progress *progress, int64_t *jobs);
kb_code kb_progress_offer(const kb_progress *progress, const int64_t *jobs, size_t count,
                          kb_error *error);

/* `callback` may be NULL, for none. */
void kb_options_set_progress(kb_options *options, kb_progress_callback *callback, void *context);

/* Hears of a fault that the solve outlives, such as a checkpoint that could not be written. It runs
 * on the thread that called kb_solve, and may be NULL. */
typedef void kb_warning_callback(const char *message, void *context);
void kb_options_set_warning(kb_options *options, kb_warning_callback *callback, void *context);

typedef struct {
    const char *name;
    const char *value;
} kb_setting;

/* All that is open about a sheet that cannot be read as it is. */
typedef struct {
    const char *text; /* lines for people: each open point */
    /* Options to add. A word in capitals stands for a value that only the user knows, and the lists
     * of "machines" and "ignore" go on from those already set. */
    const kb_setting *settings;
    size_t setting_count;
    bool needs_mending; /* the settings alone will not do */
    /* The settings guess at what columns mean, so offer people kb_shop_file_write instead. */
    bool needs_shop_file;
} kb_advice;

/* Runs just before the reading of such a sheet fails. The advice lasts until it returns. */
typedef void kb_advice_callback(const kb_advice *advice, void *context);
void kb_options_set_advice(kb_options *options, kb_advice_callback *callback, void *context);

typedef struct {
    const char *name;
    const char *value_name;    /* such as "SECONDS"; NULL for a switch */
    const char *default_value; /* NULL when there is no fixed one */
    const char *help;
    /* The values allowed, from index 0 until NULL. Itself NULL unless the option is a choice. */
    const char *(*choice)(size_t index);
} kb_option_info;

/* The task's options, from index 0 until NULL. */
const kb_option_info *kb_option_at(kb_task task, size_t index);

typedef struct {
    const char *name;    /* a value of the option "method" */
    const char *problem; /* "assembly", "single-machine" or "job-shop" */
    const char *kind;    /* such as "exact" or "constructive" */
    const char *source;
    const char *summary;
} kb_method_info;

typedef struct {
    const char *name;
    const char *help;
    double default_value;
    double least;
    double most;
    bool is_whole;
} kb_parameter_info;

/* What the option "parameters" can set for a method from kb_method_at, from index 0 until NULL. */
const kb_parameter_info *kb_parameter_at(const kb_method_info *info, size_t index);

/* The methods, from index 0 until NULL. A problem's first method is its default. A name that serves
 * several problems is listed for each. */
const kb_method_info *kb_method_at(size_t index);

#ifdef __cplusplus
}
#endif

#endif
