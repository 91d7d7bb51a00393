#include "bnb/shop/shop_exact.h"

#include "bnb/shop/shop_certifier.h"

#include <math.h>

/* Work is counted in the sets of a sweep. */
enum {
    ENTRIES_PER_WORK = 10000, /* of a tuner */
    VISITS_PER_WORK = 400,    /* to an operation, in local search */
    VISITS_PER_WORK_BESIDE_SWEEPS = 30,
    WORK_FOR_EACH_START = 200000,
    PARALLEL_FROM_EFFORT = 8,
    PLACED_FROM_EFFORT = 256,
    MOST_EFFORT = 1 << 14,
    LAST_EFFORT_UNSEARCHED = 1 << 10, /* ends a solve that has no search and no time limit */
    MOVES_PER_OPERATION_FROM_PRICES = 5,
    BEAM_SHARE = 10,
};

static int threads_for(const shop_solver *self) {
    return self->effort >= PARALLEL_FROM_EFFORT ? self->team.size : 1;
}

static bool has_local_search(shop_worker *worker) {
    if (!worker->has_search && worker->run.best_cost < INT64_MAX && !worker->run.memory.failed) {
        worker->has_search = shop_ils_init(&worker->search, &worker->run);
    }
    return worker->has_search;
}

static void improve(void *context, int thread) {
    shop_worker *worker = ((shop_solver *)context)->workers[thread];
    while (worker->earned > 0 && !run_stopped(&worker->run) && has_local_search(worker)) {
        int64_t before = worker->run.work;
        shop_ils_round(&worker->search);
        worker->earned -= worker->run.work - before;
    }
}

static void run_local_search(shop_solver *self, int64_t work) {
    int threads = threads_for(self);
    int64_t earned =
        work * (self->sweeps ? VISITS_PER_WORK_BESIDE_SWEEPS : VISITS_PER_WORK) / threads;
    for (int thread = 0; thread < threads; thread++) {
        self->workers[thread]->earned += earned;
    }
    team_run(&self->team, threads, improve, self);
    shop_solver_gather(self);
}

static void tune_if_due(shop_solver *self, int64_t work) {
    shop_worker *first = self->workers[0];
    shop_root *root = &self->root;
    bool has_tuned = false;
    double began = monitor_seconds(&self->watch);
    while (!shop_root_is_tuned(root) && !monitor_should_stop(&self->watch) &&
           (shop_root_next_work(root, &self->frame) <= ENTRIES_PER_WORK * work ||
            shop_root_is_overdue(root, &self->frame))) {
        shop_root_advance(root, &first->examiner);

        has_tuned = true;
    }
    self->tuning_seconds += monitor_seconds(&self->watch) - began;
    if (!has_tuned || monitor_should_stop(&self->watch)) {
        return;
    }
    shop_solver_use_prices(self);
    if (self->settings->improves && has_local_search(first)) {
        int order[SHOP_MAX_OPERATIONS];
        order_by_prices(&first->examiner, order);
        shop_ils_try(&first->search, order,
                     (int64_t)MOVES_PER_OPERATION_FROM_PRICES * self->frame.shop->count);
    }
}

static void search_with_beam(shop_solver *self, int64_t work) {
    sweep_task task = self->passes.leader->sweep_task;
    task.width = work / BEAM_SHARE / self->beam.height;
    self->beam_nodes += sweep_as_beam(&self->beam, task, threads_for(self));
}

static void run_epoch(shop_solver *self) {
    int64_t work = self->effort * self->settings->first_budget;
    if (!self->searches || !self->passes.leader->in_pass) {
        tune_if_due(self, work);
    }
    if (self->settings->improves && !monitor_should_stop(&self->watch)) {
        run_local_search(self, self->searches ? work : 4 * work);
    }
    if (self->settings->improves && self->sweeps && self->root.fine_stages > 0 &&
        !monitor_should_stop(&self->watch)) {
        search_with_beam(self, work);
    }
    int64_t ends_at = passes_work(&self->passes) + work;
    while (self->searches && self->root.fine_stages > 0 && passes_work(&self->passes) < ends_at &&
           !monitor_should_stop(&self->watch)) {
        passes_advance(&self->passes, threads_for(self), ends_at - passes_work(&self->passes));
        if (!self->passes.leader->in_pass) {
            tune_if_due(self, work);
        }
    }
    shop_solver_gather(self);
}

