#include "bnb/front_state.h"

#include <math.h>
#include <stdlib.h>

enum { BUCKETS_PER_BLOCK = 512, ENTRIES_PER_CHUNK = 1024, LEADERS_SHARE = 4 };

/* Ranks learn of each other's memo entries only between rounds, and repeat work until they do. */
#define ROUND_SECONDS 0.003

void front_transfer_pass(search_front *front, word_stream *stream) {
    work_pool *pool = &front->pool;
    stream_flag(stream, &front->in_pass);
    int64_t *counts[] = {&pool->cutoff, &front->pass_work, &front->proven, &front->nodes,
                         &front->passes};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        stream_within(stream, counts[i], 0, PROBLEM_MAX_VALUE);
    }
    if (stream->reads) {
        memo_start_pass(&front->memo);
        subtrees_read(stream, &pool->waiting, 0, pool->height);
    } else if (pool_unstack(pool)) {
        subtrees_write(stream, &pool->waiting, EVERY_RANK);
    } else {
        stream->failed = stream->out_of_memory = true;
    }
}

typedef struct {
    search_front *front;
    const word_list *entries;
    atomic_size_t next;
    _Atomic int64_t added;
} adoption;

static void adopt_chunks(void *context, int thread) {
    (void)thread;
    adoption *task = context;
    memo *table = &task->front->memo;
    size_t width = memo_entry_words(table);
    int64_t count = (int64_t)(task->entries->count / width);
    for (size_t first = 0;
         (int64_t)(first = atomic_fetch_add(&task->next, ENTRIES_PER_CHUNK)) < count;) {
        task->added += memo_adopt(table, task->entries->words + first * width,
                                  (size_t)min64(count - (int64_t)first, ENTRIES_PER_CHUNK));
    }
}

/* Reads a block of entries into the memo, and says whether it had any. */
static bool adopt_block(search_front *front, word_stream *stream, word_list *block) {
    stream_block(stream, block);
    if (stream->failed || block->count == 0) {
        return false;
    }
    adoption task = {.front = front, .entries = block};
    bool is_large = block->count > ENTRIES_PER_CHUNK * memo_entry_words(&front->memo);
    team_run(front->pool.team, is_large ? front->pool.team->size : 1, adopt_chunks, &task);
    front->adopted_entries += task.added;
    return true;
}

