/* The course of a solve, in epochs. */
#include "bnb/driver/driver.h"

#include "bnb/ranks/rounds.h"
#include "tuning/search.h"

#include <assert.h>
#include <string.h>

static bool set_up_for(driver *self, int threads) {
    const bnb_settings *settings = self->settings;
    cgroup_limits limits = cgroup_read_limits("");
    self->passes = (pass_plan){0};
    self->shared_sweeps = (sweep_pool){.ranks = &self->cluster};
    self->budget = arena_with_budget(
        memory_budget(settings->memory_limit, limits.bytes, ranks_on_this_machine(settings->link)));
    self->certifier =
        (certifier){.context = self, .watch = self->watch, .hooks = &self->passes.hooks};
    if (!team_init(&self->team, threads, processors_for_rank(settings->link, limits.processors),
                   self->watch, &self->budget)) {
        return false;
    }
    self->disk = (disk_room){
        .bytes_left = disk_limit(settings->disk_limit, ranks_on_this_machine(settings->link))};
    self->team.disk = &self->disk;
    return self->calls->set_up(self) && (!self->searches || passes_init_memos(&self->passes));
}

/* Takes fewer threads if the memory has no room for all. */
bool driver_set_up(driver *self) {
    for (int threads = self->settings->threads; !set_up_for(self, threads);) {
        threads = self->team.size / 2;
        if (!self->budget.over_budget || threads == 0) {
            return false;
        }
        driver_free(self);
    }
    return true;
}

void driver_free(driver *self) {
    if (self->calls->release != NULL) {
        self->calls->release(self);
    }
    sweep_stop(&self->beam.layers);
    passes_free(&self->passes);
    team_free(&self->team);
    arena_free(&self->budget);
}

bool driver_add_search(driver *self, const search_space *space) {
    const bnb_settings *settings = self->settings;
    if (!passes_init(&self->passes, space, settings->first_budget, &self->team, &self->budget)) {
        return false;
    }
    self->passes.resort_delay = settings->sweeps ? settings->resort_delay : MAX_VALUE;
    if (settings->direction != DIRECTION_AUTO && space->directions[1] != NULL) {
        passes_fix_direction(&self->passes, settings->direction == DIRECTION_BACKWARD);
    }
    if (space->layers[0] != NULL &&
        sweep_init_like(&self->beam.layers, &self->passes.directions->layers, &self->budget)) {
        driver_share_sweep(self, &self->beam.layers);
    }
    for (tree_search *search = self->passes.directions; search < self->passes.end; search++) {
        driver_share_sweep(self, &search->layers);
    }
    return !self->budget.failed &&
           (!driver_has_workers(self) || rounds_prepare(&self->passes, &self->budget));
}

/* Tuning has work for few threads, so its time does not count as shared. */
void driver_tune(driver *self, int64_t effort) {
    if (self->calls->tune != NULL) {
        team_times before = self->team.placement->times;
        double began = monotonic_seconds();
        self->calls->tune(self, effort);
        self->tuning_seconds += monotonic_seconds() - began;
        self->team.placement->times = before;
    }
}

/* A rank that failed took its open work with it, and only the last checkpoint still has that
 * work. */
static void save(driver *self, bool only_if_due) {
    if (!self->cluster.has_failed) {
        checkpointer_save(&self->saver, only_if_due);
    }
}

static void save_if_due(void *self) {
    save(self, true);
}

static void settle(driver *self) {
    if (self->calls->settle != NULL) {
        self->calls->settle(self);
    }
}

static void certify_if_due(driver *self) {
    if (driver_certifies_by_search(self) && self->effort >= self->efforts.certifies_from) {
        certifier_keep_up(&self->certifier, self->whole->lower_bound,
                          driver_threads(self, self->effort));
    }
}

static void bring_in_threads_and_ranks(driver *self, int64_t effort) {
    if (effort >= self->efforts.placed_from) {
        team_locate(&self->team);
    }
    ranks_join_if_due(self, effort);
}

static void search_to_end_of_epoch(driver *self) {
    int threads = driver_threads(self, self->effort);
    while (passes_work(&self->passes) < self->epoch_ends_at && !monitor_should_stop(self->watch)) {
        int64_t work = self->epoch_ends_at - passes_work(&self->passes);
        if (!self->passes.leader->in_pass && self->calls->prepare_pass != NULL &&
            self->calls->prepare_pass(self, threads, work)) {
            save_if_due(self);
        } else if (!monitor_should_stop(self->watch)) {
            passes_advance(&self->passes, threads, work);
        }
    }
    settle(self);
}