static void save_if_due(void *saver) {
    checkpointer_save(saver, true);
}

static bool run_epochs(shop_solver *self, checkpointer *saver) {
    bool is_endless = self->searches || isfinite(self->whole->settings.time_limit);
    int64_t last_effort = min64(LAST_EFFORT_UNSEARCHED, 2 * (int64_t)self->frame.shop->count);
    self->passes.hooks = (round_hooks){.between_rounds = save_if_due, .context = saver};
    while ((is_endless || self->effort < last_effort) && !monitor_should_stop(&self->watch)) {
        if (self->effort >= PLACED_FROM_EFFORT && !team_locate(&self->team)) {
            return false;
        }
        self->effort = max64(self->effort, 1);
        run_epoch(self);
        self->effort = min64(self->effort << !monitor_should_stop(&self->watch), MOST_EFFORT);
        save_if_due(saver);
    }
    checkpointer_save(saver, false);
    return true;
}

static void start(shop_solver *self, int64_t *starts, shop_outcome found) {
    shop_run *run = &self->workers[0]->run;
    if (found.status == SHOP_SCHEDULED) {
        run_offer(run, starts);
    }
    if (self->settings->improves) {
        shop_start_from_thesis(run, WORK_FOR_EACH_START);
    } else {
        timing_settle(&self->workers[0]->examiner.orders, INT64_MAX);
    }
    monitor_lower_value(&self->watch, self->frame.ceiling);
    shop_solver_gather(self);
}

static void report_statistics(const shop_solver *self, statistic_list *report) {
    const tree_search *search = self->passes.leader;
    statistic_add(report, "nodes-search", search->nodes);
    statistic_add(report, "nodes-beam", self->beam_nodes);
    statistic_add(report, "passes", search->passes);
    statistics_add_stealing(report, search);
    statistics_add_times(report, &self->team, self->tuning_seconds);
}

static bnb_status solve(shop_solver *self, int64_t *starts, shop_outcome *found,
                        bnb_report *report) {
    shop_run *run = &self->workers[0]->run;
    start(self, starts, *found);
    checkpointer saver = {.plan = self->settings->checkpoints,
                          .rules = {0, self->settings->certifies},
                          .watch = &self->watch,
                          .transfer = shop_solver_transfer,
                          .state = self};
    report->fault = run->memory.failed ? NULL : checkpointer_open(&saver);
    if (report->fault != NULL) {
        return saver.out_of_memory ? BNB_OUT_OF_MEMORY : BNB_BAD_CHECKPOINT;
    }
    if (run->memory.failed || !run_epochs(self, &saver)) {
        return BNB_OUT_OF_MEMORY;
    }
    shop_solver_gather(self);
    report->threads = self->team.size;
    if (self->searches) {
        report_statistics(self, &report->statistics);
    }
    if (self->settings->certifies && run->has_schedule) {
        int64_t bound = 0;
        report->proof = shop_certify(self, &bound);
        self->whole->lower_bound = bound;
        if (report->proof == NULL) {
            return BNB_CANNOT_WRITE;
        }
    }
    run->is_infeasible =
        min64(self->watch.lower_bound, self->windows.abandoned) >= self->frame.ceiling;
    run->watch = self->whole;
    *found = run_close(run, starts);
    return found->status == SHOP_OUT_OF_MEMORY ? BNB_OUT_OF_MEMORY : BNB_DONE;
}

bnb_status shop_exact_solve(const shop_settings *settings, const shop *s, monitor *watch,
                            int64_t *starts, shop_outcome *found, bnb_report *report) {
    *report = (bnb_report){.threads = 1, .most_jobs = shop_most_searched(settings, s)};
    if (!shop_needs_a_run(s, watch, found)) {
        return BNB_DONE;
    }
    shop_solver self;
    bnb_status status = shop_solver_init(&self, settings, s, watch)
                            ? solve(&self, starts, found, report)
                            : BNB_OUT_OF_MEMORY;
    shop_solver_free(&self);
    return self.budget.over_budget ? BNB_MEMORY_LIMIT_TOO_LOW : status;
}
