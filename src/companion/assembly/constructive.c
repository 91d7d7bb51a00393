#include "companion/assembly/constructive.h"

#include "base/vector.h"
#include "model/assembly/state.h"
#include "model/order.h"

#include <math.h>

typedef int64_t job_key(const problem *p, int job);

static int64_t shortest_operation(const problem *p, int job) {
    int64_t shortest = job_span(p, job);
    for (int k = 0; k < p->machines; k++) {
        shortest = min64(shortest, job_components(p, job)[k]);
    }
    return shortest;
}

static int64_t longest_path(const problem *p, int job) {
    return longest_component(p, job) + job_span(p, job);
}

static void sort_by(const problem *p, job_key *key, int *order) {
    int64_t keys[PROBLEM_MAX_JOBS];
    for (int job = 0; job < p->jobs; job++) {
        keys[job] = key(p, job);
    }
    order_by_key(order, p->jobs, keys);
}

static void offer_sorted(incumbent *best, job_key *key) {
    int order[PROBLEM_MAX_JOBS];
    sort_by(best->problem, key, order);
    incumbent_offer(best, order);
}

static void offer_each_machine(incumbent *best) {
    const problem *p = best->problem;
    offer_sorted(best, job_span);
    for (int k = 0; k < p->machines && !monitor_should_stop(best->watch); k++) {
        int order[PROBLEM_MAX_JOBS];
        order_by_component(order, p, k);
        incumbent_offer(best, order);
    }
}

static void offer_by_mean(incumbent *best) {
    const problem *p = best->problem;
    wide_int totals[PROBLEM_MAX_JOBS];
    int64_t ones[PROBLEM_MAX_JOBS];
    int order[PROBLEM_MAX_JOBS];
    for (int job = 0; job < p->jobs; job++) {
        totals[job] = total_component_time(p, job) + job_span(p, job);
        ones[job] = 1;
    }
    order_by_ratio(order, p->jobs, totals, ones);
    incumbent_offer(best, order);
}

/* As published, the scores take the shop to start empty and every job to be assembled. */
typedef struct {
    const problem *problem;
    const int *order; /* the placed jobs, then the others in their first order */
    int placed;
    int64_t loads[PROBLEM_MAX_MACHINES];
    int64_t end;
} greedy_state;

/* Scores the job at this position of the order as the next one. The least score wins. */
typedef double greedy_score(const greedy_state *state, int position);

/* Al-Anzi and Allahverdi (2006): when the job's components are done. A2 adds its assembly. */
static double score_a1(const greedy_state *state, int position) {
    return (double)job_ready_at(state->problem, state->order[position], state->loads);
}

static double score_a2(const greedy_state *state, int position) {
    return score_a1(state, position) + (double)job_span(state->problem, state->order[position]);
}

/* Framinan and Perez-Gonzalez (2017), equations 9 to 13. The other open jobs count as one mean job.
 * The paper starts it from the loads before the candidate, but its own results come out only from
 * the loads after. */
VECTOR_KERNEL static double score_fap(const greedy_state *state, int position) {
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

/* Rearranges `order`. If the monitor stops it, the rest stays as it was. */
static void greedy_build(const problem *p, greedy_score *score, int *order, monitor *watch) {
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

static void offer_greedy(incumbent *best, greedy_score *score) {
    int order[PROBLEM_MAX_JOBS];
    sort_by(best->problem, longest_component, order);
    greedy_build(best->problem, score, order, best->watch);
    incumbent_offer(best, order);
}

void construct(construction rule, incumbent *best) {
    static job_key *const keys[] = {[CONSTRUCT_S1] = job_span,
                                    [CONSTRUCT_S2] = longest_component,
                                    [CONSTRUCT_S3] = longest_path};
    static greedy_score *const scores[] = {
        [CONSTRUCT_A1] = score_a1, [CONSTRUCT_A2] = score_a2, [CONSTRUCT_FAP] = score_fap};
    if (rule == CONSTRUCT_TCK1) {
        offer_each_machine(best);
    } else if (rule == CONSTRUCT_TCK2) {
        offer_sorted(best, shortest_operation);
        offer_by_mean(best);
        offer_sorted(best, longest_operation);
    } else if (rule <= CONSTRUCT_S3) {
        offer_sorted(best, keys[rule]);
    } else {
        offer_greedy(best, scores[rule]);
    }
}
