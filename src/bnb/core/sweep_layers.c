/* A sweep from its start to its end: how it gets from one layer to the next. */
#include "base/bits.h"
#include "bnb/core/sweep.h"
#include "tuning/search.h"

#include <limits.h>
#include <math.h>

#include <string.h>

bool sweep_init(sweep *self, int height, int steps_per_node, const thread_team *team,
                arena *budget) {
    *self = (sweep){.height = height,
                    .key_words = bits_words(height),
                    .steps_per_node = steps_per_node,
                    .team = team,
                    .store = {.budget = budget},
                    .sweepers = ARENA_ARRAY(budget, sweeper *, team->size),
                    .layers = ARENA_ARRAY(budget, sweep_layer, height + 2),
                    .children = ARENA_ARRAY(budget, _Atomic int64_t, SWEEP_BINS),
                    .profile = ARENA_ARRAY(budget, int64_t, SWEEP_BINS)};
    for (int thread = 0; thread < team->size && !budget->failed; thread++) {
        self->sweepers[thread] = ARENA_ARRAY(budget, sweeper, 1);
    }
    return !budget->failed;
}

bool sweep_init_like(sweep *self, const sweep *like, arena *budget) {
    return sweep_init(self, like->height, like->steps_per_node, like->team, budget);
}

void sweep_stop(sweep *self) {
    if (self->sharing != NULL) {
        self->sharing->calls->stop(self);
    }
    store_release(&self->store);

    for (open_layer *each = self->open_layers; each < self->open_layers + 2; each++) {
        spill_close(&each->file, self->store.disk);
        *each = (open_layer){0};
    }
    spill_close(&self->trail_file, self->store.disk);

    self->is_running = false;
}

bool sweep_open_layer(sweep *self, int depth, int shard_bits) {
    sweep_layer *layer = &self->layers[depth];
    layer->shard_bits = shard_bits;
    layer->own = self->sharing != NULL && layer->is_large
                     ? self->sharing->calls->divide(self, depth)
                     : (shard_range){0, 1 << shard_bits};
    open_layer *open = &self->open_layers[depth % 2];
    open->file.end = 0;
    store_renew(&self->store, &open->trays, self->tray_words * sizeof(uint64_t) << shard_bits);
    store_renew_cleared(&self->store, &open->shards, sizeof(sweep_shard) << shard_bits);
    layer->trails = supply_take_cleared(&self->store, &self->sweepers[0]->supply,
                                        sizeof(shard_trail) << shard_bits);
    self->least_child_bound = MAX_VALUE;
    return !self->store.ran_out;
}

/* Two layers have trays at a time. */
static double shards_with_trays(const sweep *self) {
    return (double)sweep_room_for_trays(self) / (double)(2 * self->tray_words * sizeof(uint64_t));
}

/* The reserve is for what cannot go to disk: cups, trays, and the shards that threads are working
 * on. Smaller trays allow more shards, but their batches pack less well. */
static void lay_out_store(sweep *self) {
    record_store *store = &self->store;
    size_t left = store->budget->bytes_left;
    store->disk = self->team->disk;
    store->reserve = (size_t)fmin(MOST_RESERVE * (double)left,
                                  (double)left / RESERVE_IN_BUDGET +
                                      (double)self->team->size * RESERVE_PER_THREAD);
    size_t width = sweep_record_words(self);
    self->tray_words = MOST_TRAY_WORDS / width * width;
    while (self->tray_words / 2 >= LEAST_TRAY_RECORDS * width &&
           shards_with_trays(self) < USUAL_SHARDS) {
        self->tray_words = self->tray_words / 2 / width * width;
    }
}

/* Small shards stay in the cache and share out evenly, but children are then written to many places
 * at once. The clock is read only between shards. */
static int shard_bits_for(const sweep *self, double records, int threads) {
    double each = fmin(fmax(RECORDS_PER_SHARD, 2 * sqrt(records)),
                       1 + (double)STEPS_PER_SHARD / self->steps_per_node);
    if (threads > 1) {
        each = fmin(each, fmax(records / (SHARDS_PER_THREAD * threads), LEAST_RECORDS_PER_SHARD));
    }
    double affordable = shards_with_trays(self);
    return (int)fmin(fmax(fmin(log2(records / each) + 0.5, log2(affordable)), 0), SWEEP_SHARD_BITS);
}

/* Spreads the bins from a little below this bound to the cutoff, since a child's bound is seldom
 * much below its parent's. */
static void set_bins(sweep *self, int64_t least_bound) {
    int64_t cutoff = self->task.cutoff;
    memset(self->profile, 0, SWEEP_BINS * sizeof *self->profile);
    self->bin_base = max64(least_bound - max64(cutoff - least_bound, 0) / 8, 0);
    for (self->bin_shift = 0; (cutoff - self->bin_base) >> self->bin_shift >= SWEEP_BINS;) {
        self->bin_shift++;
    }
}

void sweep_clear_counts(sweep *self) {
    for (int bin = 0; bin < SWEEP_BINS; bin++) {
        atomic_store_explicit(&self->children[bin], 0, memory_order_relaxed);
    }
}