static void write_buckets(const memo *table, size_t first, word_stream *stream, word_list *block) {
    size_t end = (size_t)min64((int64_t)first + BUCKETS_PER_BLOCK, (int64_t)table->bucket_count);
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
static void grow_for_loading(search_front *front, word_stream *stream, bool leads) {
    const memo *table = &front->memo;
    int64_t capacity = 0;
    stream_within(stream, &capacity, 0, PROBLEM_MAX_VALUE);
    while ((int64_t)memo_capacity(table) < capacity / 3 * 2 &&
           (leads || table->bucket_count * table->bucket_bytes <
                         front->budget->bytes_left / LEADERS_SHARE) &&
           !monitor_should_stop(front->pool.watch) &&
           front_double_memo(front, front->pool.team->size)) {
    }
}

void front_save_memo(const search_front *front, word_stream *stream, bool wanted) {
    const memo *table = &front->memo;
    word_list block = {0};
    stream_number(stream, &(int64_t){wanted ? (int64_t)memo_capacity(table) : 0});
    for (size_t first = 0; wanted && first < table->bucket_count && !stream->failed;
         first += BUCKETS_PER_BLOCK) {
        write_buckets(table, first, stream, &block);
    }
    stream_block(stream, &(word_list){0});
    free(block.words);
}

void front_load_memo(search_front *front, word_stream *stream, bool leads) {
    word_list block = {0};
    grow_for_loading(front, stream, leads);
    while (!monitor_should_stop(front->pool.watch) && adopt_block(front, stream, &block)) {
    }
    free(block.words);
}

static word_stream compose_order(search_front *front, cluster_order order) {
    word_stream message = cluster_compose_order(front->ranks, order);
    stream_flag(&message, &(bool){front->direction == &backward_search});
    stream_number(&message, &front->passes);
    return message;
}

static void follow_pass(search_front *front, word_stream *order) {
    int64_t known = front->passes;
    stream_number(order, &front->passes);
    if (front->passes != known) {
        memo_start_pass(&front->memo);
    }
}

void front_send_memo(search_front *front) {
    const memo *table = &front->memo;
    word_list block = {0};
    for (size_t first = 0; first < table->bucket_count && !monitor_should_stop(front->pool.watch);
         first += BUCKETS_PER_BLOCK) {
        word_stream order = compose_order(front, ORDER_TAKE_MEMO);
        stream_number(&order, &(int64_t){(int64_t)memo_capacity(table)});
        write_buckets(table, first, &order, &block);
        stream_block(&order, &(word_list){0});
        cluster_exchange(front->ranks, &order);
    }
    free(block.words);
}

void front_take_memo(search_front *front, word_stream *order) {
    follow_pass(front, order);
    front_load_memo(front, order, true);
}

static void write_journals(search_front *front, word_stream *report) {
    size_t width = memo_entry_words(&front->memo);
    int64_t words = 0;
    for (int thread = 0; thread < front->pool.team->size; thread++) {
        words += (int64_t)(front->walkers[thread]->journal.count * width);
    }
    stream_number(report, &words); /* as one block */
    for (int thread = 0; thread < front->pool.team->size; thread++) {
        memo_journal *journal = &front->walkers[thread]->journal;
        stream_bytes(report, journal->words, journal->count * width * sizeof(uint64_t));
        journal->count = 0;
    }
}

static int64_t search_own_share(search_front *front, word_stream *order) {
    work_pool *pool = &front->pool;
    int64_t nodes = 0;
    stream_number(order, &pool->cutoff);
    stream_number(order, &nodes);
    for (int rank = 0; rank <= front->ranks->link->rank; rank++) {
        pool_clear(pool);
        subtrees_read(order, &pool->waiting, 0, pool->height);
    }
    front_grow_memo_if_crowded(front, pool->team->size);
    if (order->failed || monitor_should_stop(pool->watch)) {
        return 0;
    }
    pool->pause_at = monotonic_seconds() + ROUND_SECONDS;
    nodes = pool_run(pool, pool->team->size, nodes);
    pool->pause_at = INFINITY;
    return nodes;
}

/* Returns the nodes of all ranks. */
static int64_t read_reports(search_front *front) {
    cluster *ranks = front->ranks;
    work_pool *pool = &front->pool;
    word_list block = {0};
    int64_t total = 0;
    pool_clear(pool);
    for (int rank = 0; rank < ranks->link->ranks; rank++) {
        word_stream report = cluster_message(ranks, rank);
        int64_t nodes = 0;
        stream_number(&report, &nodes);
        total += nodes;
        subtrees_read(&report, &pool->waiting, rank, pool->height);
        if (rank != ranks->link->rank) {
            pool->watch->nodes += nodes;
            adopt_block(front, &report, &block);
        }
        if (report.failed) {
            cluster_fail(ranks);
        }
    }
    free(block.words);
    return total;
}

static int64_t take_part(search_front *front, word_stream *order) {
    int64_t nodes = search_own_share(front, order);
    if (order->failed || !pool_unstack(&front->pool)) {
        cluster_fail(front->ranks);
    }
    word_stream report = cluster_compose(front->ranks);
    stream_number(&report, &nodes);
    subtrees_write(&report, &front->pool.waiting, EVERY_RANK);
    write_journals(front, &report);
    return cluster_exchange(front->ranks, &report) ? read_reports(front) : 0;
}

void front_follow_round(search_front *front, word_stream *order) {
    follow_pass(front, order);
    take_part(front, order);
}

int64_t front_lead_round(search_front *front, int64_t nodes) {
    cluster *ranks = front->ranks;
    work_pool *pool = &front->pool;
    if (!pool_unstack(pool)) {
        cluster_fail(ranks);
    }
    subtrees_deal(&pool->waiting, ranks->link->ranks);
    word_stream order = compose_order(front, ORDER_SEARCH);
    size_t head_words = ranks->outgoing.count - 1;
    stream_number(&order, &pool->cutoff);
    stream_number(&order, &(int64_t){1 + nodes / ranks->link->ranks});
    for (int rank = 0; rank < ranks->link->ranks; rank++) {
        subtrees_write(&order, &pool->waiting, rank);
    }
    int64_t done = 0;
    if (cluster_exchange(ranks, &order)) {
        word_stream whole = cluster_message(ranks, 0);
        order = stream_from(whole.source + head_words, whole.left - head_words);
        done = take_part(front, &order);
    }
    /* Open work may have been lost, so this pass must prove nothing more. */
    if (ranks->has_failed) {
        pool->cutoff = 0;
    }
    return done;
}
