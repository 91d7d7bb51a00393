/* What a timeline holds, and what can be read from it. */
#ifndef KITBOUND_HEURISTICS_ASSEMBLY_TIMELINE_STATE_H
#define KITBOUND_HEURISTICS_ASSEMBLY_TIMELINE_STATE_H

#include "base/arena.h"
#include "model/plant/state.h"

typedef enum { MOVE_INSERT, MOVE_SWAP } move_kind;

/* Positions: the job at `from` ends up at `to`. */
typedef struct {
    move_kind kind;
    int from;
    int to;
} move;

/* The state after some jobs. `ready_at` is that of the last of them. */
typedef struct {
    int64_t ready_at;
    prefix_label label;
    int64_t cost_to_come; /* the later jobs' cost; kept only without QUICK_WALK_NEEDS */
    int bottleneck;       /* a machine whose load is ready_at */
} timeline_step;

typedef struct {
    const problem *problem;
    int *sequence;
    timeline_step *steps; /* [i] is the state after i jobs */
    int64_t *loads;       /* [i * machines + machine], after i jobs */
    int64_t *states;      /* in a plant, in place of the loads: a state after each number of jobs */
    int *trial;           /* in a plant: the positions that a move changes, as they would be */
    int *positions;       /* in a plant, by job */
    int64_t work;         /* positions visited: a measure of effort that repeats exactly */
} timeline;

static inline int64_t timeline_cost(const timeline *self) {
    return self->steps[self->problem->jobs].label.cost;
}

static inline int64_t timeline_end_at(const timeline *self, int position) {
    const timeline_step *step = &self->steps[position];
    return job_end(self->problem, self->sequence[position], step->label.free_at, step[1].ready_at);
}

/* What the job at this position costs by itself. */
static inline int64_t timeline_cost_at(const timeline *self, int position) {
    return job_cost(self->problem, self->sequence[position], timeline_end_at(self, position));
}

static inline int job_after_move(const timeline *self, move change, int position) {
    if (position == change.to) {
        return self->sequence[change.from];
    }
    if (change.kind == MOVE_SWAP) {
        return self->sequence[position == change.from ? change.to : position];
    }
    return self->sequence[position + (change.from < change.to ? 1 : -1)];
}

#endif
