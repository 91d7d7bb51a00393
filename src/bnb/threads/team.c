#include "bnb/threads/team.h"

#include <limits.h>
#include <math.h>
#include <omp.h>
#include <sched.h>
#include <semaphore.h>

#if HWLOC_API_VERSION >= 0x00020800
#define UNUSED_DETAILS                                                                             \
    (HWLOC_TOPOLOGY_FLAG_NO_DISTANCES | HWLOC_TOPOLOGY_FLAG_NO_MEMATTRS |                          \
     HWLOC_TOPOLOGY_FLAG_NO_CPUKINDS)
#else
#define UNUSED_DETAILS 0
#endif

/* Under OMP_PROC_BIND the caller is pinned already, and only the places show the whole mask. */
static void add_openmp_places(hwloc_cpuset_t allowed) {
    for (int place = 0; place < omp_get_num_places(); place++) {
        int processors[MAX_THREADS];
        int count = omp_get_place_num_procs(place);
        if (count <= MAX_THREADS) {
            omp_get_place_proc_ids(place, processors);
            for (int i = 0; i < count; i++) {
                hwloc_bitmap_set(allowed, (unsigned)processors[i]);
            }
        }
    }
}

/* hwloc describes the whole machine unless it is told about taskset or an MPI launcher. */
static bool restrict_to_affinity(hwloc_topology_t topology) {
    hwloc_cpuset_t allowed = hwloc_bitmap_alloc();
    if (allowed == NULL) {
        return false;
    }
    bool restricted = true;
    if (hwloc_get_cpubind(topology, allowed, HWLOC_CPUBIND_THREAD) == 0) {
        add_openmp_places(allowed);
        restricted = hwloc_topology_restrict(topology, allowed, 0) == 0;
    }
    hwloc_bitmap_free(allowed);
    return restricted;
}

static bool load_topology(thread_team *team) {
    team_placement *placement = team->placement;
    if (hwloc_topology_init(&placement->topology) != 0) {
        placement->topology = NULL;
        return false;
    }
    /* The x86 back end visits every processor in turn, for details that are of no use here. */
    hwloc_topology_set_components(placement->topology, HWLOC_TOPOLOGY_COMPONENTS_FLAG_BLACKLIST,
                                  "x86");
    hwloc_topology_set_flags(placement->topology, UNUSED_DETAILS);
    hwloc_topology_set_type_filter(placement->topology, HWLOC_OBJ_L1CACHE,
                                   HWLOC_TYPE_FILTER_KEEP_NONE);
    return hwloc_topology_load(placement->topology) == 0 &&
           restrict_to_affinity(placement->topology);
}

static bool place_threads(thread_team *team) {
    team_placement *placement = team->placement;
    hwloc_obj_t root = hwloc_get_root_obj(placement->topology);
    hwloc_distrib(placement->topology, &root, 1, placement->places, (unsigned)team->size, INT_MAX,
                  0);
    for (int thread = 0; thread < team->size; thread++) {
        placement->homes[thread] = hwloc_bitmap_alloc();
        if (placement->places[thread] == NULL || placement->homes[thread] == NULL) {
            return false;
        }
    }
    return true;
}

/* Among equally near threads each starts with its own successor, so that thieves spread out. */
static void order_victims(thread_team *team, const hwloc_obj_t *seats, int thief) {
    int shared_depth[MAX_THREADS];
    for (int other = 0; other < team->size; other++) {
        shared_depth[other] =
            hwloc_get_common_ancestor_obj(team->placement->topology, seats[thief], seats[other])
                ->depth;
    }
    int *next = &team->victims[(ptrdiff_t)thief * (team->size - 1)];
    for (int depth = shared_depth[thief]; depth >= 0; depth--) {
        for (int step = 1; step < team->size; step++) {
            int other = (thief + step) % team->size;
            if (shared_depth[other] == depth) {
                *next++ = other;
            }
        }
    }
}

/* OpenMP has read the affinity mask and OMP_NUM_THREADS already. */
int threads_granted(int wanted, double quota) {
    bool is_nested = omp_get_active_level() >= omp_get_max_active_levels();
    double usual = fmin(omp_get_num_procs(), omp_get_max_threads());
    double size = wanted > 0 ? wanted : fmin(fmin(usual, MAX_THREADS), ceil(quota));
    return is_nested ? 1 : (int)fmin(fmin(size, omp_get_thread_limit()), most_threads_in_memory());
}

/* Only the thread that forks lives on in the child, where libgomp would wait for ever for the
 * others of its team. Ending those before the fork would take the host's own with them. */
static _Thread_local bool has_lost_its_team;

/* LLVM's library mends itself after a fork. */
#ifdef _LIBGOMP_OMP_LOCK_DEFINED
static void note_fork(void) {
    has_lost_its_team = true;
}

__attribute__((constructor)) static void watch_for_forks(void) {
    pthread_atfork(NULL, NULL, note_fork);
}
#endif

void team_locate(thread_team *team) {
    team_placement *placement = team->placement;
    if (team->size == 1 || placement->is_located) {
        return;
    }
    placement->is_located = true;
    if (!load_topology(team) || !place_threads(team)) {
        return;
    }
    /* A smaller team floats, or two solvers on one server would crowd the same few cores. */
    placement->pins = team->size >= hwloc_get_nbobjs_by_type(placement->topology, HWLOC_OBJ_CORE) &&
                      team->size <= hwloc_get_nbobjs_by_type(placement->topology, HWLOC_OBJ_PU) &&
                      omp_get_proc_bind() == omp_proc_bind_false;
    hwloc_obj_t seats[MAX_THREADS];
    for (int thread = 0; thread < team->size; thread++) {
        seats[thread] =
            hwloc_get_obj_covering_cpuset(placement->topology, placement->places[thread]);
    }
    for (int thread = 0; thread < team->size; thread++) {
        order_victims(team, seats, thread);
    }
}

