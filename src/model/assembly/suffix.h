/* The last jobs of a sequence, as far as they matter to the open jobs before them.
 *
 * The set of jobs fixes when their components are ready. So their cost depends on one number, the
 * handover: the time at which the open jobs free the assembly machine. That cost is convex and
 * never falls, and each of its straight pieces is a label of the search from the back.
 *
 * That holds on any shop floor. Busy machines raise the loads and the earliest handover. Parts
 * raise the time until which a job waits, a hard deadline cuts off the late handovers, and a job
 * without an assembly adds the same cost at every handover. */
#ifndef KITBOUND_MODEL_ASSEMBLY_SUFFIX_H
#define KITBOUND_MODEL_ASSEMBLY_SUFFIX_H

#include "base/arena.h"
#include "model/assembly/state.h"
#include "model/job_set.h"
#include "model/pieces.h"

enum { SUFFIXES_NEED = TARDINESS_SUM };

/* Every order of the open jobs can leave the assembly machine idle until `time`, at the same cost
 * and handover. The bound holds while at least `needs` open jobs are assembled. */
typedef struct {
    int64_t time;
    int needs;
} first_use_bound;

typedef struct {
    job_set open;
    int open_count;
    int first_job;
    int assembled_count; /* of the open jobs; set when the suffix is expanded */
    int64_t *loads;      /* after the open jobs, by machine */
    int64_t ready_at;    /* the loads_end_at */
    int64_t open_span;   /* the open jobs' spans and the busy time before them */
    int64_t earliest;    /* no order of the open jobs hands over sooner */
    first_use_bound first_use;
    piece *pieces; /* by rising handover */
    size_t count;
} suffix;

/* A job that goes in front of a suffix. Its times are handovers to the job itself. */
typedef struct {
    int64_t earliest; /* no sooner handover matters */
    int64_t released; /* until then the job waits for its components */
    int64_t due;      /* from then on a later handover makes it later than its due date */
    int64_t span;
    int64_t weight;
    int64_t deadline; /* for the handover to the suffix behind the job */
    int64_t cost;     /* whatever the handover */
} front_job;

static inline front_job front_job_of(const problem *p, const suffix *node, int job,
                                     int64_t earliest) {
    int64_t span = job_span(p, job);
    int64_t ready_at = last_job_ready_at(p, job, node->loads, node->ready_at);
    if (!job_visits(p, job, p->machines)) {
        return (front_job){.earliest = earliest,
                           .released = -1,
                           .due = NEVER,
                           .deadline = ready_at <= p->deadline[job] ? NEVER : -1,
                           .cost = weighted_tardiness(p, job, ready_at)};
    }
    return (front_job){earliest, ready_at - p->setup[job], p->due[job] - span,
                       span,     p->weight[job],           p->deadline[job],
                       0};
}

#define BEFORE_FIRST_PIECE ((piece){.to = -1})

/* Moves `child` on to the next piece that comes of `parent`, or returns false if there is none.
 * The job ends at max(handover, released) + span, so a piece becomes up to three: while the job
 * waits for its components, while it is on time, and while it is late. */
static inline bool next_piece_with(const front_job *job, const piece *parent, piece *child) {
    int64_t last = min64(parent->to, job->deadline) - job->span;
    int64_t from = parent->from - job->span;
    from = max64(max64(from <= job->released ? 0 : from, job->earliest), child->to + 1);
    int64_t start = max64(from, job->released);
    if (start > last) {
        return false;
    }
    bool waits = from < job->released;
    bool is_late = from >= job->due;
    *child = (piece){from, waits ? job->released : min64(last, is_late ? last : job->due),
                     piece_cost_at(parent, start + job->span) + job->cost +
                         job->weight * max64(start - job->due, 0),
                     waits ? 0 : parent->slope + job->weight * is_late, 0};
    return true;
}

/* Forgets the handovers before this one. */
static inline void suffix_drop_before(suffix *node, int64_t handover) {
    for (; node->count > 0 && node->pieces->to < handover; node->count--) {
        node->pieces++;
    }
    if (node->count > 0) {
        piece_start_at(node->pieces, max64(node->pieces->from, handover));
    }
}

/* No order of all the jobs frees the assembly machine later. */
int64_t latest_makespan(const problem *p);

/* Room for every depth of a search, with the empty suffix at index 0. NULL on failure. */
suffix *suffix_path_new(const problem *p, arena *memory);

/* Puts the job in front. The child's pieces give its cost at every handover that can occur. */
void suffix_extend(const problem *p, const suffix *parent, int job, suffix *child);

#endif
