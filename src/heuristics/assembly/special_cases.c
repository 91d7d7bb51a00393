#include "heuristics/assembly/special_cases.h"

#include "base/arena.h"
#include "model/order.h"

typedef struct {
    int64_t least;
    int64_t most;
} value_range;

static value_range range_of(const int64_t *values, int count) {
    value_range range = {INT64_MAX, 0};
    for (int i = 0; i < count; i++) {
        range = (value_range){min64(range.least, values[i]), max64(range.most, values[i])};
    }
    return range;
}

/* If assembly dominates, each job's components are done before the job in front of it ends. */
static bool assembly_dominates(const problem *p) {
    return range_of(p->assembly, p->jobs).least >=
           range_of(p->component, p->jobs * p->machines).most;
}

static bool components_dominate(const problem *p) {
    return p->machines > 0 &&
           range_of(p->assembly, p->jobs).most + range_of(p->setup, p->jobs).most <=
               range_of(p->component, p->jobs * p->machines).least;
}

bool corollary2_applies(const problem *p) {
    for (int job = 0; job < p->jobs; job++) {
        if (p->due[job] > job_release(p, job) + p->assembly[job]) {
            return false;
        }
    }
    return assembly_dominates(p);
}

/* How long the assembly machine waits if the job comes first. */
static int64_t first_wait(const problem *p, int job) {
    return job_release(p, job) - p->setup[job];
}

static bool shortest_waits_least(const problem *p) {
    int shortest = 0;
    int64_t least_wait = first_wait(p, 0);
    for (int job = 1; job < p->jobs; job++) {
        least_wait = min64(least_wait, first_wait(p, job));
        if (p->weight[job] > 0 &&
            (p->weight[shortest] == 0 ||
             job_span(p, job) * p->weight[shortest] < job_span(p, shortest) * p->weight[job])) {
            shortest = job;
        }
    }
    return first_wait(p, shortest) == least_wait;
}

special_case special_case_of(const problem *p) {
    if (p->machines > 0 && assembly_dominates(p)) {
        return corollary2_applies(p) && shortest_waits_least(p) ? SPECIAL_SHORTEST_FIRST
                                                                : SPECIAL_DOMINANT_ASSEMBLY;
    }
    return components_dominate(p) ? SPECIAL_DOMINANT_COMPONENTS : SPECIAL_NONE;
}

/* With no later wait and every job late, the cost is the first wait times the total weight plus
 * that of one machine, for which Smith's rule orders the other jobs best. Moving a job to the front
 * delays those before it by its span, and brings it forward by theirs. */
static int best_first_position(const problem *p, const int *order) {
    int64_t total_weight = problem_total_weight(p);
    int64_t weight_before = 0;
    int64_t span_before = 0;
    int64_t least = INT64_MAX;
    int best = 0;
    for (int position = 0; position < p->jobs; position++) {
        int job = order[position];
        int64_t extra = first_wait(p, job) * total_weight + job_span(p, job) * weight_before -
                        span_before * p->weight[job];
        best = extra < least ? position : best;
        least = min64(least, extra);
        weight_before += p->weight[job];
        span_before += job_span(p, job);
    }
    return best;
}

bool corollary2_offer(incumbent *best) {
    const problem *p = best->problem;
    arena memory = arena_unlimited();
    int *order = ARENA_ARRAY(&memory, int, p->jobs);
    wide_int *spans = ARENA_ARRAY(&memory, wide_int, p->jobs);
    if (!memory.failed) {
        for (int job = 0; job < p->jobs; job++) {
            spans[job] = job_span(p, job);
        }
        order_by_ratio(order, p->jobs, spans, p->weight);
        order_insert(order, best_first_position(p, order), 0);
        incumbent_offer(best, order);
        if (corollary2_applies(p)) {
            monitor_raise_bound(best->watch, problem_evaluate(p, order, NULL));
        }
    }
    arena_free(&memory);
    return !memory.failed;
}
