/* Expands prefixes: a child appends one job. A sweep expands all prefixes of the same jobs
 * together, and a dive expands one. */
#ifndef KITBOUND_BNB_ASSEMBLY_FORWARD_H
#define KITBOUND_BNB_ASSEMBLY_FORWARD_H

#include "bnb/assembly/walker.h"

typedef struct {
    int_vector charges; /* what the open jobs pay at least */
    int_vector room;    /* how far the bound is below the cutoff */
    prefix_label label;
    uint64_t name; /* in a sweep: the label's origin, and after sweep_keep its own name */
} priced_label;

/* Prefixes of one set of jobs, each of which costs less than the cutoff. */
typedef struct {
    open_charges jobs;
    walker *self;
    const pruning_policy *policy;
    int64_t cutoff;
    prefix *node; /* what the prefixes share; its label is scratch space */
    priced_label *labels;
    int count;
    /* After prefixes_price: the price of the loads, in all and by machine. */
    int_vector components;
    int_vector paid[PROBLEM_MAX_MACHINES];
} prefix_group;

static inline void prefixes_start(prefix_group *set, walker *self, const pruning_policy *policy,
                                  int64_t cutoff, prefix *node) {
    set->self = self;
    set->policy = policy;
    set->cutoff = cutoff;
    set->node = node;
    job_set_list(&node->open, self->tables->problem->jobs, &set->jobs.open);
}

/* Drops the labels whose price bound reaches the cutoff. */
static inline void prefixes_price(prefix_group *set) {
    const price_lanes *prices = set->policy->prices;
    prefix *node = set->node;
    node->label.free_at = 0;
    for (int i = 0; i < set->count; i++) {
        node->label.free_at = max64(node->label.free_at, set->labels[i].label.free_at);
    }
    prefix_survey(prices, node, &set->jobs);
    int_vector components = {0};
    for (int k = 0; k < prices->problem->machines; k++) {
        components += set->paid[k] = price_of_time(prices, k, node->loads[k]);
    }
    set->components = components;
    int kept = 0;
    for (int i = 0; i < set->count; i++) {
        priced_label *each = &set->labels[kept];
        each->name = set->labels[i].name;
        each->label = node->label = set->labels[i].label;
        each->charges = set->jobs.least + prefix_pressed_charges(prices, &set->self->tables->rows,
                                                                 node, &set->jobs.pressed, -1);
        each->room = lane_value(prices, set->cutoff - 1 - each->label.cost) - each->charges -
                     components -
                     price_of_time(prices, prices->problem->machines, each->label.free_at);
        kept += !lanes_any_negative(each->room);
    }
    set->self->pruned[RULE_PRICE] += set->count - kept;
    set->count = kept;
}

/* A job that comes next starts now, and not when it is cheapest. This lists the jobs for whose
 * surcharge some label has room. */
static inline void prefixes_shortlist(const prefix_group *set, job_list *listed) {
    const job_list *open = &set->jobs.open;
    const component_rows *rows = &set->self->tables->rows;
    const price_lanes *prices = set->policy->prices;
    int32_t cells[JOB_SET_CAPACITY];
    bool passes[JOB_SET_CAPACITY];
    for (int at = 0; at < set->count; at++) {
        int_vector room = set->labels[at].room;
        prefix_start_cells(prices, rows, set->node, set->labels[at].label.free_at, cells);
        for (int i = 0; i < open->count; i++) {
            int job = open->jobs[i];
            bool fits = !lanes_any_negative(
                room - prices->jobs[job].surcharge[(unsigned)cells[job] / CELLS_PER_SURCHARGE]);
            passes[i] = at > 0 ? passes[i] | fits : fits;
        }
    }
    int count = 0;
    for (int i = 0; i < open->count && set->count > 0; i++) {
        listed->jobs[count] = open->jobs[i];
        count += passes[i];
    }
    listed->count = count;
}

/* Lists the jobs that may come next. If there are prices, call prefixes_price first. */
static inline void prefixes_list_moves(const prefix_group *set, job_list *moves) {
    walker *self = set->self;
    subproblem *sample = sampler_place(&self->samples);
    if (sample != NULL) {
        *sample = subproblem_after(set->node);
    }
    if (set->policy->prices != NULL) {
        prefixes_shortlist(set, moves);
    } else {
        job_set_list(&set->node->open, self->tables->problem->jobs, moves);
    }
    walker_sift_moves(self, set->policy, &set->node->open, set->jobs.open.count,
                      self->tables->precedences.before, moves);
}

/* What all children that append the same job share. Only a search with prices uses it. */
typedef struct {
    int_vector
        price; /* the component machines' time up to the job's end, less the job's least charge */
    int job;
    int64_t ready_at;
} prefix_move;

/* The job's work on a cheap machine is left unpaid, which only lowers the bound. */
static inline prefix_move prefixes_move(const prefix_group *set, int job) {
    const price_lanes *prices = set->policy->prices;
    const problem *p = prices->problem;
    const prefix *node = set->node;
    prefix_move move = {set->components - prices->jobs[job].least, job, node->next_ready[job]};
    if (set->self->tables->rows.tick_shift > 0) {
        move.ready_at = job_ready_at(p, job, node->loads);
    }
    const uint8_t *machines = dear_machines_of(prices, job);
    for (int i = 1; i <= *machines; i++) {
        int k = machines[i];
        move.price +=
            price_of_time(prices, k, node->loads[k] + job_components(p, job)[k]) - set->paid[k];
    }
    return move;
}

/* Gives a child its label, and returns its bound. The time that the machines stand idle before the
 * job is no longer on offer to the open jobs. */
static inline int64_t prefix_child(const price_lanes *prices, const priced_label *parent,
                                   const prefix_move *move, prefix_label *child) {
    const problem *p = prices->problem;
    int job = move->job;
    *child = label_append(p, parent->label, job, move->ready_at);
    int64_t start = job_end(p, job, parent->label.free_at, move->ready_at) - p->assembly[job];
    int_vector rest = parent->charges + move->price -
                      price_starting_from(&prices->jobs[job], grid_cell(prices->grid, start)) +
                      price_of_time(prices, p->machines, child->free_at);
    return child->cost + price_to_bound(lanes_highest(rest), prices->precision);
}

#endif
