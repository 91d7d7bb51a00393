#include "model/problem.h"

#include <stdlib.h>

bool problem_init(problem *p, int jobs, int machines) {
    size_t count = (size_t)jobs;
    int64_t *values = calloc(count * (size_t)(machines + 4), sizeof *values);
    *p = (problem){.jobs = jobs, .machines = machines};
    if (values == NULL) {
        return false;
    }
    p->assembly = values;
    p->setup = values + count;
    p->due = values + 2 * count;
    p->weight = values + 3 * count;
    p->component = values + 4 * count;
    return true;
}

void problem_free(problem *p) {
    free(p->assembly);
    *p = (problem){0};
}

static int64_t saturating_add(int64_t a, int64_t b) {
    int64_t sum = 0;
    return __builtin_add_overflow(a, b, &sum) ? INT64_MAX : sum;
}

int64_t problem_horizon(const problem *p) {
    int64_t horizon = 0;
    for (int k = 0; k < p->machines; k++) {
        int64_t load = 0;
        for (int job = 0; job < p->jobs; job++) {
            load = saturating_add(load, job_components(p, job)[k]);
        }
        horizon = max64(horizon, load);
    }
    for (int job = 0; job < p->jobs; job++) {
        horizon = saturating_add(saturating_add(horizon, p->setup[job]), p->assembly[job]);
    }
    return horizon;
}

int64_t problem_total_weight(const problem *p) {
    int64_t total = 0;
    for (int job = 0; job < p->jobs; job++) {
        total = saturating_add(total, p->weight[job]);
    }
    return total;
}

bool problem_in_range(const problem *p) {
    int64_t earliest_due = 0;
    for (int job = 0; job < p->jobs; job++) {
        if (p->due[job] < -MAX_VALUE || p->due[job] > MAX_VALUE) {
            return false;
        }
        earliest_due = min64(earliest_due, p->due[job]);
    }
    int64_t lateness = saturating_add(problem_horizon(p), -earliest_due);
    return max64(lateness, 1) <= MAX_VALUE / max64(problem_total_weight(p), 1);
}

bool problem_has_equal_weights(const problem *p) {
    for (int job = 1; job < p->jobs; job++) {
        if (p->weight[job] != p->weight[0]) {
            return false;
        }
    }
    return true;
}

bool problem_has_setups(const problem *p) {
    for (int job = 0; job < p->jobs; job++) {
        if (p->setup[job] != 0) {
            return true;
        }
    }
    return false;
}

int64_t problem_evaluate(const problem *p, const int *sequence, int64_t *ends) {
    int64_t loads[PROBLEM_MAX_MACHINES] = {0};
    int64_t end = 0;
    int64_t cost = 0;
    for (int position = 0; position < p->jobs; position++) {
        int job = sequence[position];
        end = job_end(p, job, end, loads_add(p, job, loads, loads));
        cost += job_cost(p, job, end);
        if (ends != NULL) {
            ends[position] = end;
        }
    }
    return cost;
}
