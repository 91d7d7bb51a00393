/* When the solver renews its prices and tail bounds, and how the search comes to use them. */
#include "bnb/assembly/solver.h"

#include "heuristics/assembly/dispatch.h"
#include "heuristics/assembly/ils.h"
#include "tuning/assembly.h"

#include <math.h>

/* The prices need not offer the assembly machine before this time. The opening takes as long to
 * find as an easy proof, so the search for it waits until there are prices. */
static int64_t first_use_of(assembly_solver *self) {
    if (!self->knows_first_use && self->orders.base.searches &&
        self->tables.policies[BACKWARD].opening != OPENING_UNUSED) {
        const walker *back = self->orders.base.passes.directions[BACKWARD].walkers[0];
        const suffix *root = back->suffixes;
        self->first_use = opening_find(&self->tables.openings, back->prefixes, &root->open,
                                       root->pieces->to - root->open_span)
                              .first_use;
    }
    self->knows_first_use = true;
    return self->first_use.time;
}

static bool most_jobs_fit_in_a_cell(const problem *p, time_grid grid) {
    int count = 0;
    for (int job = 0; job < p->jobs; job++) {
        count += longest_operation(p, job) < grid_time(grid, 1);
    }
    return 2 * count > p->jobs;
}

void solver_use_prices(assembly_solver *self) {
    driver *base = &self->orders.base;
    const bnb_settings *settings = base->settings;
    pruning_policy *policies = self->tables.policies;
    if (!base->searches) {
        return;
    }
    if (policies->prices == NULL) {
        passes_restart(&base->passes);
    }
    bool prices_see_enough =
        settings->backs_off &&
        !most_jobs_fit_in_a_cell(self->tables.problem, self->prices.lanes.grid);
    policies[FORWARD].rules = settings->rules & ~(prices_see_enough ? RULE_BIT(RULE_NEXT) : 0);
    base->passes.rises = settings->raises_cutoff;
    for (int way = FORWARD; way <= BACKWARD; way++) {
        policies[way].prices = &self->prices.lanes;
        base->passes.root_bounds[way] = self->prices.tables->bound;
        base->passes.directions[way].may_sweep =
            settings->sweeps && policy_uses(policies, RULE_MEMO);
    }
}

/* A tail's bound leaves out the first use, so it is compared with a price bound that does too. */
static int64_t rise_by_tails(const assembly_solver *self) {
    const price_table *plain = self->prices.tables;
    int64_t unused = price_of_first_idling(plain, self->tables.first_use);
    int64_t without = plain->bound - price_to_bound(unused, plain->precision);
    return max64(self->tails.found[self->tails.count - 1].bound - without, 0);
}

void solver_use_tails(assembly_solver *self) {
    bool has_any = self->tails.count > 0 && !self->tails.search.is_running;
    pruning_policy *forward = &self->tables.policies[FORWARD];
    if (forward->prices != NULL) {
        forward->prices = has_any ? &self->tails.lanes : &self->prices.lanes;
    }
    if (has_any) {
        int64_t felt = (int64_t)(SHARE_OF_TAIL_FELT * (double)rise_by_tails(self));
        self->orders.base.passes.root_bounds[FORWARD] =
            min64(self->prices.tables->bound + felt, MAX_VALUE);
    }
}

bool solver_load_prices(assembly_solver *self) {
    bool are_unchanged =
        pricing_load(&self->prices, first_use_of(self), self->orders.base.settings->certifies);
    if (self->prices.lanes_in_use > 0) {
        solver_use_prices(self);
    }
    return are_unchanged;
}

sweep_task solver_beam_task(assembly_solver *self, int direction) {
    sweep_task task = self->orders.base.passes.directions[direction].sweep_task;
    self->beam_direction = direction;
    self->beam_policy = self->tables.policies[direction];
    self->beam_policy.prices = &self->prices.lanes;
    task.terms = &self->beam_policy;
    return task;
}

static bool wants_tails(const driver *base) {
    const tree_search *leader = base->passes.leader;
    return base->searches && leader->direction == FORWARD && leader->may_sweep &&
           !search_resorts(leader) && (base->settings->rules & RULE_BIT(RULE_TAIL)) != 0;
}

/* The work of the coming passes, which better bounds would shorten. Early tails save whole passes,
 * and the prices had better be final before them, so with tails the outlook reaches further
 * ahead. */
