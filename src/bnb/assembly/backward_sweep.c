/* The sweeps from the back, for whole orders and for tails. Each keeps the lower envelope of all
 * suffixes of a set, and expands only the envelope. */
#include "bnb/assembly/backward.h"
#include "bnb/core/envelope.h"
#include "tuning/assembly.h"

/* `sums` gets the loads, and must outlive the group. False if the group has no handover. */
static inline bool load_group(suffix_group *set, walker *self, const pruning_policy *policy,
                              const node_group *group, sweeper *out, int64_t sums[MOST_SUMS]) {
    const problem *p = self->tables->problem;
    suffix *node = &set->node;
    node->count = lower_envelope(out, group, &node->pieces);
    if (node->count == 0) {
        return false;
    }
    self->pruned[RULE_MEMO] += max64((int64_t)group->count - (int64_t)node->count, 0);
    if (group->depth == 0) {
        node->pieces->to = policy->latest_makespan;
    }
    set_sums_of(&self->tables->sums, group->open, sums);
    job_set_load(&node->open, group->open, p->jobs);
    node->loads = sums;
    node->open_count = p->jobs - group->depth;
    node->earliest = node->open_span = sums[p->machines + 1] + label_at_start(p).free_at;
    for (int k = 0; k < p->machines; k++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): the sums have a load for each machine */
        node->loads[k] += p->busy_until[k];
    }
    node->first_use = (first_use_bound){0};
    node->ready_at = loads_end_at(p, node->loads);
    suffixes_start(set, self, policy, group->cutoff);
    /* The loads say nothing of parts, and not which components an assembly waits for. */
    if (!problem_has(p, PARTS_AT_HAND | ALL_ASSEMBLED) && policy_uses(policy, RULE_MAKESPAN)) {
        int64_t without[JOB_SET_CAPACITY];
        suffix_drop_before(
            node, johnson_bound(&self->tables->johnson, &node->open, node->open_span, without));
    }
    return node->count > 0;
}

/* The checker knows Johnson's bound, and has to search for any more idle time that is claimed. */
static void write_pieces(const suffix_group *set) {
    const suffix *node = &set->node;
    int64_t without[JOB_SET_CAPACITY];
    bool claims = node->earliest > node->pieces->from &&
                  node->earliest > johnson_bound(&set->self->tables->johnson, &node->open,
                                                 node->open_span, without);
    layer_write_states(set->policy->writer, node->open.words, node->pieces, node->count,
                       SUFFIX_NUMBERS, claims ? node->earliest - node->open_span : 0);
}

/* Prices a surveyed group, and keeps the pieces that survive. False if none does. */
static inline bool keep_pieces(suffix_group *set, sweeper *out) {
    suffix *node = &set->node;
    suffixes_price(set);
    if (set->policy->writer != NULL && node->count > 0) {
        write_pieces(set);
        suffix_drop_before(node, node->earliest);
    }
    for (size_t i = 0; i < node->count; i++) {
        node->pieces[i].name = sweep_keep(out, node->pieces[i].name);
    }
    return node->count > 0;
}

static inline void add_children(const suffix_group *set, sweeper *out) {
    const piece *end = set->node.pieces + set->node.count;
    job_list moves;
    suffixes_list_moves(set, &moves);
    for (int i = 0; i < moves.count; i++) {
        front_job front;
        if (!suffixes_front_job(set, moves.jobs[i], 0, &front)) {
            continue;
        }
        suffix_move move = suffixes_move(set, moves.jobs[i]);
        sweep_child child = sweep_child_by(out, moves.jobs[i]);
        for (const piece *each = set->node.pieces; each < end; each++) {
            piece parent = *each;
            for (piece next = BEFORE_FIRST_PIECE; next_piece_with(&front, &parent, &next);) {
                piece part = next;
                int64_t bound = 0;
                if (suffix_child_survives(&move, &part, &bound)) {
                    sweep_add_piece(&child, parent.name, bound, part);
                }
            }
        }
    }
}

static void offer_sequences(const suffix_group *set, const sweeper *out) {
    const search_tables *tables = set->self->tables;
    int jobs = tables->problem->jobs;
    int moves[JOB_SET_CAPACITY];
    int sequence[JOB_SET_CAPACITY];
    moves[jobs - 1] = set->jobs.open.jobs[0];
    for (size_t i = 0; i < set->node.count && sweep_path(out, set->node.pieces[i].name, moves);
         i++) {
        for (int position = 0; position < jobs; position++) {
            sequence[position] = moves[jobs - 1 - position];
        }
        incumbent_offer(tables->best, sequence);
    }
}

VECTOR_KERNEL static void expand_for_orders(void *self, const void *policy, const node_group *group,
                                            sweeper *out) {
    suffix_group set; /* too large to clear for every set */
    int64_t sums[MOST_SUMS];
    if (!load_group(&set, self, policy, group, out, sums)) {
        return;
    }
    suffixes_survey(&set);
    if (!keep_pieces(&set, out)) {
        return;
    }
    if (set.node.open_count == 1) {
        offer_sequences(&set, out);
    } else {
        suffixes_sample(&set);
        add_children(&set, out);
    }
}

/* A suffix with a handover by the tail's time is a whole tail. This gives the monitor the value of
 * those handovers, and drops them. */
static inline void report_tails(suffix_group *set, monitor *watch) {
    const price_lanes *prices = set->policy->prices;
    suffix *node = &set->node;
    int64_t after = set->policy->tail_after;
    /* The search from the front takes the assembly machine to be busy until its first use. */
    int64_t latest = node->open_count > 0 ? after : min64(after, set->self->tables->first_use);
    handover_prices by_cell = handover_prices_of(prices, 1);
    for (size_t i = 0; i < node->count && node->pieces[i].from <= latest; i++) {
        piece part = node->pieces[i];
        part.to = min64(part.to, latest);
        int_vector rest = set->fixed + suffix_pressed_charges(prices, &set->jobs, -1, part.to);
        int_vector least = {0};
        if (piece_cut_off(&part, set->cost_cutoff) &&
            piece_trim(&by_cell, &part, lane_value(prices, set->cutoff - 1) - rest, &least)) {
            monitor_lower_value(watch,
                                price_to_bound(lanes_highest(least + rest), prices->precision));
        }
    }
    suffix_drop_before(node, node->open_count > 0 ? after + 1 : INT64_MAX);
}

VECTOR_KERNEL static void expand_for_tails(void *self, const void *policy, const node_group *group,
                                           sweeper *out) {
    suffix_group set; /* too large to clear for every set */
    int64_t sums[MOST_SUMS];
    if (!load_group(&set, self, policy, group, out, sums)) {
        return;
    }
    set.cost_cutoff = set.policy->tail_cutoff;
    suffixes_survey(&set);
    report_tails(&set, out->whole->task.watch);
    if (keep_pieces(&set, out)) {
        add_children(&set, out);
    }
}

const layering backward_sweep = {expand_for_orders, PIECE_WORDS, SUFFIX_SWEEP_WORK};
const layering tail_sweep = {expand_for_tails, PIECE_WORDS, SUFFIX_SWEEP_WORK};
