/* Searches a tree a layer at a time, on several threads.
 *
 * All nodes with the same open items are then known before any is expanded. So only the best of
 * them are expanded, and they share the work. Depth-first search meets them one by one and expands
 * many in vain, but it needs no memory for a whole layer.
 *
 * A layer is divided into shards by the hash of the open items. A thread takes one shard at a time,
 * groups its records, and appends their children to the shards of the next layer. */
#ifndef KITBOUND_BNB_CORE_SWEEP_H
#define KITBOUND_BNB_CORE_SWEEP_H

#include "base/stream.h"
#include "bnb/core/records.h"
#include "bnb/core/team.h"

enum {
    SWEEP_MOVE_BITS = 9,
    SWEEP_BIN_BITS = 10,
    SWEEP_SHARD_BITS = 12,
    SWEEP_BINS = 1 << SWEEP_BIN_BITS,
    SWEEP_TIE_LOTS = 256, /* a beam draws lots among the records of the last bin that it keeps */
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

typedef struct {
    size_t count;
    uint64_t *origins; /* one for each label that the shard has kept */
} shard_trail;

typedef struct {
    int shard_bits;
    record_list *lists; /* [thread << shard_bits | shard] */
    shard_trail *trails;
} sweep_layer;

typedef struct {
    void *items;
    size_t bytes;
} scratch_space;

/* One thread's part in a sweep. A record is a stored node: its open items, its origin and its
 * label. The origin packs the parent's place in the trails, the bin of the node's bound, and the
 * move. */
struct sweeper {
    sweep *whole;
    void *walker;
    record_supply supply;
    record_list *children; /* by shard */
    const node_group *group;
    uint64_t key_sum;
    uint64_t shard;
    size_t kept;
    int64_t nodes;       /* in the shard so far: one for each group, and any that expand adds */
    int64_t least_bound; /* of the children that this thread has added to the next layer */
    uint32_t *bin_counts;
    scratch_space trail, index, group_labels, for_problem[3];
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
    const thread_team *team;
    const sweep_sharing *sharing; /* may be NULL */
    record_store store;
    sweeper **sweepers;  /* by thread */
    sweep_layer *layers; /* by depth */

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

static inline record_list *sweep_list(const sweep *self, int depth, int thread, int shard) {
    return &self->layers[depth].lists[thread << self->layers[depth].shard_bits | shard];
}

static inline size_t sweep_record_words(const sweep *self) {
    return (size_t)self->key_words + 1 + (size_t)self->task.shape->label_words;
}

/* Over all threads: how many children so far are in this bin, and the least bound of any child. */
int64_t sweep_children_of_bin(const sweep *self, int bin);
int64_t sweep_least_child_bound(const sweep *self);

/* Reads or writes the origins of the labels that a shard has kept. */
void sweep_transfer_trail(sweep *self, int depth, int shard, word_stream *stream);

#endif
