#include "companion/assembly/greedy.h"

#include "base/vector.h"
#include "model/order.h"

#include <math.h>

void greedy_build(const problem *p, greedy_score *score, int *order, monitor *watch) {
    enum { SCORES_BETWEEN_POLLS = 16 };
    greedy_state state = {.problem = p, .order = order};
    for (; state.placed < p->jobs - 1; state.placed++) {
        int best = state.placed;
        double least = INFINITY;
        for (int position = state.placed; position < p->jobs; position++) {
            if (position % SCORES_BETWEEN_POLLS == SCORES_BETWEEN_POLLS - 1 &&
                monitor_should_stop(watch)) {
                return;
            }
            double value = score(&state, position);
            if (value < least || (value == least && order[position] < order[best])) {
                least = value;
                best = position;
            }
        }
        int job = order[best];
        order_insert(order, best, state.placed);
        state.end = assembly_end(p, job, state.end, loads_append(p, job, state.loads, state.loads));
    }
}

double score_a1(const greedy_state *state, int position) {
    return (double)job_ready_at(state->problem, state->order[position], state->loads);
}

double score_a2(const greedy_state *state, int position) {
    return score_a1(state, position) + (double)job_span(state->problem, state->order[position]);
}

/* The other open jobs count as one mean job. The paper starts it from the loads before the
 * candidate, but its own results come out only from the loads after. */
VECTOR_KERNEL double score_fap(const greedy_state *state, int position) {
    const problem *p = state->problem;
    int job = state->order[position];
    double machines = (double)max64(p->machines, 1);
    int64_t loads[PROBLEM_MAX_MACHINES];
    int64_t ready_at = loads_append(p, job, state->loads, loads);
    double ready_times = 0;
    int64_t spans = 0;
    for (int other = state->placed; other < p->jobs; other++) {
        if (other != position) {
            ready_times += (double)loads_append(p, state->order[other], loads, loads);
            spans += job_span(p, state->order[other]);
        }
    }
    int open = p->jobs - state->placed;
    double mean_job = (ready_times + (double)spans / machines) / (open - 1);
    double own = ready_at > state->end ? (double)ready_at : (double)job_span(p, job) / machines;
    return own + mean_job * open / p->jobs;
}
