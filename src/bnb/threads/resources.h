/* The processors and memory that this process may use. hwloc does not read control groups. */
#ifndef KITBOUND_BNB_THREADS_RESOURCES_H
#define KITBOUND_BNB_THREADS_RESOURCES_H

#include <stddef.h>

enum { MAX_THREADS = 1024 };

typedef struct {
    double processors; /* INFINITY where there is no limit */
    double bytes;
} cgroup_limits;

/* The tightest limits of the process's group and its ancestors. `root` is "" for this machine, or
 * a folder that holds proc/self/cgroup and sys/fs/cgroup. */
cgroup_limits cgroup_read_limits(const char *root);

/* The bytes for a solve: `given`, or if that is 0 this process's share of half the memory. */
size_t memory_limit(size_t given, double cgroup_bytes, int processes);

/* The same, less what the program itself takes. */
size_t memory_budget(size_t given, double cgroup_bytes, int processes);

#endif
