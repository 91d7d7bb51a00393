#include "model/assembly/problem.h"

#include <stdlib.h>
#include <string.h>

enum { VALUES_PER_JOB = 7 };

size_t problem_value_count(const problem *p) {
    return (size_t)p->jobs * (size_t)(p->machines + VALUES_PER_JOB) + (size_t)p->machines + 1;
}

bool problem_init(problem *p, int jobs, int machines) {
    *p = (problem){
        .jobs = jobs, .machines = machines, .properties = PLAIN_PROBLEM, .ceiling = INT64_MAX};
    int64_t *values = calloc(problem_value_count(p), sizeof *values);
    if (values == NULL) {
        return false;
    }
    int64_t **by_job[VALUES_PER_JOB] = {&p->assembly,      &p->setup,       &p->due,
                                        &p->weight,        &p->parts_ready, &p->deadline,
                                        &p->skips_assembly};
    for (int i = 0; i < VALUES_PER_JOB; i++, values += jobs) {
        *by_job[i] = values;
    }
    p->busy_until = values;
    p->component = values + machines + 1;
    for (int job = 0; job < jobs; job++) {
        p->deadline[job] = NEVER;
    }
    return true;
}

void problem_free(problem *p) {
    free(p->assembly);
    plant_free(p->plant);
    *p = (problem){0};
}

static int64_t saturating_add(int64_t a, int64_t b) {
    int64_t sum = 0;
    return __builtin_add_overflow(a, b, &sum) ? INT64_MAX : sum;
}

int64_t problem_horizon(const problem *p) {
    if (p->plant != NULL) {
        return p->plant->horizon;
    }
    int64_t horizon = p->busy_until[p->machines];
    for (int job = 0; job < p->jobs; job++) {
        horizon = max64(horizon, p->parts_ready[job]);
    }
    for (int k = 0; k < p->machines; k++) {
        int64_t load = p->busy_until[k];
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

static int64_t total_earliness_rate(const plant *site) {
    int64_t total = 0;
    for (int o = 0; site != NULL && site->is_just_in_time && o < site->operation_count; o++) {
        total = saturating_add(total, site->operations[o].earliness);
    }
    return total;
}

int64_t problem_most_cost(const problem *p) {
    int64_t horizon = problem_horizon(p);
    int64_t most = total_earliness_rate(p->plant) * horizon;
    for (int job = 0; job < p->jobs; job++) {
        int64_t cost =
            job_cost(p, job, p->plant != NULL ? horizon : min64(p->deadline[job], horizon));
        most = p->cost == COST_GREATEST ? max64(most, cost) : most + cost;
    }
    return most;
}

void problem_survey(problem *p) {
    unsigned lacking = p->cost != COST_TARDINESS ? TARDINESS_SUM : 0;
    if (p->plant != NULL) {
        lacking |= NO_PLANT | (p->plant->precedence_count > 0 ? NO_PRECEDENCE : 0U);
    }
    for (int k = 0; k <= p->machines; k++) {
        lacking |= p->busy_until[k] > 0 ? IDLE_AT_START : 0U;
    }
    for (int job = 0; job < p->jobs; job++) {
        lacking |= (p->parts_ready[job] > 0 ? PARTS_AT_HAND : 0U) |
                   (p->deadline[job] != NEVER ? NO_DEADLINES : 0U) |
                   (p->skips_assembly[job] ? ALL_ASSEMBLED : 0U);
    }
    p->properties = PLAIN_PROBLEM & ~lacking;
    p->ceiling = problem_has(p, NO_DEADLINES) ? INT64_MAX : problem_most_cost(p) + 1;
}

/* The shop's prices add up a few costs, and its optimal timing one for each operation. */
static int64_t costs_in_a_sum(const plant *site) {
    enum { FEW = 16 };
    return !plant_has_free_orders(site) ? 1
           : site->is_just_in_time      ? FEW * (int64_t)site->operation_count
                                        : FEW;
}

/* With deadlines, the ceiling and the overrun must fit too. */
bool problem_in_range(const problem *p) {
    int64_t earliest = 0;
    bool has_deadlines = false;
    for (int job = 0; job < p->jobs; job++) {
        if (p->due[job] < -MAX_VALUE || p->due[job] > NEVER) {
            return false;
        }
        earliest = min64(earliest, min64(p->due[job], p->deadline[job]));
        has_deadlines |= p->deadline[job] != NEVER;
    }
    int64_t lateness = saturating_add(problem_horizon(p), -earliest);
    int64_t rates = saturating_add(problem_total_weight(p), total_earliness_rate(p->plant));
    int64_t weight = max64(rates, has_deadlines || costs_in_a_sum(p->plant) > 1 ? p->jobs : 1);
    return (p->plant == NULL || p->plant->horizon <= PLANT_MOST_TIME) &&
           max64(lateness, 1) <= (MAX_VALUE - has_deadlines) / weight / costs_in_a_sum(p->plant);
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

bool jobs_have_same_times(const problem *p, int one, int other) {
    return p->assembly[one] == p->assembly[other] && p->setup[one] == p->setup[other] &&
           p->parts_ready[one] == p->parts_ready[other] &&
           p->skips_assembly[one] == p->skips_assembly[other] &&
           memcmp(job_components(p, one), job_components(p, other),
                  (size_t)p->machines * sizeof(int64_t)) == 0;
}
