/* When the solver renews its prices and tail bounds, and how the search comes to use them. */
#include "bnb/assembly/solver.h"

#include <math.h>

enum { FEW_IS_ONE_IN = 6, RETUNING_SAVES_ONE_IN = 8, NEAR_GROWTH = 16, FAR_GROWTH = 64 };

int64_t solver_first_use(solver *self) {
    const problem *p = self->best->problem;
    return solver_has_backward_tree(self)
               ? backward_first_use(self->passes.directions[BACKWARD].walkers[0])
               : p->busy_until[p->machines];
}

static bool most_jobs_fit_in_a_cell(const problem *p, time_grid grid) {
    int count = 0;
    for (int job = 0; job < p->jobs; job++) {
        count += longest_operation(p, job) < grid_time(grid, 1);
    }
    return 2 * count > p->jobs;
}

void solver_use_prices(solver *self) {
    if (!self->searches) {
        return;
    }
    const bnb_settings *settings = self->settings;
    if (self->tables.terms->prices == NULL) {
        passes_restart(&self->passes);
    }
    self->tables.terms[FORWARD].uses_next_bound =
        (settings->rules & RULE_BIT(RULE_NEXT)) != 0 &&
        (!settings->backs_off ||
         most_jobs_fit_in_a_cell(self->best->problem, self->prices.lanes.grid));
    self->passes.rises = settings->raises_cutoff;
    for (int way = FORWARD; way <= BACKWARD; way++) {
        self->tables.terms[way].prices = &self->prices.lanes;
        self->passes.root_bounds[way] = self->prices.tables->bound;
        self->passes.directions[way].may_sweep =
            settings->sweeps && (settings->rules & RULE_BIT(RULE_MEMO)) != 0;
    }
}

/* A tail's bound leaves out the first use, so it is compared with a price bound that does too. */
static int64_t rise_by_tails(const solver *self) {
    const price_table *plain = self->prices.tables;
    int64_t unused = price_until(plain, plain->problem->machines, self->tables.first_use);
    int64_t without = plain->bound - price_to_bound(unused, plain->precision);
    return max64(self->tails.found[self->tails.count - 1].bound - without, 0);
}

void solver_use_tails(solver *self) {
    bool has_any = self->tails.count > 0 && !self->tails.search.is_running;
    if (self->tables.terms[FORWARD].prices != NULL) {
        self->tables.terms[FORWARD].prices = has_any ? &self->tails.lanes : &self->prices.lanes;
    }
    if (has_any) {
        int64_t felt = (int64_t)(SHARE_OF_TAIL_FELT * (double)rise_by_tails(self));
        self->passes.root_bounds[FORWARD] = min64(self->prices.tables->bound + felt, MAX_VALUE);
    }
}

bool solver_load_prices(solver *self) {
    bool are_unchanged =
        pricing_load(&self->prices, solver_first_use(self), self->settings->certifies);
    if (self->prices.lanes_in_use > 0) {
        solver_use_prices(self);
    }
    return are_unchanged;
}

static bool wants_tails(const solver *self) {
    const tree_search *leader = self->passes.leader;
    return leader->direction == FORWARD && leader->may_sweep &&
           (self->settings->rules & RULE_BIT(RULE_TAIL)) != 0;
}

/* Early tails save whole passes, and the prices had better be final before them. */
int64_t solver_outlook(const solver *self) {
    return passes_outlook(&self->passes, wants_tails(self) ? FAR_GROWTH : NEAR_GROWTH);
}

/* Jobs that are on time at the start cost nothing in many orders, and the search from the front has
 * to try them all. */
static int promising_direction(incumbent *best) {
    const problem *p = best->problem;
    int64_t ends[JOB_SET_CAPACITY];
    problem_evaluate(p, best->sequence, ends);
    int on_time = 0;
    while (on_time < p->jobs &&
           weighted_tardiness(p, best->sequence[on_time], ends[on_time]) == 0) {
        on_time++;
    }
    return on_time > p->jobs / FEW_IS_ONE_IN + 1 ? BACKWARD : FORWARD;
}

static void advance_prices(solver *self) {
    pricing *prices = &self->prices;
    if (solver_has_backward_tree(self)) {
        passes_prefer(&self->passes, promising_direction(self->best));
    }
    subproblem samples[SUBPROBLEM_SAMPLES];
    int count = self->searches ? walkers_collect_samples(self->passes.leader, samples) : 0;
    /* From the front, the other lanes do more for tails than for clusters of nodes. */
    count = self->searches && wants_tails(self) ? 0 : count;
    tails_forget(&self->tails);
    solver_use_tails(self);
    int64_t old_bound = prices->tables->bound;
    if (!pricing_advance(prices, samples, count, solver_first_use(self))) {
        return;
    }
    solver_use_prices(self);
    if (self->searches && wants_tails(self)) {
        passes_note_better_bounds(&self->passes, FORWARD, prices->tables->bound - old_bound);
    }
    if (self->settings->improves) {
        incumbent_offer(self->best, prices->sequence);
    }
    /* Local search alone takes too long to get a large instance into rough shape. */
    if (self->settings->improves && !self->searches && prices->stage == 1) {
        ils_restart(self->local_search.searches[0], prices->sequence);
    }
}

/* Tuning has work for few threads, so its time does not count as shared. */
void solver_tune_prices(solver *self) {
    team_times before = self->team.placement->times;
    double began = monitor_seconds(self->best->watch);
    advance_prices(self);
    self->tuning_seconds += monitor_seconds(self->best->watch) - began;
    self->team.placement->times = before;
}

bool solver_is_better_off_untuned(const solver *self) {
    return wants_tails(self) &&
           self->tails.work > passes_outlook(&self->passes, INFINITY) / RETUNING_SAVES_ONE_IN;
}

static tail_payoff payoff_of(const solver *self) {
    return (tail_payoff){self->passes.forecasts[FORWARD], solver_outlook(self)};
}

/* A tail bound helps most in the first layers, so it is found between two passes. */
bool solver_needs_tail(const solver *self) {
    tail_payoff payoff = payoff_of(self);
    return wants_tails(self) && !self->passes.leader->in_pass &&
           payoff.outlook >= self->settings->tails_from &&
           (self->tails.search.is_running || tails_next_pays(&self->tails, &payoff));
}

int64_t solver_search_tail(solver *self, int threads, int64_t work) {
    tail_payoff payoff = payoff_of(self);
    work = tails_advance(&self->tails, &payoff, threads, work);
    solver_use_tails(self);
    return work;
}
