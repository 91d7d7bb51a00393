/* The limits that control groups, version 1 or 2, put on this process. hwloc does not read them. */
#ifndef KITBOUND_BNB_CGROUP_H
#define KITBOUND_BNB_CGROUP_H

typedef struct {
    double processors; /* INFINITY where there is no limit */
    double bytes;
} cgroup_limits;

/* The tightest limits of the process's group and its ancestors. `root` is "" for this machine, or
 * a folder that holds proc/self/cgroup and sys/fs/cgroup. */
cgroup_limits cgroup_read_limits(const char *root);

#endif
