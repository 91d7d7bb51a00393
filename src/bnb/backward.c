/* The search from the back: a node is a suffix, and a child puts one job in front of it. */
#include "bnb/walker.h"
#include "dominance/reorder.h"

/* What the children of one node share. */
typedef struct {
    walker *self;
    int depth;
    int64_t cutoff;
    int64_t price;
    open_mask open;
    int64_t earliest_without[JOB_SET_CAPACITY];
} family;

static bool prepare(walker *self, arena *memory) {
    const problem *p = self->tables->problem;
    self->suffixes = suffix_path_new(p, memory);
    self->prefixes = prefix_path_new(&self->tables->rows, memory);
    self->openings = ARENA_ARRAY(memory, opening, p->jobs + 1);
    if (!memory->failed) {
        self->openings[0] = NO_OPENING;
    }
    return !memory->failed;
}

static void descend(void *context, int depth, int job) {
    walker *self = context;
    suffix *node = &self->suffixes[depth];
    suffix_extend(self->tables->problem, node, job, 0, node + 1);
    self->openings[depth + 1] = self->openings[depth];
}

static void offer_sequence(const walker *self) {
    int jobs = self->tables->problem->jobs;
    int sequence[JOB_SET_CAPACITY];
    for (int position = 0; position < jobs; position++) {
        sequence[position] = self->suffixes[jobs - position].first_job;
    }
    incumbent_offer(self->tables->best, sequence);
}

/* Narrows the handovers that matter, and says whether none is left. */
static bool has_no_handover(const family *kin, suffix *node, pruning_rule credited) {
    bool dead = node->cost.base >= kin->cutoff;
    if (!dead) {
        suffix_cut_off(node, kin->cutoff);
    }
    return walker_prunes(kin->self, credited, dead || node->earliest > node->latest);
}

static bool costs_too_much(const family *kin, int64_t price) {
    return walker_prunes(kin->self, RULE_PRICE,
                         price_to_bound(kin->self->tables->prices, price) >= kin->cutoff);
}

static bool child_survives(family *kin, suffix *child, int64_t *bound) {
    static const int64_t empty_shop[PROBLEM_MAX_MACHINES] = {0};
    walker *self = kin->self;
    const search_tables *tables = self->tables;
    int depth = kin->depth + 1;
    if (has_no_handover(kin, child, RULE_COST)) {
        return false;
    }
    if (depth == tables->problem->jobs) {
        offer_sequence(self);
        return false;
    }
    *bound = child->cost.base;
    if (tables->prices != NULL) {
        kin->open.lanes[child->first_job] = 0;
        int64_t price = suffix_price(tables->prices, child, &kin->open, kin->cutoff);
        kin->open.lanes[child->first_job] = -1;
        if (costs_too_much(kin, price)) {
            return false;
        }
        *bound = max64(*bound, price_to_bound(tables->prices, price));
    }
    memo_prefetch(self->memo, child->open);
    open_work rest = {&child->open, empty_shop, tables->first_use};
    return !(walker_tries_reordering(self, depth) &&
             walker_reordering_prunes(self, suffix_can_be_reordered(tables->problem, child, depth))) &&
           !walker_lee_prunes(self, rest, child->cost.base, kin->cutoff, bound) &&
           !walker_memo_prunes(self, suffix_query(child));
}

/* Sharpens the node with the bounds that are too dear to take for every child. */
static bool node_survives(family *kin, suffix *node) {
    walker *self = kin->self;
    const search_tables *tables = self->tables;
    if (has_no_handover(kin, node, RULE_COST)) {
        return false;
    }
    if (walker_uses(self, RULE_MAKESPAN)) {
        suffix_raise_earliest(node, johnson_bound(&tables->johnson, node->open, node->open_span,
                                                  kin->earliest_without));
        if (has_no_handover(kin, node, RULE_MAKESPAN)) {
            return false;
        }
    }
    if (walker_uses(self, RULE_OPENING)) {
        suffix_raise_earliest(
            node, opening_bound(&tables->rows, self->prefixes, node, &self->openings[kin->depth]));
        if (has_no_handover(kin, node, RULE_OPENING)) {
            return false;
        }
    }
    if (tables->prices != NULL) {
        kin->price = suffix_price(tables->prices, node, &kin->open, kin->cutoff);
        if (costs_too_much(kin, kin->price)) {
            return false;
        }
    }
    return !walker_memo_has_better(self, suffix_query(node));
}

/* The tests that need no child built. Most children end here. */
static bool may_come_last(const family *kin, const suffix *node, int job) {
    walker *self = kin->self;
    const search_tables *tables = self->tables;
    if (tables->prices != NULL &&
        costs_too_much(kin, kin->price + suffix_surcharge(tables->prices, node, job))) {
        return false;
    }
    return !(walker_uses(self, RULE_PRECEDENCE) &&
             walker_prunes(self, RULE_PRECEDENCE,
                           job_set_meets(tables->order.after[job], node->open))) &&
           !walker_prunes(self, RULE_MAKESPAN,
                          kin->earliest_without[job] + job_span(tables->problem, job) >
                              node->latest);
}

static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    walker *self = context;
    const problem *p = self->tables->problem;
    suffix *node = &self->suffixes[depth];
    family kin = {.self = self, .depth = depth, .cutoff = cutoff};
    int jobs[JOB_SET_CAPACITY];
    int open = job_set_list(node->open, jobs);
    for (int i = 0; i < open; i++) {
        kin.open.lanes[jobs[i]] = -1;
    }
    /* The root outlives this pass, so the cutoff must leave no mark on it. */
    int64_t latest = node->latest;
    int count = 0;
    if (node_survives(&kin, node)) {
        self->counts.generated += open;
        for (int i = 0; i < open; i++) {
            branch child = {0, jobs[i]};
            if (may_come_last(&kin, node, child.move)) {
                suffix_extend(p, node, child.move, kin.earliest_without[child.move], node + 1);
                if (child_survives(&kin, node + 1, &child.bound)) {
                    children[count++] = child;
                }
            }
        }
    }
    if (depth == 0) {
        node->latest = latest;
    }
    return count;
}

const search_direction backward_search = {{descend, expand}, sizeof(suffix_label), prepare};
