/* Searches a tree a layer at a time, on several threads.
 *
 * All nodes with the same open items are then known before any is expanded. So only the best of
 * them are expanded, and they share the work. Depth-first search meets them one by one and expands
 * many in vain, but it needs no memory for a whole layer.
 *
 * A layer is divided into shards by the hash of the open items. A thread takes one shard at a time,
 * groups its records, and appends their children to the shards of the next layer.
 *
 * A thread collects a few children for each shard in a cup of its own, so that it seldom takes a
 * lock. A full cup is poured into the shard's tray. A full tray is packed as a batch, and goes on
 * the shard's pile. Between two runs all cups are empty. */
#ifndef KITBOUND_BNB_CORE_SWEEP_H
#define KITBOUND_BNB_CORE_SWEEP_H

#include "base/stream.h"
#include "bnb/core/batch.h"
#include "bnb/core/pile.h"
#include "bnb/core/team.h"
#include "tuning/search.h"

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

/* How a kept label was reached. The step has a note above its move. */
typedef struct {
    uint64_t parent;
    uint64_t step;
} trail_row;

/* A batch with a row for each label that a shard has kept. */
typedef struct {
    size_t words;
    uint64_t *batch; /* NULL if it is in the file of trails */
    int64_t offset;
} shard_trail;

typedef struct {
    int first;
    int end;
} shard_range;

static inline bool range_holds(shard_range range, int shard) {
    return shard >= range.first && shard < range.end;
}

typedef struct {
    int shard_bits;
    bool is_large;   /* enough to be worth sharing */
    shard_range own; /* the other shards belong to other ranks */
    shard_trail *trails;
} sweep_layer;

typedef struct {
    spinlock lock;
    uint32_t tray_fill; /* words in use */
    size_t packed_records;
    pile batches;
} sweep_shard;

/* The records of a layer that has not been expanded yet. */
typedef struct {
    scratch_space trays;  /* tray_words for each shard */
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
    size_t cup_words;    /* 0 until the thread takes its first shard of a run */
    scratch_space cups;  /* by shard of the next layer */
    scratch_space fills; /* for each cup, a uint16_t with the words in use */
    const node_group *group;
    uint64_t key_sum;
    uint64_t shard;
    size_t kept;
    int64_t nodes;        /* in the shard so far: one for each group, and any that expand adds */
    int64_t least_bound;  /* of the children that this thread has added in this run */
    uint32_t *bin_counts; /* of the same children */
    scratch_space records, trail, index, group_labels, for_problem[3];
};

/* What the first rank does for a sweep whose shards may belong to other ranks. */
typedef struct {
    /* Deals out the shards of a layer that has just been opened, and says which stay. */
    shard_range (*divide)(sweep *self, int depth);
    /* Expands the current layer on all ranks. The master's next_shard reaches the end of the layer
     * only once every rank is done. */
    int64_t (*expand)(sweep *self, int threads, int64_t nodes);
    /* Reads or writes the other ranks' shards of a layer. */
    void (*transfer)(sweep *self, int depth, word_stream *stream);
    /* Does sweep_read_row on the rank that has the row. */
    bool (*fetch_row)(sweep *self, int depth, uint64_t name, trail_row *row);
    void (*stop)(sweep *self);
} sharing_calls;

typedef struct {
    const sharing_calls *calls;
    int threads;           /* on all ranks */
    int64_t least_records; /* a smaller layer stays on the first rank */
} sweep_sharing;

struct sweep {
    sweep_task task;
    int height;
    int key_words;
    int steps_per_node;
    size_t tray_words;
    const thread_team *team;
    sweep_sharing *sharing; /* may be NULL */
    record_store store;
    sweeper **sweepers;        /* by thread */
    sweep_layer *layers;       /* by depth */
    open_layer open_layers[2]; /* the current layer and the next, by depth % 2 */
    spill_file trail_file;

