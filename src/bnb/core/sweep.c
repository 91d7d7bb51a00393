#include "bnb/core/sweep.h"

#include "base/vector.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum {
    STEPS_PER_SHARD = 1 << 24,
    MOST_RECORDS_PER_SHARD = 512,
    LEAST_BEAM_WIDTH = 8,
    TIE_LOTS = 256, /* a beam keeps only some of the records of its last rank */
    PARENT_SHIFT = SWEEP_MOVE_BITS + SWEEP_RANK_BITS
};

bool sweep_init(sweep *self, int height, int steps_per_node, const thread_team *team,
                arena *budget) {
    *self = (sweep){.height = height,
                    .key_words = (height + 63) / 64,
                    .steps_per_node = steps_per_node,
                    .team = team,
                    .store = {.budget = budget},
                    .sweepers = ARENA_ARRAY(budget, sweeper *, team->size),
                    .layers = ARENA_ARRAY(budget, sweep_layer, height + 2),
                    .profile = ARENA_ARRAY(budget, int64_t, SWEEP_RANKS)};
    for (int thread = 0; thread < team->size && !budget->failed; thread++) {
        self->sweepers[thread] = ARENA_ARRAY(budget, sweeper, 1);
    }
    return !budget->failed;
}

void sweep_stop(sweep *self) {
    store_release(&self->store);
    self->is_running = false;
}

bool sweep_reserve(sweeper *out, scratch_space *space, size_t bytes) {
    if (bytes > space->bytes) {
        char *larger = supply_take(&out->whole->store, &out->supply, 2 * bytes + CACHE_LINE);
        if (larger == NULL) {
            return false;
        }
        larger += -(uintptr_t)larger % CACHE_LINE;
        if (space->bytes > 0) {
            memcpy(larger, space->items, space->bytes);
        }
        *space = (scratch_space){larger, 2 * bytes};
    }
    return true;
}

uint64_t sweep_keep(sweeper *out, uint64_t origin) {
    if (!sweep_reserve(out, &out->trail, (out->kept + 1) * sizeof origin)) {
        return 0;
    }
    ((uint64_t *)out->trail.items)[out->kept] = origin;
    return out->kept++ << SWEEP_SHARD_BITS | out->shard;
}

bool sweep_path(const sweeper *out, uint64_t name, int *moves) {
    const sweep *whole = out->whole;
    const uint64_t *origins = out->trail.items;
    if (whole->store.ran_out) {
        return false;
    }
    for (int depth = whole->depth; depth > 0; depth--) {
        uint64_t origin = origins[name >> SWEEP_SHARD_BITS];
        moves[depth - 1] = (int)(origin % (1U << SWEEP_MOVE_BITS));
        name = origin >> PARENT_SHIFT;
        origins = whole->layers[depth - 1].trails[name % (1U << SWEEP_SHARD_BITS)].origins;
    }
    return true;
}

static void *take_cleared(sweep *self, size_t bytes) {
    void *block = supply_take(&self->store, &self->sweepers[0]->supply, bytes);
    return block != NULL ? memset(block, 0, bytes) : NULL;
}

bool sweep_open_layer(sweep *self, int depth, int shard_bits) {
    sweep_layer *layer = &self->layers[depth];
    layer->shard_bits = shard_bits;
    layer->lists = take_cleared(self, sizeof(record_list) * (size_t)self->team->size << shard_bits);
    layer->trails = take_cleared(self, sizeof(shard_trail) << shard_bits);
    return !self->store.ran_out;
}

/* Small shards stay in the cache and share out evenly, but children are then written to many places
 * at once. The clock is read only between shards. */
static int shard_bits_for(const sweep *self, double records) {
    double each = fmin(fmax(MOST_RECORDS_PER_SHARD, 2 * sqrt(records)),
                       1 + (double)STEPS_PER_SHARD / self->steps_per_node);
    return (int)fmin(fmax(log2(records / each) + 0.5, 0), SWEEP_SHARD_BITS);
}

