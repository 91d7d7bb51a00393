/* Beam search: a sweep that keeps only the nodes with the least bounds in each layer. It finds
 * schedules that local search misses, and proves a bound up to the least one that it drops. */
#ifndef KITBOUND_BNB_CORE_BEAM_H
#define KITBOUND_BNB_CORE_BEAM_H

#include "bnb/core/sweep.h"

typedef struct {
    sweep layers;
    int64_t nodes;
    int failures; /* beams in a row that have found nothing, up to MOST_BEAM_FAILURES */
} beam_search;

enum { MOST_BEAM_FAILURES = 2 };

/* Looks for a cost below the monitor's value. A beam that is too narrow to be of use is not run. */
void beam_run(beam_search *self, sweep_task task, int64_t width, int threads);

/* Goes on with a beam that the time limit has cut short, if there is one. */
void beam_finish(beam_search *self, int threads);

#endif
