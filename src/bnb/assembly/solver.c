#include "bnb/assembly/solver.h"

#include "bnb/ranks/packets.h"
#include "bnb/ranks/rounds.h"

static bool prepare_trees(solver *self) {
    const bnb_settings *settings = self->settings;
    const problem *p = self->best->problem;
    bool goes_back = solver_has_backward_tree(self);
    search_space space = {.directions = {&forward_tree, goes_back ? &backward_tree : NULL},
                          .layers = {[FORWARD] = &forward_sweep, [BACKWARD] = &backward_sweep},
                          .terms = {&self->tables.terms[FORWARD], &self->tables.terms[BACKWARD]},
                          .tables = &self->tables,
                          .height = p->jobs,
                          .items = p->jobs,
                          .steps_per_node = p->jobs * p->jobs * (p->machines + 1),
                          .uses_memo = (settings->rules & RULE_BIT(RULE_MEMO)) != 0};
    return search_tables_init(&self->tables, settings, self->best, self->team.size,
                              &self->budget) &&
           passes_init(&self->passes, &space, settings->first_budget, &self->team, &self->budget) &&
           sweep_init(&self->beam.layers, space.height, space.steps_per_node, &self->team,
                      &self->budget) &&
           (!goes_back ||
            tails_init(&self->tails, &self->prices, &self->passes.directions[BACKWARD]));
}

static bool prepare_deadline_tree(solver *self) {
    enum { SHARE_FOR_MEMOS = 4, MOST_MEMO_BYTES = 256 << 20 };
    int64_t bytes = (int64_t)(self->budget.bytes_left / SHARE_FOR_MEMOS) / self->team.size;
    self->for_deadline_tree = (deadline_tables){self->best, (size_t)min64(bytes, MOST_MEMO_BYTES),
                                                self->settings->short_dives};
    search_space space = deadline_space(&self->for_deadline_tree);
    return passes_init(&self->passes, &space, self->settings->first_budget, &self->team,
                       &self->budget);
}

static bool prepare_search(solver *self) {
    const bnb_settings *settings = self->settings;
    if (!(solver_has_deadline_tree(self) ? prepare_deadline_tree : prepare_trees)(self)) {
        return false;
    }
    if (settings->direction != DIRECTION_AUTO) {
        passes_fix_direction(&self->passes,
                             settings->direction == DIRECTION_FORWARD ? FORWARD : BACKWARD);
    }
    return !bnb_has_other_ranks(settings) || rounds_prepare(&self->passes, &self->budget);
}

static bool init_for(int threads, solver *self, const bnb_settings *settings, incumbent *best) {
    cgroup_limits limits = cgroup_read_limits("");
    *self =
        (solver){.settings = settings,
                 .best = best,
                 .budget = arena_with_budget(memory_budget(settings->memory_limit, limits.bytes,
                                                           ranks_on_this_machine(settings->link))),
                 .searches = best->problem->jobs <= bnb_most_jobs(settings, best->problem)};
    arena *budget = &self->budget;
    if (!team_init(&self->team, threads, limits.processors, best->watch, budget) ||
        (settings->improves &&
         !local_search_init(&self->local_search, best, &self->team, settings->seed, budget)) ||
        (deadline_search_applies(best->problem) &&
         !deadline_search_init(&self->deadlines, best, deadline_search_memo_bytes(budget),
                               budget)) ||
        (self->searches && !prepare_search(self))) {
        return false;
    }
    if ((settings->rules & RULE_BIT(RULE_PRICE)) != 0) {
        pricing_init(&self->prices, best, &self->team, self->searches, budget);
        self->prices.is_saved = settings->checkpoints != NULL;
    }
    if (settings->certifies) {
        self->certifier_bytes = budget->bytes_left / 2;
        arena_charge(budget, self->certifier_bytes);
    }
    return !self->searches || passes_init_memos(&self->passes);
}

bool solver_init(solver *self, const bnb_settings *settings, incumbent *best) {
    for (int threads = settings->threads; !init_for(threads, self, settings, best);) {
        threads = self->team.size / 2;
        if (!self->budget.over_budget || threads == 0) {
            return false;
        }
        solver_free(self);
    }
    return true;
}

bool solver_lacks_memory(const solver *self) {
    return self->prices.lacks_memory ||
           (self->searches && self->passes.leader->has_outgrown_sweeps);
}

void solver_free(solver *self) {
    sweep_stop(&self->beam.layers);
    tails_forget(&self->tails);
    pricing_free(&self->prices);
    passes_free(&self->passes);
    team_free(&self->team);
    arena_free(&self->budget);
}

void solver_use_cluster(solver *self, cluster_state *ranks) {
    ranks->best = self->best;
    self->ranks = self->prices.ranks = ranks;
    packets_prepare(ranks);
}