void sweep_open_next_layer(sweep *self, int shard_bits) {
    sweep_open_layer(self, self->depth + 1, shard_bits);
    for (int thread = 0; thread < self->team->size && !self->store.ran_out; thread++) {
        sweeper *each = self->sweepers[thread];
        each->children = sweep_list(self, self->depth + 1, thread, 0);
        each->least_bound = INT64_MAX;
        memset(each->rank_counts, 0, SWEEP_RANKS * sizeof *each->rank_counts);
    }
}

/* Children's bounds are seldom much below those of their parents. */
static void set_ranks(sweep *self, int64_t least_bound) {
    int64_t cutoff = self->task.cutoff;
    memset(self->profile, 0, SWEEP_RANKS * sizeof *self->profile);
    self->rank_floor = max64(least_bound - max64(cutoff - least_bound, 0) / 8, 0);
    for (self->rank_shift = 0; (cutoff - self->rank_floor) >> self->rank_shift >= SWEEP_RANKS;) {
        self->rank_shift++;
    }
}

void sweep_start(sweep *self, sweep_task task) {
    sweep_stop(self);
    self->task = task;
    self->is_running = true;
    self->depth = self->next_shard = 0;
    self->size = self->widest = 1;
    self->proven = 0;
    self->dropped = MAX_VALUE;
    self->first_dropped = INT_MAX;
    set_ranks(self, 0);
    for (int thread = 0; thread < self->team->size; thread++) {
        *self->sweepers[thread] = (sweeper){.whole = self, .walker = task.walkers[thread]};
        self->sweepers[thread]->rank_counts =
            supply_take(&self->store, &self->sweepers[0]->supply, SWEEP_RANKS * sizeof(uint32_t));
    }
    uint64_t *root = sweep_open_layer(self, 0, 0)
                         ? records_add(&self->store, &self->sweepers[0]->supply,
                                       self->layers->lists, sweep_record_words(self))
                         : NULL;
    if (root != NULL) {
        memset(root, 0, sweep_record_words(self) * sizeof *root);
        for (int item = 0; item < self->height; item++) {
            root[item / 64] |= UINT64_C(1) << (item % 64);
        }
        sweep_open_next_layer(self, shard_bits_for(self, self->height));
    }
}

static int64_t current_cutoff(const sweep *self) {
    return min64(self->task.cutoff,
                 atomic_load_explicit(&self->task.watch->value, memory_order_relaxed));
}

int64_t sweep_bound(const sweep *self) {
    return min64(min64(self->proven, self->dropped), current_cutoff(self));
}

static int64_t least_of_rank(const sweep *self, int rank) {
    return self->rank_floor + ((int64_t)rank << self->rank_shift);
}

int64_t sweep_cutoff_for(const sweep *self, double share) {
    double wanted = 0;
    int rank = 0;
    for (; rank < SWEEP_RANKS && least_of_rank(self, rank) < current_cutoff(self); rank++) {
        wanted += share * (double)self->profile[rank];
    }
    for (rank = 0; rank < SWEEP_RANKS - 1 && (double)self->profile[rank] < wanted; rank++) {
        wanted -= (double)self->profile[rank];
    }
    return least_of_rank(self, rank) +
           (int64_t)ldexp(wanted / (double)max64(self->profile[rank], 1), self->rank_shift);
}

static inline uint64_t key_sum(const uint64_t *key, int words) {
    uint64_t sum = key[0];
    for (int word = 1; word < words; word++) {
        sum += key[word] * key_word_weight(word);
    }
    return sum;
}

static inline bool same_key(const uint64_t *one, const uint64_t *other, int words) {
    uint64_t difference = one[0] ^ other[0];
    for (int word = 1; word < words; word++) {
        difference |= one[word] ^ other[word];
    }
    return difference == 0;
}

