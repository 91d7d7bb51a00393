#include "checker/plant/verify.h"

#include "checker/plant/layers.h"
#include "checker/plant/shop_bounds.h"
#include "model/plant/validation.h"
#include "model/shop/shop.h"

static void read_order(tokens *in, const char *what, int *order, int count) {
    bool placed[PROBLEM_MAX_JOBS] = {false};
    for (int at = 0; at < count; at++) {
        order[at] = (int)number(in, "a place in the schedule's order", count - 1);
        if (placed[order[at]]) {
            fail(in, "the schedule repeats %s %d", what, order[at]);
        }
        placed[order[at]] = true;
    }
}

/* A shop lists its operations, and any other plant its jobs. */
static void check_schedule(tokens *in, const problem *p, arena *memory) {
    const plant *site = p->plant;
    plant_plan plan;
    if (!has_memory(in, plan_init(&plan, site, memory))) {
        return;
    }
    expect_word(in, "schedule");
    in->result.value = number(in, "the schedule's cost", MAX_VALUE);
    int sequence[PROBLEM_MAX_JOBS];
    if (plant_is_shop(site)) {
        read_order(in, "operation", plan.order, site->operation_count);
    } else {
        read_order(in, "job", sequence, p->jobs);
    }
    for (int o = 0; o < site->operation_count; o++) {
        int k = site->operations[o].machine;
        plan.times[o].station =
            (int)number(in, "a station", k != NO_MACHINE ? site->machines[k].count - 1 : 0);
        plan.times[o].start = number(in, "a start", site->working_horizon);
    }
    if (has_failed(in)) {
        return;
    }
    if (!plant_is_shop(site)) {
        plan_order_by_jobs(site, sequence, plan.order);
    }
    plan_complete(p, &plan);
    int64_t cost = 0;
    const char *fault = plant_validate(p, &plan, &cost);
    if (fault != NULL || cost != in->result.value) {
        fail(in, "%s", fault != NULL ? fault : "the schedule does not cost what is claimed");
    }
    expect_word(in, "bound");
    in->result.bound = number(in, "the bound, which may not exceed the cost,", cost);
}

/* Returns whether there are prices. */
static bool read_prices(tokens *in, const problem *p, plant_prices *prices, arena *memory) {
    expect_word(in, "prices");
    int cells = (int)number(in, "the number of cells", plant_most_cells(p));
    int shift = (int)number(in, "the length of a cell", PLANT_MOST_SHIFT);
    bool has_batches = number(in, "the mark of batch states", cells > 0) == 1;
    if (cells == 0 || !has_memory(in, plant_prices_init(prices, p, cells, memory))) {
        return false;
    }
    prices->grid = (time_grid){shift, cells};
    prices->has_batches = has_batches;
    for (size_t at = 0; at < plant_prices_count(prices) && !has_failed(in); at++) {
        *plant_prices_number(prices, at) = number(in, "a price", MAX_VALUE);
    }
    if (!has_failed(in) && !plant_prices_accept(prices)) {
        fail(in, "the prices are too high, reach too far, or give a worth that rises");
    }
    return !has_failed(in);
}

static void check_search(tokens *in, const problem *p, const plant_prices *prices, arena *memory) {
    if (peek(in) != 'd' || plant_has_free_orders(p->plant) || !plant_is_searchable(p)) {
        fail(in, "the prices do not prove the bound");
        return;
    }
    expect_word(in, "direction");
    tree_end end = (tree_end)number(in, "the direction", prices_allow_suffixes(prices));
    plant_rules rules;
    if (has_memory(in, plant_rules_init(&rules, p, memory))) {
        rules.prices = prices;
        check_plant_layers(in, &rules, end, memory);
    }
}

static void check_bound(tokens *in, const problem *p, arena *memory) {
    if (plant_is_shop(p->plant) && peek(in) != 'p') {
        check_shop_bound(in, p, memory);
        return;
    }
    plant_prices prices;
    bool has_prices = read_prices(in, p, &prices, memory);
    if (!has_failed(in) &&
        ((has_prices ? prices.bound : 0) < in->result.bound || peek(in) == 'd')) {
        check_search(in, p, has_prices ? &prices : NULL, memory);
    }
}

verdict certificate_check_plant(const problem *p, FILE *stream, int threads) {
    tokens in = {.stream = stream, .threads = threads};
    arena memory = arena_unlimited();
    check_schedule(&in, p, &memory);
    if (!has_failed(&in)) {
        check_bound(&in, p, &memory);
    }
    expect_end(&in);
    arena_free(&memory);
    return in.result;
}
