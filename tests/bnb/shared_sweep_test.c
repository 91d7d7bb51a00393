/* A sweep that counts the orders of some items. Any record that is lost or doubled on its way
 * between the ranks changes the count. */
#include "bnb/core/layering.h"

#include "bnb/ranks/sweep_pool.h"
#include "bnb/threads/team.h"
#include "support/thread_cluster.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

enum { ITEMS = 14, THREADS = 2, PLENTY = 1 << 28 };
static const int64_t ALL_ORDERS = 87178291200;

static struct {
    int ranks;
    swap_kind swaps;
    int threads;
    int packet_words;
    int64_t least_records;
    int64_t nodes_per_run;
    size_t bytes[MOST_TEST_RANKS];
    int64_t disk_bytes;
} conditions;

static _Atomic int64_t orders;
static atomic_int whole_paths;

static bool leads_to(const sweeper *out, uint64_t name, uint64_t open) {
    int moves[ITEMS];
    if (!sweep_path(out, name, moves)) {
        return false;
    }
    for (int depth = 0; depth < ITEMS - 1; depth++) {
        open |= UINT64_C(1) << moves[depth];
    }
    return open == (UINT64_C(1) << ITEMS) - 1;
}

static void count_orders(void *unused, const void *terms, const node_group *group, sweeper *out) {
    (void)unused;
    (void)terms;
    int64_t paths = group->depth == 0;
    for (size_t i = 0; i < group->count; i++) {
        paths += *group->labels[i];
    }
    uint64_t name = sweep_keep(out, origin_of(group->labels[0]));
    if (group->depth == ITEMS - 1) {
        orders += paths;
        whole_paths += leads_to(out, name, *group->open);
        return;
    }
    for (int item = 0; item < ITEMS; item++) {
        if ((*group->open >> item & 1U) != 0) {
            sweep_child child = sweep_child_by(out, item);
            sweep_add(&child, name, 0, &paths, 1);
        }
    }
}

typedef struct {
    cluster_state ranks;
    monitor watch;
    arena memory;
    arena budget;
    thread_team team;
    disk_room disk;
    sweep layers;
    sweep_pool pool;
} counter;

static sweep_task counting_task(counter *self) {
    static const layering counting = {count_orders, 1, 1};
    static void *const walkers[THREADS];
    return (sweep_task){&counting, walkers, NULL, &self->watch, 1, INT64_MAX, false};
}

static void describe_nothing(const sweep *shared, word_stream *command, void *context) {
    (void)shared;
    (void)command;
    (void)context;
}

static bool adopt_counting(word_stream *command, sweep_task *task, void *context) {
    (void)command;
    *task = counting_task(context);
    return true;
}

static void counter_open(counter *self, const kb_cluster *link) {
    *self = (counter){.ranks = {.link = link},
                      .memory = arena_unlimited(),
                      .budget = arena_with_budget(conditions.bytes[link->rank]),
                      .disk = {.bytes_left = conditions.disk_bytes},
                      .pool = {.ranks = &self->ranks,
                               .packet_words = conditions.packet_words,
                               .describe = describe_nothing,
                               .adopt = adopt_counting,
                               .context = self}};
    monitor_init(&self->watch, &(monitor_settings){.time_limit = INFINITY});
    monitor_lower_value(&self->watch, 1);
    if (!team_init(&self->team, conditions.threads, INFINITY, &self->watch, &self->memory) ||
        !sweep_init(&self->layers, ITEMS, 1, &self->team, &self->budget) ||
        !sweep_pool_add(&self->pool, &self->layers, &self->memory)) {
        abort();
    }
    self->team.disk = &self->disk;
}

static void counter_close(counter *self) {
    sweep_pool_close(&self->pool);
    team_free(&self->team);
    arena_free(&self->budget);
    arena_free(&self->memory);
    cluster_free(&self->ranks);
}

static void help_count(const kb_cluster *link) {
    counter own;
    counter_open(&own, link);
    word_stream command;
    while (cluster_await_command(&own.ranks, &command) == COMMAND_SWEEP) {
        sweep_pool_follow(&own.pool, &command);
    }
    counter_close(&own);
}

typedef struct {
    bool ran_out;
    int64_t nodes;
    int64_t nodes_of_workers;
    int64_t disk_bytes;
} count_outcome;

