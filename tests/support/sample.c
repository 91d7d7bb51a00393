#include "support/sample.h"

#include "model/order.h"

#include <stdlib.h>

static void follow_order(sample *drawn) {
    const problem *p = &drawn->problem;
    component_rows_init(&drawn->rows, p, &drawn->memory);
    drawn->prefixes = prefix_path_new(&drawn->rows, &drawn->memory);
    drawn->suffixes = suffix_path_new(p, &drawn->memory);
    if (drawn->memory.failed) {
        abort();
    }
    for (int i = 0; i < p->jobs; i++) {
        prefix_extend(&drawn->rows, &drawn->prefixes[i], drawn->order[i], &drawn->prefixes[i + 1]);
        suffix_extend(p, &drawn->suffixes[i], drawn->order[p->jobs - 1 - i],
                      &drawn->suffixes[i + 1]);
    }
}

static void check_each(int count, problem (*draw)(random_stream *, int, int), int least_jobs,
                       int most_jobs, void (*check)(sample *drawn)) {
    for (int seed = 1; seed <= count; seed++) {
        sample drawn = {.seed = seed, .random = {(uint64_t)seed}, .memory = arena_unlimited()};
        drawn.problem = draw(&drawn.random, least_jobs, most_jobs);
        order_at_random(drawn.order, drawn.problem.jobs, &drawn.random);
        if (problem_has(&drawn.problem, SUFFIXES_NEED)) {
            follow_order(&drawn);
        }
        check(&drawn);
        arena_free(&drawn.memory);
        problem_free(&drawn.problem);
    }
}

void for_each_sample(int count, int least_jobs, int most_jobs, void (*check)(sample *drawn)) {
    check_each(count, random_problem, least_jobs, most_jobs, check);
}

void for_each_floor_sample(int count, int least_jobs, int most_jobs, void (*check)(sample *drawn)) {
    check_each(count, random_floor_problem, least_jobs, most_jobs, check);
}

void for_each_tardiness_sample(int count, int least_jobs, int most_jobs,
                               void (*check)(sample *drawn)) {
    check_each(count, random_problem, least_jobs, most_jobs, check);
    check_each(count, random_busy_problem, least_jobs, most_jobs, check);
}
