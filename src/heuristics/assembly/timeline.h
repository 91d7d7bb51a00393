/* An order of the jobs with its times, on which moves are costed without starting over.
 * Every local search and metaheuristic evaluates its moves here. */
#ifndef KITBOUND_HEURISTICS_ASSEMBLY_TIMELINE_H
#define KITBOUND_HEURISTICS_ASSEMBLY_TIMELINE_H

#include "base/arena.h"
#include "model/assembly/problem.h"

typedef enum { MOVE_INSERT, MOVE_SWAP } move_kind;

/* Positions: the job at `from` ends up at `to`. */
typedef struct {
    move_kind kind;
    int from;
    int to;
} move;

typedef struct {
    int64_t ready_at;
    int64_t end;
    int64_t cost_so_far;
    int bottleneck; /* a machine whose load is ready_at */
} timeline_step;

/* What a problem that is not plain needs in place of that. */
typedef struct {
    progress_so_far so_far;
    int64_t own_cost; /* of the last job so far */
    int64_t cost_to_come;
} floor_step;

typedef struct {
    const problem *problem;
    int *sequence;
    timeline_step *steps; /* [i] is the state after i jobs */
    floor_step *on_floor; /* likewise */
    int64_t *loads;       /* [i * machines + machine], likewise */
    int64_t cost;
    int64_t work; /* positions visited: a measure of effort that repeats exactly */
} timeline;

bool timeline_init(timeline *line, const problem *p, arena *memory);

/* Costs little if the order differs from the last one in a short stretch only. */
void timeline_set(timeline *line, const int *sequence);

static inline int64_t timeline_cost(const timeline *line) {
    return line->cost;
}

/* Of the job at this position alone. */
static inline int64_t timeline_cost_at(const timeline *line, int position) {
    return problem_is_plain(line->problem)
               ? line->steps[position + 1].cost_so_far - line->steps[position].cost_so_far
               : line->on_floor[position + 1].own_cost;
}

/* The change in cost that the move would make, if that is below `limit`; otherwise some value
 * that is not. A tight limit ends most evaluations early. */
int64_t timeline_change(timeline *line, move change, int64_t limit);
void timeline_apply(timeline *line, move change);

#endif
