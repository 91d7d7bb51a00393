#include "just_in_time/shops.h"

#include "model/shop/limits.h"
#include "model/shop/timing.h"
#include "support/exhaustive.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* The thesis's figures of the trees are lost; these follow from its labels and timings. */
static const operation example41[] = {
    {-1, 0, 100, 70, 500, 0, 0, 0}, {0, 0, 40, 40, 0, 0, 0, 0}, {0, 2, 50, 20, 0, 0, 0, 0},
    {1, 1, 40, 20, 0, 0, 0, 0},     {1, 1, 60, 20, 0, 0, 0, 0}, {-1, 0, 140, 50, 500, 0, 0, 0},
    {5, 2, 100, 30, 0, 0, 0, 0},    {5, 1, 50, 30, 0, 0, 0, 0}, {5, 1, 120, 30, 0, 0, 0, 0}};
static const operation example42[] = {
    {-1, 0, 11, 20, 60, 25, 0, 0}, {0, 0, 7, 12, 0, 0, 0, 0},  {1, 1, 5, 4, 0, 0, 0, 0},
    {1, 1, 5, 4, 0, 0, 0, 0},      {0, 2, 3, 4, 0, 0, 0, 0},   {-1, 0, 10, 22, 50, 35, 0, 0},
    {5, 1, 7, 11, 0, 0, 0, 0},     {6, 2, 4, 7, 0, 0, 0, 0},   {7, 1, 4, 5, 0, 0, 0, 0},
    {8, 0, 2, 2, 0, 0, 0, 0},      {6, 1, 5, 6, 0, 0, 0, 0},   {10, 2, 3, 2, 0, 0, 0, 0},
    {-1, 0, 10, 20, 40, 40, 0, 0}, {12, 1, 8, 12, 0, 0, 0, 0}, {13, 0, 6, 10, 0, 0, 0, 0},
    {14, 1, 5, 7, 0, 0, 0, 0},     {15, 2, 3, 2, 0, 0, 0, 0},  {15, 2, 2, 1, 0, 0, 0, 0},
    {14, 0, 6, 6, 0, 0, 0, 0},     {18, 1, 2, 1, 0, 0, 0, 0}};
static const operation example43[] = {
    {-1, 0, 10, 20, 70, 30, 0, 0}, {0, 0, 8, 12, 0, 0, 0, 0},  {1, 1, 3, 4, 0, 0, 0, 0},
    {1, 1, 3, 4, 0, 0, 0, 0},      {0, 2, 5, 9, 0, 0, 0, 0},   {-1, 0, 10, 22, 80, 30, 0, 0},
    {5, 1, 9, 11, 0, 0, 0, 0},     {6, 2, 6, 7, 0, 0, 0, 0},   {7, 1, 5, 5, 0, 0, 0, 0},
    {8, 0, 4, 2, 0, 0, 0, 0},      {6, 1, 7, 10, 0, 0, 0, 0},  {10, 2, 3, 2, 0, 0, 0, 0},
    {-1, 0, 10, 20, 80, 30, 0, 0}, {12, 1, 9, 12, 0, 0, 0, 0}, {13, 0, 6, 10, 0, 0, 0, 0},
    {14, 1, 4, 7, 0, 0, 0, 0},     {15, 2, 3, 1, 0, 0, 0, 0},  {15, 2, 3, 2, 0, 0, 0, 0},
    {14, 0, 6, 10, 0, 0, 0, 0},    {18, 1, 4, 4, 0, 0, 0, 0}};

void single_machine(test_shop *made, int count, const int *durations, const int *earliness,
                    const int *dues, const int *tardiness) {
    made->shop = (shop){count, 1, true, made->operations, NULL};
    for (int job = 0; job < count; job++) {
        made->operations[job] = (operation){NO_OPERATION,
                                            0,
                                            durations[job],
                                            earliness[job],
                                            dues[job],
                                            tardiness != NULL ? tardiness[job] : 0,
                                            0,
                                            0};
    }
    if (tardiness == NULL) {
        shop_forbid_lateness(&made->shop);
    }
}

void thesis_example(test_shop *made, int number) {
    if (number == 31) {
        single_machine(made, 8, (int[]){3, 4, 9, 10, 10, 5, 7, 2}, (int[]){6, 4, 9, 2, 3, 7, 5, 1},
                       (int[]){80, 80, 75, 66, 64, 60, 50, 43}, NULL);
    } else if (number == 32) {
        single_machine(made, 5, (int[]){5, 5, 3, 6, 3}, (int[]){10, 8, 5, 5, 4},
                       (int[]){20, 20, 17, 15, 10}, (int[]){17, 10, 7, 10, 10});
    } else if (number == 41) {
        made->shop =
            (shop){9, 3, true, memcpy(made->operations, example41, sizeof example41), NULL};
        shop_forbid_lateness(&made->shop);
    } else {
        made->shop = (shop){
            20, 3, true,
            memcpy(made->operations, number == 42 ? example42 : example43, sizeof example42), NULL};
    }
}

static bool note_value(const monitor *watch, void *context) {
    shop_trial *trial = context;
    size_t used = strlen(trial->values);
    if (watch->value != trial->value) {
        trial->value = watch->value;
        (void)snprintf(trial->values + used, sizeof trial->values - used, "%s%ld",
                       used > 0 ? " " : "", trial->value);
    }
    return false;
}

shop_trial try_method(const shop *s, const shop_method *method, double first_parameter) {
    double values[MOST_PARAMETERS];
    for (int i = 0; method->parameters[i].name != NULL; i++) {
        values[i] =
            i == 0 && first_parameter != 0 ? first_parameter : method->parameters[i].default_value;
    }
    shop_trial trial = {.value = MONITOR_NO_VALUE};
    monitor watch;
    monitor_init(&watch, &(monitor_settings){
                             .time_limit = INFINITY, .report = note_value, .context = &trial});
    trial.outcome = shop_solve(s, method, values, 1, &watch, trial.starts);
    note_value(&watch, &trial);
    trial.lower_bound = watch.lower_bound;
    return trial;
}

void bare_run_init(bare_run *bare, const shop *s) {
    monitor_init(&bare->watch, &(monitor_settings){.time_limit = INFINITY});
    cr_assert(run_open(&bare->run, s, 1, &bare->watch, arena_unlimited()));
}

typedef struct {
    timing orders;
    int order[MOST_TEST_OPERATIONS];
} order_trial;

static void time_order(void *context) {
    order_trial *tried = context;
    const shop *s = tried->orders.shop;
    bool is_placed[MOST_TEST_OPERATIONS] = {false};
    for (int i = 0; i < s->count; i++) {
        int op = tried->order[i];
        is_placed[op] = true;
        if (!is_final(s, op) && is_placed[s->operations[op].parent]) {
            return;
        }
    }
    timing_offer_order(&tried->orders, tried->order);
}

int64_t shop_optimum(const shop *s) {
    bare_run bare;
    bare_run_init(&bare, s);
    order_trial tried;
    for (int op = 0; op < s->count; op++) {
        tried.order[op] = op;
    }
    cr_assert(timing_init(&tried.orders, &bare.run, tried.order));
    for_each_arrangement(tried.order, 0, s->count, time_order, &tried);
    arena_free(&bare.run.memory);
    return bare.watch.value;
}

bool keeps_pairs(const shop *s, pair_list list, const int64_t *starts) {
    for (int i = 0; i < list.count; i++) {
        if (operation_end(s, starts, list.pairs[i].first) > starts[list.pairs[i].second]) {
            return false;
        }
    }
    return true;
}
