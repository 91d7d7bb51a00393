/* The price bound at a node of either search. Results are in cost units. */
#ifndef KITBOUND_BOUNDS_PRICE_BOUND_H
#define KITBOUND_BOUNDS_PRICE_BOUND_H

#include "bounds/price_lanes.h"
#include "bounds/subproblem.h"

/* The open jobs of a node, listed once for all its children. */
typedef struct {
    int count;
    int jobs[JOB_SET_CAPACITY];
} open_jobs;

static inline void open_jobs_list(open_jobs *open, job_set jobs) {
    open->count = job_set_list(jobs, open->jobs);
}

/* After a prefix, the open jobs start no earlier than they could next, and use only the time that
 * is still free. Lists the jobs that could come next below the cutoff:
 * such a job starts now rather than when it is cheapest, and leaves its own idle time unused. */
int prefix_shortlist(const price_lanes *prices, const prefix *node, const open_jobs *open,
                     int64_t cutoff, int *shortlist);

/* The whole bound of a child of the node that `open` belongs to. */
int64_t prefix_child_bound(const price_lanes *prices, const prefix *child, const open_jobs *open);

/* Before a suffix, the open jobs end by the handover and use only the time before it. The bound is
 * the least over all handovers, or the cutoff if that is less. Lowers the node's latest to the last
 * handover that could cost less than the cutoff. `open` may list one job too many: `placed`, or -1.
 */
int64_t suffix_bound(const price_lanes *prices, suffix *node, const open_jobs *open, int placed,
                     int64_t cutoff);

/* Lists the jobs that could be the last open one below the cutoff: such a job ends at the
 * handover rather than when it is cheapest. */
int suffix_shortlist(const price_lanes *prices, const suffix *node, const open_jobs *open,
                     int64_t cutoff, int *shortlist);

/* The lane that gives the subproblem its highest bound. */
int best_lane_for(const price_lanes *prices, const subproblem *part);

#endif