/* A path is read only in the last two layers, which therefore stay on the first rank. */
static void open_for_children(sweep *self, double records) {
    bool is_large = self->sharing != NULL && records >= (double)self->sharing->least_records &&
                    self->depth + 2 < self->height;
    self->layers[self->depth + 1].is_large = is_large;
    int threads = is_large ? self->sharing->threads : self->team->size;
    sweep_open_layer(self, self->depth + 1, shard_bits_for(self, records, threads));
}

void sweep_prepare(sweep *self, sweep_task task) {
    sweep_stop(self);
    memset(self->layers, 0, (size_t)(self->height + 2) * sizeof *self->layers);
    self->task = task;
    self->is_running = true;
    self->depth = self->next_shard = 0;
    self->size = self->widest = 1;
    self->proven = 0;
    self->dropped = MAX_VALUE;
    self->first_dropped = INT_MAX;
    set_bins(self, 0);
    sweep_clear_counts(self);

    lay_out_store(self);

    for (int thread = 0; thread < self->team->size; thread++) {
        *self->sweepers[thread] = (sweeper){.whole = self, .walker = task.walkers[thread]};
    }
}

void sweep_start(sweep *self, sweep_task task) {
    sweep_prepare(self, task);
    if (sweep_open_layer(self, 0, 0)) {
        uint64_t root[MOST_TRAY_WORDS];
        uint64_t batch[MOST_BATCH_WORDS];
        memset(root, 0, sweep_record_words(self) * sizeof *root);
        for (int item = 0; item < self->height; item++) {
            bits_flip(root, item);
        }
        batch_pack(batch, root, 1, sweep_record_words(self));
        sweep_add_batches(self->sweepers[0], 0, 0, batch, batch_words(batch));
        open_for_children(self, self->height);
    }
}

int64_t sweep_bound(const sweep *self) {
    return min64(min64(self->proven, self->dropped), sweep_cutoff(self));
}

static int64_t least_of_bin(const sweep *self, int bin) {
    return self->bin_base + ((int64_t)bin << self->bin_shift);
}

int64_t sweep_cutoff_for(const sweep *self, double share) {
    double wanted = 0;
    int bin = 0;
    for (; bin < SWEEP_BINS && least_of_bin(self, bin) < sweep_cutoff(self); bin++) {
        wanted += share * (double)self->profile[bin];
    }
    for (bin = 0; bin < SWEEP_BINS - 1 && (double)self->profile[bin] < wanted; bin++) {
        wanted -= (double)self->profile[bin];
    }
    return least_of_bin(self, bin) +
           (int64_t)ldexp(wanted / (double)max64(self->profile[bin], 1), self->bin_shift);
}

/* A pass that was far too wide is cut well below its limit, since the next layers will grow again.
 */
static int64_t narrowed_width(const sweep *self) {
    return self->task.is_beam ? self->task.width : self->task.width / 4;
}

/* Drops the records with the highest bounds from the next layer, and returns how many are left. */
static int64_t narrow(sweep *self) {
    int64_t wanted = narrowed_width(self);
    int64_t kept = 0;
    for (int bin = 0; bin < SWEEP_BINS; bin++) {
        int64_t count = self->children[bin];
        if (kept + count > wanted) {
            int64_t tied =
                self->task.is_beam ? 1 + (wanted - kept) * SWEEP_TIE_LOTS / max64(count, 1) : 0;
            self->first_dropped = bin * SWEEP_TIE_LOTS + (int)tied;
            self->dropped = min64(self->dropped, bin > 0 ? least_of_bin(self, bin) : 0);
            kept += count * tied / SWEEP_TIE_LOTS;
            break;
        }
        kept += count;
    }
    if (!self->task.is_beam) {
        self->task.cutoff = min64(self->task.cutoff, self->dropped);
    }
    return kept;
}

static void go_to_next_layer(sweep *self) {
    int64_t least_bound = self->least_child_bound;
    int64_t added = 0;
    for (int bin = 0; bin < SWEEP_BINS; bin++) {
        int64_t count = self->children[bin];
        added += count;
        self->profile[bin] += count;
    }
    self->records += added;
    self->proven = max64(self->proven, least_bound);
    double growth = (double)added / (double)max64(self->size, 1);
    self->first_dropped = INT_MAX;
    self->size = added > self->task.width ? narrow(self) : added;
    self->widest = max64(self->widest, added > self->task.width ? narrowed_width(self) : added);
    if (least_bound >= sweep_cutoff(self)) {
        sweep_stop(self);
        return;
    }
    if (self->depth++ == 0) {
        set_bins(self, least_bound);
    }
    self->next_shard = 0;
    sweep_clear_counts(self);
    open_for_children(self, (double)self->size * growth);
}

int64_t sweep_run(sweep *self, int threads, int64_t nodes) {
    if (!sweep_goes_on(self)) {
        return 0;
    }
    int shards = sweep_shards(self);
    nodes = self->sharing != NULL ? self->sharing->calls->expand(self, threads, nodes)
                                  : sweep_expand(self, threads, nodes);
    if (self->next_shard == shards && !self->store.ran_out) {
        go_to_next_layer(self);
    }
    return nodes;
}
