/* The solver as the driver sees it: its set-up, its beam and its report. */
#include "bnb/assembly/solver.h"

#include "checker/checker.h"
#include "tuning/assembly.h"

#include <math.h>

/* A checkpoint tells `exact` from `lee`, and a run that certifies from one that does not, by two
 * bits. Their places are fixed by the file format. */
enum { KIND_HAS_PRICES = 1 << 13, KIND_HAS_PRECEDENCES = 1 << 16 };

static checkpoint_kind kind_of(uint32_t rules) {
    return (checkpoint_kind){
        ((rules & RULE_BIT(RULE_PRICE)) != 0 ? KIND_HAS_PRICES : 0U) |
            ((rules & RULE_BIT(RULE_PRECEDENCE)) != 0 ? KIND_HAS_PRECEDENCES : 0U),
        KIND_HAS_PRICES | KIND_HAS_PRECEDENCES};
}

static bool add_trees(assembly_solver *self) {
    driver *base = &self->orders.base;
    const problem *p = self->orders.best->problem;
    search_space space = {
        .directions = {&forward_tree, &backward_tree},
        .layers = {[FORWARD] = &forward_sweep, [BACKWARD] = &backward_sweep},
        .terms = {&self->tables.policies[FORWARD], &self->tables.policies[BACKWARD]},
        .last_resort.work = ldexp(1, p->jobs) / SETS_PER_NODE,
        .tables = &self->tables,
        .height = p->jobs,
        .items = p->jobs,
        .steps_per_node = p->jobs * p->jobs * (p->machines + 1),
        .uses_memo = (base->settings->rules & RULE_BIT(RULE_MEMO)) != 0};
    return search_tables_init(&self->tables, base->settings, self->orders.best, base->team.size,
                              &base->budget) &&
           driver_add_search(base, &space) &&
           tails_init(&self->tails, &self->prices, &base->passes.directions[BACKWARD]) &&
           driver_share_sweep(base, &self->tails.search);
}

static bool set_up(driver *base) {
    assembly_solver *self = solver_of(base);
    base->proves_by_search = base->searches;
    base->kind = kind_of(base->settings->rules);
    size_t bytes_at_first = base->budget.bytes_left;
    if (!orders_set_up(&self->orders) || (base->searches && !add_trees(self))) {
        return false;
    }
    /* Prices prune far more than threads can make up for, so threads get half the memory at most.
     */
    if (base->team.size > 1 && base->budget.bytes_left < bytes_at_first / 2) {
        base->budget.over_budget = true;
        return false;
    }
    if ((base->settings->rules & RULE_BIT(RULE_PRICE)) != 0) {
        pricing_init(&self->prices, self->orders.best, &base->team, base->searches, &base->budget);
        self->prices.is_saved = base->settings->checkpoints != NULL;
    }
    orders_reserve_for_proof(&self->orders);
    return true;
}

static void release(driver *base) {
    assembly_solver *self = solver_of(base);
    tails_forget(&self->tails);
    pricing_free(&self->prices);
    arena_free(&self->orders.proof_memory);
}

static bool start(driver *base) {
    return orders_start(orders_of(base)) &&
           (!base->settings->certifies || assembly_proof_start(solver_of(base)));
}

static void improve(driver *base, int threads, int64_t work) {
    orders_improve(base, threads, work);
    if (base->searches && base->passes.leader->may_sweep) {
        int64_t width = (int64_t)(BEAM_SHARE_OF_WORK * (double)work) / base->beam.layers.height;
        beam_run(&base->beam, solver_beam_task(solver_of(base), base->passes.leader->direction),
                 width >> base->beam.failures, threads);
    }
}

/* Once the proof is complete, an unfinished tail would only take up room in the checkpoint. */
static void settle(driver *base) {
    if (monitor_outcome(base->watch) == STOP_PROVEN) {
        sweep_stop(&solver_of(base)->tails.search);
    }
}

static void count_prunes(const driver *base, const walker *each, statistic_list *list) {
    for (const rule_info *info = rule_table; info < rule_table + RULE_COUNT; info++) {
        if ((base->settings->rules & RULE_BIT(info->rule)) != 0 && info->statistic != NULL) {
            statistic_add(list, info->statistic, each->pruned[info->rule]);
        }
    }
    statistic_add(list, "memo-entries", each->memo->added);
    statistic_add(list, "memo-evictions", each->memo->evicted);
}

static bool report(driver *base, bnb_report *found) {
    const assembly_solver *self = solver_of(base);
    statistic_list *list = &found->statistics;
    found->lacks_memory |= self->prices.lacks_memory;
    if (base->searches) {
        orders_count_nodes(&self->orders, self->tails.nodes, list);
    }
    for (const tree_search *search = base->passes.directions;
         base->searches && search < base->passes.end; search++) {
        for (int thread = 0; thread < base->team.size; thread++) {
            const walker *each = search->walkers[thread];
            statistic_add(list, "nodes-generated", each->generated);
            statistic_add(list, "passes", thread == 0 ? search->passes : 0);
            count_prunes(base, each, list);
        }
    }
    return true;
}

driver *assembly_solver_prepare(assembly_solver *self, const bnb_settings *settings,
                                incumbent *best) {
    static const solver_calls calls = {.set_up = set_up,
                                       .start = start,
                                       .improve = improve,
                                       .transfer_schedule = orders_transfer_schedule,
                                       .transfer = solver_transfer,
                                       .report = report,
                                       .release = release,
                                       .resume = solver_resume,
                                       .tune = solver_tune,
                                       .prepare_pass = solver_prepare_pass,
                                       .settle = settle,
                                       .on_ranks = &solver_on_ranks};
    *self = (assembly_solver){.first_use = {label_at_start(best->problem).free_at, 0}};
    orders_prepare(&self->orders, &calls, settings, best,
                   settings->certifies ? CHECK_MOST_JOBS : JOB_SET_CAPACITY);
    return &self->orders.base;
}
