/* The search from the front: a node is a prefix, and a child appends one job. */
#include "bnb/walker.h"
#include "dominance/reorder.h"

static bool prepare(walker *self, arena *memory) {
    self->prefixes = prefix_path_new(&self->tables->rows, memory);
    return self->prefixes != NULL;
}

static void descend(void *context, int depth, int job) {
    walker *self = context;
    prefix_extend(&self->tables->rows, &self->prefixes[depth], job, &self->prefixes[depth + 1]);
}

static void offer_sequence(const walker *self) {
    int sequence[JOB_SET_CAPACITY];
    for (int position = 0; position < self->tables->problem->jobs; position++) {
        sequence[position] = self->prefixes[position + 1].last_job;
    }
    incumbent_offer(self->tables->best, sequence);
}

static bool costs_too_much(walker *self, int64_t price, int64_t cutoff) {
    return walker_prunes(self, RULE_PRICE, price_to_bound(self->tables->prices, price) >= cutoff);
}

/* The tests that need no child built. Most children end here. */
static int shortlist(walker *self, const prefix *node, int64_t cutoff, branch *children) {
    const search_tables *tables = self->tables;
    const price_table *prices = tables->prices;
    int64_t price = prices != NULL ? prefix_price(prices, node) : 0;
    int jobs[JOB_SET_CAPACITY];
    int open = job_set_list(node->open, jobs);
    int count = 0;
    self->counts.generated += open;
    for (int i = 0; i < open; i++) {
        int job = jobs[i];
        if (prices != NULL &&
            costs_too_much(self, price + prefix_surcharge(prices, node, job), cutoff)) {
            continue;
        }
        int64_t cost = prefix_label_after(tables->problem, node->label, job, node->ready_at[job]).cost;
        if (walker_prunes(self, RULE_COST, cost >= cutoff) ||
            (walker_uses(self, RULE_PRECEDENCE) &&
             walker_prunes(self, RULE_PRECEDENCE,
                           job_set_meets(tables->order.before[job], node->open)))) {
            continue;
        }
        children[count++] = (branch){cost, job};
    }
    return count;
}

static bool is_dominated(walker *self, const prefix *child, int depth) {
    pair_rule rule = depth < 2 ? PAIR_RULE_COUNT : pair_rule_that_prunes(&self->tables->pairs, child);
    if (rule != PAIR_RULE_COUNT) {
        return walker_prunes(self, (pruning_rule)rule, true);
    }
    return walker_tries_reordering(self, depth) &&
           walker_reordering_prunes(self, prefix_can_be_reordered(self->tables->problem, child, depth));
}

static bool survives(walker *self, int depth, int64_t cutoff, int64_t *bound) {
    const price_table *prices = self->tables->prices;
    const prefix *child = &self->prefixes[depth];
    if (depth == self->tables->problem->jobs) {
        offer_sequence(self);
        return false;
    }
    if (prices != NULL) {
        int64_t price = prefix_price(prices, child);
        if (costs_too_much(self, price, cutoff)) {
            return false;
        }
        *bound = max64(*bound, price_to_bound(prices, price));
    }
    memo_prefetch(self->memo, child->open);
    open_work rest = {&child->open, child->loads, child->label.free_at};
    return !is_dominated(self, child, depth) &&
           !walker_lee_prunes(self, rest, child->label.cost, cutoff, bound) &&
           !walker_memo_prunes(self, prefix_query(child));
}

static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    walker *self = context;
    const prefix *node = &self->prefixes[depth];
    if (walker_memo_has_better(self, prefix_query(node))) {
        return 0;
    }
    int listed = shortlist(self, node, cutoff, children);
    int count = 0;
    for (int i = 0; i < listed; i++) {
        branch child = children[i];
        descend(self, depth, child.move);
        if (survives(self, depth + 1, cutoff, &child.bound)) {
            children[count++] = child;
        }
    }
    return count;
}

const search_direction forward_search = {{descend, expand}, sizeof(prefix_label), prepare};
