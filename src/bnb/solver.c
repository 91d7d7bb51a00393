#include "bnb/solver.h"

#include "bnb/cgroup.h"

#include <math.h>
#include <sys/resource.h>
#include <unistd.h>

enum { PROGRAM_BYTES = 6 << 20 };

size_t bnb_memory_limit(size_t given, double cgroup_bytes, const bnb_link *link) {
    double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    int sharers = link != NULL ? link->ranks_on_this_machine : 1;
    size_t limit = given > 0 ? given : (size_t)(fmin(physical, cgroup_bytes) / 2 / sharers);
    /* Each memo reserves addresses for most of the budget, and threads need some too. */
    struct rlimit addresses;
    if (getrlimit(RLIMIT_AS, &addresses) == 0 && addresses.rlim_cur / 4 < limit) {
        limit = addresses.rlim_cur / 4;
    }
    return limit;
}

static size_t memory_budget(const bnb_settings *settings, double cgroup_bytes) {
    size_t limit = bnb_memory_limit(settings->memory_limit, cgroup_bytes, settings->link);
    return limit - (limit / 2 < PROGRAM_BYTES ? limit / 2 : PROGRAM_BYTES);
}

bool solver_init(solver *self, const bnb_settings *settings, incumbent *best) {
    cgroup_limits limits = cgroup_read_limits("");
    *self = (solver){.settings = settings,
                     .best = best,
                     .budget = arena_with_budget(memory_budget(settings, limits.bytes)),
                     .searches = best->problem->jobs <= JOB_SET_CAPACITY};
    arena *budget = &self->budget;
    if (!team_init(&self->team, settings->threads, limits.processors, budget) ||
        (settings->improves &&
         !improvers_init(&self->local_search, best, &self->team, settings->seed, budget)) ||
        (self->searches && !proof_init(&self->proof, settings, best, &self->team, budget))) {
        return false;
    }
    self->team.watch = best->watch;
    if ((settings->rules & RULE_BIT(RULE_PRICE)) != 0) {
        pricing_init(&self->prices, best, &self->team, self->searches, budget);
    }
    if (settings->certifies) {
        self->certifier_bytes = budget->bytes_left / 2;
        arena_charge(budget, self->certifier_bytes);
    }
    return !self->searches || proof_init_memos(&self->proof);
}

void solver_free(solver *self) {
    pricing_free(&self->prices);
    proof_free(&self->proof);
    team_free(&self->team);
    arena_free(&self->budget);
}

int64_t solver_first_use(solver *self) {
    return self->searches ? backward_first_use(self->proof.backward.walkers[0]) : 0;
}

bool solver_load_prices(solver *self, const word_list *saved) {
    if (saved->count == 0) {
        return true;
    }
    bool fit = pricing_load(&self->prices, saved, solver_first_use(self));
    if (fit && self->searches) {
        proof_use_prices(&self->proof, &self->prices.lanes);
    }
    return fit;
}

void solver_use_cluster(solver *self, cluster *ranks) {
    ranks->best = self->best;
    self->ranks = self->prices.ranks = ranks;
    self->proof.forward.ranks = self->proof.backward.ranks = ranks;
}
