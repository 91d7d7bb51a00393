/* Searches a tree a layer at a time, on several threads.
 *
 * All nodes with the same open items are then known before any is expanded. So only the best of
 * them are expanded, and they share the work. Depth-first search meets them one by one and expands
 * many in vain, but it needs no memory for a whole layer.
 *
 * A layer is divided into shards by the hash of the open items. A thread takes one shard at a time,
 * groups its records, and appends their children to the shards of the next layer.
 *
 * A thread collects the children for each shard in a tray of its own. A full tray is packed as a
 * batch, and goes on the shard's pile. */
#ifndef KITBOUND_BNB_CORE_SWEEP_H
#define KITBOUND_BNB_CORE_SWEEP_H

#include "base/stream.h"
#include "bnb/core/batch.h"
#include "bnb/core/pile.h"
#include "bnb/core/team.h"

enum {
    SWEEP_MOVE_BITS = 9,
    SWEEP_BIN_BITS = 10,
    SWEEP_SHARD_BITS = 12,
    SWEEP_BINS = 1 << SWEEP_BIN_BITS,
    SWEEP_TIE_LOTS = 256, /* a beam draws lots among the records of the last bin that it keeps */
    MOST_TRAY_WORDS = 255,
    MOST_BATCH_WORDS = BATCH_ROOM(MOST_TRAY_WORDS, MOST_TRAY_WORDS),
};

typedef struct sweep sweep;
typedef struct sweeper sweeper;

/* The nodes of one layer that have the same open items. */
typedef struct {
    const uint64_t *open; /* a bit for each item */
    int depth;
    int64_t cutoff;
    size_t count;
    const int64_t **labels;
} node_group;

/* All that a sweep knows of a problem. Moves and walkers are as in a tree. */
typedef struct {
    /* Calls sweep_keep for the labels that survive, and sweep_add for their children. The root has
     * one label of all zeros. */
    void (*expand)(void *walker, const void *terms, const node_group *group, sweeper *out);
    int label_words;
    int node_work; /* the cost of expanding a group, in the unit of tree.node_work */
} layering;

typedef struct {
    const layering *shape;
    void *const *walkers; /* by thread */
    const void *terms;    /* passed on to expand */
    monitor *watch;       /* the monitor's value is a cutoff too */
    int64_t cutoff;
    /* A layer with more records than this keeps only those with the least bounds. A beam search
     * then goes on under the same cutoff. Otherwise the cutoff falls to what is still being
     * proven. */
    int64_t width;
    bool is_beam;
} sweep_task;

/* A batch with a row for each label that a shard has kept. */
typedef struct {
    size_t words;
    uint64_t *batch; /* NULL if it is in the file of trails */
    int64_t offset;
} shard_trail;

typedef struct {
    int shard_bits;
    shard_trail *trails;
} sweep_layer;

typedef struct {
    pile batches;
    atomic_size_t packed_records;
} sweep_shard;

/* The records of a layer that has not been expanded yet. */
typedef struct {
    scratch_space trays;  /* tray_words for each [thread << shard_bits | shard] */
    scratch_space fills;  /* for each tray, a uint16_t with the words in use */
    scratch_space shards; /* a sweep_shard for each */
    spill_file file;
} open_layer;

/* One thread's part in a sweep. A record is a stored node: its open items, its origin and its
 * label. The origin packs the parent's place in the trails, the bin of the node's bound, and the
 * move. */
struct sweeper {
    sweep *whole;
    void *walker;
    record_supply supply;
    uint64_t *trays; /* this thread's for the next layer, by shard */
    uint16_t *fills;
    const node_group *group;
    uint64_t key_sum;
    uint64_t shard;
    size_t kept;
    int64_t nodes;       /* in the shard so far: one for each group, and any that expand adds */
    int64_t least_bound; /* of the children that this thread has added to the next layer */
    uint32_t *bin_counts;
    scratch_space records, trail, index, group_labels, for_problem[3];
};

/* Lets other ranks expand some of the shards. */
typedef struct {
    /* Replaces sweep_expand, for the rest of the layer or for about this many nodes. */
    int64_t (*expand)(sweep *self, int threads, int64_t nodes, void *context);
    void *context;
} sweep_sharing;

struct sweep {
    sweep_task task;
    int height;
    int key_words;
    int steps_per_node;
    size_t tray_words;
    const thread_team *team;
    const sweep_sharing *sharing; /* may be NULL */
    record_store store;
    sweeper **sweepers;        /* by thread */
    sweep_layer *layers;       /* by depth */
    open_layer open_layers[2]; /* the current layer and the next, by depth % 2 */
    spill_file trail_file;

