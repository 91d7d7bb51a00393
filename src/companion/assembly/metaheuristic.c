#include "companion/assembly/metaheuristic.h"

#include "model/order.h"

bool metaheuristic_run(const metaheuristic *method, const double *parameters, uint64_t seed,
                       incumbent *best) {
    trajectory path = {.problem = best->problem,
                       .best = best,
                       .parameters = parameters,
                       .random = {seed},
                       .memory = arena_unlimited()};
    if (timeline_init(&path.timeline, path.problem, &path.memory)) {
        method->run(&path);
    }
    arena_free(&path.memory);
    return !path.memory.failed;
}

bool trajectory_stopped(trajectory *path) {
    enum { WORK_BETWEEN_POLLS = 20000 };
    return monitor_poll(path->best->watch, ++path->timeline.work, &path->poll_at,
                        WORK_BETWEEN_POLLS);
}

static void offer(trajectory *path) {
    if (timeline_cost(&path->timeline) < path->best->cost) {
        incumbent_offer(path->best, path->timeline.sequence);
        path->poll_at = 0; /* the new cost may end the solve, and offering took a while */
    }
}

void trajectory_set(trajectory *path, const int *sequence) {
    timeline_set(&path->timeline, sequence);
    offer(path);
}

void trajectory_apply(trajectory *path, move change) {
    timeline_apply(&path->timeline, change);
    offer(path);
}

void trajectory_sort(trajectory *path, const int64_t *keys) {
    int order[PROBLEM_MAX_JOBS];
    order_by_key(order, path->problem->jobs, keys);
    trajectory_set(path, order);
}

void trajectory_shuffle(trajectory *path) {
    int order[PROBLEM_MAX_JOBS];
    order_at_random(order, path->problem->jobs, &path->random);
    trajectory_set(path, order);
}

void trajectory_resume(trajectory *path) {
    timeline_set(&path->timeline, path->best->sequence);
}

move trajectory_random_move(trajectory *path, move_kind kind) {
    int from = random_below(&path->random, path->problem->jobs);
    return (move){kind, from, random_below(&path->random, path->problem->jobs)};
}

void trajectory_compare(trajectory *path, move change, candidate *kept) {
    int64_t cost_change = timeline_change(&path->timeline, change, kept->cost_change);
    if (cost_change < kept->cost_change) {
        *kept = (candidate){change, cost_change};
    }
}

void trajectory_compare_all(trajectory *path, move_kind kind, int from, candidate *kept) {
    for (int to = 0; to < path->problem->jobs && !trajectory_stopped(path); to++) {
        trajectory_compare(path, (move){kind, from, to}, kept);
    }
}

bool trajectory_take(trajectory *path, candidate kept) {
    if (kept.cost_change < 0) {
        trajectory_apply(path, kept.change);
    }
    return kept.cost_change < 0;
}

bool trajectory_try(trajectory *path, move change) {
    return trajectory_take(path, (candidate){change, timeline_change(&path->timeline, change, 0)});
}

bool trajectory_improve(trajectory *path, move_kind kind, int from) {
    candidate kept = {{kind, 0, 0}, 0};
    trajectory_compare_all(path, kind, from, &kept);
    return trajectory_take(path, kept);
}

void trajectory_swap_neighbours(trajectory *path) {
    for (int i = 1; i < path->problem->jobs && !trajectory_stopped(path); i++) {
        trajectory_try(path, (move){MOVE_SWAP, i - 1, i});
    }
}
