#include "bnb/bnb.h"

#include "bnb/certifier.h"
#include "bnb/cgroup.h"
#include "bnb/improvers.h"
#include "bnb/pricing.h"
#include "bnb/statistics.h"
#include "bounds/root.h"
#include "heuristics/lee_rules.h"
#include "heuristics/special_cases.h"

#include <math.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    FIRST_BUDGET = 64,
    PARALLEL_FROM_EFFORT = 32,        /* less work than this does not pay for waking threads */
    LAST_EFFORT_UNSEARCHED = 1 << 11, /* ends a solve that has no search and no time limit */
    EAGERNESS_UNSEARCHED = 8,
    CERTIFIES_FROM_EFFORT = 256, /* a search that ends sooner is certified once, at its end */
    MOST_EFFORT = 1 << 18,
    PROGRAM_BYTES = 6 << 20,
};

/* A solve goes in epochs of doubling effort, counted in first budgets. Each improves the schedule,
 * tunes the prices if their next stage is due, and searches. */
typedef struct {
    pricing prices;
    const bnb_settings *settings;
    incumbent *best;
    arena budget;
    thread_team team;
    bool searches;
    proof_plan proof;
    improvers local_search;
    certified_bound certified;
    int64_t tried_to_certify;
    size_t certifier_bytes;
    bool cannot_write;
} solver;

bnb_settings bnb_exact_settings(void) {
    return (bnb_settings){.rules = ALL_RULES,
                          .constructs = true,
                          .knows_special_cases = true,
                          .improves = true,
                          .raises_cutoff = true,
                          .backs_off = true,
                          .first_budget = FIRST_BUDGET};
}

bnb_settings bnb_lee_settings(void) {
    uint32_t properties = PAIR_RULES & ~RULE_BIT(PAIR_THEOREM_1);
    return (bnb_settings){.direction = DIRECTION_FORWARD,
                          .rules = RULE_BIT(RULE_COST) | LEE_BOUND_RULES | properties,
                          .constructs = true,
                          .first_budget = FIRST_BUDGET};
}

void bnb_settings_certify(bnb_settings *settings) {
    settings->certifies = true;
    settings->knows_special_cases = false;
    if ((settings->rules & RULE_BIT(RULE_PRICE)) != 0) {
        settings->rules &= ~(LEE_BOUND_RULES | RULE_BIT(RULE_PRECEDENCE));
    }
}

size_t bnb_memory_limit(size_t given, double cgroup_bytes) {
    double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    size_t limit = given > 0 ? given : (size_t)(fmin(physical, cgroup_bytes) / 2);
    /* Each memo reserves addresses for most of the budget, and threads need some too. */
    struct rlimit addresses;
    if (getrlimit(RLIMIT_AS, &addresses) == 0 && addresses.rlim_cur / 4 < limit) {
        limit = addresses.rlim_cur / 4;
    }
    return limit;
}

static size_t memory_budget(size_t given, double cgroup_bytes) {
    size_t limit = bnb_memory_limit(given, cgroup_bytes);
    return limit - (limit / 2 < PROGRAM_BYTES ? limit / 2 : PROGRAM_BYTES);
}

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

static bool prepare(solver *self, double quota) {
    const bnb_settings *settings = self->settings;
    arena *budget = &self->budget;
    if (!team_init(&self->team, settings->threads, quota, budget) ||
        (settings->improves &&
         !improvers_init(&self->local_search, self->best, &self->team, settings->seed, budget)) ||
        (self->searches && !proof_init(&self->proof, settings, self->best, &self->team, budget))) {
        return false;
    }
    self->team.watch = self->best->watch;
    if ((settings->rules & RULE_BIT(RULE_PRICE)) != 0) {
        pricing_init(&self->prices, self->best, &self->team, self->searches, budget);
    }
    if (settings->certifies) {
        self->certifier_bytes = budget->bytes_left / 2;
        arena_charge(budget, self->certifier_bytes);
        self->cannot_write = certify_nothing(&self->certified) != CERTIFIED;
    }
    return !self->searches || proof_init_memos(&self->proof);
}

