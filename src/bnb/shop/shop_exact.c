#include "bnb/shop/shop_exact.h"

#include "bnb/shop/proof.h"
#include "companion/shop/methods.h"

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
    CERTIFIES_FROM_EFFORT = 64, /* a search that ends sooner is certified once, at its end */
};

typedef struct {
    shop_solver state;
    shop_proof proof;
    checkpointer saver;
} solve_run;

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

static void tune_if_due(solve_run *solve, int64_t work) {
    shop_solver *self = &solve->state;
    shop_worker *first = self->workers[0];
    shop_root *root = &self->root;
    bool has_tuned = false;
    double began = monitor_seconds(&self->watch);
    while (!shop_root_is_tuned(root) && !monitor_should_stop(&self->watch) &&
           (shop_root_next_work(root, &self->frame) <= ENTRIES_PER_WORK * work ||
            shop_root_is_overdue(root, &self->frame))) {
        int64_t bound = shop_root_advance(root, &first->evaluator);
        if (self->settings->certifies) {
            shop_proof_by_prices(&solve->proof, bound);
        }
        has_tuned = true;
    }
    self->tuning_seconds += monitor_seconds(&self->watch) - began;
    if (!has_tuned || monitor_should_stop(&self->watch)) {
        return;
    }
    shop_solver_use_prices(self);
    if (self->settings->improves && has_local_search(first)) {
        int order[SHOP_MAX_OPERATIONS];
        order_by_prices(&first->evaluator, order);
        shop_ils_try(&first->search, order,
                     (int64_t)MOVES_PER_OPERATION_FROM_PRICES * self->frame.shop->count);
    }
}

static void search_with_beam(shop_solver *self, int64_t work) {
    sweep_task task = self->passes.leader->sweep_task;
    task.width = work / BEAM_SHARE / self->beam.height;
    sweep_start_beam(&self->beam, task);
    self->beam_nodes += sweep_run_beam(&self->beam, threads_for(self));
    sweep_stop(&self->beam);
}

static void begin_epoch(solve_run *solve, int64_t work) {
    shop_solver *self = &solve->state;
    if (!self->searches || !self->passes.leader->in_pass) {
        tune_if_due(solve, work);
    }
    if (monitor_should_stop(&self->watch)) {
        return;
    }
    self->epoch_ends_at = passes_work(&self->passes) + work;
    if (self->settings->improves) {
        run_local_search(self, self->searches ? work : 4 * work);
    }
    if (self->settings->improves && self->sweeps && self->root.fine_stages > 0 &&
        !monitor_should_stop(&self->watch)) {
        search_with_beam(self, work);
    }
}

/* One that an earlier run has begun goes on with its search, or it might never get that far. */
static void run_epoch(solve_run *solve) {
    shop_solver *self = &solve->state;
    int64_t work = self->effort * self->settings->first_budget;
    if (self->epoch_ends_at == 0) {
        begin_epoch(solve, work);
    }
    while (self->searches && self->root.fine_stages > 0 &&
           passes_work(&self->passes) < self->epoch_ends_at && !monitor_should_stop(&self->watch)) {
        if (!self->passes.leader->in_pass) {
            tune_if_due(solve, work);
        }
        if (!monitor_should_stop(&self->watch)) {
            passes_advance(&self->passes, threads_for(self),
                           self->epoch_ends_at - passes_work(&self->passes));
        }
    }
    shop_solver_gather(self);
    if (!monitor_should_stop(&self->watch)) {
        self->epoch_ends_at = 0;
        self->effort = min64(2 * self->effort, MOST_EFFORT);
    }
}

static void save_if_due(void *saver) {
    checkpointer_save(saver, true);
}

static bool certifies_by_layers(const shop_solver *self) {
    return self->settings->certifies && self->sweeps && self->workers[0]->run.has_schedule;
}