void team_free(thread_team *team) {
    if (team->placement == NULL) {
        return;
    }
    for (int thread = 0; thread < team->size; thread++) {
        hwloc_bitmap_free(team->placement->places[thread]);
        hwloc_bitmap_free(team->placement->homes[thread]);
    }
    if (team->placement->topology != NULL) {
        hwloc_topology_destroy(team->placement->topology);
    }
    *team = (thread_team){0};
}

/* The kernel may start a thread on its maker's processor though others are idle. OpenMP waits by
 * spinning, so the two would lose a time slice at each meeting until the kernel parts them. */
static void step_off(int processor, int threads) {
    cpu_set_t allowed;
    if (processor < 0 || sched_getcpu() != processor ||
        sched_getaffinity(0, sizeof allowed, &allowed) != 0 || CPU_COUNT(&allowed) < threads) {
        return;
    }
    cpu_set_t others = allowed;
    CPU_CLR((size_t)processor, &others);
    if (sched_setaffinity(0, sizeof others, &others) == 0) {
        sched_setaffinity(0, sizeof allowed, &allowed);
    }
}

typedef struct {
    const thread_team *team;
    team_task *task;
    void *context;
    int callers_processor;
    int threads;
    atomic_int done;
    double busy_seconds;
} team_job;

/* The threads belong to the caller, so each gets its binding back. Returns the task's seconds. */
static double run_in_place(team_job *job, int thread, int threads) {
    const thread_team *team = job->team;
    team_placement *placement = team->placement;
    bool pinned = placement->pins && threads == team->size &&
                  hwloc_get_cpubind(placement->topology, placement->homes[thread],
                                    HWLOC_CPUBIND_THREAD) == 0 &&
                  hwloc_set_cpubind(placement->topology, placement->places[thread],
                                    HWLOC_CPUBIND_THREAD) == 0;
    if (!pinned && thread > 0) {
        step_off(job->callers_processor, threads);
    }
    double began = omp_get_wtime();
    job->task(job->context, thread);
    double seconds = omp_get_wtime() - began;
    job->done++;
    /* Only the caller hears a request to stop, so it polls the monitor until the others are
     * done. */
    while (thread == 0 && job->done < threads && team->watch != NULL &&
           !monitor_out_of_time(team->watch)) {
        sched_yield();
    }
    if (pinned) {
        hwloc_set_cpubind(placement->topology, placement->homes[thread], HWLOC_CPUBIND_THREAD);
    }
    return seconds;
}

typedef struct {
    team_job *job;
    sem_t has_begun;
    int granted;
} relayed_job;

static void *lead_the_others(void *context) {
    relayed_job *relay = context;
    double busy = 0;
#pragma omp parallel num_threads(relay->job->threads - 1) default(none) shared(relay) reduction(+ : busy)
    {
        if (omp_get_thread_num() == 0) {
            relay->granted = omp_get_num_threads();
            sem_post(&relay->has_begun);
        }
        busy += run_in_place(relay->job, omp_get_thread_num() + 1, omp_get_num_threads() + 1);
    }
    relay->job->busy_seconds = busy;
    return NULL;
}

/* A new thread has no team to lose, so it leads all threads but the caller. */
static double run_after_fork(team_job *job) {
    relayed_job relay = {.job = job};
    pthread_t leader;
    sem_init(&relay.has_begun, 0, 0);
    bool has_leader = pthread_create(&leader, NULL, lead_the_others, &relay) == 0;
    while (has_leader && sem_wait(&relay.has_begun) != 0) {
    }
    double busy = run_in_place(job, 0, relay.granted + 1);
    if (has_leader) {
        pthread_join(leader, NULL);
    }
    sem_destroy(&relay.has_begun);
    return busy + job->busy_seconds;
}

static void run_in_parallel(const thread_team *team, int threads, team_task *task, void *context) {
    team_job job = {team, task, context, sched_getcpu(), threads, 0, 0};
    double began = omp_get_wtime();
    double busy = 0;
    if (has_lost_its_team) {
        busy = run_after_fork(&job);
    } else {
#pragma omp parallel num_threads(threads) default(none) shared(job) reduction(+ : busy)
        busy += run_in_place(&job, omp_get_thread_num(), omp_get_num_threads());
    }
    double seconds = omp_get_wtime() - began;
    team->placement->times.shared_seconds += seconds;
    team->placement->times.waiting_seconds += fmax(threads * seconds - busy, 0);
}

bool team_init(thread_team *team, int size, double quota, monitor *watch, arena *memory) {
    size = threads_granted(size, quota);
    int others = size - 1;
    team_placement *placement = ARENA_ARRAY(memory, team_placement, 1);
    team_placement unplaced = {.places = ARENA_ARRAY(memory, hwloc_cpuset_t, size),
                               .homes = ARENA_ARRAY(memory, hwloc_cpuset_t, size)};
    *team = (thread_team){.size = size,
                          .watch = watch,
                          .victims = ARENA_ARRAY(memory, int, others *size),
                          .run_in_parallel = run_in_parallel};
    if (memory->failed) {
        return false;
    }
    *placement = unplaced;
    team->placement = placement;
    for (int i = 0; i < others * size; i++) {
        team->victims[i] = (i / others + 1 + i % others) % size;
    }
    return true;
}
