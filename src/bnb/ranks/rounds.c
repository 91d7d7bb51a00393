#include "bnb/ranks/rounds.h"

#include "base/bits.h"
#include "bnb/core/search_state.h"
#include "tuning/search.h"

#include <math.h>
#include <stdlib.h>

enum { JOURNAL_ENTRIES = 8192 }; /* more than a thread stores in a round */

bool rounds_prepare(pass_plan *plan, arena *memory) {
    for (tree_search *search = plan->directions; search < plan->end; search++) {
        size_t words = 1 + (size_t)bits_words(search->pool.height) +
                       search->pool.shape.label_bytes / sizeof(uint64_t);
        for (int thread = 0; search->uses_memo && thread < search->pool.team->size; thread++) {
            search->memo_users[thread]->journal = (memo_journal){
                ARENA_ARRAY(memory, uint64_t, JOURNAL_ENTRIES * words), 0, JOURNAL_ENTRIES};
        }
    }
    return !memory->failed;
}

static word_stream compose_command(cluster_state *ranks, tree_search *search,
                                   cluster_command command) {
    word_stream message = cluster_compose_command(ranks, command);
    stream_int(&message, &search->direction, 0, MOST_DIRECTIONS - 1);
    stream_number(&message, &search->passes);
    return message;
}

void rounds_send_memos(cluster_state *ranks, pass_plan *plan) {
    word_list block = {0};
    for (tree_search *search = plan->directions; search < plan->end; search++) {
        const memo *table = &search->memo;
        for (size_t first = 0; first < table->bucket_count && !monitor_should_stop(plan->watch);
             first += MEMO_BLOCK_BUCKETS) {
            word_stream command = compose_command(ranks, search, COMMAND_TAKE_MEMO);
            stream_number(&command, &(int64_t){(int64_t)memo_capacity(table)});
            memo_write_block(table, first, &command, &block);
            stream_block(&command, &(word_list){0});
            cluster_exchange(ranks, &command);
        }
    }
    free(block.words);
}

static void write_journals(tree_search *search, word_stream *report) {
    size_t width = memo_entry_words(&search->memo);
    int64_t words = 0;
    for (int thread = 0; thread < search->pool.team->size; thread++) {
        words += (int64_t)(search->memo_users[thread]->journal.count * width);
    }
    stream_number(report, &words); /* the journals are read as one block */
    for (int thread = 0; thread < search->pool.team->size; thread++) {
        memo_journal *journal = &search->memo_users[thread]->journal;
        stream_bytes(report, journal->words, journal->count * width * sizeof(uint64_t));
        journal->count = 0;
    }
}

static void write_subtrees(word_stream *message, const work_pool *pool, int owner) {
    size_t start = stream_begin_part(message);
    subtrees_write(message, &pool->waiting, owner);
    stream_end_part(message, start);
}

static void transfer_root(tree_search *search, word_stream *command) {
    if (search->pool.shape.transfer_root != NULL && search->shared_pass != search->passes) {
        search->pool.shape.transfer_root(search->walkers[0], command);
    }
    search->shared_pass = search->passes;
}

static void transfer_abandoned(const tree *shape, word_stream *report) {
    if (shape->abandoned != NULL) {
        int64_t bound = *shape->abandoned;
        stream_number(report, &bound);
        atomic_lower(shape->abandoned, bound);
    }
}

static int64_t search_own_share(const cluster_state *ranks, tree_search *search,
                                word_stream *command) {
    work_pool *pool = &search->pool;
    int64_t nodes = 0;
    stream_number(command, &pool->cutoff);
    stream_number(command, &nodes);
    word_stream share = stream_part(command, ranks->link->rank);
    pool_clear(pool);
    subtrees_read(&share, &pool->waiting, 0);
    command->failed |= share.failed;
    search_grow_memo_if_crowded(search, pool->team->size);
    if (command->failed || monitor_should_stop(pool->watch)) {
        return 0;
    }
    pool->pause_at = monotonic_seconds() + (search->uses_memo ? DIVE_ROUND_SECONDS : STEP_SECONDS);
    nodes = pool_run(pool, pool->team->size, nodes);
    pool->pause_at = INFINITY;
    return nodes;
}

