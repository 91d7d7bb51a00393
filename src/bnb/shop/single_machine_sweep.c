#include "bnb/shop/single_machine.h"

#include "base/vector.h"
#include "bnb/core/envelope.h"
#include "bnb/windows/tree.h"
#include "model/job_set.h"
#include "tuning/shop.h"

#include <string.h>

enum { MOST_CHILD_PIECES = 64 };

/* The suffixes of one set. */
typedef struct {
    const single_machine_tables *tables;
    sweeper *out;
    int64_t cutoff;
    job_list open;
    int64_t span;  /* the open jobs' total duration */
    int64_t least; /* the sum of the open jobs' least charges */
    piece *pieces;
    size_t count;
    /* The open jobs that pay more if they must end by some handover that matters here. */
    int reach;
    int pressed_count;
    const single_machine_job *pressed[JOB_SET_CAPACITY];
    /* What the pressed jobs pay above their least, by cell from `summed_from` to the last
     * handover. */
    int64_t *sums;
    int summed_from;
    int64_t *bounds; /* scratch space, by cell */
} single_machine_group;

static inline int cell_of(const single_machine_group *set, int64_t time) {
    return (int)(time >> set->tables->grid.shift);
}

static inline void add_up_from(single_machine_group *set, int cell) {
    if (cell >= set->summed_from) {
        return;
    }
    int first = (int)max64(min64(cell, set->summed_from - SHOP_CELLS_AT_ONCE), 0);
    int64_t *restrict sums = set->sums;
    int end = set->summed_from;
    memset(sums + first, 0, (size_t)(end - first) * sizeof *sums);
    for (int i = 0; i < set->pressed_count; i++) {
        const int64_t *restrict until = set->pressed[i]->until;
        int last = (int)min64(end, set->pressed[i]->until_settles_at);
        for (int at = first; at < last; at++) {
            sums[at] += until[at];
        }
    }
    set->summed_from = first;
}

/* What the bound needs beside a piece: the open jobs' least charges, and the `until` row of a job
 * that has just been placed, or else a row of zeros. */
typedef struct {
    int64_t least;
    const int64_t *placed;
} open_terms;

/* The bound at this handover, less the piece's cost. It only falls with a later handover. */
static inline int64_t rest_at(single_machine_group *set, open_terms terms, int64_t handover) {
    int cell = cell_of(set, handover);
    add_up_from(set, cell);
    return terms.least + set->sums[cell] - terms.placed[cell] -
           single_machine_price_until(set->tables, handover);
}

/* A flat piece's bound is least at its end, so bisection finds the first handover within the
 * limit. */
static inline int64_t trim_flat(single_machine_group *set, open_terms terms, piece *part,
                                int64_t limit) {
    int64_t cost = part->cost << set->tables->precision;
    int64_t least = cost + rest_at(set, terms, part->to);
    int64_t kept = part->to;
    int64_t stride = grid_time(set->tables->grid, SHOP_CELLS_AT_ONCE / 2);
    while (kept - stride >= part->from && cost + rest_at(set, terms, kept - stride) <= limit) {
        kept -= stride;
        stride *= 2;
    }
    for (stride /= 2; stride > 0; stride /= 2) {
        kept -= kept - stride >= part->from && cost + rest_at(set, terms, kept - stride) <= limit
                    ? stride
                    : 0;
    }
    part->from = kept;
    return least;
}

/* Within a cell the bound is a straight line, so its least is at one of the borders. */
static inline int64_t trim_rising(single_machine_group *set, open_terms terms, piece *part,
                                  int64_t limit) {
    const single_machine_tables *tables = set->tables;
    int first = cell_of(set, part->from);
    int last = cell_of(set, part->to);
    add_up_from(set, first);
    int64_t slope = part->slope << tables->precision;
    int64_t across = slope * (grid_time(tables->grid, 1) - 1);
    int64_t cost = (part->cost << tables->precision) + terms.least -
                   slope * (part->from - grid_time(tables->grid, first));
    int64_t *restrict bounds = set->bounds;
    const int64_t *restrict sums = set->sums;
    const int64_t *restrict placed = terms.placed;
    const int64_t *restrict at_first = tables->paid_at_first;
    const int64_t *restrict at_last = tables->paid_at_last;
    int64_t least = INT64_MAX;
    for (int cell = first; cell <= last; cell++, cost += across + slope) {
        bounds[cell] =
            cost + sums[cell] - placed[cell] + min64(-at_first[cell], across - at_last[cell]);
        least = min64(least, bounds[cell]);
    }
    if (least <= limit) {
        for (; bounds[first] > limit; first++) {
        }
        for (; bounds[last] > limit; last--) {
        }
        part->to = min64(part->to, grid_time(tables->grid, last + 1) - 1);
        piece_start_at(part, max64(part->from, grid_time(tables->grid, first)));
    }
    return least;
}

