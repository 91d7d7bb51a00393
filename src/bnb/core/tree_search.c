#include "bnb/core/tree_search.h"

#include "tuning/search.h"

#include <assert.h>

bool search_init(tree_search *search, const search_space *space, int direction,
                 const thread_team *team, arena *budget) {
    assert(space->height <= TREE_MAX_HEIGHT);
    int64_t between_polls = 1 + DIVE_STEPS_BETWEEN_POLLS / space->steps_per_node;
    *search = (tree_search){
        .direction = direction,
        .pool = {.shape = *space->directions[direction],
                 .height = space->height,
                 .nodes_between_polls = (int)min64(between_polls, MOST_NODES_BETWEEN_POLLS),
                 .team = team,
                 .watch = team->watch},
        .last_resort = direction == 0 ? space->last_resort : (last_resort){0},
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
    search->sweep_task = (sweep_task){.shape = space->layers[direction],
                                      .walkers = search->walkers,
                                      .terms = space->terms[direction],
                                      .watch = team->watch};
    if ((space->layers[direction] != NULL || search->last_resort.shape != NULL) &&
        !budget->failed) {
        sweep_init(&search->layers, space->items, space->steps_per_node, team, budget);
    }
    return !budget->failed && pool_init(&search->pool, search->walkers, budget);
}

bool search_init_memo(tree_search *search) {
    return !search->uses_memo || memo_init(&search->memo, search->pool.height,
                                           search->pool.shape.label_bytes, search->budget);
}

void search_free(tree_search *search) {
    sweep_stop(&search->layers);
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
    while (!monitor_out_of_time(range->search->pool.watch)) {
        size_t first = atomic_fetch_add(&range->next, BUCKETS_PER_CHUNK);
        if (first >= range->end) {
            return;
        }
        size_t end =
            range->end - first < BUCKETS_PER_CHUNK ? range->end : first + BUCKETS_PER_CHUNK;
        memo_split_buckets(&range->search->memo, first, end);
        team_end_piece(range->search->pool.team);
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

static void report_bound(tree_search *search, int64_t bound, bool in_pass) {
    search->in_pass = in_pass;
    search->proven = max64(search->proven, bound);
    monitor_raise_bound(search->pool.watch, search->proven);
}

static void report_open_bound(tree_search *search) {
    work_pool *pool = &search->pool;
    int64_t open_bound = pool_open_bound(pool);
    int64_t cutoff = min64(pool->cutoff, pool->watch->value);
    report_bound(search, min64(open_bound, cutoff), open_bound < cutoff);
}

static int64_t count_work(tree_search *search, int64_t nodes, int node_work) {
    search->nodes += nodes;
    search->work += nodes * node_work;
    search->pass_work += nodes * node_work;
    return nodes * node_work;
}

void search_abandon_pass(tree_search *search) {
    search->in_pass = false;
    sweep_stop(&search->layers);
    pool_clear(&search->pool);
    /* Nobody will search the subtrees that the latest entries of the memo stand for. */
    memo_start_pass(&search->memo);
    for (int thread = 0; thread < search->pool.team->size; thread++) {
        search->memo_users[thread]->journal.count = 0;
    }
}

sweep_task search_task(const tree_search *search, bool resorts) {
    sweep_task task = search->sweep_task;
    if (resorts && search->last_resort.shape != NULL) {
        task.shape = search->last_resort.shape;
        task.terms = search->last_resort.terms;
    }
    return task;
}

void search_start_pass(tree_search *search, int64_t cutoff, int64_t width) {
    search_abandon_pass(search);
    search->passes++;
    search->pass_work = 0;
    search->has_swept = false;
    if (search_sweeps(search)) {
        search->pool.cutoff = search->sweep_task.cutoff = cutoff;
        search->sweep_task.width = width;
        search->in_pass = true;
        sweep_start(&search->layers, search_task(search, search_resorts(search)));
        search_dive_if_outgrown(search);
        return;
    }
    count_work(search, 1, search->pool.shape.node_work);
    search->dived_nodes++;
    search->pool.watch->nodes++;
    pool_start(&search->pool, cutoff);
    report_open_bound(search);
}

void search_dive_if_outgrown(tree_search *search) {
    if (search->layers.store.ran_out && search_resorts(search)) {
        search->resort = RESORT_SPENT;
        search_abandon_pass(search);
    } else if (search->layers.store.ran_out) {
        search->has_outgrown_sweeps = true;
        search_start_pass(search, search->pool.cutoff, INT64_MAX);
    }
}

static int64_t sweep_for_a_round(tree_search *search, int threads, int64_t work) {
    sweep *layers = &search->layers;
    int node_work = layers->task.shape->node_work;
    int64_t at_work =
        layers->sharing != NULL ? ROUNDS_WITH_WORKERS * layers->sharing->threads : threads;
    int64_t nodes = min64(1 + work / node_work, SWEEP_ROUND_NODES * at_work);
    layers->task.cutoff = search->pool.cutoff;
    int64_t done = count_work(search, sweep_run(layers, threads, nodes), node_work);
    search->pool.cutoff = layers->task.cutoff;
    search->has_swept = !layers->is_running;
    report_bound(search, sweep_bound(layers), layers->is_running);
    search_dive_if_outgrown(search);
    return done;
}

static int64_t dive_for_a_round(tree_search *search, int threads, int64_t work,
                                const round_hooks *hooks) {
    work_pool *pool = &search->pool;
    int64_t nodes = min64(1 + work / pool->shape.node_work, (int64_t)DIVE_ROUND_NODES * threads);
    search_grow_memo_if_crowded(search, threads);
    if (monitor_should_stop(pool->watch)) {
        return 0;
    }
    nodes = min64(nodes, monitor_nodes_left(pool->watch));
    if (search->uses_memo && !search->memo.is_full_grown) {
        nodes = min64(nodes, (int64_t)memo_capacity(&search->memo) / 8);
    }
    nodes = hooks->run_round != NULL ? hooks->run_round(search, nodes, hooks->context)
                                     : pool_run(pool, threads, nodes);
    search->dived_nodes += nodes;
    report_open_bound(search);
    return count_work(search, nodes, pool->shape.node_work);
}

int64_t search_advance(tree_search *search, int threads, int64_t work, const round_hooks *hooks) {
    work_pool *pool = &search->pool;
    int64_t done = 0;
    while (search->in_pass && done <= work && !monitor_should_stop(pool->watch)) {
        if (hooks->between_rounds != NULL) {
            hooks->between_rounds(hooks->context);
        }
        pool->cutoff = min64(pool->cutoff, monitor_target(pool->watch));
        done += search->layers.is_running ? sweep_for_a_round(search, threads, work - done)
                                          : dive_for_a_round(search, threads, work - done, hooks);
    }
    return done;
}
