#include "bnb/ranks/lending.h"

#include "bnb/core/sweep_cargo.h"
#include "bnb/ranks/loans.h"
#include "bnb/ranks/trade.h"

#include <math.h>

#define STEP_SECONDS 0.025
/* Steps shrink towards the end of a layer, so that all ranks finish it at the same time. */
#define SHARE_OF_REST 0.65
#define LAST_STEP_SECONDS 0.002
#define STEPS_IN_STOCK 1.3
#define FIRST_SPEED 2e5
#define SPEED_GAIN 0.4
#define MOST_SAVED_SECONDS 0.25
#define SHARE_FOR_TRYING_AGAIN 0.01

/* The lending of one layer, or of a part. */
typedef struct {
    lender *whole;
    sweep *layers;
    double records_per_shard;
    int parcel_blocks;
    stock held[MAX_RANKS];
    step_terms terms; /* of the trade that is going on, as is the next */
    sweep_cargo lent;
    int64_t nodes;
} lending;

static void note_speed(lending *self, int rank, int shards, double seconds) {
    double *speed = &self->whole->speeds[rank];
    if (shards > 0 && seconds > 0) {
        double gain = SPEED_GAIN * fmin(seconds / STEP_SECONDS + 0.5, 1);
        *speed += gain * (shards * self->records_per_shard / seconds - *speed);
    }
}

static void read_report(lending *self, int rank, bool is_last) {
    sweep *layers = self->layers;
    word_stream message = cluster_message(self->whole->ranks, rank);
    step_report report = {0};
    report_transfer(&report, layers, &self->held[rank], is_last, &message);
    note_speed(self, rank, report.shards, report.seconds);
    layers->task.watch->nodes += report.nodes;
    self->nodes += report.nodes;
    self->whole->nodes += report.nodes;
    layers->store.ran_out |=
        !report.has_room || message.failed || (is_last && self->held[rank].count > 0);
}

static double records_held(const lending *self, int rank) {
    return stock_shards(&self->held[rank]) * self->records_per_shard;
}

/* For all ranks together to finish the layer. */
static double seconds_left(const lending *self) {
    const sweep *layers = self->layers;
    double records = (sweep_shards(layers) - layers->next_shard) * self->records_per_shard;
    double speed = 0;
    for (int rank = 0; rank < self->whole->ranks->link->ranks; rank++) {
        speed += self->whole->speeds[rank];
        records += records_held(self, rank);
    }
    return records / speed;
}

/* Tops up the rank's stock to last this long. */
static loan next_loan(lending *self, int rank, double seconds) {
    sweep *layers = self->layers;
    stock *held = &self->held[rank];
    double records = self->whole->speeds[rank] * seconds - records_held(self, rank);
    double shards = fmax(round(records / self->records_per_shard), held->count == 0 && seconds > 0);
    int first = layers->next_shard;
    layers->next_shard =
        (int)fmin(first + (held->count < MOST_LOANS ? shards : 0), sweep_shards(layers));
    loan next = {first, layers->next_shard};
    stock_add(held, next);
    return next;
}

static bool pack_loan(void *context, word_stream *parcel) {
    lending *self = context;
    stream_bytes(parcel, &self->terms, sizeof self->terms);
    return cargo_pack(self->layers, &self->lent, self->parcel_blocks, parcel);
}

static void unpack_children(void *context, word_stream *parcel) {
    lending *self = context;
    cargo_unpack(self->layers, self->layers->depth + 1, parcel);
}

static void trade(lending *self, double step_seconds, double stock_seconds) {
    sweep *layers = self->layers;
    cluster_state *ranks = self->whole->ranks;
    for (int rank = 1; rank < ranks->link->ranks; rank++) {
        loan next = next_loan(self, rank, stock_seconds);
        self->terms = (step_terms){step_seconds, next, layers->task.watch->value};
        self->lent = (sweep_cargo){layers->depth, next.first, next.end, false};
        trade_with(ranks, rank, &(trader){pack_loan, unpack_children, self});
    }
}

