#include "bnb/ranks/lending.h"

#include <math.h>
#include <string.h>

#define STEP_SECONDS 0.025
#define STEPS_IN_STOCK 1.5
#define FIRST_SPEED 2e5
#define SPEED_GAIN 0.4
#define MOST_SAVED_SECONDS 0.25
#define SHARE_FOR_TRYING_AGAIN 0.01

enum { MOST_LOANS = 4 };

typedef struct {
    int first;
    int end;
} loan;

/* The shards that a rank holds, the oldest first. */
typedef struct {
    int count;
    loan loans[MOST_LOANS];
} stock;

/* The lending of one layer, or of a part. */
typedef struct {
    lender *whole;
    sweep *layers;
    double records_per_shard;
    stock held[MAX_RANKS];
    double step_seconds; /* of the step that the ranks are in; INFINITY in the last */
    int64_t nodes;
} lending;

static int shards_in(const stock *held) {
    int shards = 0;
    for (int i = 0; i < held->count; i++) {
        shards += held->loans[i].end - held->loans[i].first;
    }
    return shards;
}

static void stock_add(stock *held, loan taken) {
    if (taken.end > taken.first) {
        held->loans[held->count++] = taken;
    }
}

/* The oldest shards leave the stock, and their trails go to rank 0 with all new children. */
static void transfer_outcome(sweep *layers, stock *held, int shards, word_stream *stream) {
    while (shards > 0) {
        loan *oldest = held->loans;
        int count = (int)min64(shards, oldest->end - oldest->first);
        sweep_transfer_trails(layers, oldest->first, oldest->first + count, stream);
        shards -= count;
        oldest->first += count;
        if (oldest->first == oldest->end) {
            memmove(oldest, oldest + 1, (size_t)--held->count * sizeof *oldest);
        }
    }
    sweep_transfer_children(layers, stream);
}

static void transfer_loan(sweep *layers, loan *item, word_stream *stream) {
    stream_int(stream, &item->first, 0, 1 << SWEEP_SHARD_BITS);
    stream_int(stream, &item->end, item->first, 1 << SWEEP_SHARD_BITS);
    sweep_transfer_shards(layers, item->first, item->end, stream);
}

/* A tail's sweep has a monitor of its own, of which the cluster's news says nothing. */
static void transfer_value(word_stream *stream, monitor *watch, const monitor *shared) {
    int64_t value = watch->value;
    stream_number(stream, &value);
    if (stream->reads && watch != shared) {
        monitor_lower_value(watch, value);
    }
}

static void note_speed(lending *self, int rank, int shards, double seconds) {
    double *speed = &self->whole->speeds[rank];
    if (shards > 0 && seconds > 0) {
        double gain = SPEED_GAIN * fmin(seconds / STEP_SECONDS + 0.25, 1);
        *speed += gain * (shards * self->records_per_shard / seconds - *speed);
    }
}

static void take_back(lending *self, int rank) {
    sweep *layers = self->layers;
    word_stream report = cluster_message(self->whole->ranks, rank);
    bool has_room = false;
    stream_flag(&report, &has_room);
    if (has_room) {
        int shards = 0;
        int64_t nodes = 0;
        double seconds = 0;
        transfer_value(&report, layers->task.watch, layers->team->watch);
        stream_int(&report, &shards, 0, shards_in(&self->held[rank]));
        transfer_outcome(layers, &self->held[rank], shards, &report);
        stream_number(&report, &nodes);
        stream_bytes(&report, &seconds, sizeof seconds);
        note_speed(self, rank, shards, seconds);
        layers->task.watch->nodes += nodes;
        self->nodes += nodes;
        self->whole->nodes += nodes;
    }
    layers->store.ran_out |= !has_room || report.failed;
}

/* What a rank will have left of its stock when the next order reaches it, in records. */
static double backlog(const lending *self, int rank) {
    return fmax(shards_in(&self->held[rank]) * self->records_per_shard -
                    self->whole->speeds[rank] * self->step_seconds,
                0);
}

/* For all ranks together to finish the layer. */
static double seconds_left(const lending *self) {
    const sweep *layers = self->layers;
    double records = (sweep_shards(layers) - layers->next_shard) * self->records_per_shard;
    double speed = 0;
    for (int rank = 0; rank < self->whole->ranks->link->ranks; rank++) {
        speed += self->whole->speeds[rank];
        records += backlog(self, rank);
    }
    return records / speed;
}

/* Tops up each rank's stock to last this long. */
static void write_loans(lending *self, double seconds, loan *next, word_stream *order) {
    sweep *layers = self->layers;
    for (int rank = 1; rank < self->whole->ranks->link->ranks; rank++) {
        const stock *held = &self->held[rank];
        double records = self->whole->speeds[rank] * seconds - backlog(self, rank);
        double shards =
            fmax(round(records / self->records_per_shard), held->count == 0 && seconds > 0);
        next[rank].first = layers->next_shard;
        layers->next_shard = (int)fmin(layers->next_shard + (held->count < MOST_LOANS ? shards : 0),
                                       sweep_shards(layers));
        next[rank].end = layers->next_shard;
        size_t start = stream_begin_part(order);
        transfer_loan(layers, &next[rank], order);
        stream_end_part(order, start);
    }
}