static void run_epoch(driver *self, int64_t effort) {
    bring_in_threads_and_ranks(self, effort);
    driver_tune(self, effort);
    if (monitor_should_stop(self->watch)) {
        return;
    }
    int64_t work = driver_work(self, effort);
    self->effort = effort;
    self->epoch_ends_at = self->searches ? passes_work(&self->passes) + work : 0;
    /* The last resort finds the optimum by itself, in a time that is known. */
    if (self->settings->improves && !(self->searches && search_resorts(self->passes.leader))) {
        self->calls->improve(self, driver_threads(self, effort), work);
    }
    search_to_end_of_epoch(self);
    certify_if_due(self);
    save_if_due(self);
}

/* A resumed epoch always searches a little, since the next tuning needs sampled nodes. */
static void finish_saved_epoch(driver *self) {
    bring_in_threads_and_ranks(self, self->effort);
    beam_finish(&self->beam, driver_threads(self, self->effort));
    int64_t least = driver_work(self, self->effort) / RESUMED_SEARCH_SHARE;
    self->epoch_ends_at =
        self->searches ? max64(self->epoch_ends_at, passes_work(&self->passes) + least) : 0;
    search_to_end_of_epoch(self);
}

static void run_epochs(driver *self) {
    certifier_finish_attempt(&self->certifier, driver_threads(self, self->effort));
    if (self->saver.has_resumed && self->calls->resume != NULL) {
        self->calls->resume(self);
    }
    certify_if_due(self);
    if (self->effort > 0) {
        finish_saved_epoch(self);
    }
    int64_t most = self->settings->last_effort > 0 ? self->settings->last_effort : INT64_MAX;
    while (self->effort < min64(self->efforts.last, most) && !monitor_should_stop(self->watch)) {
        run_epoch(self, self->effort + max64(min64(self->effort, self->efforts.most_work), 1));
    }
    ranks_collect(self);
    settle(self);
}

/* The open work of a finished proof would only take up memory, and room in the checkpoint. */
static void finish_search(driver *self) {
    if (self->searches && monitor_outcome(self->watch) == STOP_PROVEN) {
        passes_restart(&self->passes);
        sweep_stop(&self->beam.layers);
    }
    if (driver_certifies_by_search(self)) {
        certifier_catch_up(&self->certifier, self->whole->lower_bound,
                           driver_threads(self, self->effort));
    }
    save(self, false);
}

static void transfer_schedule(void *context, word_stream *stream) {
    driver *self = context;
    self->calls->transfer_schedule(self, stream);
}

/* Two sets of rules may choose differently between equal orders, and so lose every optimum if one
 * went on with the other's open work. A search without sweeps could not read a saved sweep. */
static checkpoint_kind kind_with_switches(const driver *self) {
    const bnb_settings *settings = self->settings;
    uint64_t switches =
        (uint64_t)settings->switched_off << 1 | (settings->traversal == TRAVERSAL_DEPTH_FIRST);
    return (checkpoint_kind){self->kind.bits | switches << 32,
                             self->kind.mask | (uint64_t)UINT32_MAX << 32};
}

static bnb_status open_checkpoint(driver *self, bnb_report *report) {
    bool certifies = self->settings->certifies;
    self->saver = (checkpointer){.plan = self->settings->checkpoints,
                                 .kind = kind_with_switches(self),
                                 .certifies = certifies,
                                 .watch = self->watch,
                                 .transfer = driver_transfer,
                                 .transfer_schedule = transfer_schedule,
                                 .state = self};
    self->certifier.files.plan = self->saver.plan;
    report->fault = checkpointer_open(&self->saver);
    if (report->fault != NULL) {
        return self->saver.out_of_memory ? BNB_OUT_OF_MEMORY : BNB_BAD_CHECKPOINT;
    }
    double limit = self->whole->settings.time_limit;
    if (self->saver.has_resumed && limit > 0 && monitor_seconds(self->whole) > limit / 2 &&
        monitor_outcome(self->whole) != STOP_PROVEN) {
        report->warning = "loading the checkpoint took most of the time; raise --time-limit";
    }
    if (self->saver.has_resumed && certifies) {
        certifier_recall(&self->certifier);
    }
    return BNB_DONE;
}

