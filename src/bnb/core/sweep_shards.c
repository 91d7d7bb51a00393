/* A thread's work in a sweep: it groups the records of a shard, and has each group expanded. */
#include "bnb/core/layering.h"

#include "base/bits.h"

#include <limits.h>

#include <string.h>

void sweep_give_up(sweeper *out, int64_t bound) {
    atomic_lower(&out->whole->dropped, bound);
}

static inline uint64_t key_sum(const uint64_t *key, int words) {
    uint64_t sum = key[0];
    for (int word = 1; word < words; word++) {
        sum += key[word] * key_word_weight(word);
    }
    return sum;
}

/* One record of a shard. The links of a group form a chain from its last record to its first. */
typedef struct {
    const uint64_t *record;
    uint32_t earlier; /* 1 + the index of the group's previous link, or 0 */
    uint32_t members; /* records of the group up to this one, or 0 if a later one has joined */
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
           !bits_equal(index->links[index->slots[at] - 1].record, record, key_words)) {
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
    size_t count = sweep_take_records(own, shard);
    size_t slots = 2;
    while (slots < count + count / 2) {
        slots *= 2;
    }
    if (!store_renew(&own->whole->store, &own->index,
                     count * sizeof(chain_link) + slots * sizeof(uint32_t))) {
        return (shard_index){0};
    }
    shard_index index = {own->index.items, 0, (uint32_t *)((chain_link *)own->index.items + count),
                         slots - 1};
    memset(index.slots, 0, slots * sizeof *index.slots);
    for (size_t at = 0; at < count; at++) {
        const uint64_t *record = (const uint64_t *)own->records.items + at * width;
        uint64_t origin = record[self->key_words];
        int bin = (int)((origin >> SWEEP_MOVE_BITS) % SWEEP_BINS);
        if (self->first_dropped == INT_MAX ||
            bin * SWEEP_TIE_LOTS + (int)(mix_bits(origin) % SWEEP_TIE_LOTS) < self->first_dropped) {
            index_record(&index, record, self->key_words);
        }
    }
    return index;
}

int64_t sweep_expand_shard(sweeper *own, int shard) {
    sweep *self = own->whole;
    if (!sweep_take_cups(own)) {
        return 0;
    }
    shard_index index = index_shard(own, shard);
    own->nodes = 0;
    own->shard = (uint64_t)shard;
    own->kept = 0;
    for (uint32_t at = 0; at < index.count; at++) {
        const chain_link *last = &index.links[at];
        if (last->members == 0 ||
            !sweep_reserve(own, &own->group_labels, last->members * sizeof(int64_t *))) {
            continue;
        }
        node_group group = {last->record, self->depth, sweep_cutoff(self), last->members,
                            own->group_labels.items};
        const chain_link *member = last;
        for (size_t i = group.count; i-- > 0; member = &index.links[member->earlier - (i > 0)]) {
            group.labels[i] = (const int64_t *)member->record + self->key_words + 1;
        }
        own->group = &group;
        own->key_sum = key_sum(group.open, self->key_words);
        self->task.shape->expand(own->walker, self->task.terms, &group, own);
        own->nodes++;
    }
    sweep_store_trail(own, self->depth, shard);
    return own->nodes;
}

typedef struct {
    sweep *self;
    int end_shard;
    int64_t most_nodes;
    atomic_int next_shard;
    _Atomic int64_t nodes;
} sweep_round;

static void expand_shards(void *context, int thread) {
    sweep_round *round = context;
    while (round->nodes < round->most_nodes && sweep_goes_on(round->self)) {
        int shard = round->next_shard++;
        if (shard >= round->end_shard) {
            break;
        }
        int64_t nodes = sweep_expand_shard(round->self->sweepers[thread], shard);
        round->nodes += nodes;
        round->self->task.watch->nodes += nodes;
        team_end_piece(round->self->team);
    }
    sweep_hand_in(round->self->sweepers[thread]);
}

int64_t sweep_expand(sweep *self, int threads, int64_t nodes) {
    sweep_round round = {self, self->layers[self->depth].own.end, nodes, self->next_shard, 0};
    team_run(self->team, round.end_shard - self->next_shard > 1 ? threads : 1, expand_shards,
             &round);
    self->next_shard = (int)min64(round.next_shard, round.end_shard);
    return round.nodes;
}
