/* The processors and memory that this process may use. */
#ifndef KITBOUND_BNB_THREADS_RESOURCES_H
#define KITBOUND_BNB_THREADS_RESOURCES_H

#include "bnb/threads/cgroup.h"

#include <stddef.h>

enum { MAX_THREADS = 1024 };

/* The bytes for a solve: `given`, or if that is 0 this process's share of half the memory. */
size_t memory_limit(size_t given, double cgroup_bytes, int processes);

/* The memory_limit, less what the program itself takes. */
size_t memory_budget(size_t given, double cgroup_bytes, int processes);

/* How many threads' stacks fit within ulimit -v and ulimit -d. INFINITY without those limits. */
double most_threads_in_memory(void);

#endif
