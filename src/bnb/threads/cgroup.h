/* The limits of control groups, which hwloc does not read. */
#ifndef KITBOUND_BNB_THREADS_CGROUP_H
#define KITBOUND_BNB_THREADS_CGROUP_H

typedef struct {
    double processors; /* INFINITY where there is no limit */
    double bytes;
} cgroup_limits;

/* The tightest limits of the process's group and its ancestors. `root` is "" for this machine, or
 * a folder that holds proc/self and the mounted groups. */
cgroup_limits cgroup_read_limits(const char *root);

#endif
