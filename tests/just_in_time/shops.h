/* Shops for tests: the thesis's worked examples, and ways to solve a shop. */
#ifndef KITBOUND_TESTS_SHOPS_H
#define KITBOUND_TESTS_SHOPS_H

#include "methods/ils.h"
#include "model/shop/run.h"
#include "support/random_shop.h"

/* From Pathumnakul (2000), by the example's number: 31, 32, 41, 42 or 43. */
void thesis_example(test_shop *made, int number);

/* `tardiness` is NULL to forbid lateness. */
void single_machine(test_shop *made, int count, const int *durations, const int *earliness,
                    const int *dues, const int *tardiness);

/* By timing every order. MONITOR_NO_VALUE if every one is late and must not be. */
int64_t shop_optimum(const shop *s);

bool keeps_pairs(const shop *s, pair_list list, const int64_t *starts);

typedef struct {
    shop_outcome outcome;
    int64_t value;
    int64_t lower_bound;
    char values[256]; /* each best cost in turn, such as "147 130" */
    int64_t starts[MOST_TEST_OPERATIONS];
} shop_trial;

/* With the default parameters, but for the first one unless `first_parameter` is 0. */
shop_trial try_method(const shop *s, const shop_method *method, double first_parameter);

typedef struct {
    monitor watch;
    shop_run run;
} bare_run;

/* For calling the methods' parts. The caller frees run.memory. */
void bare_run_init(bare_run *bare, const shop *s);

#endif
