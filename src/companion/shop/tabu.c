/* Algorithms II and IV: tabu search over swaps, without and with lateness. */
#include "companion/shop/single_machine.h"

#include "model/order.h"

enum { TABU_SIZE, PATIENCE, ITERATIONS, LOOK_AHEAD };

#define TABU_PARAMETERS                                                                            \
    SIZE_PARAMETER("tabu-size", "iterations for which a swapped pair stays", 3, 1),                \
        COUNT_PARAMETER("patience", "iterations without a gain before it ends", 5),                \
        COUNT_PARAMETER("iterations", "the most in all", 30)

static const kb_parameter_info algorithm2_parameters[] = {TABU_PARAMETERS, END_OF_PARAMETERS};
static const kb_parameter_info algorithm4_parameters[] = {TABU_PARAMETERS, LOOK_AHEAD_PARAMETER,
                                                          END_OF_PARAMETERS};

job_swap make_best_swap(shop_run *run, int *order, swap_filter *allows, const void *context) {
    const shop *s = run->shop;
    int position[SHOP_MAX_OPERATIONS] = {0};
    int64_t starts[SHOP_MAX_OPERATIONS];
    for (int i = 0; i < s->count; i++) {
        position[order[i]] = i;
    }
    job_swap best = {NO_OPERATION, NO_OPERATION, INT64_MAX};
    for (int first = 0; first < s->count && !run_stopped(run); first++) {
        for (int second = first + 1; second < s->count && !run_stopped(run); second++) {
            bool late = false;
            order_swap(order, position[first], position[second]);
            job_swap tried = {first, second, time_as_thesis(s, order, starts, &late)};
            order_swap(order, position[first], position[second]);
            run->work += s->count;
            best = tried.cost < best.cost && allows(context, tried, late) ? tried : best;
        }
    }
    if (best.first != NO_OPERATION) {
        order_swap(order, position[best.first], position[best.second]);
    }
    return best;
}

typedef struct {
    bool allows_lateness;
    int size;
    job_swap *recent;
    int64_t best_cost;
} tabu_list;

static bool is_allowed(const void *context, job_swap swap, bool late) {
    const tabu_list *tabu = context;
    if (late && !tabu->allows_lateness) {
        return false;
    }
    for (int i = 0; i < tabu->size && swap.cost >= tabu->best_cost; i++) {
        if (tabu->recent[i].first == swap.first && tabu->recent[i].second == swap.second) {
            return false;
        }
    }
    return true;
}

static void search(shop_run *run, int *order, bool allows_lateness) {
    const double *given = run->parameters;
    int64_t starts[SHOP_MAX_OPERATIONS];
    int size = (int)given[TABU_SIZE];
    tabu_list tabu = {allows_lateness, size, ARENA_ARRAY(&run->memory, job_swap, size),
                      offer_order(run, order, starts)};
    int fruitless = 0;
    for (int round = 0;
         round < given[ITERATIONS] && fruitless < given[PATIENCE] && tabu.recent != NULL; round++) {
        job_swap made = make_best_swap(run, order, is_allowed, &tabu);
        if (made.first == NO_OPERATION) {
            return;
        }
        offer_order(run, order, starts);
        fruitless = made.cost < tabu.best_cost ? 0 : fruitless + 1;
        tabu.best_cost = min64(tabu.best_cost, made.cost);
        tabu.recent[round % size] = made;
    }
}

/* Starts from the jobs by due date, and on ties the least dense first. */
static void run_algorithm2(shop_run *run) {
    const shop *s = run->shop;
    wide_int rates[SHOP_MAX_OPERATIONS];
    int64_t keys[SHOP_MAX_OPERATIONS];
    int by_density[SHOP_MAX_OPERATIONS];
    int order[SHOP_MAX_OPERATIONS];
    for (int job = 0; job < s->count; job++) {
        rates[job] = s->operations[job].earliness;
        keys[job] = s->operations[job].duration;
    }
    order_by_ratio(by_density, s->count, rates, keys);
    for (int position = 0; position < s->count; position++) {
        keys[position] = s->operations[by_density[position]].due;
    }
    order_by_key(order, s->count, keys);
    for (int i = 0; i < s->count; i++) {
        order[i] = by_density[order[i]];
    }
    search(run, order, false);
}

static void run_algorithm4(shop_run *run) {
    int order[SHOP_MAX_OPERATIONS];
    order_by_ow_morton(run, run->parameters[LOOK_AHEAD], order);
    search(run, order, true);
}

const shop_method algorithm2_method = {algorithm2_parameters, run_algorithm2};
const shop_method algorithm4_method = {algorithm4_parameters, run_algorithm4};
