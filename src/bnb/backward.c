/* The search from the back: a node is a suffix, and a child puts one job in front of it. */
#include "bnb/walker.h"
#include "dominance/reorder.h"

/* What the children of one node share. */
typedef struct {
    walker *self;
    int depth;
    int64_t cutoff;
    open_jobs open;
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

int64_t backward_first_use(walker *self) {
    if (walker_uses(self, RULE_OPENING)) {
        opening_sharpen(&self->tables->openings, self->prefixes, self->suffixes, self->openings);
    }
    return self->suffixes->first_use;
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

static bool costs_too_much(const family *kin, suffix *node, int placed, int64_t *bound) {
    const price_lanes *prices = kin->self->tables->prices;
    *bound = node->cost.base;
    if (prices != NULL) {
        *bound = max64(*bound, suffix_bound(prices, node, &kin->open, placed, kin->cutoff));
    }
    return walker_prunes(kin->self, RULE_PRICE, *bound >= kin->cutoff);
}

/* Builds the child and tries the tests on it, the cheapest for what they prune first. */
static bool child_survives(const family *kin, suffix *node, branch *option) {
    static const int64_t empty_shop[PROBLEM_MAX_MACHINES] = {0};
    walker *self = kin->self;
    const search_tables *tables = self->tables;
    const problem *p = tables->problem;
    int job = option->move;
    int depth = kin->depth + 1;
    suffix *child = node + 1;
    if (walker_precedence_prunes(self, tables->order.after[job], node->open) ||
        walker_prunes(self, RULE_MAKESPAN,
                      kin->earliest_without[job] + job_span(p, job) > node->latest)) {
        return false;
    }
    suffix_extend(p, node, job, kin->earliest_without[job], child);
    if (has_no_handover(kin, child, RULE_COST)) {
        return false;
    }
    if (depth == p->jobs) {
        offer_sequence(self);
        return false;
    }
    if (costs_too_much(kin, child, job, &option->bound)) {
        return false;
    }
    memo_prefetch(self->memo, child->open);
    suffix_contest contest;
    open_work rest = {&child->open, empty_shop, tables->first_use};
    return !(walker_tries_reordering(self) &&
             walker_prunes(self, RULE_REORDER, suffix_can_be_reordered(p, child, depth))) &&
           !walker_lee_prunes(self, rest, child->cost.base, kin->cutoff, &option->bound) &&
           !walker_memo_prunes(self, suffix_query(child, &contest));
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
    suffix_contest contest;
    if (walker_memo_has_better(self, suffix_query(node, &contest))) {
        return false;
    }
    suffix_keep_unbeaten(node, &contest);
    if (walker_uses(self, RULE_OPENING)) {
        opening_sharpen(&tables->openings, self->prefixes, node, &self->openings[kin->depth]);
        if (has_no_handover(kin, node, RULE_OPENING)) {
            return false;
        }
    }
    int64_t bound = 0;
    return !costs_too_much(kin, node, -1, &bound);
}

static int list_children(const family *kin, suffix *node, branch *children) {
    walker *self = kin->self;
    const price_lanes *prices = self->tables->prices;
    walker_sample(self, subproblem_before(node));
    int shortlist[JOB_SET_CAPACITY];
    int listed = prices != NULL ? suffix_shortlist(prices, node, &kin->open, kin->cutoff, shortlist)
                                : job_set_list(node->open, shortlist);
    walker_shortlisted(self, &kin->open, listed);
    int count = 0;
    for (int i = 0; i < listed; i++) {
        children[count].move = shortlist[i];
        count += child_survives(kin, node, &children[count]);
    }
    return count;
}

static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    walker *self = context;
    suffix *node = &self->suffixes[depth];
    family kin = {.self = self, .depth = depth, .cutoff = cutoff};
    open_jobs_list(&kin.open, node->open);
    return node_survives(&kin, node) ? list_children(&kin, node, children) : 0;
}

const search_direction backward_search = {{descend, expand}, sizeof(suffix_label), 3, prepare};
