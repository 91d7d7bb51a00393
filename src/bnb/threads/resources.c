#include "bnb/threads/resources.h"

#include <math.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

/* The lower of ulimit -v and ulimit -d. Memory that is only reserved counts against both. */
static double most_addresses(void) {
    double most = INFINITY;
    struct rlimit found;
    if (getrlimit(RLIMIT_AS, &found) == 0 && found.rlim_cur != RLIM_INFINITY) {
        most = (double)found.rlim_cur;
    }
    if (getrlimit(RLIMIT_DATA, &found) == 0 && found.rlim_cur != RLIM_INFINITY) {
        most = fmin(most, (double)found.rlim_cur);
    }
    return most;
}

double most_threads_in_memory(void) {
    enum { STACKS_TAKE_ONE_IN = 8 };
    size_t stack_bytes = 0;
    pthread_attr_t usual;
    if (pthread_attr_init(&usual) == 0) {
        pthread_attr_getstacksize(&usual, &stack_bytes);
        pthread_attr_destroy(&usual);
    }
    return 1 + most_addresses() / STACKS_TAKE_ONE_IN / ((double)stack_bytes + 1);
}

size_t memory_limit(size_t given, double cgroup_bytes, int processes) {
    double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    size_t limit = given > 0 ? given : (size_t)(fmin(physical, cgroup_bytes) / 2 / processes);
    /* Each memo reserves addresses for most of the budget, and threads need some too. */
    double share = most_addresses() / 4;
    return share < (double)limit ? (size_t)share : limit;
}

size_t memory_budget(size_t given, double cgroup_bytes, int processes) {
    enum { PROGRAM_BYTES = 6 << 20 };
    size_t limit = memory_limit(given, cgroup_bytes, processes);
    return limit - (limit / 2 < PROGRAM_BYTES ? limit / 2 : PROGRAM_BYTES);
}
