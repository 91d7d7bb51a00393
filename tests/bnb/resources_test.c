#include "bnb/threads/resources.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static char root[] = "/tmp/kitbound-cgroup-XXXXXX";

static void make_root(void) {
    cr_assert_not_null(mkdtemp(root));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void remove_root(void) {
    nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void put(const char *name, const char *text) {
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    FILE *file = fopen(path, "we");
    cr_assert(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
}

#define UNIFIED_MOUNT "35 24 0:30 / /sys/fs/cgroup rw shared:9 - cgroup2 cgroup2 rw,nsdelegate\n"

TestSuite(cgroup, .init = make_root, .fini = remove_root);

Test(cgroup, no_files_mean_no_limits) {
    cgroup_limits limits = cgroup_read_limits(root);
    cr_assert(isinf(limits.processors) && isinf(limits.bytes));
}

Test(cgroup, version_2_takes_the_tightest_ancestor) {
    put("proc/self/cgroup", "0::/batch/job\n");
    put("proc/self/mountinfo", UNIFIED_MOUNT);
    put("sys/fs/cgroup/batch/job/cpu.max", "max 100000\n");
    put("sys/fs/cgroup/batch/job/memory.max", "1000000\n");
    put("sys/fs/cgroup/batch/cpu.max", "250000 100000\n");
    put("sys/fs/cgroup/batch/memory.max", "max\n");
    put("sys/fs/cgroup/memory.max", "3000000\n");
    cgroup_limits limits = cgroup_read_limits(root);
    cr_assert_eq(limits.processors, 2.5);
    cr_assert_eq(limits.bytes, 1000000);
}

Test(cgroup, version_2_keeps_below_the_point_of_throttling) {
    put("proc/self/cgroup", "0::/job\n");
    put("proc/self/mountinfo", UNIFIED_MOUNT);
    put("sys/fs/cgroup/job/memory.max", "max\n");
    put("sys/fs/cgroup/job/memory.high", "700000\n");
    cr_assert_eq(cgroup_read_limits(root).bytes, 700000);
}

Test(cgroup, version_1_nested_in_a_container_and_mounted_under_other_names) {
    put("proc/self/cgroup",
        "5:cpuset:/a\n4:memory:/docker/a\\x2db/job\n3:cpuacct,cpu:/docker/a\\x2db/job\n");
    put("proc/self/mountinfo",
        "20 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
        "30 20 0:26 / /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n"
        "31 20 0:27 /docker/a\\134x2db /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup "
        "rw,cpuacct,cpu\n"
        "32 20 0:28 /docker/a\\134x2db /my\\040groups ro master:1 - cgroup cgroup rw,memory\n"
        "33 20 0:28 /docker/a /neighbour ro - cgroup cgroup rw,memory\n");
    put("sys/fs/cgroup/cpuset/cpu.cfs_quota_us", "1\n");
    put("sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "-1\n");
    put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "150000\n");
    put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "50000\n");
    put("my groups/job/memory.limit_in_bytes", "8589934592\n");
    put("neighbour/memory.limit_in_bytes", "4096\n");
    cgroup_limits limits = cgroup_read_limits(root);
    cr_assert_eq(limits.processors, 3);
    cr_assert_eq(limits.bytes, 8589934592.0);
}
