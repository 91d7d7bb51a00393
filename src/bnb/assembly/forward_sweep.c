/* The sweep from the front: all prefixes of the same jobs are expanded together. */
#include "bnb/assembly/walker.h"
#include "bounds/assembly/next_bound.h"

enum { LABEL_WORDS = 2 };

typedef struct {
    int_vector charges; /* of the open jobs */
    int_vector room;    /* that the cutoff leaves above the bound */
    prefix_label label;
    uint64_t name; /* its origin, until it is kept */
} parent;

/* The prefixes of one set. */
typedef struct {
    open_charges jobs;
    walker *self;
    const price_lanes *prices;
    sweeper *out;
    int64_t cutoff;
    prefix *node; /* what they share; its label is scratch space */
    parent *parents;
    int count;
} prefix_group;

static inline void take_set(prefix_group *set, const node_group *group) {
    const search_tables *tables = set->self->tables;
    const problem *p = tables->problem;
    prefix *node = set->node;
    int64_t sums[MOST_SUMS];
    set_sums_of(&tables->sums, group->open, sums);
    job_set_load(&node->open, group->open, p->jobs);
    /* NOLINTBEGIN(clang-analyzer-core.*): the sums have a load for each machine */
    node->delay_rate = delay_rate_for(p, sums[p->machines]);
    node->ready_at = 0;
    for (int k = 0; k < p->machines; k++) {
        node->loads[k] = p->busy_until[k] + tables->totals[k] - sums[k];
        node->ready_at = max64(node->ready_at, node->loads[k]);
    }
    /* NOLINTEND(clang-analyzer-core.*) */
    prefix_look_ahead(&tables->rows, set->self->prefixes, node);
    job_set_list(&node->open, p->jobs, &set->jobs.open);
    int64_t first_use = max64(node->first_use, p->busy_until[p->machines]);
    int count = 0;
    for (size_t i = 0; i < group->count; i++) {
        const int64_t *label = group->labels[i];
        set->parents[count].label = (prefix_label){label[0], max64(label[1], first_use)};
        set->parents[count].name = origin_of(label);
        count += label[0] < set->cutoff;
    }
    set->count = count;
}

static inline void drop_dominated(prefix_group *set) {
    parent *parents = set->parents;
    int64_t weight = set->node->delay_rate;
    int count = set->count > 0;
    for (int i = 1; i < set->count; i++) {
        bool is_dominated = false;
        for (int at = 0; at < count; at++) {
            is_dominated |= label_no_worse(parents[at].label, parents[i].label, weight);
        }
        if (!is_dominated) {
            int kept = 0;
            for (int at = 0; at < count; at++) {
                parents[kept] = parents[at];
                kept += !label_no_worse(parents[i].label, parents[kept].label, weight);
            }
            parents[kept] = parents[i];
            count = kept + 1;
        }
    }
    set->self->pruned[RULE_MEMO] += set->count - count;
    set->count = count;
}

