/* Sets up the solver for plants, and tells the driver what to do in each epoch. */
#include "bnb/plant/solver.h"

#include "bnb/assembly/rules.h"
#include "heuristics/assembly/dispatch.h"
#include "tuning/assembly.h"
#include "tuning/plant.h"

#include <math.h>

static bool add_trees(plant_solver *self) {
    driver *base = &self->orders.base;
    plant_tables *tables = &self->tables;
    const problem *p = tables->best->problem;
    if (!plant_rules_init(&tables->rules, p, &base->budget)) {
        return false;
    }
    plant_dive_init(tables);
    plant_sweeps_init(tables);
    search_space space = {
        .directions = {&tables->dive, plant_has_suffixes(p) ? &tables->dive : NULL},
        .layers = {&tables->sweeps[FROM_FRONT], &tables->sweeps[FROM_BACK]},
        .terms = {&self->terms[FROM_FRONT], &self->terms[FROM_BACK]},
        .tables = tables,
        .height = p->jobs,
        .items = p->jobs,
        .steps_per_node =
            (int)min64(STEPS_PER_OPERATION * (int64_t)p->plant->most_choices *
                           (p->plant->operation_count + p->jobs * p->plant->state_words),
                       INT32_MAX),
        .uses_memo =
            (base->settings->rules & RULE_BIT(RULE_MEMO)) != 0 && plant_dive_has_memo(tables)};
    if (!driver_add_search(base, &space)) {
        return false;
    }
    base->passes.directions[FROM_FRONT].may_sweep = base->settings->sweeps;
    base->passes.rises = base->settings->raises_cutoff;
    plant_solver_choose_directions(self);
    return true;
}

static bool set_up(driver *base) {
    plant_solver *self = plant_solver_of(base);
    base->proves_by_search = base->searches;
    if (!orders_set_up(&self->orders) || (base->searches && !add_trees(self))) {
        return false;
    }
    if (plant_has_free_orders(self->orders.best->problem->plant) &&
        base->efforts.last < INT64_MAX) {
        base->efforts.last = min64(base->efforts.last, LAST_EFFORT_FOR_FREE_ORDERS);
    }
    plant_pricing_init(&self->pricing, self->orders.best->problem, base->watch, &base->budget);
    orders_reserve_for_proof(&self->orders);
    return true;
}

static void release(driver *base) {
    plant_pricing_free(&plant_solver_of(base)->pricing);
    arena_free(&orders_of(base)->proof_memory);
}

static bool start(driver *base) {
    return orders_start(orders_of(base)) &&
           (!base->settings->certifies || plant_proof_start(plant_solver_of(base)));
}

/* A search from the back cannot begin without prices, so asking for one, or for layers, brings the
 * first stage of prices forward. Later stages wait for the end of the leading sweep. */
static void tune(driver *base, int64_t effort) {
    plant_solver *self = plant_solver_of(base);
    int64_t work = driver_work(base, effort) * (base->searches ? 1 : EAGERNESS_UNSEARCHED);
    if (base->searches) {
        plant_solver_choose_directions(self);
        bool needs_prices = base->settings->direction == DIRECTION_BACKWARD ||
                            base->settings->traversal == TRAVERSAL_LAYERS;
        work = needs_prices ? max64(work, NODES_BEFORE_PRICES) : work;
    }
    if ((base->settings->rules & RULE_BIT(RULE_PRICE)) == 0 ||
        (base->searches && self->tables.rules.prices != NULL &&
         base->passes.leader->layers.is_running) ||
        !plant_pricing_follow(&self->pricing, work, self->orders.best)) {
        return;
    }
    plant_solver_use_prices(self);
    plant_solver_send_prices(self);
    plant_proof_by_prices(self);
    if (base->settings->improves) {
        dispatch_offer(self->orders.best, self->pricing.order);
    }
}

static bool prepare_pass(driver *base, int threads, int64_t work) {
    (void)threads;
    (void)work;
    int64_t outlook = passes_outlook(&base->passes, NEAR_GROWTH);
    driver_tune(base, max64(base->effort, outlook / 2 / base->settings->first_budget));
    return false;
}

