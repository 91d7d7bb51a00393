/* The threads of a search. The core needs only this header, so a search on one thread links neither
 * OpenMP nor hwloc. bnb/threads makes larger teams. */
#ifndef KITBOUND_BNB_CORE_TEAM_H
#define KITBOUND_BNB_CORE_TEAM_H

#include "base/monitor.h"

typedef void team_task(void *context, int thread);

typedef struct thread_team thread_team;
struct thread_team {
    int size;
    monitor *watch; /* if set, the caller polls it while it waits for the other threads */
    int *victims;   /* [thread * (size - 1) + i]: the other threads, nearest first */
    void (*run_in_parallel)(const thread_team *team, int threads, team_task *task, void *context);
    struct team_placement *placement;
    struct disk_room *disk;  /* for sweeps that outgrow the memory; may be NULL */
    void (*end_piece)(void); /* set only by a benchmark that records the work */
};

/* Runs the task on `threads` threads, or as many as OpenMP grants, and waits for them. Thread 0 is
 * the caller. */
static inline void team_run(const thread_team *team, int threads, team_task *task, void *context) {
    if (threads == 1) {
        task(context, 0);
    } else {
        team->run_in_parallel(team, threads, task, context);
    }
}

/* A task whose threads take pieces of work from a common list calls this after each piece. */
static inline void team_end_piece(const thread_team *team) {
    if (team->end_piece != NULL) {
        team->end_piece();
    }
}

#endif