static void tune_prices(solver *self) {
    pricing *prices = &self->prices;
    proof_plan *proof = &self->proof;
    int64_t first_use = self->searches ? backward_first_use(proof->backward.walkers[0]) : 0;
    if (!pricing_advance(prices, self->searches ? proof->leader : NULL, first_use)) {
        return;
    }
    if (self->searches) {
        proof_use_prices(proof, &prices->lanes);
    }
    if (self->settings->improves) {
        incumbent_offer(self->best, prices->sequence);
    }
    /* Local search alone takes too long to get a large instance into rough shape. */
    if (self->settings->improves && !self->searches && prices->stage == 1) {
        ils_restart(self->local_search.searches[0], prices->sequence);
    }
}

static void certify_bound(solver *self, int threads) {
    monitor *watch = self->best->watch;
    if (watch->lower_bound > self->tried_to_certify && !self->cannot_write &&
        !monitor_out_of_time(watch)) {
        self->tried_to_certify = watch->lower_bound;
        certifier how = {self->best,    &self->team,
                         threads,       self->certifier_bytes,
                         &self->prices, self->searches ? &self->proof : NULL};
        self->cannot_write = certify(&how, &self->certified) == CERTIFY_CANNOT_WRITE;
        monitor_raise_bound(watch, self->certified.bound);
    }
}

static bool run_epoch(solver *self, int64_t effort) {
    int threads = effort >= PARALLEL_FROM_EFFORT || !self->searches ? self->team.size : 1;
    if (threads > 1 && !team_locate(&self->team)) {
        return false;
    }
    int64_t work = min64(effort, MOST_EFFORT) * self->settings->first_budget;
    /* Tuning keeps few threads busy, so a large team searches for longer before it waits. Without
     * a search, it is the only source of a bound. */
    int64_t earned =
        self->searches ? effort / max64(threads / 4, 1) : EAGERNESS_UNSEARCHED * effort;
    if (pricing_is_due(&self->prices, earned)) {
        tune_prices(self);
    }
    if (self->settings->improves) {
        improvers_run(&self->local_search, threads, work, self->searches);
    }
    if (self->searches) {
        proof_advance(&self->proof, threads, work);
    }
    if (self->settings->certifies && (!self->searches || effort >= CERTIFIES_FROM_EFFORT ||
                                      monitor_should_stop(self->best->watch))) {
        certify_bound(self, threads);
    }
    return true;
}

static bool run(solver *self) {
    monitor *watch = self->best->watch;
    int64_t last_effort = INT64_MAX;
    if (!self->searches && (!self->settings->improves || isinf(watch->settings.time_limit))) {
        last_effort = self->settings->improves ? LAST_EFFORT_UNSEARCHED : 0;
    }
    for (int64_t effort = 1;
         effort <= last_effort && !self->cannot_write && !monitor_should_stop(watch);
         effort += min64(effort, MOST_EFFORT)) {
        if (!run_epoch(self, effort)) {
            return false;
        }
    }
    if (self->settings->certifies) {
        certify_bound(self, 1);
    }
    return true;
}

bnb_status bnb_solve(const bnb_settings *settings, incumbent *best, bnb_report *report) {
    *report = (bnb_report){0};
    cgroup_limits limits = cgroup_read_limits("");
    solver self = {.settings = settings,
                   .best = best,
                   .budget = arena_with_budget(memory_budget(settings->memory_limit, limits.bytes)),
                   .searches = best->problem->jobs <= JOB_SET_CAPACITY};
    bool done = start(settings, best) && prepare(&self, limits.processors) && run(&self);
    report->threads = self.team.size;
    if (done && self.searches) {
        statistics_report(&self.proof, report);
    }
    if (settings->certifies) {
        best->watch->lower_bound = self.certified.bound;
        report->proof = self.certified.proof;
    }
    pricing_free(&self.prices);
    proof_free(&self.proof);
    team_free(&self.team);
    arena_free(&self.budget);
    if (self.cannot_write) {
        return BNB_CANNOT_WRITE;
    }
    if (self.budget.over_budget) {
        return BNB_MEMORY_LIMIT_TOO_LOW;
    }
    return done ? BNB_DONE : BNB_OUT_OF_MEMORY;
}
