/* kb_solve_batch. The workers take instances in order and solve each on one thread, so no team
 * forms inside another. An instance that deserves every thread ends the workers' run, and is solved
 * alone before they go on. */
#include "kitbound/kitbound.h"

#include "base/error.h"
#include "bnb/core/spill.h"
#include "bnb/ranks/cluster.h"
#include "bnb/threads/team.h"
#include "solve/request.h"

#include <math.h>

enum {
    MOST_JOBS_SIDE_BY_SIDE = 30,
    LEAST_BYTES_PER_WORKER = 64 << 20,
    SLOTS_PER_WORKER = 32, /* bounds the results that pile up behind a slow instance */
};

typedef struct batch_run batch_run;

/* An instance, from when it is read until it is delivered. */
typedef struct {
    batch_run *run;
    size_t index;
    kb_instance *instance;
    double seconds_reading;
    kb_result *result; /* NULL after a failure */
    kb_error error;
    bool is_done;
} slot;

struct batch_run {
    const kb_batch *batch;
    const kb_options *options;
    kb_options for_worker;
    int workers;
    size_t slot_count;
    slot *slots; /* a ring */
    atomic_bool stopping;
    pthread_mutex_t lock; /* guards the callbacks, `is_done` and the members below */
    pthread_cond_t delivered;
    size_t next_to_read;
    size_t next_to_deliver;
    slot *waiting_for_all_threads;
};

/* A solve must not wait here while another thread reads or writes: that would eat its time. */
static bool relay_progress(const kb_progress *progress, void *context) {
    const slot *item = context;
    batch_run *run = item->run;
    const kb_options *options = run->options;
    if (options->on_progress != NULL && pthread_mutex_trylock(&run->lock) == 0) {
        if (!run->stopping && item->index == run->next_to_deliver) {
            run->stopping = options->on_progress(progress, options->progress_context);
        }
        pthread_mutex_unlock(&run->lock);
    }
    return run->stopping;
}

static void deliver_in_order(batch_run *run) {
    while (run->slots[run->next_to_deliver % run->slot_count].is_done) {
        slot *item = &run->slots[run->next_to_deliver++ % run->slot_count];
        const kb_error *error = item->result == NULL ? &item->error : NULL;
        if (run->batch->deliver(item->index, item->result, error, run->batch->context)) {
            run->stopping = true;
        }
        kb_result_free(item->result);
        kb_instance_free(item->instance);
        item->is_done = false;
    }
}

static void solve_and_deliver(slot *item, kb_options options) {
    batch_run *run = item->run;
    if (item->instance != NULL) {
        kb_options_set_seconds_spent(&options, item->seconds_reading);
        kb_options_set_progress(&options, relay_progress, item);
        kb_solve(item->instance, &options, &item->result, &item->error);
    }
    pthread_mutex_lock(&run->lock);
    item->is_done = true;
    deliver_in_order(run);
    pthread_cond_broadcast(&run->delivered);
    pthread_mutex_unlock(&run->lock);
}

static slot *read_next(batch_run *run) {
    slot *item = &run->slots[run->next_to_read % run->slot_count];
    *item = (slot){.run = run, .index = run->next_to_read++};
    double began_at = monotonic_seconds();
    if (run->batch->read(item->index, &item->instance, &item->error, run->batch->context) !=
        KB_OK) {
        item->instance = NULL;
    }
    item->seconds_reading = monotonic_seconds() - began_at;
    return item;
}

static bool deserves_all_threads(const batch_run *run, const kb_instance *instance) {
    return instance != NULL && solve_is_exact(instance, run->options) &&
           (run->workers == 1 || instance_size(instance) > MOST_JOBS_SIDE_BY_SIDE);
}

static bool may_read(const batch_run *run) {
    return !run->stopping && run->waiting_for_all_threads == NULL &&
           run->next_to_read < run->batch->count;
}

/* The next instance for a worker, or NULL when the workers should stop. */
static slot *take_next(batch_run *run) {
    pthread_mutex_lock(&run->lock);
    while (may_read(run) && run->next_to_read - run->next_to_deliver == run->slot_count) {
        pthread_cond_wait(&run->delivered, &run->lock);
    }
    slot *item = may_read(run) ? read_next(run) : NULL;
    if (item != NULL && deserves_all_threads(run, item->instance)) {
        run->waiting_for_all_threads = item;
        item = NULL;
    }
    pthread_mutex_unlock(&run->lock);
    return item;
}

static void work(void *context, int thread) {
    (void)thread;
    batch_run *run = context;
    for (slot *item = take_next(run); item != NULL; item = take_next(run)) {
        solve_and_deliver(item, run->for_worker);
    }
}

static void run_batch(batch_run *run, const thread_team *team) {
    while (may_read(run)) {
        team_run(team, run->workers, work, run);
        slot *large = run->waiting_for_all_threads;
        run->waiting_for_all_threads = NULL;
        if (large != NULL && run->stopping) {
            kb_instance_free(large->instance);
        } else if (large != NULL) {
            solve_and_deliver(large, *run->options);
        }
    }
}

static void share_out(batch_run *run, int threads, int64_t bytes) {
    size_t workers = (size_t)min64(threads, bytes / LEAST_BYTES_PER_WORKER);
    workers = workers < run->batch->count ? workers : run->batch->count;
    run->workers = workers == 0 ? 1 : (int)workers;
    run->slot_count = (size_t)run->workers * SLOTS_PER_WORKER;
    run->for_worker = *run->options;
    run->for_worker.cluster = NULL;
    option_override(&run->for_worker, OPTION_THREADS, 1);
    option_override(&run->for_worker, OPTION_MEMORY_LIMIT, bytes / run->workers);
    int64_t disk = disk_limit(option_number_or(run->options, OPTION_DISK_LIMIT, DEFAULT_DISK_LIMIT),
                              ranks_on_this_machine(run->options->cluster));
    option_override(&run->for_worker, OPTION_DISK_LIMIT, disk / run->workers);
}

kb_code kb_solve_batch(const kb_batch *batch, const kb_options *options, kb_error *error) {
    options = options_or_defaults(options);
    if (option_given(options, OPTION_CHECKPOINT)) {
        return FAIL(error, KB_ERROR_OPTION, "--checkpoint is for one file at a time");
    }
    batch_run run = {.batch = batch,
                     .options = options,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .delivered = PTHREAD_COND_INITIALIZER};
    cgroup_limits limits = cgroup_read_limits("");
    arena memory = arena_unlimited();
    thread_team team;
    if (team_init(&team, (int)option_number(options, OPTION_THREADS),
                  processors_for_rank(options->cluster, limits.processors), NULL, &memory)) {
        size_t given = (size_t)option_number(options, OPTION_MEMORY_LIMIT);
        share_out(
            &run, team.size,
            (int64_t)memory_limit(given, limits.bytes, ranks_on_this_machine(options->cluster)));
        run.slots = ARENA_ARRAY(&memory, slot, run.slot_count);
    }
    bool can_run = run.slots != NULL;
    if (can_run) {
        run_batch(&run, &team);
    }
    team_free(&team);
    arena_free(&memory);
    pthread_cond_destroy(&run.delivered);
    pthread_mutex_destroy(&run.lock);
    return can_run ? KB_OK : out_of_memory(error);
}
