/* The sweep from the back: all suffixes of the same jobs are expanded together, as one function of
 * the handover. The search for a tail's bound is the same, but ends at the tail's time. */
#include "bnb/assembly/walker.h"
#include "bnb/core/envelope.h"
#include "bounds/assembly/piece_bound.h"

enum { CELLS_PER_CLOSE_LOOK = 4 };

/* The suffixes of one set. */
typedef struct {
    open_charges jobs;
    int_vector room; /* the most that the cutoff leaves above the bound, at any handover */
    walker *self;
    const search_terms *terms;
    sweeper *out;
    int64_t cutoff;
    int64_t cost_cutoff;
    suffix node; /* what they share, without a cost */
    piece *pieces;
    size_t count;
    int64_t sums[MOST_SUMS];
} suffix_group;

static inline bool find_envelope(suffix_group *set, const node_group *group) {
    size_t count = lower_envelope(set->out, group, &set->pieces);
    if (count == 0) {
        return false;
    }
    set->self->pruned[RULE_MEMO] += max64((int64_t)group->count - (int64_t)count, 0);
    set->count = count;
    if (group->depth == 0) {
        set->pieces->to = set->terms->listener != NULL ? problem_horizon(set->self->tables->problem)
                                                       : set->self->suffixes->latest;
    }
    return true;
}

static inline void take_set(suffix_group *set, const node_group *group) {
    const search_tables *tables = set->self->tables;
    const search_terms *terms = set->terms;
    const problem *p = tables->problem;
    suffix *node = &set->node;
    set_sums_of(&tables->sums, group->open, set->sums);
    job_set_load(&node->open, group->open, p->jobs);
    job_set_list(&node->open, p->jobs, &set->jobs.open);
    node->loads = set->sums;
    node->open_count = p->jobs - group->depth;
    node->earliest = node->open_span = set->sums[p->machines + 1];
    node->first_use = node->first_use_needs = 0;
    node->ready_at = 0;
    for (int k = 0; k < p->machines; k++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): the sums have a load for each machine */
        node->ready_at = max64(node->ready_at, node->loads[k]);
    }
    /* A tail's bound is added to one that has no first use, and a certificate lists no root. */
    if (walker_uses(set->self, RULE_OPENING) && terms->tail_watch == NULL &&
        (terms->listener == NULL || group->depth > 0)) {
        opening_recall(&set->self->known_openings, node);
    }
    if (terms->listener != NULL) {
        node->first_use_needs = terms->first_use_needs + 1;
        node->first_use = node->open_count >= node->first_use_needs ? terms->first_use : 0;
    }
}

static inline void drop_before(suffix_group *set, int64_t handover) {
    for (; set->count > 0 && set->pieces->to < handover; set->count--) {
        set->pieces++;
    }
    if (set->count > 0) {
        piece_start_at(set->pieces, max64(set->pieces->from, handover));
    }
}

static inline void drop_after(suffix_group *set, int64_t handover) {
    while (set->count > 0 && set->pieces[set->count - 1].from > handover) {
        set->count--;
    }
    if (set->count > 0) {
        set->pieces[set->count - 1].to = min64(set->pieces[set->count - 1].to, handover);
    }
}

static inline int_vector charges_by(const suffix_group *set, int placed, int64_t handover) {
    const price_lanes *prices = set->terms->prices;
    return suffix_pressed_charges(prices, &set->jobs.pressed, placed,
                                  grid_cell(prices->grid, handover));
}

/* With a handover by its time, the suffix is a whole tail. */
static inline void report_tails(suffix_group *set, int_vector fixed) {
    const search_terms *terms = set->terms;
    handover_prices by_cell = handover_prices_of(terms->prices, 1);
    for (size_t i = 0; i < set->count && set->pieces[i].from <= terms->tail_after; i++) {
        piece line = set->pieces[i];
        line.to = min64(line.to, terms->tail_after);
        int_vector rest = fixed + charges_by(set, -1, line.to);
        int_vector least = {0};
        if (piece_cut_off(&line, set->cost_cutoff) &&
            piece_trim(&by_cell, &line, lane_value(terms->prices, set->cutoff - 1) - rest,
                       &least)) {
            monitor_lower_value(terms->tail_watch, price_to_bound(lanes_highest(least + rest),
                                                                  terms->prices->precision));
        }
    }
    drop_before(set, terms->tail_after + 1);
}

