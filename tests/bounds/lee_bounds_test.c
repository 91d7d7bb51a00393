#include "bounds/assembly/lee_bounds.h"
#include "support/sample.h"

#include <criterion/criterion.h>

Test(lee_bounds, match_a_case_worked_by_hand) {
    problem p = problem_from_rows(3, 2,
                                  (int64_t[]){2, 4, 0, 3, 5, 1, /**/ 3, 6, 0, 2, 2, 4,
                                              /**/ 5, 5, 0, 4, 3, 6});
    arena memory = arena_unlimited();
    lee_bounds sorted;
    cr_assert(lee_bounds_init(&sorted, &p, &memory));
    int64_t scratch[3];
    int64_t bounds[LEE_BOUND_COUNT];
    lee_bounds_compute(&sorted, (open_work){NULL, (int64_t[]){0, 0}, earliest_assembly_use(&p)},
                       scratch, bounds);
    /* The components give ends of 4, 7 and 13, and the assemblies 6, 9 and 13. */
    cr_assert_eq(bounds[0], 5 * 0 + 3 * 1 + 2 * 7);
    cr_assert_eq(bounds[1], 2 * 2 + 2 * 4 + 2 * 7);
    cr_assert_eq(bounds[2], 2 * 0 + 2 * 2 + 2 * 7);
    arena_free(&memory);
    problem_free(&p);
}

static void check_every_depth(sample *drawn) {
    const problem *p = &drawn->problem;
    lee_bounds sorted;
    cr_assert(lee_bounds_init(&sorted, p, &drawn->memory));
    for (int depth = 0; depth <= p->jobs; depth++) {
        const prefix *node = &drawn->prefixes[depth];
        int64_t scratch[EXHAUSTIVE_MAX_JOBS];
        int64_t bounds[LEE_BOUND_COUNT];
        lee_bounds_compute(&sorted, (open_work){&node->open, node->loads, node->label.free_at},
                           scratch, bounds);
        int64_t best = best_arrangement(p, drawn->order, depth, p->jobs).cost;
        for (int i = 0; i < LEE_BOUND_COUNT; i++) {
            cr_assert(node->label.cost + bounds[i] <= best, "seed %d, LB%d", drawn->seed, i + 1);
        }
    }
}

Test(lee_bounds, never_exceed_the_best_completion_of_a_prefix) {
    for_each_sample(3000, 1, 6, check_every_depth);
}
