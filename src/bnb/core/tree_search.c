#include "bnb/core/tree_search.h"

#include <assert.h>

enum {
    ROUND_NODES_PER_THREAD = 1 << 14,
    MOST_NODES_BETWEEN_POLLS = 64,
    STEPS_BETWEEN_POLLS = 1 << 20,
    CROWDED_AT_ONE_IN = 3, /* the orders of one set share a bucket, so buckets fill unevenly */
    BUCKETS_PER_CHUNK = 2048,
};

bool search_init(tree_search *search, const search_space *space, int direction,
                 const thread_team *team, arena *budget) {
    assert(space->height <= TREE_MAX_HEIGHT);
    int64_t between_polls = 1 + STEPS_BETWEEN_POLLS / space->steps_per_node;
    *search = (tree_search){
        .direction = direction,
        .pool = {.shape = *space->directions[direction],
                 .height = space->height,
                 .nodes_between_polls = (int)min64(between_polls, MOST_NODES_BETWEEN_POLLS),
                 .team = team,
                 .watch = team->watch},
        .uses_memo = space->uses_memo,
        .walkers = ARENA_ARRAY(budget, void *, team->size),
        .memo_users = ARENA_ARRAY(budget, memo_user *, team->size),
        .budget = budget};
    for (int thread = 0; thread < team->size && !budget->failed; thread++) {
        memo_user *user = search->memo_users[thread] = ARENA_ARRAY(budget, memo_user, 1);
        if (user != NULL) {
            user->table = &search->memo;
            search->walkers[thread] =
                search->pool.shape.new_walker(space->tables, thread, user, budget);
        }
    }
    return !budget->failed && pool_init(&search->pool, search->walkers, budget);
}

bool search_init_memo(tree_search *search) {
    return memo_init(&search->memo, search->pool.height, search->pool.shape.label_bytes,
                     search->budget);
}

void search_free(tree_search *search) {
    memo_free(&search->memo);
    pool_free(&search->pool);
}

typedef struct {
    tree_search *search;
    atomic_size_t next;
    size_t end;
} split_range;

/* A stop leaves the memo half split, which is safe because nothing is searched after a stop. */
static void split_chunks(void *context, int thread) {
    (void)thread;
    split_range *range = context;
    while (!monitor_should_stop(range->search->pool.watch)) {
        size_t first = atomic_fetch_add(&range->next, BUCKETS_PER_CHUNK);
        if (first >= range->end) {
            return;
        }
        size_t end =
            range->end - first < BUCKETS_PER_CHUNK ? range->end : first + BUCKETS_PER_CHUNK;
        memo_split_buckets(&range->search->memo, first, end);
    }
}

bool search_double_memo(tree_search *search, int threads) {
    size_t end = search->memo.bucket_count;
    if (search->memo.is_full_grown || !memo_double(&search->memo, search->budget)) {
        return false;
    }
    while (end > 0) {
        size_t first = end > 1 ? (end + 1) / 2 : 0;
        split_range range = {search, first, end};
        team_run(search->pool.team, end - first > BUCKETS_PER_CHUNK ? threads : 1, split_chunks,
                 &range);
        end = first;
    }
    return true;
}

void search_grow_memo_if_crowded(tree_search *search, int threads) {
    int64_t stored = search->adopted_entries;
    for (int thread = 0; thread < search->pool.team->size; thread++) {
        stored += search->memo_users[thread]->added + search->memo_users[thread]->evicted;
    }
    if (CROWDED_AT_ONE_IN * (size_t)stored >= memo_capacity(&search->memo)) {
        search_double_memo(search, threads);
    }
}

static void report_bound(tree_search *search) {
    work_pool *pool = &search->pool;
    int64_t open_bound = pool_open_bound(pool);
    int64_t cutoff = min64(pool->cutoff, pool->watch->value);
    search->in_pass = open_bound < cutoff;
    search->proven = max64(search->proven, min64(open_bound, cutoff));
    monitor_raise_bound(pool->watch, search->proven);
}

void search_start_pass(tree_search *search, int64_t cutoff) {
    search->passes++;
    search->pass_work = search->pool.shape.node_work;
    search->nodes++;
    search->pool.watch->nodes++;
    memo_start_pass(&search->memo);
    for (int thread = 0; thread < search->pool.team->size; thread++) {
        search->memo_users[thread]->journal.count = 0;
    }
    pool_start(&search->pool, cutoff);
    report_bound(search);
}

int64_t search_advance(tree_search *search, int threads, int64_t work, const round_hooks *hooks) {
    int64_t nodes = 1 + work / search->pool.shape.node_work;
    work_pool *pool = &search->pool;
    int64_t done = 0;
    while (search->in_pass && done < nodes) {
        int64_t round = min64(nodes - done, (int64_t)ROUND_NODES_PER_THREAD * threads);
        if (hooks->between_rounds != NULL) {
            hooks->between_rounds(hooks->context);
        }
        search_grow_memo_if_crowded(search, threads);
        if (monitor_should_stop(pool->watch)) {
            break;
        }
        if (search->uses_memo && !search->memo.is_full_grown) {
            round = min64(round, (int64_t)memo_capacity(&search->memo) / 8);
        }
        pool->cutoff = min64(pool->cutoff, monitor_target(pool->watch));
        round = hooks->run_round != NULL ? hooks->run_round(search, round, hooks->context)
                                         : pool_run(pool, threads, round);
        done += round;
        search->pass_work += round * search->pool.shape.node_work;
        search->nodes += round;
        report_bound(search);
    }
    return done * search->pool.shape.node_work;
}