static inline void drop_bounded(suffix_group *set) {
    const price_lanes *prices = set->terms->prices;
    suffix_survey(prices, max64(set->pieces->from, set->node.ready_at), &set->jobs);
    int_vector fixed = suffix_fixed_part(prices, &set->node, &set->jobs);
    if (set->terms->tail_watch != NULL) {
        report_tails(set, fixed);
    }
    int_vector limit = lane_value(prices, set->cutoff - 1) - fixed;
    handover_prices closely = handover_prices_of(prices, CELLS_PER_CLOSE_LOOK);
    int_vector allowed = {0};
    int64_t allowed_until = -1;
    size_t kept = 0;
    for (size_t i = 0; i < set->count; i++) {
        piece line = set->pieces[i];
        /* The jobs' charges only fall with a later handover, so one sum serves a few cells. */
        if (line.to > allowed_until) {
            allowed_until = min64(line.to + grid_time(prices->grid, CELLS_PER_CLOSE_LOOK),
                                  set->pieces[set->count - 1].to);
            allowed = limit - charges_by(set, -1, allowed_until);
        }
        int_vector least = {0};
        if (piece_cut_off(&line, set->cost_cutoff) &&
            piece_trim(&closely, &line, allowed, &least)) {
            set->room = kept == 0 ? allowed - least : lanes_max(set->room, allowed - least);
            set->pieces[kept++] = line;
        }
    }
    set->self->pruned[RULE_PRICE] += (int64_t)(set->count - kept);
    set->count = kept;
}

/* The checker knows Johnson's bound, and has to search for any more idle time that is claimed. */
static void tell_listener(suffix_group *set) {
    const search_terms *terms = set->terms;
    const suffix *node = &set->node;
    int64_t without[JOB_SET_CAPACITY];
    bool claims = node->earliest > set->pieces->from &&
                  node->earliest > johnson_bound(&set->self->tables->johnson, &node->open,
                                                 node->open_span, without);
    terms->listener(terms->context, node->open.words, set->pieces, set->count,
                    claims ? node->earliest - node->open_span : 0);
}

static void offer_sequences(const suffix_group *set) {
    const search_tables *tables = set->self->tables;
    int jobs = tables->problem->jobs;
    int moves[JOB_SET_CAPACITY];
    int sequence[JOB_SET_CAPACITY];
    moves[jobs - 1] = set->jobs.open.jobs[0];
    for (size_t i = 0; i < set->count && sweep_path(set->out, set->pieces[i].name, moves); i++) {
        for (int position = 0; position < jobs; position++) {
            sequence[position] = moves[jobs - 1 - position];
        }
        incumbent_offer(tables->best, sequence);
    }
}

static inline void take_sample(const suffix_group *set) {
    subproblem *sample = set->terms->tail_watch == NULL ? sampler_place(&set->self->samples) : NULL;
    if (sample != NULL) {
        const piece *first = set->pieces;
        *sample = (subproblem){.open = set->node.open,
                               .comes_first = true,
                               .time = first->slope == 0 ? first->to : first->from,
                               .latest = first[set->count - 1].to,
                               .first_use = set->node.first_use,
                               .slope = first[set->count > 1 && first->slope == 0].slope};
    }
}

/* What the pieces of one child share. */
typedef struct {
    int_vector fixed;
    int_vector allowed;
    handover_prices prices;
    sweep_child child;
    int64_t cost_cutoff;
    int64_t earliest;
    int64_t released; /* before this handover, the job waits for its components */
    int64_t due;      /* after this one, it is late */
    int64_t span;
    int64_t weight;
} extension;

/* The job ends at max(handover, released) + span, so a piece becomes up to three: while the job
 * waits for its components, while it is on time, and while it is late. */
static inline void extend_piece(extension *by, piece parent) {
    int64_t last = parent.to - by->span;
    int64_t from = parent.from - by->span;
    from = max64(from <= by->released ? 0 : from, by->earliest);
    while (max64(from, by->released) <= last) {
        int64_t start = max64(from, by->released);
        bool waits = from < by->released;
        bool is_late = from >= by->due;
        piece line = {from, waits ? by->released : min64(last, is_late ? last : by->due),
                      piece_cost_at(&parent, start + by->span) +
                          by->weight * max64(start - by->due, 0),
                      waits ? 0 : parent.slope + by->weight * is_late, 0};
        from = line.to + 1;
        int_vector least = {0};
        if (piece_cut_off(&line, by->cost_cutoff) &&
            piece_trim(&by->prices, &line, by->allowed, &least)) {
            sweep_add(&by->child, parent.name,
                      price_to_bound(lanes_highest(least + by->fixed), by->prices.precision),
                      (int64_t[]){line.from, line.to, line.cost, line.slope}, PIECE_WORDS);
        }
    }
}

/* Fewer jobs can only idle more in their opening, but the checker would have to find that out. */
static inline int64_t earliest_without(const suffix_group *set, int job) {
    const problem *p = set->terms->prices->problem;
    const suffix *node = &set->node;
    bool keeps_opening = node->open_count > OPENING_POSITIONS && set->terms->listener == NULL;
    int64_t earliest = (keeps_opening ? node->earliest : node->open_span) - job_span(p, job);
    for (int k = 0; k < p->machines; k++) {
        earliest = max64(earliest, node->loads[k] - job_components(p, job)[k]);
    }
    return earliest;
}

