/* Runs any exact solver, from its set-up to its report.
 *
 * A solve goes in epochs, each with twice the effort of the last, so that an easy instance pays
 * only for what it needs. An epoch renews the bounds if that is due, improves the schedule, and
 * goes on with the passes. Effort is work in units of first_budget, the work of the first epoch. It
 * is never counted in seconds, so a solve on one thread repeats exactly. The driver owns the
 * threads, the memory, the checkpoints, the certifier and the other ranks. A solver says only what
 * is particular to its problem. */
#ifndef KITBOUND_BNB_DRIVER_DRIVER_H
#define KITBOUND_BNB_DRIVER_DRIVER_H

#include "bnb/core/beam.h"
#include "bnb/core/passes.h"
#include "bnb/driver/certifier.h"
#include "bnb/driver/settings.h"
#include "bnb/ranks/sweep_pool.h"
#include "bnb/threads/team.h"

typedef struct driver driver;

/* What a solver does on other ranks. */
typedef struct {
    bool is_for_shops; /* if not, the problem is one of orders */
    /* The master writes the problem and what it knows so far. */
    void (*introduce)(driver *self, word_stream *command);
    /* The master calls this once all workers have joined. May be NULL. */
    void (*share_work)(driver *self);
    /* The first writes what the second needs to find the task of one of the solver's own sweeps.
     * The task is at first that of the first direction. False if the worker lacks what the task
     * prunes with. Both may be NULL. */
    void (*describe_sweep)(driver *self, const sweep *shared, word_stream *command);
    bool (*adopt_sweep)(driver *self, word_stream *command, sweep_task *task);
    /* A worker carries out a command that only the solver knows. */
    void (*follow)(driver *self, cluster_command kind, word_stream *command);
} rank_calls;

/* A solver's struct starts with the driver, so each of these functions can reach the rest. */
typedef struct {
    /* Takes from the budget what the solver needs, calls driver_add_search if it searches, and sets
     * the efforts. If the budget is too small, the driver calls it again with fewer threads. */
    bool (*set_up)(driver *self);
    /* Finds the first schedules and bounds, and writes the proof of the bound 0 if certifying. */
    bool (*start)(driver *self);
    void (*improve)(driver *self, int threads, int64_t work);
    /* Writes the best schedule, or reads one and keeps it if it is better. */
    void (*transfer_schedule)(void *self, word_stream *stream);
    /* Reads or writes what a checkpoint holds after the schedule, the bound and the nodes. False if
     * the certifier's part cannot follow. */
    bool (*transfer)(driver *self, word_stream *stream, int version);
    /* Adds the solver's own statistics and warnings. False if memory has run out. */
    bool (*report)(driver *self, bnb_report *report);

    const rank_calls *on_ranks;

    /* The remaining members may be NULL. */
    void (*release)(driver *self);
    /* Takes up what a checkpoint has left half done. */
    void (*resume)(driver *self);
    /* Renews the bounds if a solve of this much effort has become worth it. */
    void (*tune)(driver *self, int64_t effort);
    /* Runs before each pass. Returns true if it has used part of the epoch's work for something
     * else, and lowered epoch_ends_at by as much. */
    bool (*prepare_pass)(driver *self, int threads, int64_t work);
    /* Brings the monitor up to date after a spell of search. */
    void (*settle)(driver *self);
} solver_calls;

/* The efforts at which the plan of a solve changes. */
typedef struct {
    int64_t parallel_from;  /* less work does not pay for waking the threads */
    int64_t placed_from;    /* less work does not pay for reading the machine's topology */
    int64_t certifies_from; /* a search that ends sooner is certified once, at its end */
    int64_t most_work;      /* an epoch of more effort gets no more work */
    int64_t last; /* the solve ends with this epoch; INT64_MAX if only the monitor ends it */
} effort_plan;

struct driver {
    /* The solver sets these before the solve. */
    const solver_calls *calls;
    const bnb_settings *settings;
    monitor *whole; /* the caller's monitor */
    monitor *watch; /* the search's monitor: `whole`, or one that reports to it */
    int most_jobs;  /* the most jobs that the tree search takes */
    bool searches;

