#include "bnb/assembly/exact.h"

#include "bnb/assembly/proof.h"
#include "bnb/assembly/workers.h"
#include "bnb/ranks/rounds.h"
#include "bounds/assembly/root.h"
#include "heuristics/assembly/lee_rules.h"
#include "heuristics/assembly/special_cases.h"

#include <math.h>

enum {
    PARALLEL_FROM_EFFORT = 32,        /* less work than this does not pay for waking threads */
    LAST_EFFORT_UNSEARCHED = 1 << 11, /* ends a solve that has no search and no time limit */
    EAGERNESS_UNSEARCHED = 8,
    CERTIFIES_FROM_EFFORT = 256, /* a search that ends sooner is certified once, at its end */
    MOST_EFFORT = 1 << 18,
    SAMPLING_SHARE = 8,
    DEADLINE_SHARE = 8,
    PLACED_FROM_EFFORT = 1024, /* nor, below this, for reading the topology */
    TAIL_WORK_BETWEEN_SAVES = 1 << 18,
};

/* A solve goes in epochs of doubling effort, counted in first budgets. Each tunes the prices
 * if their next stage is due, improves the schedule, and searches. */
typedef struct {
    solver state;
    assembly_proof proof;
    checkpointer saver;
    cluster_state ranks;
    int threads_in_all;
} solve_run;

static bool start(const bnb_settings *settings, incumbent *best) {
    /* A bound from elsewhere may rest on what the checker does not know. */
    if (settings->certifies) {
        best->watch->lower_bound = 0;
    }
    bool is_special = settings->knows_special_cases && corollary2_applies(best->problem);
    return (!settings->constructs || lee_rules_offer_all(best)) &&
           (!is_special || corollary2_offer(best)) &&
           (settings->certifies || root_bound_report(best->problem, best->watch));
}

static void start_deadline_search(solver *self) {
    if (deadline_search_applies(self->best->problem)) {
        deadline_search_report_bound(&self->deadlines, !self->settings->certifies);
        if (self->settings->constructs) {
            deadline_search_construct(&self->deadlines);
        }
    }
}

static int threads_for(const solver *self, int64_t effort) {
    return effort >= PARALLEL_FROM_EFFORT || !self->searches ? self->team.size : 1;
}

static int64_t work_for(const solver *self, int64_t effort) {
    return min64(effort, MOST_EFFORT) * self->settings->first_budget;
}

static void certify_prices(solve_run *run) {
    if (run->state.settings->certifies && !monitor_out_of_time(run->state.best->watch)) {
        assembly_proof_by_prices(&run->proof);
    }
}

/* A dated problem's proof needs no sweep, so it has one at any size. */
static bool certifies_by_search(const solver *self) {
    return self->settings->certifies && monitor_has_schedule(self->best->watch) &&
           (self->searches || solver_has_deadline_tree(self));
}

static void certify_if_due(solve_run *run) {
    solver *self = &run->state;
    if (certifies_by_search(self) &&
        (self->effort >= CERTIFIES_FROM_EFFORT || solver_has_deadline_tree(self))) {
        certifier_keep_up(&run->proof.writer, self->best->watch->lower_bound,
                          threads_for(self, self->effort));
    }
}

/* A rank that failed took its open work with it, which the last file still has. */
static void save(solve_run *run, bool only_if_due) {
    if (!run->ranks.has_failed) {
        checkpointer_save(&run->saver, only_if_due);
    }
}

static void save_if_due(void *run) {
    save(run, true);
}

static int64_t run_round_on_all_ranks(tree_search *search, int64_t nodes, void *run) {
    return rounds_lead(&((solve_run *)run)->ranks, search, nodes);
}

static void call_in_workers(solve_run *run, int64_t effort) {
    solver *self = &run->state;
    if (threads_for(self, effort) > 1 && (effort >= PLACED_FROM_EFFORT || !self->searches)) {
        team_locate(&self->team);
    }
    if (bnb_has_other_ranks(self->settings) && self->ranks == NULL && self->searches &&
        effort >= PARALLEL_FROM_EFFORT && !monitor_should_stop(self->best->watch)) {
        run->threads_in_all = ranks_join(self, &run->ranks);
        self->passes.hooks.run_round = run_round_on_all_ranks;
    }
}

