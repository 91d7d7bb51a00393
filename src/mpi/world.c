#include "world.h"

#include <math.h>
#include <mpi.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

enum { TAG_SWAP };

static _Noreturn void end_all_ranks(const char *reason) {
    MPI_Abort(MPI_COMM_WORLD, complain(STATUS_FAILURE, "%s", reason));
    abort();
}

void *world_need(void *memory) {
    if (memory == NULL) {
        end_all_ranks("out of memory, or over 1,024 ranks");
    }
    return memory;
}

static void make_room(world *self, size_t words) {
    if (words > self->room) {
        self->room = words;
        free(self->received);
        self->received = world_need(malloc(words * sizeof(uint64_t)));
    }
}

/* MPI itself would spin for as long as rank 0 works alone. Naps are short beside the wait so far,
 * so they add little to it. */
static void rest_until_done(MPI_Request request) {
    static const double LONGEST_SPIN = 0.05;
    static const double LONGEST_NAP = 0.01;
    static const double SHARE_OF_WAIT = 0.01;
    double began = MPI_Wtime();
    for (int is_done = 0; MPI_Request_get_status(request, &is_done, MPI_STATUS_IGNORE), !is_done;) {
        double waited = MPI_Wtime() - began;
        if (waited > LONGEST_SPIN) {
            nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * fmin(SHARE_OF_WAIT * waited,
                                                                      LONGEST_NAP))},
                      NULL);
        }
    }
}

static const void *exchange(const void *message, size_t bytes, void *context) {
    world *self = context;
    int words = (int)(bytes / sizeof(uint64_t));
    MPI_Request counting = MPI_REQUEST_NULL;
    MPI_Iallgather(&words, 1, MPI_INT, self->counts, 1, MPI_INT, MPI_COMM_WORLD, &counting);
    rest_until_done(counting);
    MPI_Wait(&counting, MPI_STATUS_IGNORE);
    int total = 0;
    for (int rank = 0; rank < self->ranks; rank++) {
        self->offsets[rank] = total;
        if (__builtin_add_overflow(total, self->counts[rank], &total)) {
            end_all_ranks("the ranks have more to exchange than MPI can send at once");
        }
    }
    make_room(self, (size_t)total);
    MPI_Allgatherv(message, words, MPI_UINT64_T, self->received, self->counts, self->offsets,
                   MPI_UINT64_T, MPI_COMM_WORLD);
    return self->received;
}

static const void *swap(int partner, const void *message, size_t bytes, void *context) {
    world *self = context;
    MPI_Request sending = MPI_REQUEST_NULL;
    MPI_Status arrival;
    int words = 0;
    MPI_Isend(message, (int)(bytes / sizeof(uint64_t)), MPI_UINT64_T, partner, TAG_SWAP,
              MPI_COMM_WORLD, &sending);
    MPI_Probe(partner, TAG_SWAP, MPI_COMM_WORLD, &arrival);
    MPI_Get_count(&arrival, MPI_UINT64_T, &words);
    make_room(self, (size_t)words);
    MPI_Recv(self->received, words, MPI_UINT64_T, partner, TAG_SWAP, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    MPI_Wait(&sending, MPI_STATUS_IGNORE);
    return self->received;
}

typedef struct {
    int ranks;
    int processors; /* this rank's part of those that it may run on; 0 if it shares none */
} machine_share;

static machine_share share_this_machine(void) {
    MPI_Comm machine = MPI_COMM_NULL;
    machine_share share = {1, 0};
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &share.ranks);
    cpu_set_t own;
    CPU_ZERO(&own);
    sched_getaffinity(0, sizeof own, &own);
    cpu_set_t *all = world_need(calloc((size_t)share.ranks, sizeof own));
    MPI_Allgather(&own, sizeof own, MPI_BYTE, all, sizeof own, MPI_BYTE, machine);
    int sharers = 0;
    for (cpu_set_t *other = all; other < all + share.ranks; other++) {
        CPU_AND(other, other, &own);
        sharers += CPU_COUNT(other) > 0;
    }
    if (sharers > 1) {
        share.processors = (int)fmax(floor((double)CPU_COUNT(&own) / sharers), 1);
    }
    free(all);
    MPI_Comm_free(&machine);
    return share;
}

void world_open(world *self, int *argc, char ***argv) {
    *self = (world){0};
    /* A batch of files delivers from any of its threads, one at a time. */
    int provided = 0;
    MPI_Init_thread(argc, argv, MPI_THREAD_SERIALIZED, &provided);
    if (provided < MPI_THREAD_SERIALIZED) {
        end_all_ranks("this MPI does not allow threads");
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &self->rank);
    MPI_Comm_size(MPI_COMM_WORLD, &self->ranks);
    machine_share share = share_this_machine();
    self->counts = world_need(calloc((size_t)self->ranks, sizeof(int)));
    self->offsets = world_need(calloc((size_t)self->ranks, sizeof(int)));
    self->together =
        world_need(kb_cluster_new(self->rank, self->ranks, share.ranks, exchange, self));
    kb_cluster_set_swap(self->together, swap);
    kb_cluster_let_workers_swap(self->together);
    self->alone = world_need(kb_cluster_new(0, 1, share.ranks, exchange, self));
    kb_cluster_set_processors(self->together, share.processors);
    kb_cluster_set_processors(self->alone, share.processors);
}

void world_close(world *self) {
    kb_cluster_free(self->together);
    kb_cluster_free(self->alone);
    free(self->counts);
    free(self->offsets);
    free(self->received);
    MPI_Finalize();
}

static bool agree(bool answer_of_first) {
    MPI_Bcast(&answer_of_first, 1, MPI_C_BOOL, 0, MPI_COMM_WORLD);
    return answer_of_first;
}

bool world_serve(world *self) {
    /* Rank 0 gets the same signal, and needs the open work of this rank before it can stop. */
    sighandler_t on_interrupt = signal(SIGINT, SIG_IGN);
    sighandler_t on_termination = signal(SIGTERM, SIG_IGN);
    kb_cluster_serve(self->together);
    signal(SIGINT, on_interrupt);
    signal(SIGTERM, on_termination);
    return agree(false);
}

void world_dismiss(world *self, bool to_run_command) {
    if (!self->is_dismissed) {
        self->is_dismissed = true;
        kb_cluster_dismiss(self->together);
        agree(to_run_command);
    }
}
