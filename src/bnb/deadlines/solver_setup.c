/* The deadline solver as the driver sees it: its set-up, its checkpoint and its report. */
#include "bnb/deadlines/solver.h"
#include "tuning/deadlines.h"

#include <math.h>

/* A path of the tree may decide each job, and then place each. */
enum { MOST_JOBS_PLACED = 500, MOST_JOBS_DECIDED = MOST_JOBS_PLACED / 2 };

/* A checkpoint up to version 3 has empty parts for prices and a beam, of so many words. */
enum { OLD_PRICE_WORDS = 2, OLD_BEAM_WORDS = 3 };

static bool add_last_resort(deadline_solver *self, search_space *space) {
    driver *base = &self->orders.base;
    int jobs = self->orders.best->problem->jobs;
    if (jobs > ALL_SETS_MOST_JOBS) {
        return true;
    }
    space->items = jobs;
    space->last_resort =
        (last_resort){&all_sets_sweep, &self->all_sets, ldexp(1, jobs) / DEADLINE_SETS_PER_WORK};
    return all_sets_init(&self->all_sets, self->orders.best, &base->budget);
}

static bool set_up(driver *base) {
    deadline_solver *self = (deadline_solver *)base;
    if (!orders_set_up(&self->orders)) {
        return false;
    }
    /* The proof needs no sweep, so there is one at any size, and it costs little. */
    base->proves_by_search = true;
    base->efforts.certifies_from = 0;
    int64_t bytes = (int64_t)(base->budget.bytes_left / DEADLINE_MEMO_SHARE) / base->team.size;
    self->memo_bytes = (size_t)min64(bytes, DEADLINE_MEMO_BYTES);
    search_space space = deadline_space(self);
    if (base->searches && !(add_last_resort(self, &space) && driver_add_search(base, &space))) {
        return false;
    }
    orders_reserve_for_proof(&self->orders);
    return true;
}

static void release(driver *base) {
    arena_free(&orders_of(base)->proof_memory);
}

static bool start(driver *base) {
    return orders_start(orders_of(base)) &&
           (!base->settings->certifies || deadline_proof_start((deadline_solver *)base));
}

static bool transfer(driver *base, word_stream *stream, int version) {
    static const int old_memo[] = {4};
    bool is_old = version < 4;
    driver_transfer_epoch(base, stream);
    stream_skip(stream, is_old ? OLD_PRICE_WORDS : 0);
    if (!base->searches) {
        return true;
    }
    bool is_whole = driver_transfer_passes(base, stream, version, 1, is_old ? old_memo : NULL);
    stream_skip(stream, is_old && is_whole ? OLD_BEAM_WORDS : 0);
    return is_whole;
}

static bool report(driver *base, bnb_report *found) {
    if (base->searches) {
        orders_count_nodes(orders_of(base), 0, &found->statistics);
    }
    return true;
}

driver *deadline_solver_prepare(deadline_solver *self, const bnb_settings *settings,
                                incumbent *best) {
    static const rank_calls on_ranks = {.introduce = orders_introduce, .follow = orders_follow};
    static const solver_calls calls = {.set_up = set_up,
                                       .start = start,
                                       .improve = orders_improve,
                                       .transfer_schedule = orders_transfer_schedule,
                                       .transfer = transfer,
                                       .report = report,
                                       .release = release,
                                       .on_ranks = &on_ranks};
    *self = (deadline_solver){0};
    orders_prepare(&self->orders, &calls, settings, best,
                   best->problem->cost == COST_LATE_JOBS ? MOST_JOBS_DECIDED : MOST_JOBS_PLACED);
    return &self->orders.base;
}