    bool is_running;
    int depth;
    int next_shard;
    int64_t size;     /* records in the current layer */
    int64_t widest;   /* records in the widest layer so far */
    int64_t records;  /* records ever added, summed over all tasks */
    int64_t proven;   /* a bound on the nodes that were not dropped */
    int64_t dropped;  /* a bound on the nodes that were dropped */
    int64_t bin_base; /* a child's bin is (bound - bin_base) >> bin_shift */
    int bin_shift;
    int first_dropped; /* this layer drops records from this bin * SWEEP_TIE_LOTS + lot on */
    int64_t *profile;  /* by bin: the records of all layers so far */
};

/* Records take what they need of the budget. Call sweep_stop before the budget is freed. */
bool sweep_init(sweep *self, int height, int steps_per_node, const thread_team *team,
                arena *budget);

/* Makes another sweep over the same items, on the same threads. */
bool sweep_init_like(sweep *self, const sweep *like, arena *budget);
void sweep_start(sweep *self, sweep_task task);
/* Drops all open work, and gives back its memory. */
void sweep_stop(sweep *self);

/* Expands about so many nodes, unless the layer, the memory or the monitor ends first. Returns how
 * many. Afterwards store.ran_out says whether the sweep has failed. */
int64_t sweep_run(sweep *self, int threads, int64_t nodes);

/* The bound that the sweep has proven so far. */
int64_t sweep_bound(const sweep *self);

/* The cutoff under which the sweep would have had this share of its records. */
int64_t sweep_cutoff_for(const sweep *self, double share);

static inline bool sweep_goes_on(sweep *self) {
    return self->is_running && !self->store.ran_out && !monitor_should_stop(self->task.watch);
}

static inline int64_t sweep_cutoff(const sweep *self) {
    return min64(self->task.cutoff,
                 atomic_load_explicit(&self->task.watch->value, memory_order_relaxed));
}

static inline int sweep_shards(const sweep *self) {
    return 1 << self->layers[self->depth].shard_bits;
}

/* How much to expand: shards from next_shard on, until a limit is reached or the monitor stops. */
typedef struct {
    int end_shard;
    int64_t nodes;
    double ends_at;
    bool is_owed; /* the master waits for these shards, so the monitor does not stop them */
} sweep_portion;

/* Expands shards of the current layer, and returns how many nodes they had. */
int64_t sweep_expand(sweep *self, int threads, sweep_portion portion);

/* Reads or writes a sweep between two runs. Before reading, start it with the same kind of task. If
 * the records do not fit, store.ran_out is set, and the sweep must be stopped before the next
 * save. */
void sweep_transfer(sweep *self, word_stream *stream);

/* What follows is for the code that moves records: between layers, to a file, or to other ranks. */

/* Makes room for a layer. False when memory runs out. */
bool sweep_open_layer(sweep *self, int depth, int shard_bits);
void sweep_open_next_layer(sweep *self, int shard_bits);

typedef struct {
    uint64_t *records;
    uint16_t *fill;
} record_tray;

static inline record_tray sweep_tray(const sweep *self, int depth, int thread, int shard) {
    const open_layer *open = &self->open_layers[depth % 2];
    size_t place = (size_t)thread << self->layers[depth].shard_bits | (size_t)shard;
    return (record_tray){(uint64_t *)open->trays.items + place * self->tray_words,
                         (uint16_t *)open->fills.items + place};
}

static inline size_t sweep_record_words(const sweep *self) {
    return (size_t)self->key_words + 1 + (size_t)self->task.shape->label_words;
}

/* Whether these words, from a file or another rank, begin with a batch of the sweep's records. */
static inline bool sweep_takes_batch(const sweep *self, const uint64_t *batch, size_t words) {
    return batch_is_whole(batch, words, sweep_record_words(self)) &&
           batch_rows(batch) * sweep_record_words(self) <= MOST_TRAY_WORDS;
}

/* Over all threads: how many children so far are in this bin, and the least bound of any child. */
int64_t sweep_children_of_bin(const sweep *self, int bin);
int64_t sweep_least_child_bound(const sweep *self);

/* Adds packed records to a shard, unless memory runs out. They are not counted by bin. */
void sweep_add_batch(sweeper *own, int depth, int shard, const uint64_t *batch);

/* Moves a shard's records of the current layer into the thread's `records`, and returns how many.
 */
size_t sweep_take_records(sweeper *own, int shard);

/* Replaces the list by a shard's batches. False if memory or the disk fails. */
bool sweep_copy_batches(sweep *self, int depth, int shard, bool with_trays, word_list *batches);
void sweep_clear_shard(sweeper *own, int depth, int shard, bool with_trays);

/* Makes the labels that the thread has kept the trail of this shard. */
void sweep_store_trail(sweeper *own, int depth, int shard);

/* Reads or writes the origins of the labels that a shard has kept. */
void sweep_transfer_trail(sweep *self, int depth, int shard, word_stream *stream);

#endif
