/* Expands suffixes: a child puts one job in front. A sweep expands the best pieces of all suffixes
 * of the same jobs together, and a dive expands the pieces of one. */
#ifndef KITBOUND_BNB_ASSEMBLY_BACKWARD_H
#define KITBOUND_BNB_ASSEMBLY_BACKWARD_H

#include "bnb/assembly/walker.h"
#include "bounds/assembly/piece_bound.h"
#include "tuning/assembly.h"

/* Suffixes of one set of jobs. */
typedef struct {
    open_charges jobs;
    int_vector fixed; /* the part of the price bound that does not depend on the handover */
    int_vector room;  /* the most that the cutoff leaves above the bound, at any handover */
    walker *self;
    const pruning_policy *policy;
    int64_t cutoff;
    int64_t cost_cutoff; /* for the suffix's own cost; it differs from the cutoff only in a tail */
    suffix node;
} suffix_group;

/* Completes a group whose node is set, and drops the handovers that its opening rules out. */
static inline void suffixes_start(suffix_group *set, walker *self, const pruning_policy *policy,
                                  int64_t cutoff) {
    suffix *node = &set->node;
    const problem *p = self->tables->problem;
    int jobs = p->jobs;
    set->self = self;
    set->policy = policy;
    set->cutoff = set->cost_cutoff = cutoff;
    job_set_list(&node->open, jobs, &set->jobs.open);
    node->assembled_count = node->open_count;
    for (int job = 0; !problem_has(p, ALL_ASSEMBLED) && job < jobs; job++) {
        node->assembled_count -= job_set_has(&node->open, job) && !job_visits(p, job, p->machines);
    }
    node->first_use.time = max64(node->first_use.time, label_at_start(p).free_at);
    /* A certificate lists no root, so it could not state the root's idle time. */
    if (policy->opening == OPENING_PRUNES ||
        (policy->opening == OPENING_CLAIMED && node->open_count < jobs)) {
        opening_recall(&self->known_openings, node);
    }
    if (policy->opening == OPENING_CLAIMED) {
        node->first_use.needs = policy->claimed_first_use.needs + 1;
        node->first_use.time = node->assembled_count >= node->first_use.needs
                                   ? policy->claimed_first_use.time
                                   : label_at_start(p).free_at;
    }
    suffix_drop_before(node, node->open_span);
    if (policy->opening == OPENING_PRUNES) {
        size_t count = node->count;
        suffix_drop_before(node, node->earliest);
        self->pruned[RULE_OPENING] += (int64_t)(count - node->count);
    }
}

/* Prepares the price bound of a group that has a piece. */
static inline void suffixes_survey(suffix_group *set) {
    suffix_survey(set->policy->prices, &set->node, &set->jobs);
    set->fixed = suffix_fixed_part(set->policy->prices, &set->node, &set->jobs);
}

/* Drops the handovers at which the price bound reaches the cutoff. Call suffixes_survey first. */
static inline void suffixes_price(suffix_group *set) {
    const price_lanes *prices = set->policy->prices;
    suffix *node = &set->node;
    int_vector limit = lane_value(prices, set->cutoff - 1) - set->fixed;
    handover_prices closely = handover_prices_of(prices, CELLS_PER_CLOSE_LOOK);
    int_vector allowed = {0};
    int64_t allowed_until = -1;
    size_t kept = 0;
    for (size_t i = 0; i < node->count; i++) {
        piece part = node->pieces[i];
        /* The jobs' charges only fall with a later handover, so one sum serves a few cells. */
        if (part.to > allowed_until) {
            allowed_until = min64(part.to + grid_time(prices->grid, CELLS_PER_CLOSE_LOOK),
                                  node->pieces[node->count - 1].to);
            allowed = limit - suffix_pressed_charges(prices, &set->jobs, -1, allowed_until);
        }
        int_vector least = {0};
        if (piece_cut_off(&part, set->cost_cutoff) &&
            piece_trim(&closely, &part, allowed, &least)) {
            set->room = kept == 0 ? allowed - least : lanes_max(set->room, allowed - least);
            node->pieces[kept++] = part;
        }
    }
    set->self->pruned[RULE_PRICE] += (int64_t)(node->count - kept);
    node->count = kept;
}

/* A job in front ends at the handover, and not when it is cheapest. This lists the jobs for whose
 * surcharge the group has room. */