/* Tuning keeps few threads busy, so a large team searches for longer before it waits. Without a
 * search, it is the only source of a bound. */
static void tune_if_due(solve_run *run, int64_t effort) {
    solver *self = &run->state;
    int64_t earned = self->searches ? effort / max64(threads_for(self, effort) / 4, 1)
                                    : EAGERNESS_UNSEARCHED * effort;
    bool would_waste_work = self->searches && (self->passes.leader->layers.is_running ||
                                               solver_is_better_off_untuned(self));
    if (pricing_is_due(&self->prices, earned) && !would_waste_work) {
        solver_tune_prices(self);
        certify_prices(run);
    }
}

static void search(solve_run *run, int threads) {
    solver *self = &run->state;
    while (passes_work(&self->passes) < self->epoch_ends_at &&
           !monitor_should_stop(self->best->watch)) {
        int64_t work = self->epoch_ends_at - passes_work(&self->passes);
        if (!self->passes.leader->in_pass) {
            /* Better prices are worth most before a long pass. */
            int64_t foreseen = solver_outlook(self) / 2 / self->settings->first_budget;
            tune_if_due(run, max64(self->effort, foreseen));
        }
        if (monitor_should_stop(self->best->watch)) {
            return;
        }
        if (solver_needs_tail(self)) {
            self->epoch_ends_at -= solver_search_tail(
                self, threads, min64(work, (int64_t)TAIL_WORK_BETWEEN_SAVES * threads));
            self->epoch_ends_at = max64(self->epoch_ends_at, 0);
            save_if_due(run);
        } else {
            passes_advance(&self->passes, threads, work);
        }
    }
}

static void run_epoch(solve_run *run, int64_t effort) {
    solver *self = &run->state;
    int threads = threads_for(self, effort);
    int64_t work = work_for(self, effort);
    tune_if_due(run, effort);
    if (monitor_should_stop(self->best->watch)) {
        return;
    }
    self->effort = effort;
    self->epoch_ends_at = self->searches ? passes_work(&self->passes) + work : 0;
    if (self->settings->improves && deadline_search_applies(self->best->problem)) {
        deadline_search_improve(&self->deadlines, work / DEADLINE_SHARE);
    }
    if (self->settings->improves && self->ranks != NULL) {
        ranks_improve(self, work);
    } else if (self->settings->improves) {
        local_search_run(&self->local_search, threads, work, self->searches);
    }
    if (self->searches && self->settings->improves && self->passes.leader->may_sweep) {
        beam_run(&self->beam, self->passes.leader, &self->prices.lanes, threads, work);
    }
    if (self->searches) {
        search(run, threads);
    }
    certify_if_due(run);
    save_if_due(run);
}

/* Some search comes first even if none was left, since the next tuning needs sampled nodes. */
static void finish_saved_epoch(solve_run *run) {
    solver *self = &run->state;
    call_in_workers(run, self->effort);
    certify_if_due(run);
    if (!self->searches) {
        return;
    }
    beam_finish(&self->beam, threads_for(self, self->effort));
    self->epoch_ends_at =
        max64(self->epoch_ends_at,
              passes_work(&self->passes) + work_for(self, self->effort) / SAMPLING_SHARE);
    search(run, threads_for(self, self->effort));
}

static void run_epochs(solve_run *run) {
    solver *self = &run->state;
    monitor *watch = self->best->watch;
    int64_t last_effort = INT64_MAX;
    if (!self->searches && (!self->settings->improves || isinf(watch->settings.time_limit))) {
        last_effort = self->settings->improves ? LAST_EFFORT_UNSEARCHED : 0;
    }
    certifier_finish_attempt(&run->proof.writer, threads_for(self, self->effort));
    if (self->effort == 0) {
        certify_if_due(run);
    }
    /* Before other ranks join, since they must get the prices that come of it. */
    if (pricing_is_paused(&self->prices) && !monitor_should_stop(watch)) {
        solver_tune_prices(self);
        certify_prices(run);
    }
    if (self->effort > 0) {
        finish_saved_epoch(run);
    }
    while (self->effort < last_effort && !monitor_should_stop(watch)) {
        int64_t effort = self->effort + max64(min64(self->effort, MOST_EFFORT), 1);
        call_in_workers(run, effort);
        run_epoch(run, effort);
    }
}

