#include "bnb/shop/all_sets.h"

#include "base/bits.h"
#include "bnb/core/envelope.h"
#include "tuning/shop.h"

/* The suffixes of one set. */
typedef struct {
    const window_tables *tables;
    sweeper *out;
    piece *pieces;
    size_t count;
    int64_t span;                         /* the open operations' total duration */
    int64_t waiting_rate;                 /* the earliness of the open parts of placed operations */
    int64_t parts_rates[TREE_MAX_HEIGHT]; /* by open operation: the earliness of its parts */
} set_of_suffixes;

/* The pieces of one child, from the last to the first. */
typedef struct {
    int64_t waiting_rate;
    piece waiting;
    piece *found;
    size_t count;
} extension;

static bool may_go_next(const shop *s, const uint64_t *open, int op) {
    return bits_have(open, op) && (is_final(s, op) || !bits_have(open, s->operations[op].parent));
}

static void survey(set_of_suffixes *set, const uint64_t *open) {
    const shop_frame *frame = set->tables->frame;
    set->span = set->waiting_rate = 0;
    for (int i = 0; i < frame->shop->count; i++) {
        int op = frame->parents_first[i];
        const operation *each = &frame->shop->operations[op];
        set->parts_rates[op] = 0;
        set->span += bits_have(open, op) ? each->duration : 0;
        if (bits_have(open, op) && !is_final(frame->shop, op)) {
            *(bits_have(open, each->parent) ? &set->parts_rates[each->parent]
                                            : &set->waiting_rate) += each->earliness;
        }
    }
}

/* The operation ends within `ends`, where it costs `rate` for each unit of time past `due`. */
static void offer_ends(extension *by, const piece *parent, window ends, const operation *each,
                       int64_t rate, int64_t due, int64_t parts_rate) {
    if (ends.earliest <= ends.latest) {
        int64_t start = ends.earliest - each->duration;
        int64_t cost = piece_cost_at(parent, ends.earliest) + rate * (ends.earliest - due);
        piece starts = {start, ends.latest - each->duration, cost + parts_rate * start,
                        parent->slope + rate + parts_rate, parent->name};
        by->count += (size_t)pieces_least_from_then_on(&by->waiting, starts, by->found + by->count);
    }
}

/* No open part ends after the handover, so what is paid back is at most its rate times that. */
static void add_pieces(const set_of_suffixes *set, const extension *by, int op) {
    sweep_child child = sweep_child_by(set->out, op);
    for (const piece *part = by->found + by->count; part-- > by->found;) {
        if (part->from > part->to) {
            continue;
        }
        int64_t bound = min64(part->cost - by->waiting_rate * part->from,
                              piece_cost_at(part, part->to) - by->waiting_rate * part->to);
        if (bound < set->out->group->cutoff) {
            sweep_add_piece(&child, part->name, bound, *part);
        }
    }
}

static void add_children(const set_of_suffixes *set, int op) {
    const shop *s = set->tables->frame->shop;
    const operation *each = &s->operations[op];
    const window *windows = set->tables->start->windows;
    int64_t parts_rate = set->parts_rates[op];
    extension by = {set->waiting_rate + parts_rate - (is_final(s, op) ? 0 : each->earliness),
                    {0, -1, INT64_MAX, 0, 0},
                    set->out->for_problem[2].items,
                    0};
    int64_t due = is_final(s, op) ? each->due : 0;
    int64_t late_from = is_final(s, op) ? due : NEVER;
    for (const piece *parent = set->pieces + set->count; parent-- > set->pieces;) {
        int64_t first =
            max64(max64(parent->from, set->span), operation_earliest_end(s, windows, op));
        int64_t last = min64(parent->to, operation_latest_end(s, windows, op));
        offer_ends(&by, parent, (window){max64(first, late_from), last}, each, each->tardiness, due,
                   parts_rate);
        offer_ends(&by, parent, (window){first, min64(last, late_from - 1)}, each, -each->earliness,
                   due, parts_rate);
    }
    by.waiting.from = set->span - each->duration;
    by.found[by.count++] = by.waiting;
    add_pieces(set, &by, op);
}

static void offer_order(const set_of_suffixes *set, shop_evaluator *evaluator) {
    int count = set->tables->frame->shop->count;
    int moves[TREE_MAX_HEIGHT];
    int order[TREE_MAX_HEIGHT];
    if (sweep_path(set->out, set->pieces->name, moves)) {
        for (int at = 0; at < count; at++) {
            order[at] = moves[count - 1 - at];
        }
        timing_offer_order(&evaluator->orders, order);
    }
}

static void expand(void *walker, const void *terms, const node_group *group, sweeper *out) {
    set_of_suffixes set; /* too large to clear for every set */
    set.tables = terms;
    set.out = out;
    const shop *s = set.tables->frame->shop;
    set.count = lower_envelope(out, group, &set.pieces);
    if (set.count == 0 ||
        !sweep_reserve(out, &out->for_problem[2], (4 * set.count + 1) * sizeof(piece))) {
        return;
    }
    set.pieces->to = group->depth == 0 ? set.tables->frame->horizon : set.pieces->to;
    for (size_t i = 0; i < set.count; i++) {
        set.pieces[i].name = sweep_keep(out, set.pieces[i].name);
    }
    if (group->depth == s->count) {
        offer_order(&set, ((window_walker *)walker)->evaluator);
    }
    survey(&set, group->open);
    for (int op = 0; op < s->count; op++) {
        if (may_go_next(s, group->open, op)) {
            add_children(&set, op);
        }
    }
}

/* A subtree adds nothing to a set, or its root and any sets of its parts. */
static double count_sets(const shop_frame *frame) {
    const shop *s = frame->shop;
    double sets[TREE_MAX_HEIGHT + 1];
    for (int op = 0; op <= TREE_MAX_HEIGHT; op++) {
        sets[op] = 1;
    }
    for (int i = s->count - 1; i >= 0; i--) {
        int op = frame->parents_first[i];
        sets[is_final(s, op) ? s->count : s->operations[op].parent] *= 1 + sets[op];
    }
    return sets[s->count];
}

void shop_all_sets_join(const window_tables *tables, search_space *space) {
    static const layering shape = {expand, PIECE_WORDS, 1};
    const shop *s = tables->frame->shop;
    /* An operation that takes no time has a machine of its own. */
    int machine = s->operations->machine;
    if (!shop_is_single_machine(s) &&
        tables->frame->machine_firsts[machine + 1] - tables->frame->machine_firsts[machine] ==
            s->count) {
        space->items = s->count;
        space->last_resort =
            (last_resort){&shape, tables, count_sets(tables->frame) / SHOP_SETS_PER_WORK};
    }
}
