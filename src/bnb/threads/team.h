/* The solver's threads: how many there are, where they run, and who is near whom. */
#ifndef KITBOUND_BNB_THREADS_TEAM_H
#define KITBOUND_BNB_THREADS_TEAM_H

#include "base/arena.h"
#include "bnb/core/team.h"
#include "bnb/threads/resources.h"

#include <hwloc.h>

/* How the team's time was spent. */
typedef struct {
    double shared_seconds;  /* wall time in tasks that several threads ran */
    double waiting_seconds; /* time that threads waited for each other in such tasks, summed */
} team_times;

typedef struct team_placement {
    hwloc_topology_t topology;
    hwloc_cpuset_t *places; /* by thread */
    hwloc_cpuset_t *homes;  /* by thread: its binding outside the solver */
    bool is_located;
    bool pins;
    team_times times;
} team_placement;

/* A size of 0 asks for a thread on each processor that the affinity mask, the quota and
 * OMP_NUM_THREADS allow. The team gets no more than OpenMP and the limits on memory will grant.
 * Call team_free whether or not this succeeds. */
bool team_init(thread_team *team, int size, double quota, monitor *watch, arena *memory);
void team_free(thread_team *team);

/* The size that team_init gives a team. */
int threads_granted(int wanted, double quota);

/* Reads the machine's topology, once, to place the threads and order their victims. That takes as
 * long as an easy proof, so it waits until the threads are needed. If reading fails, the threads
 * stay unpinned. */
void team_locate(thread_team *team);

#endif