/* Returns the nodes of all ranks. Only the master needs the open work, to deal it out again. */
static int64_t read_reports(cluster_state *ranks, tree_search *search) {
    work_pool *pool = &search->pool;
    word_list block = {0};
    int64_t total = 0;
    pool_clear(pool);
    for (int rank = 0; rank < ranks->link->ranks; rank++) {
        word_stream report = cluster_message(ranks, rank);
        int64_t nodes = 0;
        stream_number(&report, &nodes);
        total += nodes;
        transfer_abandoned(&pool->shape, &report);
        word_stream open_work = stream_part(&report, 0);
        if (ranks->link->rank == 0) {
            subtrees_read(&open_work, &pool->waiting, rank);
        }
        if (rank != ranks->link->rank) {
            pool->watch->nodes += nodes;
            search_read_entries(search, &report, &block);
        }
        if (report.failed || open_work.failed) {
            cluster_fail(ranks);
        }
    }
    free(block.words);
    return total;
}

static int64_t take_part(cluster_state *ranks, tree_search *search, word_stream *command) {
    int64_t nodes = search_own_share(ranks, search, command);
    if (command->failed || !pool_unstack(&search->pool)) {
        cluster_fail(ranks);
    }
    word_stream report = cluster_compose(ranks);
    stream_number(&report, &nodes);
    transfer_abandoned(&search->pool.shape, &report);
    write_subtrees(&report, &search->pool, EVERY_OWNER);
    write_journals(search, &report);
    return cluster_exchange(ranks, &report) ? read_reports(ranks, search) : 0;
}

void rounds_follow(cluster_state *ranks, pass_plan *plan, cluster_command kind,
                   word_stream *command) {
    int direction = 0;
    stream_int(command, &direction, 0, MOST_DIRECTIONS - 1);
    tree_search *search = &plan->directions[direction];
    int64_t known = search->passes;
    stream_number(command, &search->passes);
    if (search->passes != known) {
        memo_start_pass(&search->memo);
    }
    if (kind == COMMAND_SEARCH) {
        transfer_root(search, command);
        take_part(ranks, search, command);
    } else {
        search_load_memo(search, command, true);
    }
}

/* A rank without subtrees gets every second one of the rank that has the most. */
static void deal(subtree_list *list, int ranks) {
    int held[MAX_RANKS] = {0};
    for (size_t i = 0; i < list->count; i++) {
        held[list->items[i].owner]++;
    }
    for (int idle = 0; idle < ranks; idle++) {
        if (held[idle] > 0) {
            continue;
        }
        int richest = 0;
        for (int rank = 1; rank < ranks; rank++) {
            richest = held[rank] > held[richest] ? rank : richest;
        }
        int seen = 0;
        for (size_t i = 0; i < list->count; i++) {
            if (list->items[i].owner == richest && seen++ % 2 == 1) {
                list->items[i].owner = idle;
                held[idle]++;
                held[richest]--;
            }
        }
    }
}

int64_t rounds_lead(cluster_state *ranks, tree_search *search, int64_t nodes) {
    work_pool *pool = &search->pool;
    if (!pool_unstack(pool)) {
        cluster_fail(ranks);
    }
    deal(&pool->waiting, ranks->link->ranks);
    word_stream command = compose_command(ranks, search, COMMAND_SEARCH);
    transfer_root(search, &command);
    size_t head_words = ranks->outgoing.count - 1;
    stream_number(&command, &pool->cutoff);
    stream_number(&command, &(int64_t){1 + nodes / ranks->link->ranks});
    for (int rank = 0; rank < ranks->link->ranks; rank++) {
        write_subtrees(&command, pool, rank);
    }
    int64_t done = 0;
    if (cluster_exchange(ranks, &command)) {
        word_stream whole = cluster_message(ranks, 0);
        command = stream_from(whole.source + head_words, whole.left - head_words);
        done = take_part(ranks, search, &command);
    }
    /* Open work may have been lost, so this pass must prove nothing more. */
    if (ranks->has_failed) {
        pool->cutoff = 0;
    }
    return done;
}