    bool is_running;
    int depth;
    int next_shard;
    int64_t size;            /* records in the current layer */
    int64_t widest;          /* records in the widest layer so far */
    int64_t records;         /* records ever added, summed over all tasks */
    int64_t proven;          /* a bound on the nodes that were not dropped */
    _Atomic int64_t dropped; /* a bound on the nodes that were dropped */
    int64_t bin_base;        /* a child's bin is (bound - bin_base) >> bin_shift */
    int bin_shift;
    int first_dropped; /* this layer drops records from this bin * SWEEP_TIE_LOTS + lot on */
    _Atomic int64_t least_child_bound; /* in the next layer so far */
    _Atomic int64_t *children;         /* by bin: the records of the next layer so far */
    int64_t *profile;                  /* by bin: the records of all layers so far */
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

/* Reads or writes a sweep between two runs. Before reading, start it with the same kind of task. If
 * the records do not fit, store.ran_out is set, and the sweep must be stopped before the next
 * save. */
void sweep_transfer(sweep *self, word_stream *stream);

/* What follows is for the code that moves records: between layers, to a file, or to other ranks. */

/* Starts a sweep that has no layers yet. */
void sweep_prepare(sweep *self, sweep_task task);

/* Makes room for a layer. False when memory runs out. */
bool sweep_open_layer(sweep *self, int depth, int shard_bits);

/* Each expands shards of the current layer, and returns how many nodes they had. The second takes
 * this rank's shards from next_shard on, until so many nodes are reached or the monitor stops it.
 */
int64_t sweep_expand_shard(sweeper *own, int shard);
int64_t sweep_expand(sweep *self, int threads, int64_t nodes);

/* A thread calls the first before it expands a shard, and the second at the end of a run, to hand
 * in its cups and its counts. False when memory runs out. */
bool sweep_take_cups(sweeper *own);
void sweep_hand_in(sweeper *own);

static inline size_t sweep_room_for_trays(const sweep *self) {
    return self->store.reserve / TRAYS_IN_RESERVE;
}

static inline size_t sweep_record_words(const sweep *self) {
    return (size_t)self->key_words + 1 + (size_t)self->task.shape->label_words;
}

void sweep_clear_counts(sweep *self);

/* Adds packed records to a shard, unless memory runs out. They are not counted by bin. False if the
 * words, which may come from a file, are not whole batches of this sweep's records. */
bool sweep_add_batches(sweeper *own, int depth, int shard, const uint64_t *batches, size_t words);

/* Moves the records of one of the thread's cups to the shard, unless memory runs out. */
void sweep_pour_cup(sweeper *own, size_t shard);

/* Moves a shard's records of the current layer into the thread's `records`, and returns how many.
 */
size_t sweep_take_records(sweeper *own, int shard);

/* Moves the pile of a shard of the next layer to the end of the list, and if asked its tray too.
 * Other threads may be adding to the shard. */
void sweep_take_children(sweeper *own, int shard, bool with_tray, word_list *batches);

/* Replaces the list by all of a shard's records, in batches. False if memory or the disk fails. */
bool sweep_copy_batches(sweep *self, int depth, int shard, word_list *batches);

/* Makes the labels that the thread has kept the trail of this shard. */
void sweep_store_trail(sweeper *own, int depth, int shard);

/* Reads the row of a kept label in one of this rank's shards. False if that fails. */
bool sweep_read_row(const sweep *self, int depth, uint64_t name, trail_row *row);

static inline int shard_of_name(uint64_t name) {
    return (int)(name % (1U << SWEEP_SHARD_BITS));
}

/* Reads or writes the trail of a shard. Older checkpoints have a list of origins in its place. */
void sweep_transfer_trail(sweep *self, int depth, int shard, word_stream *stream);
void sweep_read_origins(sweep *self, int depth, int shard, word_stream *stream);

/* A shard takes so many blocks of a stream: its trail, and in the last two layers its records. */
static inline int sweep_blocks_per_shard(const sweep *self, int depth) {
    return 1 + (depth >= self->depth);
}

/* Reads or writes one of this rank's shards. */
void sweep_transfer_shard(sweep *self, int depth, int shard, word_stream *stream);

#endif