static inline void drop_bounded(prefix_group *set) {
    const price_lanes *prices = set->prices;
    prefix *node = set->node;
    node->label.free_at = 0;
    for (int i = 0; i < set->count; i++) {
        node->label.free_at = max64(node->label.free_at, set->parents[i].label.free_at);
    }
    prefix_survey(prices, node, &set->jobs);
    int_vector components = price_of_loads(prices, node->loads);
    int kept = 0;
    for (int i = 0; i < set->count; i++) {
        parent *each = &set->parents[kept];
        each->name = set->parents[i].name;
        each->label = node->label = set->parents[i].label;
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

static inline void drop_by_next_bound(prefix_group *set) {
    int kept = 0;
    for (int i = 0; i < set->count; i++) {
        set->parents[kept] = set->parents[i];
        kept += next_bound(&set->self->tables->rows, set->node, set->parents[i].label,
                           &set->jobs.open) < set->cutoff;
    }
    set->self->pruned[RULE_NEXT] += set->count - kept;
    set->count = kept;
}

static inline void drop_by_deadlines(prefix_group *set) {
    int64_t latest = latest_free_time(&set->self->tables->deadlines, set->node);
    int kept = 0;
    for (int i = 0; i < set->count; i++) {
        set->parents[kept] = set->parents[i];
        kept += set->parents[i].label.free_at <= latest;
    }
    set->self->pruned[RULE_DEADLINE] += set->count - kept;
    set->count = kept;
}

static void tell_listener(const prefix_group *set, const search_terms *terms) {
    scratch_space *space = &set->out->for_problem[1];
    if (set->count > 0 && sweep_reserve(set->out, space, (size_t)set->count * sizeof(piece))) {
        piece *states = space->items;
        for (int i = 0; i < set->count; i++) {
            states[i] =
                (piece){.from = set->parents[i].label.free_at, .cost = set->parents[i].label.cost};
        }
        terms->listener(terms->context, set->node->open.words, states, (size_t)set->count, 0);
    }
}

static void offer_sequences(const prefix_group *set) {
    const search_tables *tables = set->self->tables;
    int sequence[JOB_SET_CAPACITY];
    sequence[tables->problem->jobs - 1] = set->jobs.open.jobs[0];
    for (int i = 0; i < set->count && sweep_path(set->out, set->parents[i].name, sequence); i++) {
        incumbent_offer(tables->best, sequence);
    }
}

/* A job that comes next starts now, and not when it is cheapest. */
static inline void shortlist(const prefix_group *set, job_list *listed) {
    const job_list *open = &set->jobs.open;
    const component_rows *rows = &set->self->tables->rows;
    const price_lanes *prices = set->prices;
    int32_t cells[JOB_SET_CAPACITY];
    bool passes[JOB_SET_CAPACITY];
    for (int at = 0; at < set->count; at++) {
        int_vector room = set->parents[at].room;
        prefix_start_cells(prices, rows, set->node, set->parents[at].label.free_at, cells);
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

/* It also leaves its own idle time unused. */
static inline void add_children(const prefix_group *set, int job) {
    const price_lanes *prices = set->prices;
    const problem *p = prices->problem;
    const job_prices *alone = &prices->jobs[job];
    int_vector shared = -alone->least;
    int64_t ready_at = 0;
    for (int k = 0; k < p->machines; k++) {
        int64_t load = set->node->loads[k] + job_components(p, job)[k];
        ready_at = max64(ready_at, load);
        shared += price_of_time(prices, k, load);
    }
    ready_at =
        problem_has(p, GREATEST_LOAD_NEEDS) ? ready_at : job_ready_at(p, job, set->node->loads);
    for (const parent *each = set->parents; each < set->parents + set->count; each++) {
        prefix_label label = label_append(p, each->label, job, ready_at);
        int cell = grid_cell(prices->grid,
                             job_end(p, job, each->label.free_at, ready_at) - p->assembly[job]);
        int_vector rest = each->charges + shared - price_starting_from(alone, cell) +
                          price_of_time(prices, p->machines, label.free_at);
        int64_t bound = label.cost + price_to_bound(lanes_highest(rest), prices->precision);
        if (bound < set->cutoff) {
            sweep_child child = sweep_child_by(set->out, job);
            sweep_add(&child, each->name, bound, (int64_t[]){label.cost, label.free_at},
                      LABEL_WORDS);
        }
    }
}

VECTOR_KERNEL static void expand(void *context, const void *how, const node_group *group,
                                 sweeper *out) {
    walker *self = context;
    const search_terms *terms = how;
    if (!sweep_reserve(out, out->for_problem, group->count * sizeof(parent))) {
        return;
    }
    prefix_group set; /* too large to clear for every set */
    set.self = self;
    set.prices = terms->prices;
    set.out = out;
    set.cutoff = group->cutoff;
    set.node = &self->prefixes[1];
    set.parents = out->for_problem->items;
    take_set(&set, group);
    if (walker_uses(self, RULE_DEADLINE)) {
        drop_by_deadlines(&set);
    }
    /* The checker knows no label that has lost only to one that is gone too. */
    if (terms->listener != NULL) {
        drop_bounded(&set);
        drop_dominated(&set);
        tell_listener(&set, terms);
    } else {
        drop_dominated(&set);
        if (terms->uses_next_bound) {
            drop_by_next_bound(&set);
        }
        drop_bounded(&set);
    }
    for (int i = 0; i < set.count; i++) {
        set.parents[i].name = sweep_keep(out, set.parents[i].name);
    }
    if (set.count == 0 || set.jobs.open.count == 1) {
        offer_sequences(&set);
        return;
    }
    subproblem *sample = sampler_place(&self->samples);
    if (sample != NULL) {
        *sample = subproblem_after(set.node);
    }
    job_list listed;
    shortlist(&set, &listed);
    walker_shortlisted(self, &set.jobs.open, &listed);
    for (int i = 0; i < listed.count; i++) {
        int job = listed.jobs[i];
        if (terms->listener != NULL ||
            !walker_precedence_prunes(self, &self->tables->order.before[job], &set.node->open)) {
            add_children(&set, job);
        }
    }
}

const layering forward_sweep = {expand, LABEL_WORDS, 1};