static int64_t expand_own(lending *self, int threads, int64_t nodes, double ends_at) {
    sweep *layers = self->layers;
    int first = layers->next_shard;
    double began = monotonic_seconds();
    nodes =
        sweep_expand(layers, threads, (sweep_portion){sweep_shards(layers), nodes, ends_at, false});
    note_speed(self, 0, layers->next_shard - first, monotonic_seconds() - began);
    return nodes;
}

/* Returns false once all is back. In the last step the ranks use up their stocks. */
static bool step(lending *self, int threads, int64_t nodes) {
    sweep *layers = self->layers;
    cluster_state *ranks = self->whole->ranks;
    bool may_lend =
        self->nodes < nodes && sweep_goes_on(layers) && !monitor_should_stop(layers->team->watch);
    bool has_begun = self->step_seconds > 0;
    bool goes_on = !isinf(self->step_seconds) && (has_begun || may_lend);
    double began = monotonic_seconds();
    double left = may_lend ? seconds_left(self) : 0;
    double seconds = left > STEP_SECONDS ? fmin(STEP_SECONDS, left / 2) : INFINITY;
    loan next[MAX_RANKS] = {0};
    word_stream order = cluster_compose(ranks);
    stream_flag(&order, &goes_on);
    if (goes_on) {
        stream_bytes(&order, &seconds, sizeof seconds);
        transfer_value(&order, layers->task.watch, layers->team->watch);
        write_loans(self, fmin(STEPS_IN_STOCK * seconds, left), next, &order);
    }
    double writing_seconds = monotonic_seconds() - began;
    /* Records that are out cannot be given up without giving up the sweep. */
    if (!cluster_exchange(ranks, &order)) {
        layers->store.ran_out = true;
        return false;
    }
    double ends_at = monotonic_seconds() - writing_seconds +
                     (may_lend ? seconds : (STEPS_IN_STOCK - 1) * STEP_SECONDS);
    for (int rank = 1; rank < ranks->link->ranks; rank++) {
        if (has_begun && !layers->store.ran_out) {
            take_back(self, rank);
        }
        stock_add(&self->held[rank], next[rank]);
        layers->store.ran_out |= !goes_on && self->held[rank].count > 0;
    }
    self->step_seconds = seconds;
    if (goes_on) {
        self->nodes += expand_own(self, threads, INT64_MAX, ends_at);
    }
    return goes_on;
}

/* A rank may have stopped while it made its tables. It says so in the first exchange, and then gets
 * no loan. */
static void lend(lending *self, int threads, int64_t nodes) {
    lender *whole = self->whole;
    word_stream order = cluster_compose_order(whole->ranks, ORDER_SWEEP);
    whole->describe(self->layers, &order, whole->context);
    sweep_transfer_place(self->layers, &order);
    bool goes_on = cluster_exchange(whole->ranks, &order);
    while (goes_on) {
        goes_on = step(self, threads, nodes);
    }
}

static int64_t expand_together(sweep *layers, int threads, int64_t nodes, void *context) {
    lender *whole = context;
    lending self = {.whole = whole,
                    .layers = layers,
                    .records_per_shard = (double)max64(layers->size, 1) / sweep_shards(layers)};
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

/* A rank's own side of that. */
typedef struct {
    stock held;
    double writing_seconds; /* of its last report */
} borrowing;

static word_stream work_for_a_step(cluster_state *ranks, sweep *own, borrowing *self,
                                   word_stream order) {
    stock *held = &self->held;
    double began = monotonic_seconds();
    double seconds = 0;
    loan taken = {0, 0};
    stream_bytes(&order, &seconds, sizeof seconds);
    transfer_value(&order, own->task.watch, own->team->watch);
    order = stream_part(&order, ranks->link->rank - 1);
    transfer_loan(own, &taken, &order);
    stock_add(held, taken);
    int shards = 0;
    int64_t nodes = 0;
    for (const loan *each = held->loans; each < held->loans + held->count; each++) {
        own->next_shard = each->first;
        nodes += sweep_expand(
            own, own->team->size,
            (sweep_portion){each->end, INT64_MAX, began + seconds - self->writing_seconds, true});
        shards += own->next_shard - each->first;
        if (own->next_shard < each->end) {
            break;
        }
    }
    double worked_until = monotonic_seconds();
    bool has_room = !own->store.ran_out && !order.failed;
    word_stream report = cluster_compose(ranks);
    stream_flag(&report, &has_room);
    if (has_room) {
        transfer_value(&report, own->task.watch, own->team->watch);
        stream_int(&report, &shards, 0, shards);
        transfer_outcome(own, held, shards, &report);
        stream_number(&report, &nodes);
        stream_bytes(&report, &(double){monotonic_seconds() - began}, sizeof(double));
    } else {
        held->count = 0;
    }
    self->writing_seconds = fmin(monotonic_seconds() - worked_until, seconds / 4);
    return report;
}

void lending_follow(cluster_state *ranks, sweep *own, word_stream *order) {
    sweep_transfer_place(own, order);
    borrowing self = {0};
    word_stream report = cluster_compose(ranks);
    while (cluster_exchange(ranks, &report)) {
        word_stream next = cluster_message(ranks, 0);
        bool goes_on = false;
        stream_flag(&next, &goes_on);
        if (!goes_on) {
            break;
        }
        report = work_for_a_step(ranks, own, &self, next);
    }
    sweep_stop(own);
}