/* Cuts off the handovers at either end at which the bound reaches the cutoff. Returns the least
 * bound, in the unit of prices, or INT64_MAX if nothing is left. */
static inline int64_t trim(single_machine_group *set, open_terms terms, piece *part) {
    int precision = set->tables->precision;
    int64_t limit = (set->cutoff - 1) << precision;
    if (part->from > part->to || !piece_cut_off(part, set->cutoff) ||
        (part->cost << precision) + rest_at(set, terms, part->to) > limit) {
        return INT64_MAX;
    }
    int64_t least = part->slope == 0 || part->from == part->to
                        ? trim_flat(set, terms, part, limit)
                        : trim_rising(set, terms, part, limit);
    return least <= limit ? least : INT64_MAX;
}

static inline bool take_set(single_machine_group *set, const node_group *group) {
    const single_machine_tables *tables = set->tables;
    job_set open;
    job_set_load(&open, group->open, tables->count);
    job_set_list(&open, tables->count, &set->open);
    if (group->depth == 0) {
        *set->pieces = (piece){0, tables->horizon, tables->fixed_cost, 0, set->pieces->name};
    }
    set->reach = cell_of(set, max64(set->pieces->from - tables->reach, 0));
    int64_t span = 0;
    int64_t least = 0;
    int count = 0;
    for (int i = 0; i < set->open.count; i++) {
        const single_machine_job *job = &tables->jobs[set->open.jobs[i]];
        span += job->values.duration;
        least += job->least;
        set->pressed[count] = job;
        count += job->until_settles_at > set->reach;
    }
    set->span = span;
    set->least = least;
    set->pressed_count = count;
    set->summed_from = cell_of(set, set->pieces[set->count - 1].to) + 1;
    scratch_space *rows = &set->out->for_problem[2];
    if (!sweep_reserve(set->out, rows, 2 * (size_t)tables->grid.cells * sizeof(int64_t))) {
        return false;
    }
    set->sums = rows->items;
    set->bounds = set->sums + tables->grid.cells;
    return true;
}

/* Trims all pieces, and keeps those that survive. Returns the least bound, in the unit of
 * prices. */
static inline int64_t drop_bounded(single_machine_group *set) {
    int64_t least = INT64_MAX;
    size_t kept = 0;
    for (size_t i = 0; i < set->count; i++) {
        piece part = set->pieces[i];
        piece_start_at(&part, max64(part.from, set->span));
        int64_t bound = trim(set, (open_terms){set->least, set->tables->zeros}, &part);
        if (bound < INT64_MAX) {
            part.name = sweep_keep(set->out, part.name);
            set->pieces[kept++] = part;
            least = min64(least, bound);
        }
    }
    set->count = kept;
    return least;
}

/* The pieces of one child, which are found from the last to the first. */
typedef struct {
    single_machine_group *set;
    open_terms terms;
    sweep_child child;
    int64_t span;
    piece waiting;
    int count;
    piece found[MOST_CHILD_PIECES];
    int64_t bounds[MOST_CHILD_PIECES];
} extension;

static inline void flush(extension *by) {
    while (by->count > 0) {
        const piece *part = &by->found[--by->count];
        sweep_add_piece(&by->child, part->name,
                        price_to_bound(by->bounds[by->count], by->set->tables->precision), *part);
    }
}

static inline void note(extension *by, piece part) {
    int64_t bound = trim(by->set, by->terms, &part);
    if (bound < INT64_MAX) {
        by->bounds[by->count] = bound;
        by->found[by->count++] = part;
    }
    if (by->count == MOST_CHILD_PIECES) {
        flush(by);
    }
}

