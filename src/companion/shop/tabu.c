/* Algorithms II and IV: tabu search over swaps, without and with lateness. */
#include "companion/shop/single_machine.h"

#include "model/order.h"

enum { TABU_SIZE, PATIENCE, ITERATIONS, LOOK_AHEAD };
enum { TABU_SIZE_DEFAULT = 3, PATIENCE_DEFAULT = 5, ITERATIONS_DEFAULT = 30 };

#define TABU_PARAMETERS                                                                            \
    SIZE_PARAMETER("tabu-size", "iterations for which a swapped pair stays", TABU_SIZE_DEFAULT,    \
                   1),                                                                             \
        COUNT_PARAMETER("patience", "iterations without a gain before it ends", PATIENCE_DEFAULT), \
        COUNT_PARAMETER("iterations", "the most in all", ITERATIONS_DEFAULT)

static const kb_parameter_info algorithm2_parameters[] = {TABU_PARAMETERS, END_OF_PARAMETERS};
static const kb_parameter_info algorithm4_parameters[] = {TABU_PARAMETERS, LOOK_AHEAD_PARAMETER,
                                                          END_OF_PARAMETERS};
static const double published[] = {TABU_SIZE_DEFAULT, PATIENCE_DEFAULT, ITERATIONS_DEFAULT,
                                   LOOK_AHEAD_DEFAULT};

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

static void search(shop_run *run, const double *given, int *order, bool allows_lateness) {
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

/* By due date, and on ties the least dense first. */
static void algorithm2(shop_run *run, const double *given) {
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
    for (int rank = 0; rank < s->count; rank++) {
        keys[rank] = s->operations[by_density[rank]].due;
    }
    order_by_key(order, s->count, keys);
    for (int i = 0; i < s->count; i++) {
        order[i] = by_density[order[i]];
    }
    search(run, given, order, false);
}

static void algorithm4(shop_run *run, const double *given) {
    int order[SHOP_MAX_OPERATIONS];
    order_by_ow_morton(run, given[LOOK_AHEAD], order);
    search(run, given, order, true);
}

void algorithm2_as_published(shop_run *run) {
    algorithm2(run, published);
}

void algorithm4_as_published(shop_run *run) {
    algorithm4(run, published);
}

static void run_algorithm2(shop_run *run) {
    algorithm2(run, run->parameters);
}

static void run_algorithm4(shop_run *run) {
    algorithm4(run, run->parameters);
}

const shop_method algorithm2_method = {algorithm2_parameters, run_algorithm2};
const shop_method algorithm4_method = {algorithm4_parameters, run_algorithm4};
