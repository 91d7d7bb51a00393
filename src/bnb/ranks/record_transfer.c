#include "bnb/ranks/record_transfer.h"

enum { SHARDS_AHEAD = 5 };

/* Shards are visited in order, and most send or receive a single block. */
static void prefetch_ahead(const sweep *self, int depth, int thread, int shard) {
    if (shard + SHARDS_AHEAD < 1 << self->layers[depth].shard_bits) {
        __builtin_prefetch(sweep_list(self, depth, thread, shard + SHARDS_AHEAD)->newest);
    }
}

/* Returns how many more blocks the stream may take. */
static int pack_list(sweep *self, const record_cursor *cursor, int thread, int blocks,
                     word_stream *stream) {
    record_list *list = sweep_list(self, cursor->depth, thread, cursor->shard);
    record_supply *supply = &self->sweepers[thread]->supply;
    for (; blocks > 0 && list->newest != NULL; blocks--) {
        record_block *block = list->newest->next;
        if (block == NULL && cursor->leaves_newest) {
            break;
        }
        block = block != NULL ? block : list->newest;
        prefetch_block(block->next);
        size_t words = block_words(list, block);
        stream_bytes(stream, (int64_t[]){cursor->shard, (int64_t)words}, 2 * sizeof(int64_t));
        stream_bytes(stream, block->data, words * sizeof *block->data);
        records_recycle_block(supply, list, block);
    }
    return blocks;
}

bool records_pack(sweep *self, record_cursor *cursor, int blocks, word_stream *stream) {
    for (; cursor->shard < cursor->end_shard && !self->store.ran_out; cursor->shard++) {
        for (int thread = 0; thread < self->team->size; thread++) {
            prefetch_ahead(self, cursor->depth, thread, cursor->shard);
            blocks = pack_list(self, cursor, thread, blocks, stream);
        }
        if (blocks == 0) {
            return true;
        }
    }
    return false;
}

void records_unpack(sweep *self, int depth, word_stream *stream) {
    int supplier = 0;
    int prefetched = 0;
    while (stream->left > 0 && !self->store.ran_out) {
        int shard = 0;
        int words = 0;
        stream_int(stream, &shard, 0, (1 << self->layers[depth].shard_bits) - 1);
        stream_int(stream, &words, 1, BLOCK_WORDS);
        for (prefetched = (int)max64(prefetched, shard - SHARDS_AHEAD); prefetched <= shard;
             prefetched++) {
            prefetch_ahead(self, depth, 0, prefetched);
        }
        /* Spare blocks gather with whichever threads have emptied them. */
        while (supplier + 1 < self->team->size && self->sweepers[supplier]->supply.spare == NULL) {
            supplier++;
        }
        uint64_t *records = records_add_block(&self->store, &self->sweepers[supplier]->supply,
                                              sweep_list(self, depth, 0, shard), (size_t)words);
        if (records != NULL) {
            stream_bytes(stream, records, (size_t)words * sizeof *records);
        }
        self->store.ran_out |= stream->failed;
    }
}