static void run_epochs(solve_run *solve) {
    shop_solver *self = &solve->state;
    bool is_endless = self->searches || isfinite(self->whole->settings.time_limit);
    int64_t last_effort = min64(LAST_EFFORT_UNSEARCHED, 2 * (int64_t)self->frame.shop->count);
    self->passes.hooks = (round_hooks){.between_rounds = save_if_due, .context = &solve->saver};
    certifier_finish_attempt(&solve->proof.writer, threads_for(self));
    while ((is_endless || self->effort < last_effort) && !monitor_should_stop(&self->watch)) {
        if (self->effort >= PLACED_FROM_EFFORT) {
            team_locate(&self->team);
        }
        if (certifies_by_layers(self) && self->effort >= CERTIFIES_FROM_EFFORT) {
            certifier_keep_up(&solve->proof.writer, self->whole->lower_bound, threads_for(self));
        }
        self->effort = max64(self->effort, 1);
        run_epoch(solve);
        save_if_due(&solve->saver);
    }
    shop_solver_gather(self);
    if (self->searches && monitor_outcome(&self->watch) == STOP_PROVEN) {
        search_abandon_pass(self->passes.leader);
    }
    if (certifies_by_layers(self)) {
        certifier_catch_up(&solve->proof.writer, self->whole->lower_bound, threads_for(self));
    }
    checkpointer_save(&solve->saver, false);
}

static void start(shop_solver *self, int64_t *starts, shop_outcome found) {
    shop_run *run = &self->workers[0]->run;
    if (found.status == SHOP_SCHEDULED) {
        run_offer(run, starts);
    }
    if (self->settings->improves) {
        shop_start_from_thesis(run, WORK_FOR_EACH_START);
    } else {
        timing_settle(&self->workers[0]->evaluator.orders, INT64_MAX);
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

static void transfer(void *context, word_stream *stream, int version) {
    (void)version;
    solve_run *solve = context;
    if (!shop_solver_transfer(&solve->state, stream) || !solve->state.settings->certifies) {
        return;
    }
    bool has_layers = certifies_by_layers(&solve->state);
    stream_flag(stream, &has_layers);
    if (has_layers && certifies_by_layers(&solve->state)) {
        certifier_transfer(&solve->proof.writer, stream);
    }
}

static bnb_status resume(solve_run *solve, bnb_report *report) {
    shop_solver *self = &solve->state;
    bool certifies = self->settings->certifies;
    if (self->workers[0]->run.memory.failed ||
        (certifies && !shop_proof_init(&solve->proof, self))) {
        return BNB_OUT_OF_MEMORY;
    }
    if (solve->proof.writer.files.has_failed) {
        return BNB_CANNOT_WRITE;
    }
    solve->saver = (checkpointer){.plan = self->settings->checkpoints,
                                  .rules = {0, certifies, certifies},
                                  .certifies = certifies,
                                  .watch = &self->watch,
                                  .transfer = transfer,
                                  .state = solve};
    bnb_status status = report_open_checkpoint(report, &solve->saver, self->whole);
    if (status == BNB_DONE && certifies && solve->saver.has_resumed) {
        certifier_recall(&solve->proof.writer);
        int64_t bound = shop_prices_bound(shop_solver_root_prices(self), self->root.node.windows);
        shop_proof_by_prices(&solve->proof, min64(bound, self->watch.value));
    }
    return status;
}

static bnb_status search(solve_run *solve, int64_t *starts, shop_outcome *found,
                         bnb_report *report) {
    shop_solver *self = &solve->state;
    shop_run *run = &self->workers[0]->run;
    start(self, starts, *found);
    bnb_status status = resume(solve, report);
    if (status != BNB_DONE) {
        return status;
    }
    run_epochs(solve);
    report->threads = self->team.size;
    report->lacks_memory = shop_solver_lacks_memory(self);
    if (self->searches) {
        report_statistics(self, &report->statistics);
    }
    if (self->settings->certifies && run->has_schedule) {
        self->whole->lower_bound = solve->proof.writer.files.bound;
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
    solve_run solve = {0};
    bnb_status status = shop_solver_init(&solve.state, settings, s, watch)
                            ? search(&solve, starts, found, report)
                            : BNB_OUT_OF_MEMORY;
    certifier_close(&solve.proof.writer, report);
    if (report->proof != NULL && found->status != SHOP_SCHEDULED) {
        fclose(report->proof);
        report->proof = NULL;
    }
    shop_solver_free(&solve.state);
    return solve.state.budget.over_budget ? BNB_MEMORY_LIMIT_TOO_LOW : status;
}
