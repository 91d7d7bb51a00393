/* Orders of jobs, made without the solver's sorting. */
#include "checker/checker.h"

static int compare_keys(const void *a, const void *b, void *keys) {
    int64_t one = ((int64_t *)keys)[*(const int *)a];
    int64_t other = ((int64_t *)keys)[*(const int *)b];
    return (one > other) - (one < other);
}

void sort_jobs(int *jobs, int count, int64_t *keys) {
    qsort_r(jobs, (size_t)count, sizeof *jobs, compare_keys, keys);
}

void sort_by_johnsons_rule(const problem *p, int machine, int *jobs) {
    int64_t keys[PROBLEM_MAX_JOBS];
    for (int job = 0; job < p->jobs; job++) {
        int64_t lead = job_components(p, job)[machine] - p->setup[job];
        keys[job] = lead < p->assembly[job] ? lead - 2 * MAX_VALUE : -p->assembly[job];
        keys[job] = job_visits(p, job, machine) ? keys[job] : INT64_MIN;
        jobs[job] = job;
    }
    sort_jobs(jobs, p->jobs, keys);
}