/* Goes on from `saved` unless that is empty, and leaves there what is open after so many runs. */
static count_outcome count_on_ranks(word_list *saved, int runs) {
    thread_cluster all = {conditions.swaps, .serve = help_count};
    counter own;
    counter_open(&own, thread_cluster_start(&all, conditions.ranks));
    int threads = conditions.threads;
    sweep_pool_open(&own.pool, (int[]){threads, threads, threads, threads},
                    conditions.least_records);
    sweep_start(&own.layers, counting_task(&own));
    word_stream stream = stream_from(saved->words, saved->count);
    if (saved->count > 0) {
        sweep_transfer(&own.layers, &stream);
        cr_assert(!stream.failed && stream.left == 0);
    }
    for (; runs > 0 && sweep_goes_on(&own.layers); runs--) {
        sweep_run(&own.layers, threads, conditions.nodes_per_run);
    }
    stream = stream_into(saved);
    if (sweep_goes_on(&own.layers)) {
        sweep_transfer(&own.layers, &stream);
        cr_assert(!stream.failed);
    }
    count_outcome outcome = {own.layers.store.ran_out, own.watch.nodes, own.pool.nodes,
                             own.disk.bytes_written};
    sweep_pool_close(&own.pool);
    thread_cluster_stop(&all);
    counter_close(&own);
    return outcome;
}

static void check_count(int64_t nodes) {
    cr_assert(orders == ALL_ORDERS && whole_paths == ITEMS && nodes == (1 << ITEMS) - 1,
              "%ld orders, %d paths, %ld nodes", orders, whole_paths, nodes);
}

static count_outcome count_to_the_end(void) {
    orders = 0;
    whole_paths = 0;
    count_outcome outcome = count_on_ranks(&(word_list){0}, INT32_MAX);
    if (!outcome.ran_out) {
        check_count(outcome.nodes);
    }
    return outcome;
}

static void draw_conditions(random_stream *random) {
    conditions.ranks = 2 + random_below(random, MOST_TEST_RANKS - 1);
    conditions.swaps = (swap_kind)random_below(random, SWAP_KINDS);
    conditions.threads = random_below(random, 4) == 0 ? THREADS : 1;
    conditions.packet_words = 1 << random_below(random, 16);
    conditions.least_records = INT64_C(1) << random_below(random, 14);
    conditions.nodes_per_run = INT64_C(1) << (6 + random_below(random, 8));
    conditions.disk_bytes = 0;
    for (int rank = 0; rank < MOST_TEST_RANKS; rank++) {
        conditions.bytes[rank] = PLENTY;
    }
}

Test(shared_sweep, every_record_reaches_its_owner_once_and_every_path_is_found) {
    random_stream random = {1};
    for (int run = 0; run < 60; run++) {
        draw_conditions(&random);
        count_outcome outcome = count_to_the_end();
        cr_assert(!outcome.ran_out && outcome.nodes_of_workers > 0, "run %d", run);
    }
}

Test(shared_sweep, what_some_ranks_have_saved_goes_on_on_any_others) {
    random_stream random = {3};
    int pauses = 0;
    for (int run = 0; run < 15; run++) {
        orders = 0;
        whole_paths = 0;
        word_list saved = {0};
        int64_t nodes = 0;
        do {
            draw_conditions(&random);
            conditions.ranks -= random_below(&random, 2);
            nodes += count_on_ranks(&saved, 1 + random_below(&random, 5)).nodes;
            pauses++;
        } while (saved.count > 0);
        check_count(nodes);
        free(saved.words);
    }
    cr_assert_gt(pauses, 60);
}

Test(shared_sweep, a_rank_without_room_fails_the_sweep_and_leaves_none_waiting) {
    random_stream random = {2};
    int failures[2] = {0};
    for (int run = 0; run < 120; run++) {
        draw_conditions(&random);
        int poor = random_below(&random, conditions.ranks);
        conditions.bytes[poor] = (size_t)(20 + random_below(&random, 1200)) << 10U;
        failures[poor > 0] += count_to_the_end().ran_out;
    }
    cr_assert(failures[0] > 0 && failures[1] > 0, "%d and %d", failures[0], failures[1]);
}

Test(shared_sweep, ranks_with_little_memory_go_on_on_disk) {
    random_stream random = {4};
    int on_disk = 0;
    for (int run = 0; run < 40; run++) {
        draw_conditions(&random);
        conditions.disk_bytes = PLENTY;
        for (int rank = 0; rank < MOST_TEST_RANKS; rank++) {
            conditions.bytes[rank] = (size_t)(400 + random_below(&random, 600)) << 10U;
        }
        count_outcome outcome = count_to_the_end();
        on_disk += !outcome.ran_out && outcome.disk_bytes > 0;
    }
    cr_assert_gt(on_disk, 10);
}

static size_t least_bytes_for_each_of(int ranks) {
    conditions.ranks = ranks;
    size_t bytes = 64 << 10;
    do {
        bytes += bytes / 16;
        for (int rank = 0; rank < ranks; rank++) {
            conditions.bytes[rank] = bytes;
        }
    } while (count_to_the_end().ran_out);
    return bytes;
}

Test(shared_sweep, ranks_pool_their_memory) {
    draw_conditions(&(random_stream){5});
    conditions.threads = 1;
    conditions.least_records = 1;
    conditions.nodes_per_run = 256;
    size_t alone = least_bytes_for_each_of(1);
    size_t pooled = least_bytes_for_each_of(4);
    cr_assert(pooled < alone / 4 * 3, "%zu and %zu", pooled, alone);
}
