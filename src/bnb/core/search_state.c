#include "bnb/core/search_state.h"

#include "tuning/search.h"

#include <stdlib.h>

void search_transfer_pass(tree_search *search, word_stream *stream) {
    work_pool *pool = &search->pool;
    stream_flag(stream, &search->in_pass);
    int64_t *counts[] = {&pool->cutoff, &search->pass_work, &search->proven, &search->nodes,
                         &search->passes};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        stream_within(stream, counts[i], 0, MAX_VALUE);
    }
    if (stream->reads) {
        search->work = search->nodes * pool->shape.node_work;
        memo_start_pass(&search->memo);
        subtrees_read(stream, &pool->waiting, 0);
    } else if (pool_unstack(pool)) {
        subtrees_write(stream, &pool->waiting, EVERY_OWNER);
    } else {
        stream->failed = stream->out_of_memory = true;
    }
}

void search_transfer_sweep(tree_search *search, word_stream *stream) {
    bool is_running = search->layers.is_running;
    stream_within(stream, &search->work, 0, MAX_VALUE);
    stream_within(stream, &search->layers.widest, 0, MAX_VALUE);
    stream_flag(stream, &is_running);
    if (is_running && stream->reads) {
        sweep_start(&search->layers, search_task(search, search_resorts(search)));
    }
    if (is_running) {
        sweep_transfer(&search->layers, stream);
        /* Too little memory may have left no room for what a sweep prunes with. */
        search->layers.store.ran_out |= !search_sweeps(search);
        search_dive_if_outgrown(search);
    }
}

typedef struct {
    tree_search *search;
    const word_list *entries;
    atomic_size_t next;
    _Atomic int64_t added;
} adoption;

static void adopt_chunks(void *context, int thread) {
    (void)thread;
    adoption *task = context;
    memo *table = &task->search->memo;
    size_t width = memo_entry_words(table);
    int64_t count = (int64_t)(task->entries->count / width);
    for (size_t first = 0;
         (int64_t)(first = atomic_fetch_add(&task->next, ENTRIES_PER_CHUNK)) < count;) {
        task->added += memo_adopt(table, task->entries->words + first * width,
                                  (size_t)min64(count - (int64_t)first, ENTRIES_PER_CHUNK));
    }
}

bool search_read_entries(tree_search *search, word_stream *stream, word_list *block) {
    stream_block(stream, block);
    if (stream->failed || block->count == 0) {
        return false;
    }
    adoption task = {.search = search, .entries = block};
    bool is_large = block->count > ENTRIES_PER_CHUNK * memo_entry_words(&search->memo);
    team_run(search->pool.team, is_large ? search->pool.team->size : 1, adopt_chunks, &task);
    search->adopted_entries += task.added;
    return true;
}

void memo_write_block(const memo *table, size_t first, word_stream *stream, word_list *block) {
    size_t end = (size_t)min64((int64_t)first + MEMO_BLOCK_BUCKETS, (int64_t)table->bucket_count);
    size_t width = memo_entry_words(table);
    if (!word_list_reserve(block, (end - first) * (size_t)table->slots * width)) {
        stream->failed = stream->out_of_memory = true;
        return;
    }
    block->count = memo_export(table, first, end, block->words) * width;
    if (block->count > 0) {
        stream_block(stream, block);
    }
}

/* Entries come in the order of their buckets, so the table must be large enough from the start. */
static void grow_for_loading(tree_search *search, word_stream *stream, bool leads) {
    const memo *table = &search->memo;
    int64_t capacity = 0;
    stream_within(stream, &capacity, 0, MAX_VALUE);
    while ((int64_t)memo_capacity(table) < capacity / 3 * 2 &&
           (leads || table->bucket_count * table->bucket_bytes <
                         search->budget->bytes_left / LEADERS_SHARE) &&
           !monitor_out_of_time(search->pool.watch) &&
           search_double_memo(search, search->pool.team->size)) {
    }
}

void search_save_memo(const tree_search *search, word_stream *stream, bool wanted) {
    const memo *table = &search->memo;
    word_list block = {0};
    stream_number(stream, &(int64_t){wanted ? (int64_t)memo_capacity(table) : 0});
    for (size_t first = 0; wanted && first < table->bucket_count && !stream->failed;
         first += MEMO_BLOCK_BUCKETS) {
        memo_write_block(table, first, stream, &block);
    }
    stream_block(stream, &(word_list){0});
    free(block.words);
}

void search_load_memo(tree_search *search, word_stream *stream, bool leads) {
    word_list block = {0};
    grow_for_loading(search, stream, leads);
    while (!monitor_out_of_time(search->pool.watch) &&
           search_read_entries(search, stream, &block)) {
    }
    free(block.words);
}

void search_skip_memo(word_stream *stream) {
    int64_t words = 1; /* first the memo's capacity, and then the length of each block */
    while (words > 0) {
        stream_skip(stream, (size_t)words);
        stream_within(stream, &words, 0, (int64_t)stream->left);
    }
}