/* A beam from the back tries many finishes, so its width follows what the last one has cost. */
static void run_beam(plant_solver *self, const tree_search *search, int threads, int64_t work) {
    beam_search *beam = &self->orders.base.beam;
    double share =
        search == self->orders.base.passes.leader ? LEADERS_BEAM_SHARE : OTHER_BEAM_SHARE;
    double *cost = &self->beam_costs[search->direction];
    *cost = fmax(*cost, beam->layers.height);
    int64_t width = (int64_t)(share * (double)work / *cost) >> beam->failures;
    int64_t before = beam->nodes;
    if (!monitor_should_stop(search->pool.watch)) {
        beam_run(beam, search->sweep_task, width, threads);
    }
    *cost =
        beam->nodes > before && width > 0 ? (double)(beam->nodes - before) / (double)width : *cost;
}

static void improve(driver *base, int threads, int64_t work) {
    orders_improve(base, threads, base->searches ? LOCAL_SEARCH_IN_PLANTS * work : work);
    for (const tree_search *each = base->passes.directions;
         base->searches && each < base->passes.end; each++) {
        if (each->may_sweep && (each == base->passes.leader || !base->passes.is_fixed)) {
            run_beam(plant_solver_of(base), each, threads, work);
        }
    }
}

/* With less memory than before there may be no prices, and a sweep from the back cannot go on. */
static bool transfer(driver *base, word_stream *stream, int version) {
    static const int memo_versions[BOTH_ENDS] = {0};
    plant_solver *self = plant_solver_of(base);
    driver_transfer_epoch(base, stream);
    bool has_same_prices = plant_pricing_transfer(&self->pricing, stream);
    if (stream->reads) {
        plant_solver_use_prices(self);
    }
    if (!base->searches) {
        return false;
    }
    bool is_whole = driver_transfer_passes(base, stream, version, BOTH_ENDS, memo_versions);
    if (stream->reads && plant_has_suffixes(self->orders.best->problem) &&
        self->tables.rules.prices == NULL) {
        search_abandon_pass(&base->passes.directions[FROM_BACK]);
    }
    return is_whole && has_same_prices;
}

static bool report(driver *base, bnb_report *found) {
    statistic_list *list = &found->statistics;
    found->lacks_memory |= plant_solver_of(base)->pricing.lacks_memory;
    if (base->searches) {
        orders_count_nodes(orders_of(base), 0, list);
    }
    for (const tree_search *search = base->passes.directions;
         base->searches && search < base->passes.end; search++) {
        statistic_add(list, "passes", search->passes);
        for (int thread = 0; thread < base->team.size; thread++) {
            const plant_walker *each = search->walkers[thread];
            statistic_add(list, "nodes-generated", each->generated);
            statistic_add(list, "pruned-by-bounds", each->bounded);
            statistic_add(list, "pruned-by-memo", each->dominated);
        }
    }
    return true;
}

driver *plant_solver_prepare(plant_solver *self, const bnb_settings *settings, incumbent *best) {
    static const solver_calls calls = {.set_up = set_up,
                                       .start = start,
                                       .improve = improve,
                                       .transfer_schedule = orders_transfer_schedule,
                                       .transfer = transfer,
                                       .report = report,
                                       .release = release,
                                       .tune = tune,
                                       .prepare_pass = prepare_pass,
                                       .on_ranks = &plant_on_ranks};
    *self = (plant_solver){.tables = {.best = best},
                           .terms = {{.end = FROM_FRONT}, {.end = FROM_BACK}}};
    const problem *p = best->problem;
    bool has_tree =
        !plant_has_free_orders(p->plant) && (plant_is_searchable(p) || p->jobs > JOB_SET_CAPACITY);
    orders_prepare(&self->orders, &calls, settings, best, has_tree ? JOB_SET_CAPACITY : 0);
    return &self->orders.base;
}
