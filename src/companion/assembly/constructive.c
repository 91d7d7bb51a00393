#include "companion/assembly/constructive.h"

#include "companion/assembly/greedy.h"
#include "model/order.h"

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