static int64_t expand_own(lending *self, int threads, int64_t nodes, double seconds) {
    sweep *layers = self->layers;
    int first = layers->next_shard;
    double began = monotonic_seconds();
    nodes = sweep_expand(layers, threads,
                         (sweep_portion){sweep_shards(layers), nodes, began + seconds, false});
    note_speed(self, 0, layers->next_shard - first, monotonic_seconds() - began);
    return nodes;
}

static bool may_lend(lending *self, int64_t nodes) {
    return self->nodes < nodes && sweep_goes_on(self->layers) &&
           !monitor_should_stop(self->layers->team->watch);
}

/* Returns whether it was the last, in which the other ranks use up their stocks. */
static bool work_for_a_step(lending *self, int threads, int64_t nodes) {
    if (!may_lend(self, nodes)) {
        trade(self, INFINITY, 0);
        self->nodes +=
            expand_own(self, threads, INT64_MAX, records_held(self, 1) / self->whole->speeds[1]);
        return true;
    }
    double left = seconds_left(self);
    double seconds = left > LAST_STEP_SECONDS ? fmin(STEP_SECONDS, SHARE_OF_REST * left) : INFINITY;
    trade(self, seconds, fmin(STEPS_IN_STOCK * seconds, left));
    self->nodes += expand_own(self, threads, INT64_MAX, seconds);
    return isinf(seconds);
}

/* A rank may have stopped while it made its tables. It says so in the first exchange, and then gets
 * no loan. */
static void lend(lending *self, int threads, int64_t nodes) {
    lender *whole = self->whole;
    sweep *layers = self->layers;
    word_stream order = cluster_compose_order(whole->ranks, ORDER_SWEEP);
    whole->describe(layers, &order, whole->context);
    sweep_transfer_place(layers, &order);
    stream_int(&order, &self->parcel_blocks, 1, MOST_PARCEL_BLOCKS);
    if (!cluster_exchange(whole->ranks, &order)) {
        return;
    }
    for (bool is_over = !may_lend(self, nodes); !is_over;) {
        is_over = work_for_a_step(self, threads, nodes);
        word_stream nothing = cluster_compose(whole->ranks);
        /* Records that are out cannot be given up without giving up the sweep. */
        if (!cluster_exchange(whole->ranks, &nothing)) {
            layers->store.ran_out = true;
            return;
        }
        for (int rank = 1; rank < whole->ranks->link->ranks && !layers->store.ran_out; rank++) {
            read_report(self, rank, is_over);
        }
    }
    trade(self, 0, 0);
}

static int64_t expand_together(sweep *layers, int threads, int64_t nodes, void *context) {
    lender *whole = context;
    lending self = {.whole = whole,
                    .layers = layers,
                    .records_per_shard = (double)max64(layers->size, 1) / sweep_shards(layers),
                    .parcel_blocks = (int)min64(whole->parcel_blocks, MOST_PARCEL_BLOCKS)};
    int first = layers->next_shard;
    double began = monotonic_seconds();
    if (whole->saved_seconds < 0 || layers->depth + 1 >= layers->height ||
        (sweep_shards(layers) - first) * self.records_per_shard < (double)whole->least_records) {
        nodes = expand_own(&self, threads, nodes, INFINITY);
        whole->saved_seconds += SHARE_FOR_TRYING_AGAIN * (monotonic_seconds() - began);
        return nodes;
    }
    lend(&self, threads, nodes);
    double alone = (layers->next_shard - first) * self.records_per_shard / whole->speeds[0];
    whole->saved_seconds =
        fmin(whole->saved_seconds + alone - (monotonic_seconds() - began), MOST_SAVED_SECONDS);
    return self.nodes;
}

void lender_open(lender *self) {
    self->helpers = (sweep_helpers){expand_together, self};
    self->saved_seconds = MOST_SAVED_SECONDS;
    for (int rank = 0; rank < self->ranks->link->ranks; rank++) {
        self->speeds[rank] = FIRST_SPEED;
    }
}