static inline void suffixes_shortlist(const suffix_group *set, job_list *listed) {
    const price_lanes *prices = set->policy->prices;
    const problem *p = prices->problem;
    int64_t earliest = set->node.pieces->from;
    int first_cell = grid_cell(prices->grid, earliest);
    int count = 0;
    for (int i = 0; i < set->jobs.open.count; i++) {
        int job = set->jobs.open.jobs[i];
        const job_prices *alone = &prices->jobs[job];
        int64_t start = max64(last_job_ready_at(p, job, set->node.loads, set->node.ready_at),
                              earliest - p->assembly[job]);
        listed->jobs[count] = job;
        count += !job_visits(p, job, p->machines) ||
                 !lanes_any_negative(set->room + price_ending_by(alone, first_cell) -
                                     price_starting_from(alone, grid_cell(prices->grid, start)));
    }
    listed->count = count;
}

/* Offers the node to the random sample on which prices are tuned. */
static inline void suffixes_sample(const suffix_group *set) {
    subproblem *sample = sampler_place(&set->self->samples);
    if (sample != NULL) {
        *sample = subproblem_before(&set->node);
    }
}

/* Lists the jobs that may go in front. If there are prices, call suffixes_price first. */
static inline void suffixes_list_moves(const suffix_group *set, job_list *moves) {
    walker *self = set->self;
    const precedences *pairs = &self->tables->precedences;
    const suffix *node = &set->node;
    int last = policy_uses(set->policy, RULE_LAST_JOB)
                   ? precedence_last_job(pairs, node, &set->jobs.open)
                   : -1;
    if (last >= 0) {
        self->generated += node->open_count;
        self->pruned[RULE_LAST_JOB] += node->open_count - 1;
        moves->count = 1;
        moves->jobs[0] = last;
        return;
    }
    if (set->policy->prices != NULL) {
        suffixes_shortlist(set, moves);
    } else {
        job_set_list(&node->open, self->tables->problem->jobs, moves);
    }
    walker_sift_moves(self, set->policy, &node->open, node->open_count, pairs->after, moves);
}

/* Prepares the job to go in front, given that the other open jobs hand over no sooner than
 * `earliest`. False if that time, or their components, leave the job no handover. */
static inline bool suffixes_front_job(const suffix_group *set, int job, int64_t earliest,
                                      front_job *front) {
    const problem *p = set->self->tables->problem;
    const suffix *node = &set->node;
    /* Fewer jobs can only idle more in their opening. */
    bool keeps_opening =
        node->assembled_count > OPENING_POSITIONS && set->policy->opening == OPENING_PRUNES;
    int64_t span = job_span(p, job);
    earliest = max64(earliest, (keeps_opening ? node->earliest : node->open_span) - span);
    for (int k = 0; k < p->machines && problem_has(p, ALL_ASSEMBLED); k++) {
        earliest = max64(earliest, load_ends_at(p, k, node->loads[k] - job_components(p, job)[k]));
    }
    *front = front_job_of(p, node, job, earliest);
    return !walker_prunes(set->self, RULE_MAKESPAN,
                          min64(node->pieces[node->count - 1].to, front->deadline) - span <
                              max64(front->released, earliest));
}

/* What the price bounds of one child's pieces share. */
typedef struct {
    int_vector fixed;
    int_vector allowed;
    handover_prices prices;
    int64_t cost_cutoff;
} suffix_move;

static inline suffix_move suffixes_move(const suffix_group *set, int job) {
    const price_lanes *prices = set->policy->prices;
    const problem *p = prices->problem;
    const suffix *node = &set->node;
    int64_t latest = node->pieces[node->count - 1].to - job_span(p, job);
    int64_t first_use = node->assembled_count > node->first_use.needs ? node->first_use.time
                                                                      : label_at_start(p).free_at;
    int_vector fixed = set->jobs.least - prices->jobs[job].least +
                       suffix_pressed_charges(prices, &set->jobs, job, latest) +
                       price_of_time(prices, p->machines, first_use);
    for (int k = 0; k < p->machines; k++) {
        fixed -= price_of_time(prices, k, node->loads[k] - job_components(p, job)[k]);
    }
    if (!job_visits(p, job, p->machines)) {
        fixed -= price_unassembled(prices, node, job);
    }
    return (suffix_move){fixed, lane_value(prices, set->cutoff - 1) - fixed,
                         handover_prices_of(prices, CELLS_PER_STRETCH), set->cost_cutoff};
}

/* Trims a piece of the child by its cost and by the prices, and gives what is left its bound. False
 * if nothing is left. */
static inline bool suffix_child_survives(const suffix_move *move, piece *part, int64_t *bound) {
    int_vector least = {0};
    if (!piece_cut_off(part, move->cost_cutoff) ||
        !piece_trim(&move->prices, part, move->allowed, &least)) {
        return false;
    }
    *bound = price_to_bound(lanes_highest(least + move->fixed), move->prices.precision);
    return true;
}

#endif