/* A shard's records, with a chain through each group from its last to its first. */
typedef struct {
    const uint64_t *record;
    uint32_t earlier; /* 1 + its index, or 0 */
    uint32_t members; /* of the group up to here, or 0 if a later one has joined */
} chain_link;

typedef struct {
    chain_link *links;
    uint32_t count;
    uint32_t *slots; /* 1 + the index of a group's last chain_link, or 0 */
    uint64_t last_slot;
} shard_index;

static inline void index_record(shard_index *index, const uint64_t *record, int key_words) {
    uint64_t at = mix_bits(key_sum(record, key_words)) & index->last_slot;
    while (index->slots[at] != 0 &&
           !same_key(index->links[index->slots[at] - 1].record, record, key_words)) {
        at = (at + 1) & index->last_slot;
    }
    uint32_t earlier = index->slots[at];
    uint32_t members = 1;
    if (earlier != 0) {
        members += index->links[earlier - 1].members;
        index->links[earlier - 1].members = 0;
    }
    index->links[index->count++] = (chain_link){record, earlier, members};
    index->slots[at] = index->count;
}

static shard_index index_shard(sweeper *own, int shard) {
    const sweep *self = own->whole;
    size_t width = sweep_record_words(self);
    size_t count = 0;
    for (int thread = 0; thread < self->team->size; thread++) {
        count += records_words(sweep_list(self, self->depth, thread, shard)) / width;
    }
    size_t slots = 2;
    while (slots < count + count / 2) {
        slots *= 2;
    }
    if (!sweep_reserve(own, &own->index, count * sizeof(chain_link) + slots * sizeof(uint32_t))) {
        return (shard_index){0};
    }
    shard_index index = {own->index.items, 0, (uint32_t *)((chain_link *)own->index.items + count),
                         slots - 1};
    memset(index.slots, 0, slots * sizeof *index.slots);
    for (int thread = 0; thread < self->team->size; thread++) {
        const record_list *list = sweep_list(self, self->depth, thread, shard);
        for (const record_block *block = list->newest; block != NULL; block = block->next) {
            prefetch_block(block->next);
            for (size_t at = 0, end = block_words(list, block); at < end; at += width) {
                uint64_t origin = block->data[at + (size_t)self->key_words];
                int rank = (int)((origin >> SWEEP_MOVE_BITS) % SWEEP_RANKS);
                if (self->first_dropped == INT_MAX ||
                    rank * TIE_LOTS + (int)(mix_bits(origin) % TIE_LOTS) < self->first_dropped) {
                    index_record(&index, &block->data[at], self->key_words);
                }
            }
        }
    }
    return index;
}

static int64_t expand_shard(sweeper *own, int shard) {
    sweep *self = own->whole;
    shard_index index = index_shard(own, shard);
    int64_t groups = 0;
    own->shard = (uint64_t)shard;
    own->kept = 0;
    for (uint32_t at = 0; at < index.count; at++) {
        const chain_link *last = &index.links[at];
        if (last->members == 0 ||
            !sweep_reserve(own, &own->group_labels, last->members * sizeof(int64_t *))) {
            continue;
        }
        node_group group = {last->record, self->depth, current_cutoff(self), last->members,
                            own->group_labels.items};
        const chain_link *member = last;
        for (size_t i = group.count; i-- > 0; member = &index.links[member->earlier - (i > 0)]) {
            group.labels[i] = (const int64_t *)member->record + self->key_words + 1;
        }
        own->group = &group;
        own->key_sum = key_sum(group.open, self->key_words);
        self->task.shape->expand(own->walker, self->task.terms, &group, own);
        groups++;
    }
    shard_trail *trail = &self->layers[self->depth].trails[shard];
    trail->origins = supply_take(&self->store, &own->supply, own->kept * sizeof(uint64_t));
    if (trail->origins != NULL && own->kept > 0) {
        trail->count = own->kept;
        memcpy(trail->origins, own->trail.items, own->kept * sizeof(uint64_t));
    }
    for (int thread = 0; thread < self->team->size; thread++) {
        records_recycle(&own->supply, sweep_list(self, self->depth, thread, shard));
    }
    return groups;
}

