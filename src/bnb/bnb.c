#include "bnb/bnb.h"

#include "bnb/cgroup.h"
#include "bnb/pricing.h"
#include "bnb/statistics.h"
#include "bounds/root.h"
#include "heuristics/ils.h"
#include "heuristics/lee_rules.h"

#include <math.h>
#include <unistd.h>

enum { FIRST_BUDGET = 256, ILS_WORK_PER_NODE = 200, PROGRAM_BYTES = 6 << 20 };

typedef struct {
    const bnb_settings *settings;
    incumbent *best;
    arena budget;
    thread_team team;
    proof_plan proof;
    pricing prices;
    ils **improvers; /* by thread */
    int64_t ils_work;
} solver;

bnb_settings bnb_exact_settings(void) {
    return (bnb_settings){.rules = ALL_RULES,
                          .constructs = true,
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

static size_t memory_budget(size_t limit, double cgroup_bytes) {
    if (limit == 0) {
        double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
        limit = (size_t)(fmin(physical, cgroup_bytes) / 2);
    }
    return limit - (limit / 2 < PROGRAM_BYTES ? limit / 2 : PROGRAM_BYTES);
}

static bool start(const bnb_settings *settings, incumbent *best) {
    for (lee_rule rule = 0; rule < LEE_RULE_COUNT && settings->constructs; rule++) {
        if (!lee_rule_offer(rule, best)) {
            return false;
        }
    }
    return root_bound_report(best->problem, best->watch);
}

static void improve(void *context, int thread) {
    solver *self = context;
    ils_run(self->improvers[thread], self->ils_work);
}

static bnb_status run(solver *self, bnb_report *report) {
    const bnb_settings *settings = self->settings;
    monitor *watch = self->best->watch;
    self->improvers = ARENA_ARRAY(&self->budget, ils *, self->team.size);
    for (int thread = 0; thread < self->team.size && !self->budget.failed; thread++) {
        self->improvers[thread] = ARENA_ARRAY(&self->budget, ils, 1);
        if (!self->budget.failed) {
            ils_init(self->improvers[thread], self->best, mix_bits(settings->seed) + thread, &self->budget);
        }
    }
    if (self->budget.failed || ((settings->rules & RULE_BIT(RULE_PRICE)) && !pricing_init(&self->prices, self->best, &self->team, true, &self->budget)) || !proof_init(&self->proof, settings, self->best, &self->team, &self->budget)) {
        return BNB_OUT_OF_MEMORY;
    }
    for (int64_t nodes = settings->first_budget; !monitor_should_stop(watch); nodes *= 2) {
        int threads = nodes > 4 * settings->first_budget ? self->team.size : 1;
        if (settings->improves) {
            self->ils_work = 20 * ILS_WORK_PER_NODE * (int64_t)sqrt(nodes);
            team_run(&self->team, threads, improve, self);
        }
        if (pricing_is_due(&self->prices, watch->nodes / settings->first_budget)){
            pricing_advance(&self->prices, front_collect_samples(self->proof.leader, self->prices.samples));
            proof_use_prices(&self->proof, &self->prices.lanes);
        }
        proof_advance(&self->proof, threads, nodes);
    }
    statistics_report(&self->proof, report);
    return BNB_DONE;
}

bnb_status bnb_solve(const bnb_settings *settings, incumbent *best, bnb_report *report) {
    *report = (bnb_report){0};
    cgroup_limits limits = cgroup_read_limits("");
    solver self = {.settings = settings,
                   .best = best,
                   .budget = arena_with_budget(memory_budget(settings->memory_limit, limits.bytes))};
    bnb_status status = BNB_OUT_OF_MEMORY;
    if (start(settings, best) &&
        team_init(&self.team, settings->threads, limits.processors, &self.budget)) {
        report->threads = self.team.size;
        status = best->problem->jobs <= JOB_SET_CAPACITY ? run(&self, report) : BNB_DONE;
    }
    proof_free(&self.proof);
    team_free(&self.team);
    arena_free(&self.budget);
    return self.budget.over_budget ? BNB_MEMORY_LIMIT_TOO_LOW : status;
}