static inline void offer_starts(extension *by, piece part) {
    piece final[2];
    int count = pieces_least_from_then_on(&by->waiting, part, final);
    for (int i = 0; i < count; i++) {
        note(by, final[i]);
    }
}

static inline void add_children(single_machine_group *set, int item, window ends) {
    const single_machine_job *job = &set->tables->jobs[item];
    const operation *values = &job->values;
    extension by; /* too large to clear for every child */
    by.set = set;
    by.terms = (open_terms){set->least - job->least,
                            job->until_settles_at > set->reach ? job->until : set->tables->zeros};
    by.child = sweep_child_by(set->out, item);
    by.waiting = (piece){0, -1, set->cutoff, 0, 0};
    by.count = 0;
    for (const piece *parent = set->pieces + set->count; parent-- > set->pieces;) {
        int64_t first = max64(parent->from, ends.earliest);
        int64_t last = min64(parent->to, ends.latest);
        int64_t first_late = max64(first, values->due);
        if (first_late <= last) {
            offer_starts(&by, (piece){first_late - values->duration, last - values->duration,
                                      piece_cost_at(parent, first_late) +
                                          values->tardiness * (first_late - values->due),
                                      parent->slope + values->tardiness, parent->name});
        }
        if (first <= min64(last, values->due - 1)) {
            offer_starts(
                &by,
                (piece){first - values->duration, min64(last, values->due - 1) - values->duration,
                        piece_cost_at(parent, first) + values->earliness * (values->due - first),
                        parent->slope - values->earliness, parent->name});
        }
    }
    by.waiting.from = set->span - values->duration;
    note(&by, by.waiting);
    flush(&by);
}

static void offer_orders(const single_machine_group *set, shop_evaluator *evaluator) {
    const shop *s = evaluator->frame->shop;
    int moves[JOB_SET_CAPACITY];
    int order[JOB_SET_CAPACITY];
    int count = 0;
    for (int op = 0; op < s->count; op++) {
        order[count] = op;
        count += s->operations[op].duration == 0;
    }
    if (sweep_path(set->out, set->pieces->name, moves)) {
        for (int at = set->tables->count; at-- > 0;) {
            order[count++] = set->tables->jobs[moves[at]].op;
        }
        timing_offer_order(&evaluator->orders, order);
    }
}

VECTOR_KERNEL static void expand(void *walker, const void *context, const node_group *group,
                                 sweeper *out) {
    const single_machine_terms *terms = context;
    single_machine_group set; /* too large to clear for every set */
    set.tables = terms->tables;
    set.out = out;
    set.cutoff = group->cutoff;
    set.count = lower_envelope(out, group, &set.pieces);
    if (set.count == 0 || !take_set(&set, group)) {
        return;
    }
    if (set.open.count == 0) {
        set.pieces->name = sweep_keep(out, set.pieces->name);
        offer_orders(&set, ((window_walker *)walker)->evaluator);
        return;
    }
    int64_t least = drop_bounded(&set);
    if (set.count == 0) {
        return;
    }
    if (terms->writer != NULL) {
        layer_write_states(terms->writer, group->open, set.pieces, set.count,
                           SINGLE_MACHINE_NUMBERS, 0);
    }
    int64_t room = ((set.cutoff - 1) << set.tables->precision) - least;
    int first_cell = cell_of(&set, set.pieces->from);
    v_shape shape = v_shape_of(set.tables->ranks, set.tables->count, group->open);
    for (int i = 0; i < set.open.count; i++) {
        int item = set.open.jobs[i];
        const single_machine_job *job = &set.tables->jobs[item];
        /* The checker of a certificate does not know the V shape. */
        window ends = terms->writer != NULL
                          ? job->ends
                          : v_shape_narrow(&shape, &set.tables->ranks[item], job->ends);
        if (job->from[first_cell] - job->until[first_cell] <= room &&
            ends.earliest <= set.pieces[set.count - 1].to && ends.latest >= set.pieces->from) {
            add_children(&set, item, ends);
        }
    }
}

const layering single_machine_sweep = {expand, PIECE_WORDS, 1};