typedef struct {
    sweep *self;
    atomic_int next_shard;
    _Atomic int64_t nodes_left;
} sweep_round;

static void expand_shards(void *context, int thread) {
    sweep_round *round = context;
    sweep *self = round->self;
    int shards = 1 << self->layers[self->depth].shard_bits;
    while (round->nodes_left > 0 && sweep_goes_on(self)) {
        int shard = round->next_shard++;
        if (shard >= shards) {
            return;
        }
        int64_t groups = expand_shard(self->sweepers[thread], shard);
        round->nodes_left -= groups;
        self->task.watch->nodes += groups;
    }
}

/* A pass that was far too wide is cut well below its limit, since the next layers will grow again.
 */
static int64_t narrowed_width(const sweep *self) {
    return self->task.is_beam ? self->task.width : self->task.width / 4;
}

/* Returns how many records are left. */
static int64_t narrow(sweep *self) {
    int64_t wanted = narrowed_width(self);
    int64_t kept = 0;
    for (int rank = 0; rank < SWEEP_RANKS; rank++) {
        int64_t count = 0;
        for (int thread = 0; thread < self->team->size; thread++) {
            count += self->sweepers[thread]->rank_counts[rank];
        }
        if (kept + count > wanted) {
            int64_t tied =
                self->task.is_beam ? 1 + (wanted - kept) * TIE_LOTS / max64(count, 1) : 0;
            self->first_dropped = rank * TIE_LOTS + (int)tied;
            self->dropped = min64(self->dropped, rank > 0 ? least_of_rank(self, rank) : 0);
            kept += count * tied / TIE_LOTS;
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
    int64_t least_bound = MAX_VALUE;
    int64_t added = 0;
    for (int thread = 0; thread < self->team->size; thread++) {
        least_bound = min64(least_bound, self->sweepers[thread]->least_bound);
        for (int rank = 0; rank < SWEEP_RANKS; rank++) {
            added += self->sweepers[thread]->rank_counts[rank];
            self->profile[rank] += self->sweepers[thread]->rank_counts[rank];
        }
    }
    self->proven = max64(self->proven, least_bound);
    double growth = (double)added / (double)max64(self->size, 1);
    self->first_dropped = INT_MAX;
    self->size = added > self->task.width ? narrow(self) : added;
    self->widest = max64(self->widest, added > self->task.width ? narrowed_width(self) : added);
    if (least_bound >= current_cutoff(self)) {
        sweep_stop(self);
        return;
    }
    if (self->depth++ == 0) {
        set_ranks(self, least_bound);
    }
    self->next_shard = 0;
    sweep_open_next_layer(self, shard_bits_for(self, (double)self->size * growth));
}

int64_t sweep_run(sweep *self, int threads, int64_t nodes) {
    if (!sweep_goes_on(self)) {
        return 0;
    }
    sweep_round round = {self, self->next_shard, nodes};
    int shards = 1 << self->layers[self->depth].shard_bits;
    team_run(self->team, shards - self->next_shard > 1 ? threads : 1, expand_shards, &round);
    self->next_shard = (int)min64(round.next_shard, shards);
    if (self->next_shard == shards && !self->store.ran_out) {
        go_to_next_layer(self);
    }
    return nodes - round.nodes_left;
}

int64_t sweep_as_beam(sweep *self, sweep_task task, int threads) {
    int64_t nodes = 0;
    task.is_beam = true;
    task.cutoff = monitor_target(task.watch);
    if (task.width >= LEAST_BEAM_WIDTH) {
        for (sweep_start(self, task); sweep_goes_on(self);) {
            nodes += sweep_run(self, threads, INT64_MAX);
        }
        monitor_raise_bound(task.watch, sweep_bound(self));
        sweep_stop(self);
    }
    return nodes;
}
