/* How far heuristics and given orders of the jobs are from optimal. */
#ifndef KITBOUND_COMPARISON_H
#define KITBOUND_COMPARISON_H

#include "kitbound/instance.h"
#include "kitbound/result.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Pointers obtained from a comparison last as long as it does. */
typedef struct kb_comparison kb_comparison;

/* Costs each "sequence", runs each "method", and then runs the exact search from the best of them.
 * The methods share the first half of the time limit at most, and the search has the rest. A
 * comparison that a limit or the progress callback stops still holds all that was found. With
 * "seeds" or "equal-time", each run and the search have the whole limit to themselves.
 * `options` is for KB_TASK_COMPARE, or NULL. Free the comparison before the instance. */
kb_code kb_compare(const kb_instance *instance, const kb_options *options,
                   kb_comparison **comparison, kb_error *error);

void kb_comparison_free(kb_comparison *comparison);

/* The best schedule of all and the best lower bound. It belongs to the comparison. */
const kb_result *kb_comparison_result(const kb_comparison *comparison);

typedef struct {
    const char *method; /* as given, or "sequence-1", "sequence-2" and so on */
    kb_decimal value;
    /* The proven range of value - optimum. The ends are equal once the optimum is proven. */
    kb_decimal excess_at_least;
    kb_decimal excess_at_most;
    double seconds;
    kb_stop stopped_by; /* KB_STOP_TIME_LIMIT if the method used up its share of the time */
    int64_t seed;       /* -1 for a sequence or a constructive method */
    int64_t nodes;      /* of its own tree search, if it has one */
} kb_entry;

/* The sequences and then the methods that ran, each in the order given, from index 0 until NULL. */
const kb_entry *kb_comparison_entry(const kb_comparison *comparison, size_t index);

/* The methods that the time limit or the callback kept from starting, from index 0 until NULL. */
const char *kb_comparison_skipped(const kb_comparison *comparison, size_t index);

/* The sequences and methods whose schedule misses a hard deadline or due date, from index 0 until
 * NULL. */
const char *kb_comparison_unscheduled(const kb_comparison *comparison, size_t index);

/* Writes the comparison as KB_FORMAT_TEXT or KB_FORMAT_JSON, and flushes the stream. */
kb_code kb_comparison_write(const kb_comparison *comparison, kb_format format, FILE *stream,
                            kb_error *error);

#ifdef __cplusplus
}
#endif

#endif