static inline void add_children(const suffix_group *set, int job) {
    const price_lanes *prices = set->terms->prices;
    const problem *p = prices->problem;
    const suffix *node = &set->node;
    int64_t span = job_span(p, job);
    int64_t earliest = earliest_without(set, job);
    int64_t released = node->ready_at - p->setup[job];
    int64_t latest = set->pieces[set->count - 1].to - span;
    if (walker_prunes(set->self, RULE_MAKESPAN, latest < max64(released, earliest))) {
        return;
    }
    int_vector fixed =
        set->jobs.least - prices->jobs[job].least + charges_by(set, job, latest) +
        price_of_time(prices, p->machines,
                      node->open_count > node->first_use_needs ? node->first_use : 0);
    for (int k = 0; k < p->machines; k++) {
        fixed -= price_of_time(prices, k, node->loads[k] - job_components(p, job)[k]);
    }
    extension by = {.prices = handover_prices_of(prices, CELLS_PER_STRETCH),
                    .fixed = fixed,
                    .allowed = lane_value(prices, set->cutoff - 1) - fixed,
                    .child = sweep_child_by(set->out, job),
                    .cost_cutoff = set->cost_cutoff,
                    .earliest = earliest,
                    .released = released,
                    .due = p->due[job] - span,
                    .span = span,
                    .weight = p->weight[job]};
    const piece *end = set->pieces + set->count;
    for (const piece *parent = set->pieces; parent < end; parent++) {
        extend_piece(&by, *parent);
    }
}

/* The job in front ends at the handover, and not when it is cheapest. */
static inline void shortlist(const suffix_group *set, job_list *listed) {
    const price_lanes *prices = set->terms->prices;
    int first_cell = grid_cell(prices->grid, set->pieces->from);
    int count = 0;
    for (int i = 0; i < set->jobs.open.count; i++) {
        int job = set->jobs.open.jobs[i];
        const job_prices *alone = &prices->jobs[job];
        int64_t start =
            max64(set->node.ready_at, set->pieces->from - prices->problem->assembly[job]);
        listed->jobs[count] = job;
        count += !lanes_any_negative(set->room + price_ending_by(alone, first_cell) -
                                     price_starting_from(alone, grid_cell(prices->grid, start)));
    }
    listed->count = count;
}

static inline bool survives(suffix_group *set, const node_group *group) {
    if (!find_envelope(set, group)) {
        return false;
    }
    take_set(set, group);
    if (set->node.open_count == 0) {
        /* The search from the front takes the empty shop to be busy until its first use. */
        drop_after(set, set->terms->tail_watch != NULL
                            ? min64(set->terms->tail_after, set->self->tables->first_use)
                            : 0);
    }
    drop_before(set, set->terms->listener != NULL ? set->node.open_span : set->node.earliest);
    if (set->count > 0) {
        drop_bounded(set);
    }
    if (set->count == 0) {
        return false;
    }
    if (set->terms->listener != NULL) {
        tell_listener(set);
        drop_before(set, set->node.earliest);
    }
    for (size_t i = 0; i < set->count; i++) {
        set->pieces[i].name = sweep_keep(set->out, set->pieces[i].name);
    }
    return set->count > 0;
}

VECTOR_KERNEL static void expand(void *context, const void *how, const node_group *group,
                                 sweeper *out) {
    walker *self = context;
    suffix_group set; /* too large to clear for every set */
    set.self = self;
    set.terms = how;
    set.out = out;
    set.cutoff = group->cutoff;
    set.cost_cutoff = set.terms->tail_watch != NULL ? set.terms->tail_cutoff : group->cutoff;
    if (!survives(&set, group)) {
        return;
    }
    if (set.node.open_count == 1 && set.terms->tail_watch == NULL) {
        offer_sequences(&set);
        return;
    }
    take_sample(&set);
    job_list listed;
    /* A tail's bound has to hold for whichever optimal order the search from the front keeps. */
    int last = set.terms->listener == NULL && set.terms->tail_watch == NULL &&
                       walker_uses(self, RULE_PRECEDENCE)
                   ? precedence_last_job(&self->tables->order, &set.node, &set.jobs.open)
                   : -1;
    if (last >= 0) {
        self->generated += set.jobs.open.count;
        self->pruned[RULE_PRECEDENCE] += set.jobs.open.count - 1;
        add_children(&set, last);
        return;
    }
    shortlist(&set, &listed);
    walker_shortlisted(self, &set.jobs.open, &listed);
    for (int i = 0; i < listed.count; i++) {
        int job = listed.jobs[i];
        if (set.terms->listener != NULL ||
            !walker_precedence_prunes(self, &self->tables->order.after[job], &set.node.open)) {
            add_children(&set, job);
        }
    }
}

const layering backward_sweep = {expand, PIECE_WORDS, 4};