static void transfer(void *context, word_stream *stream, int version) {
    solve_run *run = context;
    if (solver_transfer(&run->state, stream, version) && run->state.settings->certifies) {
        certifier_transfer(&run->proof.writer, stream);
    }
}

static bnb_status resume(solve_run *run, bnb_report *report) {
    solver *self = &run->state;
    const bnb_settings *settings = self->settings;
    if (settings->certifies && !assembly_proof_init(&run->proof, self)) {
        return BNB_OUT_OF_MEMORY;
    }
    if (run->proof.writer.files.has_failed) {
        return BNB_CANNOT_WRITE;
    }
    run->saver =
        (checkpointer){.plan = settings->checkpoints,
                       .rules = {settings->rules & ~SWEEP_RULES, settings->rules, settings->rules},
                       .certifies = settings->certifies,
                       .watch = self->best->watch,
                       .transfer = transfer,
                       .state = run};
    bnb_status status = report_open_checkpoint(report, &run->saver, self->best->watch);
    if (status == BNB_DONE && settings->certifies && run->saver.has_resumed) {
        certifier_recall(&run->proof.writer);
        certify_prices(run);
    }
    return status;
}

static void finish_search(solve_run *run, bnb_report *report) {
    solver *self = &run->state;
    monitor *watch = self->best->watch;
    if (self->searches && monitor_outcome(watch) == STOP_PROVEN) {
        passes_restart(&self->passes);
        sweep_stop(&self->tails.search);
        sweep_stop(&self->beam.layers);
    }
    if (certifies_by_search(self)) {
        certifier_catch_up(&run->proof.writer, watch->lower_bound, threads_for(self, self->effort));
    }
    if (self->searches) {
        statistics_report(self, &report->statistics);
    }
}

static bnb_status solve(solve_run *run, bnb_report *report) {
    solver *self = &run->state;
    run->threads_in_all = self->team.size;
    self->passes.hooks = (round_hooks){.between_rounds = save_if_due, .context = run};
    start_deadline_search(self);
    bnb_status status = resume(run, report);
    if (status != BNB_DONE) {
        return status;
    }
    run_epochs(run);
    if (self->ranks != NULL) {
        ranks_release(self->ranks);
    }
    if (!run->ranks.has_failed) {
        finish_search(run, report);
    }
    save(run, false);
    report->threads = run->threads_in_all;
    report->lacks_memory = solver_lacks_memory(self);
    return run->ranks.has_failed ? BNB_RANK_FAILED : BNB_DONE;
}

/* Without a schedule there is no certificate, and the search's own bound stands. */
static void close_proof(solve_run *run, monitor *watch, bnb_report *report) {
    int64_t certified = assembly_proof_close(&run->proof, report);
    if (monitor_has_schedule(watch)) {
        watch->lower_bound = certified;
    } else if (report->proof != NULL) {
        fclose(report->proof);
        report->proof = NULL;
    }
}

bnb_status bnb_solve(const bnb_settings *wanted, incumbent *best, bnb_report *report) {
    bnb_settings settings = *wanted;
    bnb_settings_suit(&settings, best->problem);
    *report = (bnb_report){.most_jobs = bnb_most_jobs(&settings, best->problem)};
    solve_run run = {.ranks = {.link = settings.link}};
    bnb_status status = start(&settings, best) && solver_init(&run.state, &settings, best)
                            ? solve(&run, report)
                            : BNB_OUT_OF_MEMORY;
    if (settings.certifies) {
        close_proof(&run, best->watch, report);
    }
    cluster_free(&run.ranks);
    solver_free(&run.state);
    return run.state.budget.over_budget ? BNB_MEMORY_LIMIT_TOO_LOW : status;
}
