#include "bnb/exact.h"

#include "bnb/certificates/certifier.h"
#include "bnb/enlist.h"
#include "bnb/ranks/rounds.h"
#include "bounds/root.h"
#include "heuristics/lee_rules.h"
#include "heuristics/special_cases.h"

#include <math.h>
#include <stdlib.h>

enum {
    PARALLEL_FROM_EFFORT = 32,        /* less work than this does not pay for waking threads */
    LAST_EFFORT_UNSEARCHED = 1 << 11, /* ends a solve that has no search and no time limit */
    EAGERNESS_UNSEARCHED = 8,
    CERTIFIES_FROM_EFFORT = 256, /* a search that ends sooner is certified once, at its end */
    MOST_EFFORT = 1 << 18,
    SAMPLING_SHARE = 8,
    PLACED_FROM_EFFORT = 1024, /* nor, below this, for reading the topology */
    TAIL_WORK_BETWEEN_SAVES = 1 << 18,
};

/* A solve goes in epochs of doubling effort, counted in first budgets. Each tunes the prices
 * if their next stage is due, improves the schedule, and searches. */
typedef struct {
    solver state;
    checkpointer saver;
    cluster_state ranks;
    int threads_in_all;
    certified_bound certified;
    int64_t tried_to_certify;
    bool cannot_write;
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

static int threads_for(const solver *self, int64_t effort) {
    return effort >= PARALLEL_FROM_EFFORT || !self->searches ? self->team.size : 1;
}

static int64_t work_for(const solver *self, int64_t effort) {
    return min64(effort, MOST_EFFORT) * self->settings->first_budget;
}

static void certify_bound(solve_run *run) {
    solver *self = &run->state;
    monitor *watch = self->best->watch;
    if (!self->settings->certifies || watch->lower_bound <= run->tried_to_certify ||
        run->cannot_write || monitor_out_of_time(watch)) {
        return;
    }
    run->tried_to_certify = watch->lower_bound;
    run->cannot_write =
        certify(self, threads_for(self, self->effort), &run->certified) == CERTIFY_CANNOT_WRITE;
    monitor_raise_bound(watch, run->certified.bound);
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

static bool call_in_workers(solve_run *run, int64_t effort) {
    solver *self = &run->state;
    if (threads_for(self, effort) > 1 && (effort >= PLACED_FROM_EFFORT || !self->searches) &&
        !team_locate(&self->team)) {
        return false;
    }
    if (bnb_has_other_ranks(self->settings) && self->ranks == NULL && self->searches &&
        effort >= PARALLEL_FROM_EFFORT && !monitor_should_stop(self->best->watch)) {
        run->threads_in_all = ranks_enlist(self, &run->ranks);
        self->passes.hooks.run_round = run_round_on_all_ranks;
    }
    return true;
}

/* Tuning keeps few threads busy, so a large team searches for longer before it waits. Without a
 * search, it is the only source of a bound. */
static void tune_if_due(solve_run *run, int64_t effort) {
    solver *self = &run->state;
    monitor *watch = self->best->watch;
    int64_t earned = self->searches ? effort / max64(threads_for(self, effort) / 4, 1)
                                    : EAGERNESS_UNSEARCHED * effort;
    bool is_in_sweep = self->searches && self->passes.leader->layers.is_running;
    if (pricing_is_due(&self->prices, earned) && !is_in_sweep) {
        solver_tune_prices(self);
        if (run->saver.plan != NULL && !monitor_should_stop(watch) &&
            !pricing_save(&self->prices, &self->saved_prices)) {
            self->saved_prices.count = 0;
        }
    }
}

static void search(solve_run *run, int threads) {
    solver *self = &run->state;
    while (passes_work(&self->passes) < self->epoch_ends_at &&
           !monitor_should_stop(self->best->watch)) {
        int64_t work = self->epoch_ends_at - passes_work(&self->passes);
        if (!self->passes.leader->in_pass) {
            /* Better prices are worth most before a long pass. */
            int64_t foreseen = passes_outlook(&self->passes) / 2 / self->settings->first_budget;
            tune_if_due(run, max64(self->effort, foreseen));
        }
        if (monitor_should_stop(self->best->watch)) {
            return;
        }
        if (solver_needs_tail(self)) {
            self->epoch_ends_at -= tails_advance(
                &self->tails, threads, min64(work, (int64_t)TAIL_WORK_BETWEEN_SAVES * threads));
            self->epoch_ends_at = max64(self->epoch_ends_at, 0);
            solver_use_tails(self);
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
    if (!self->searches || effort >= CERTIFIES_FROM_EFFORT) {
        certify_bound(run);
    }
    save_if_due(run);
}

/* Some search comes first even if none was left, since the next tuning needs sampled nodes. */
static bool finish_saved_epoch(solve_run *run) {
    solver *self = &run->state;
    if (!call_in_workers(run, self->effort)) {
        return false;
    }
    certify_bound(run);
    if (!self->searches) {
        return true;
    }
    self->epoch_ends_at =
        max64(self->epoch_ends_at,
              passes_work(&self->passes) + work_for(self, self->effort) / SAMPLING_SHARE);
    search(run, threads_for(self, self->effort));
    return true;
}

static bool run_epochs(solve_run *run) {
    solver *self = &run->state;
    monitor *watch = self->best->watch;
    int64_t last_effort = INT64_MAX;
    if (!self->searches && (!self->settings->improves || isinf(watch->settings.time_limit))) {
        last_effort = self->settings->improves ? LAST_EFFORT_UNSEARCHED : 0;
    }
    if (self->effort > 0 && !finish_saved_epoch(run)) {
        return false;
    }
    while (self->effort < last_effort && !run->cannot_write && !monitor_should_stop(watch)) {
        int64_t effort = self->effort + max64(min64(self->effort, MOST_EFFORT), 1);
        if (!call_in_workers(run, effort)) {
            return false;
        }
        run_epoch(run, effort);
    }
    return true;
}

static bnb_status solve(solve_run *run, bnb_report *report) {
    solver *self = &run->state;
    run->threads_in_all = self->team.size;
    run->cannot_write = self->settings->certifies && certify_nothing(&run->certified) != CERTIFIED;
    run->saver =
        (checkpointer){.plan = self->settings->checkpoints,
                       .rules = {self->settings->rules & ~SWEEP_RULES, self->settings->rules},
                       .watch = self->best->watch,
                       .transfer = solver_transfer,
                       .state = self};
    report->fault = checkpointer_open(&run->saver);
    if (report->fault != NULL) {
        return run->saver.out_of_memory ? BNB_OUT_OF_MEMORY : BNB_BAD_CHECKPOINT;
    }
    self->passes.hooks = (round_hooks){.between_rounds = save_if_due, .context = run};
    bool done = run_epochs(run);
    if (self->ranks != NULL) {
        ranks_release(self->ranks);
    }
    save(run, false);
    certify_bound(run);
    report->threads = run->threads_in_all;
    if (self->searches) {
        statistics_report(self, &report->statistics);
    }
    if (run->ranks.has_failed) {
        return BNB_RANK_FAILED;
    }
    if (run->cannot_write) {
        return BNB_CANNOT_WRITE;
    }
    return done ? BNB_DONE : BNB_OUT_OF_MEMORY;
}

bnb_status bnb_solve(const bnb_settings *settings, incumbent *best, bnb_report *report) {
    *report = (bnb_report){.most_jobs = bnb_most_jobs(settings)};
    solve_run run = {.ranks = {.link = settings->link}};
    bnb_status status = start(settings, best) && solver_init(&run.state, settings, best)
                            ? solve(&run, report)
                            : BNB_OUT_OF_MEMORY;
    if (settings->certifies) {
        best->watch->lower_bound = run.certified.bound;
        report->proof = run.certified.proof;
    }
    free(run.ranks.outgoing.words);
    solver_free(&run.state);
    return run.state.budget.over_budget ? BNB_MEMORY_LIMIT_TOO_LOW : status;
}
