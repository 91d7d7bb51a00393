/* The search from the front: a node is a prefix, and a child appends one job. */
#include "bnb/assembly/walker.h"
#include "dominance/assembly/reorder.h"

static void descend(void *context, int depth, int64_t move) {
    int job = (int)move;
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

static bool is_dominated(walker *self, const prefix *child, int depth) {
    pair_rule rule =
        depth < 2 ? PAIR_RULE_COUNT : pair_rule_that_prunes(&self->tables->pairs, child);
    return rule != PAIR_RULE_COUNT && walker_prunes(self, (pruning_rule)rule, true);
}

/* Builds the child at `depth` and tries the tests on it, the cheapest for what they prune first. */
static bool survives(walker *self, int depth, const open_charges *jobs, int64_t cutoff,
                     branch *option) {
    const search_tables *tables = self->tables;
    prefix *child = &self->prefixes[depth];
    if (walker_precedence_prunes(self, &tables->order.before[option->move], &child[-1].open)) {
        return false;
    }
    descend(self, depth - 1, option->move);
    option->bound = child->label.cost;
    if (walker_prunes(self, RULE_COST, option->bound >= cutoff)) {
        return false;
    }
    if (depth == tables->problem->jobs) {
        offer_sequence(self);
        return false;
    }
    if (is_dominated(self, child, depth) ||
        (walker_uses(self, RULE_DEADLINE) &&
         walker_prunes(self, RULE_DEADLINE,
                       child->label.free_at > latest_free_time(&tables->deadlines, child)))) {
        return false;
    }
    if (tables->terms[FORWARD].prices != NULL) {
        option->bound =
            prefix_child_bound(tables->terms[FORWARD].prices, &tables->rows, child, jobs);
        if (walker_prunes(self, RULE_PRICE, option->bound >= cutoff)) {
            return false;
        }
    }
    memo_prefetch(self->memo->table, child->open.words);
    open_work rest = {&child->open, child->loads, child->label.free_at};
    return !(walker_tries_reordering(self) &&
             walker_prunes(self, RULE_REORDER,
                           prefix_can_be_reordered(tables->problem, child, depth))) &&
           !walker_lee_prunes(self, rest, child->label.cost, cutoff, &option->bound) &&
           !walker_memo_prunes(self, prefix_query(child));
}

static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    walker *self = context;
    const price_lanes *prices = self->tables->terms[FORWARD].prices;
    prefix *node = &self->prefixes[depth];
    if (walker_memo_has_better(self, prefix_query(node))) {
        return 0;
    }
    subproblem *sample = sampler_place(&self->samples);
    if (sample != NULL) {
        *sample = subproblem_after(node);
    }
    open_charges jobs;
    job_list shortlist;
    job_set_list(&node->open, self->tables->problem->jobs, &jobs.open);
    if (prices != NULL) {
        prefix_shortlist(prices, &self->tables->rows, node, cutoff, &jobs, &shortlist);
    }
    const job_list *listed = prices != NULL ? &shortlist : &jobs.open;
    walker_shortlisted(self, &jobs.open, listed);
    int count = 0;
    for (int i = 0; i < listed->count; i++) {
        children[count].move = listed->jobs[i];
        count += survives(self, depth + 1, &jobs, cutoff, &children[count]);
    }
    return count;
}

const tree forward_tree = {walker_new, descend, expand, sizeof(prefix_label), .node_work = 1};