void statistic_add(statistic_list *report, const char *name, int64_t value) {
    size_t at = 0;
    while (at < report->count && strcmp(report->items[at].name, name) != 0) {
        at++;
    }
    assert(at < MAX_STATISTICS);
    report->count += at == report->count;
    report->items[at] = (kb_statistic){name, report->items[at].value + value};
}

static void add_statistics(const driver *self, statistic_list *report) {
    for (const tree_search *each = self->passes.directions; each < self->passes.end; each++) {
        steal_counts counts = pool_steal_counts(&each->pool);
        statistic_add(report, "nodes-depth-first", each->dived_nodes);
        statistic_add(report, "memo-bytes",
                      (int64_t)(each->memo.bucket_count * each->memo.bucket_bytes));
        statistic_add(report, "steals", counts.steals);
        statistic_add(report, "last-resorts", each->resort != RESORT_WAITS);
        statistic_add(report, "failed-steals", counts.failed_steals);
        statistic_add(report, "idle-microseconds", (int64_t)(1e6 * counts.idle_seconds));
    }
    statistic_add(report, "disk-bytes", self->disk.bytes_written);
    if (self->threads_on_all_ranks > 0) {
        statistic_add(report, "nodes-lent", self->shared_sweeps.nodes);
        statistic_add(report, "most-bytes-sent", self->shared_sweeps.most_bytes_sent);
    }
    team_times times = self->team.placement->times;
    double serial = monitor_seconds(self->watch) - times.shared_seconds - self->tuning_seconds;
    statistic_add(report, "idle-microseconds", (int64_t)(1e6 * times.waiting_seconds));
    statistic_add(report, "tuning-microseconds", (int64_t)(1e6 * self->tuning_seconds));
    statistic_add(report, "serial-microseconds", max64((int64_t)(1e6 * serial), 0));
}

/* What the user has asked for and not got, or NULL. */
static const char *unmet_wish(const driver *self) {
    if (self->works_alone) {
        return "a rank has too little memory to take part, so rank 0 has worked alone";
    }
    const tree_search *searches = self->passes.directions;
    return self->settings->traversal == TRAVERSAL_LAYERS &&
                   searches[0].dived_nodes + searches[1].dived_nodes > 0
               ? "this search has gone depth-first, in spite of --search layers"
               : NULL;
}

static bnb_status solve(driver *self, bnb_report *report) {
    self->passes.hooks = (round_hooks){.between_rounds = save_if_due, .context = self};
    if (!self->calls->start(self)) {
        return BNB_OUT_OF_MEMORY;
    }
    bnb_status status =
        self->certifier.files.has_failed ? BNB_CANNOT_WRITE : open_checkpoint(self, report);
    if (status == BNB_DONE) {
        run_epochs(self);
    }
    status = self->cluster.has_failed ? BNB_RANK_FAILED : status;
    if (status == BNB_DONE) {
        finish_search(self);
    }
    /* The workers stay for the last checkpoint, since they hold most of it. */
    ranks_release(self);
    if (status != BNB_DONE) {
        return status;
    }
    report->warning = report->warning != NULL ? report->warning : unmet_wish(self);
    report->threads = (int)max64(self->threads_on_all_ranks, self->team.size);
    report->lacks_memory = self->searches && self->passes.leader->has_outgrown_sweeps;
    if (!self->calls->report(self, report)) {
        return BNB_OUT_OF_MEMORY;
    }
    if (self->searches) {
        add_statistics(self, &report->statistics);
    }
    return BNB_DONE;
}

/* Without a schedule there is no certificate, and the search's own bound stands. */
static void close_proof(driver *self, bnb_report *report) {
    int64_t certified = certifier_close(&self->certifier, report);
    if (monitor_has_schedule(self->whole)) {
        self->whole->lower_bound = certified;
    } else if (report->proof != NULL) {
        fclose(report->proof);
        report->proof = NULL;
    }
}

bnb_status driver_solve(driver *self, bnb_report *report) {
    *report = (bnb_report){.most_jobs = self->most_jobs};
    self->cluster = (cluster_state){.link = self->settings->link};
    /* A bound from elsewhere may rest on what the checker does not know. */
    self->watch->lower_bound = self->whole->lower_bound =
        self->settings->certifies ? 0 : self->whole->lower_bound;
    bnb_status status = driver_set_up(self) ? solve(self, report) : BNB_OUT_OF_MEMORY;
    if (self->settings->certifies) {
        close_proof(self, report);
    }
    cluster_free(&self->cluster);
    driver_free(self);
    return self->budget.over_budget ? BNB_MEMORY_LIMIT_TOO_LOW : status;
}