    /* The solver's set_up sets these. */
    effort_plan efforts;
    bool proves_by_search; /* a certificate can hold more than what the prices show */
    checkpoint_kind kind;

    arena budget;
    thread_team team;
    disk_room disk;
    pass_plan passes;
    beam_search beam;
    certifier certifier;
    checkpointer saver;
    cluster_state cluster;
    sweep_pool shared_sweeps;
    int threads_on_all_ranks; /* 0 until other ranks have joined */
    bool works_alone;         /* another rank could not join */
    bool has_sent_memos;
    /* A solver's transfer sets this if its prices are not yet those that `resume` will leave. A
     * rank that joined meanwhile would get the wrong ones. */
    bool resumes_alone;
    int64_t effort;        /* of the last epoch that got past its tuning */
    int64_t epoch_ends_at; /* the passes_work at which this epoch ends */
    double tuning_seconds;
};

/* Runs until the monitor stops the solve, or its last epoch has ended. The solver must not be moved
 * meanwhile. */
bnb_status driver_solve(driver *self, bnb_report *report);

/* The first and last steps of a solve. Call driver_free whether or not driver_set_up succeeds. */
bool driver_set_up(driver *self);
void driver_free(driver *self);

/* What follows is for the solvers. */

/* Sets up the passes over these trees, and a beam if the first of them can be swept. */
bool driver_add_search(driver *self, const search_space *space);

static inline int driver_threads(const driver *self, int64_t effort) {
    return effort >= self->efforts.parallel_from ? self->team.size : 1;
}

static inline int64_t driver_work(const driver *self, int64_t effort) {
    return min64(effort, self->efforts.most_work) * self->settings->first_budget;
}

static inline bool driver_certifies_by_search(const driver *self) {
    return self->settings->certifies && self->proves_by_search && monitor_has_schedule(self->whole);
}

/* Calls the solver's tune, and counts its time. */
void driver_tune(driver *self, int64_t effort);

/* Reads or writes a whole checkpoint but for its head. `context` is the driver. */
void driver_transfer(void *context, word_stream *stream, int version);

/* A solver's transfer calls these two where its layout has the epoch and the passes. The passes
 * follow the prices, which they use. The layout has so many `directions` at most. `memo_versions`
 * has, for each direction, the first version whose memo is of use, or is NULL if the layout has no
 * memos. False if the time has run out. */
void driver_transfer_epoch(driver *self, word_stream *stream);
bool driver_transfer_passes(driver *self, word_stream *stream, int version, int directions,
                            const int *memo_versions);

/* Adds to the statistic of that name, or lists a new one. */
void statistic_add(statistic_list *report, const char *name, int64_t value);

static inline bool driver_has_workers(const driver *self) {
    const kb_cluster *link = self->settings->link;
    return link != NULL && link->ranks > 1;
}

/* Lets other ranks take part in a sweep, if there are any. False when memory runs out. */
bool driver_share_sweep(driver *self, sweep *layers);

/* The master's side of a solve on several ranks. Once the effort is worth it, it has the workers
 * set up solvers like its own. In the end it sends them back to wait for the next problem. */
void ranks_join_if_due(driver *self, int64_t effort);
void ranks_release(driver *self);

/* Takes in what the workers have found since their last message. */
void ranks_collect(driver *self);

/* Has each worker improve its schedule with an even part of the work. Returns that part. */
int64_t ranks_share_improving(driver *self, int64_t work);

/* What a worker learns of a solve before its problem. All ranks run the same program. */
typedef struct {
    bnb_settings settings;
    monitor_settings limits;
    bool is_for_shops;
    int64_t value; /* of the schedule that comes with the problem */
} join_terms;

/* Reads the start of COMMAND_JOIN. */
join_terms worker_read_terms(cluster_state *cluster, word_stream *command);

/* Follows the master's commands until the solve ends. A worker that is not ready reports its
 * failure. */
void worker_serve(driver *self, bool is_ready);

#endif
