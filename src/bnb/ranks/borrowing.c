#include "bnb/ranks/borrowing.h"

#include "bnb/core/sweep_cargo.h"
#include "bnb/ranks/loans.h"
#include "bnb/ranks/trade.h"

#include <math.h>

typedef struct {
    sweep *layers;
    int parcel_blocks;
    stock held;
    step_terms terms;
    sweep_cargo children;
} borrowing;

static bool pack_children(void *context, word_stream *parcel) {
    borrowing *self = context;
    return cargo_pack(self->layers, &self->children, self->parcel_blocks, parcel);
}

static void unpack_loan(void *context, word_stream *parcel) {
    borrowing *self = context;
    stream_bytes(parcel, &self->terms, sizeof self->terms);
    cargo_unpack(self->layers, self->layers->depth, parcel);
}

/* Only full blocks go back until the last step. Returns false once the lending has ended. */
static bool trade(borrowing *self, cluster_state *ranks) {
    sweep *own = self->layers;
    self->children = (sweep_cargo){own->depth + 1, 0, 1 << own->layers[own->depth + 1].shard_bits,
                                   !isinf(self->terms.seconds)};
    trade_with_first(ranks, &(trader){pack_children, unpack_loan, self});
    hear_value(own, self->terms.value);
    if (!own->store.ran_out) {
        stock_add(&self->held, self->terms.shards);
    }
    return self->terms.seconds > 0;
}

static step_report work_for_a_step(borrowing *self) {
    sweep *own = self->layers;
    const stock *held = &self->held;
    double began = monotonic_seconds();
    step_report report = {0};
    for (const loan *each = held->loans; each < held->loans + held->count; each++) {
        own->next_shard = each->first;
        report.nodes +=
            sweep_expand(own, own->team->size,
                         (sweep_portion){each->end, INT64_MAX, began + self->terms.seconds, true});
        report.shards += own->next_shard - each->first;
        if (own->next_shard < each->end) {
            break;
        }
    }
    report.has_room = !own->store.ran_out;
    report.seconds = monotonic_seconds() - began;
    return report;
}

void borrowing_follow(cluster_state *ranks, sweep *own, word_stream *order) {
    borrowing self = {.layers = own};
    sweep_transfer_place(own, order);
    stream_int(order, &self.parcel_blocks, 1, MOST_PARCEL_BLOCKS);
    for (bool goes_on = true; goes_on && trade(&self, ranks);) {
        step_report report = work_for_a_step(&self);
        word_stream message = cluster_compose(ranks);
        report_transfer(&report, own, &self.held, isinf(self.terms.seconds), &message);
        goes_on = cluster_exchange(ranks, &message);
    }
    sweep_stop(own);
}