static int64_t outlook_of(const driver *base) {
    return passes_outlook(&base->passes, wants_tails(base) ? FAR_GROWTH : NEAR_GROWTH);
}

/* Jobs that are on time at the start cost nothing in many orders, and the search from the front has
 * to try them all. */
static int promising_direction(incumbent *best) {
    const problem *p = best->problem;
    int64_t ends[JOB_SET_CAPACITY];
    problem_evaluate(p, best->sequence, ends);
    int on_time = 0;
    while (on_time < p->jobs && job_cost(p, best->sequence[on_time], ends[on_time]) == 0) {
        on_time++;
    }
    return on_time > p->jobs / FEW_IS_ONE_IN + 1 ? BACKWARD : FORWARD;
}

void solver_tune_prices(assembly_solver *self) {
    driver *base = &self->orders.base;
    pricing *prices = &self->prices;
    if (base->searches) {
        passes_prefer(&base->passes, promising_direction(self->orders.best));
    }
    subproblem samples[SUBPROBLEM_SAMPLES];
    int count = base->searches ? walkers_collect_samples(base->passes.leader, samples) : 0;
    tails_forget(&self->tails);
    solver_use_tails(self);
    int64_t old_bound = prices->tables->bound;
    /* From the front, the other lanes do more for tails than for clusters of nodes. */
    if (!pricing_advance(prices, samples, wants_tails(base) ? 0 : count, first_use_of(self))) {
        return;
    }
    solver_use_prices(self);
    if (wants_tails(base)) {
        passes_note_better_bounds(&base->passes, FORWARD, prices->tables->bound - old_bound);
    }
    if (base->settings->improves) {
        dispatch_offer(self->orders.best, prices->sequence);
    }
    /* Local search alone takes too long to get a large instance into rough shape. */
    if (base->settings->improves && !base->searches && prices->stage == 1) {
        ils_restart(self->orders.local_searches[0], prices->sequence);
    }
    assembly_proof_by_prices(self);
}

/* New prices would undo a running sweep, and need new tails, which may cost more than they save. */
static bool would_waste_work(const assembly_solver *self) {
    const driver *base = &self->orders.base;
    return (base->searches && base->passes.leader->layers.is_running) ||
           (wants_tails(base) &&
            self->tails.work > passes_outlook(&base->passes, INFINITY) / RETUNING_SAVES_ONE_IN);
}

/* Tuning keeps few threads busy, but a large team that put it off would only search more nodes.
 * Without a search, the prices are the only source of a bound. A sweep needs prices, so asking for
 * layers brings their first stage forward. */
void solver_tune(driver *base, int64_t effort) {
    assembly_solver *self = solver_of(base);
    int64_t earned = base->searches ? effort : EAGERNESS_UNSEARCHED * effort;
    if (base->settings->traversal == TRAVERSAL_LAYERS) {
        earned = max64(earned, pricing_first_effort());
    }
    /* The search from the back may take the lead only after all stages were tuned for the front. */
    bool is_overtaken = base->searches && base->passes.leader->direction == BACKWARD &&
                        pricing_lacks_clusters(&self->prices, earned);
    if ((is_overtaken || pricing_is_due(&self->prices, earned)) && !would_waste_work(self)) {
        solver_tune_prices(self);
    }
}

void solver_resume(driver *base) {
    assembly_solver *self = solver_of(base);
    assembly_proof_by_prices(self);
    if (pricing_is_paused(&self->prices) && !monitor_should_stop(base->watch)) {
        solver_tune_prices(self);
    }
}

/* Better prices are worth most before a long pass, and a tail bound helps most in the first layers.
 */
bool solver_prepare_pass(driver *base, int threads, int64_t work) {
    assembly_solver *self = solver_of(base);
    driver_tune(base, max64(base->effort, outlook_of(base) / 2 / base->settings->first_budget));
    tail_payoff payoff = {base->passes.forecasts[FORWARD], outlook_of(base)};
    if (monitor_should_stop(base->watch) || !wants_tails(base) || base->passes.leader->in_pass ||
        payoff.outlook < base->settings->tails_from ||
        !(self->tails.search.is_running || tails_next_pays(&self->tails, &payoff))) {
        return false;
    }
    work = tails_advance(&self->tails, &payoff, threads,
                         min64(work, (int64_t)TAIL_WORK_BETWEEN_SAVES * threads));
    solver_use_tails(self);
    base->epoch_ends_at = max64(base->epoch_ends_at - work, 0);
    return true;
}
