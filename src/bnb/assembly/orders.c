#include "bnb/assembly/orders.h"

#include "bnb/assembly/rules.h"
#include "bounds/assembly/root.h"
#include "heuristics/assembly/ils.h"
#include "heuristics/assembly/lee_rules.h"
#include "heuristics/assembly/special_cases.h"
#include "model/assembly/problem_transfer.h"
#include "model/order.h"
#include "tuning/assembly.h"

#include <math.h>

void orders_prepare(order_solver *self, const solver_calls *calls, const bnb_settings *settings,
                    incumbent *best, int most_jobs) {
    *self = (order_solver){.base = {.calls = calls,
                                    .settings = settings,
                                    .whole = best->watch,
                                    .watch = best->watch,
                                    .most_jobs = most_jobs,
                                    .searches = best->problem->jobs <= most_jobs},
                           .best = best,
                           .last_value = MONITOR_NO_VALUE};
}

/* Without a search, the heuristics have all threads from the start, and need an end. */
static effort_plan efforts_for(const driver *base) {
    effort_plan efforts = {PARALLEL_FROM_EFFORT, PLACED_FROM_EFFORT, CERTIFIES_FROM_EFFORT,
                           MOST_EFFORT, INT64_MAX};
    if (!base->searches) {
        bool has_time_limit = isfinite(base->whole->settings.time_limit);
        int64_t last = has_time_limit ? INT64_MAX : LAST_EFFORT_UNSEARCHED;
        efforts.parallel_from = efforts.placed_from = 0;
        efforts.last = base->settings->improves ? last : 0;
    }

    return efforts;
}

bool orders_set_up(order_solver *self) {
    driver *base = &self->base;
    arena *budget = &base->budget;
    base->efforts = efforts_for(base);
    int searches = base->settings->improves ? base->team.size : 0;
    self->local_searches = ARENA_ARRAY(budget, ils *, searches);
    random_stream seeds = {base->settings->seed};
    for (int thread = 0; thread < searches && !budget->failed; thread++) {
        ils *search = self->local_searches[thread] = ARENA_ARRAY(budget, ils, 1);
        if (search != NULL) {
            ils_init(search, self->best, random_bits(&seeds), budget);
        }
    }
    return !budget->failed && (!deadline_search_applies(self->best->problem) ||
                               deadline_search_init(&self->deadlines, self->best,
                                                    deadline_search_memo_bytes(budget), budget));
}

void orders_reserve_for_proof(order_solver *self) {
    arena *budget = &self->base.budget;
    self->proof_memory =
        arena_with_budget(self->base.settings->certifies ? budget->bytes_left / 2 : 0);
    arena_charge(budget, self->proof_memory.bytes_left);
}

bool orders_start(order_solver *self) {
    const bnb_settings *settings = self->base.settings;
    incumbent *best = self->best;
    const problem *p = best->problem;
    bool is_special = settings->knows_special_cases && problem_has(p, SPECIAL_CASES_NEED) &&
                      corollary2_applies(p);
    if ((settings->constructs && !lee_rules_offer_all(best)) ||
        (is_special && !corollary2_offer(best)) ||
        (!settings->certifies && !root_bound_report(p, settings->rules >> RULE_LB1, best->watch))) {
        return false;
    }
    if (deadline_search_applies(p)) {
        deadline_search_report_bound(&self->deadlines, !settings->certifies);
        if (settings->constructs) {
            deadline_search_construct(&self->deadlines);
        }
    }
    return true;
}

static void run_local_search(void *context, int thread) {
    order_solver *self = context;
    ils_run(self->local_searches[thread], self->work_each);
}

/* Runs local search for a share of the time that so many nodes would take, or for all of that time
 * if there is no tree search. */
static void search_locally(order_solver *self, int threads, int64_t nodes) {
    const problem *p = self->best->problem;
    int64_t value = self->best->watch->value;
    self->halvings += value < self->last_value ? -1 : 1;
    int least = nodes >= LONG_RUN_NODES ? LONG_RUN_HALVINGS : 0;
    self->halvings = (int)min64(max64(self->halvings, least), MOST_HALVINGS);
    self->last_value = value;
    /* A node takes as long as about this many positions of a timeline. */
    int64_t work = nodes * p->jobs * (p->machines + 4) * 3 / 2;
    self->work_each =
        (self->base.searches ? work / LOCAL_SEARCH_SHARE >> self->halvings : work) / threads;
    team_run(&self->base.team, threads, run_local_search, self);
}

void orders_improve(driver *base, int threads, int64_t work) {
    order_solver *self = orders_of(base);
    if (deadline_search_applies(self->best->problem)) {
        deadline_search_improve(&self->deadlines, work / DEADLINE_SEARCH_SHARE);
    }
    search_locally(self, threads, ranks_share_improving(base, work));
}

void orders_follow(driver *base, cluster_command kind, word_stream *command) {
    int64_t nodes = 0;
    if (kind == COMMAND_IMPROVE) {
        stream_number(command, &nodes);
        search_locally(orders_of(base), base->team.size, nodes);
    }
}

static void transfer_order(incumbent *best, word_stream *stream) {
    int sequence[PROBLEM_MAX_JOBS];
    int choices[PROBLEM_MAX_JOBS];
    const plant *site = best->problem->plant;
    incumbent_copy_with(best, sequence, choices);
    order_transfer(stream, sequence, best->problem->jobs);
    for (int job = 0; site != NULL && job < site->job_count; job++) {
        stream_int(stream, &choices[job], ANY_STATION, site->jobs[job].choices - 1);
    }
    if (stream->reads && !stream->failed) {
        incumbent_offer_with(best, sequence, site != NULL ? choices : NULL);
    }
}

void orders_transfer_schedule(void *self, word_stream *stream) {
    transfer_order(orders_of(self)->best, stream);
}

void orders_introduce(driver *base, word_stream *command) {
    incumbent *best = orders_of(base)->best;
    problem_send(best->problem, command);
    transfer_order(best, command);
}

bool orders_receive(problem *p, incumbent *best, monitor *watch, word_stream *command) {
    if (!problem_receive(p, command) || !incumbent_init(best, p, watch)) {
        return false;
    }
    transfer_order(best, command);
    return true;
}

void orders_count_nodes(const order_solver *self, int64_t tail_nodes, statistic_list *report) {
    const driver *base = &self->base;
    statistic_add(report, "nodes-forward", base->passes.directions[0].nodes);
    statistic_add(report, "nodes-backward", base->passes.directions[1].nodes);
    statistic_add(report, "nodes-beam", base->beam.nodes);
    statistic_add(report, "nodes-tail", tail_nodes);
}
