/* A sweep that counts the orders of some items. Any record that is lost or doubled on its way
 * between the ranks changes the count. */
#include "bnb/core/layering.h"
#include "bnb/ranks/packets.h"
#include "bnb/ranks/record_transfer.h"
#include "bnb/ranks/shared_sweep.h"
#include "bnb/threads/team.h"
#include "support/thread_cluster.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

enum { ITEMS = 14, THREADS = 2, PLENTY = 1 << 28 };
static const int64_t ALL_ORDERS = 87178291200;

static struct {
    int ranks;
    bool swaps;
    int threads;
    int packet_words;
    int64_t nodes_per_run;
    size_t bytes[MOST_TEST_RANKS];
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
    sweep layers;
} counter;

static void counter_open(counter *self, const kb_cluster *link) {
    *self = (counter){.ranks = {.link = link}, .memory = arena_unlimited()};
    monitor_init(&self->watch, &(monitor_settings){.time_limit = INFINITY});
    monitor_lower_value(&self->watch, 1);
    self->budget = arena_with_budget(conditions.bytes[link->rank]);
    packets_prepare(&self->ranks);
    if (!team_init(&self->team, conditions.threads, INFINITY, &self->watch, &self->memory) ||
        !sweep_init(&self->layers, ITEMS, 1, &self->team, &self->budget)) {
        abort();
    }
}

static void counter_start(counter *self) {
    static const layering counting = {count_orders, 1, 1};
    static void *const walkers[THREADS];
    sweep_start(&self->layers,
                (sweep_task){&counting, walkers, NULL, &self->watch, 1, INT64_MAX, false});
}

static void counter_close(counter *self) {
    sweep_stop(&self->layers);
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
        counter_start(&own);
        sweep_worker_follow(&own.ranks, &own.layers, &command);
    }
    counter_close(&own);
}

static void describe_nothing(const sweep *shared, word_stream *command, void *context) {
    (void)shared;
    (void)command;
    (void)context;
}

/* Returns the nodes that the other ranks expanded, or -1 if memory ran out. */
static int64_t count_on_ranks(void) {
    orders = 0;
    whole_paths = 0;
    thread_cluster all = {conditions.swaps, .serve = help_count};
    counter own;
    counter_open(&own, thread_cluster_start(&all, conditions.ranks));
    sweep_master master = {
        .ranks = &own.ranks, .packet_words = conditions.packet_words, .describe = describe_nothing};
    own.layers.sharing = &master.sharing;
    sweep_master_open(&master);
    counter_start(&own);
    while (sweep_goes_on(&own.layers)) {
        master.saved_seconds = 1; /* the master shares the layer whether or not that pays */
        sweep_run(&own.layers, conditions.threads, conditions.nodes_per_run);
    }
    bool ran_out = own.layers.store.ran_out;
    thread_cluster_stop(&all);
    counter_close(&own);
    cr_assert(ran_out || (orders == ALL_ORDERS && whole_paths == ITEMS &&
                          own.watch.nodes == (1 << ITEMS) - 1),
              "%ld orders, %d paths, %ld nodes", orders, whole_paths, own.watch.nodes);
    return ran_out ? -1 : master.nodes;
}

static void draw_conditions(random_stream *random) {
    conditions.ranks = 2 + random_below(random, MOST_TEST_RANKS - 1);
    conditions.swaps = random_below(random, 3) > 0;
    conditions.threads = random_below(random, 4) == 0 ? THREADS : 1;
    conditions.packet_words = 1 << random_below(random, 16);
    conditions.nodes_per_run = INT64_C(1) << (6 + random_below(random, 8));
    for (int rank = 0; rank < MOST_TEST_RANKS; rank++) {
        conditions.bytes[rank] = PLENTY;
    }
}

Test(shared_sweep, every_record_and_trail_comes_back_once) {
    random_stream random = {1};
    for (int run = 0; run < 60; run++) {
        draw_conditions(&random);
        cr_assert_gt(count_on_ranks(), 0, "run %d", run);
    }
}

Test(shared_sweep, a_rank_without_room_fails_the_sweep_and_leaves_none_waiting) {
    random_stream random = {2};
    int failures[2] = {0};
    for (int run = 0; run < 120; run++) {
        draw_conditions(&random);
        int poor = random_below(&random, conditions.ranks);
        conditions.bytes[poor] = (size_t)(20 + random_below(&random, 1200)) << 10U;
        failures[poor > 0] += count_on_ranks() < 0;
    }
    cr_assert(failures[0] > 0 && failures[1] > 0, "%d and %d", failures[0], failures[1]);
}

Test(shared_sweep, a_rank_that_has_lost_records_ends_the_sweep_of_the_receiver) {
    sweep sender = {.store.ran_out = true};
    sweep receiver = {.team = &(thread_team){.size = 1}, .layers = &(sweep_layer){0}};
    word_list packet = {0};
    word_stream stream = stream_into(&packet);
    cr_assert(!records_pack(&sender, &(record_cursor){.end_shard = 1}, 100, &stream));
    stream = stream_from(packet.words, packet.count);
    records_unpack(&receiver, 0, &stream);
    cr_assert(receiver.store.ran_out);
    free(packet.words);
}
