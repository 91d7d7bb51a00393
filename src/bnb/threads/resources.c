#include "bnb/threads/resources.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* The file's number at `index`; INFINITY for "max", -1, or no such file. */
static double read_limit(const char *folder, const char *name, int index) {
    char text[PATH_MAX];
    if (snprintf(text, sizeof text, "%s/%s", folder, name) >= (int)sizeof text) {
        return INFINITY;
    }
    FILE *file = fopen(text, "re");
    if (file == NULL) {
        return INFINITY;
    }
    char *next = fgets(text, sizeof text, file);
    (void)fclose(file);
    long long value = 0;
    for (int i = 0; i <= index && next != NULL; i++) {
        value = strtoll(next, &next, 10);
    }
    return value > 0 ? (double)value : (double)INFINITY;
}

static void limit_processors(cgroup_limits *limits, const char *folder, const char *quota_file,
                             const char *period_file, int period_index) {
    double quota = read_limit(folder, quota_file, 0);
    if (isfinite(quota)) {
        limits->processors =
            fmin(limits->processors, quota / read_limit(folder, period_file, period_index));
    }
}

static bool names_controller(const char *list, const char *name) {
    size_t length = strlen(name);
    for (const char *at = strstr(list, name); at != NULL; at = strstr(at + 1, name)) {
        if ((at == list || at[-1] == ',') && (at[length] == '\0' || at[length] == ',')) {
            return true;
        }
    }
    return false;
}

/* Version 2 has an empty list of controllers. A container may see its own group as the top one,
 * which the walk upwards reaches too. */
static void read_hierarchy(cgroup_limits *limits, const char *root, const char *controllers,
                           char *group) {
    bool unified = controllers[0] == '\0';
    for (char *cut = group + strlen(group); cut != NULL; cut = strrchr(group, '/')) {
        *cut = '\0';
        char folder[PATH_MAX];
        if (snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, controllers, group) >=
            (int)sizeof folder) {
            continue;
        }
        if (unified) {
            limit_processors(limits, folder, "cpu.max", "cpu.max", 1);
            limits->bytes = fmin(limits->bytes, read_limit(folder, "memory.max", 0));
        }
        if (names_controller(controllers, "cpu")) {
            limit_processors(limits, folder, "cpu.cfs_quota_us", "cpu.cfs_period_us", 0);
        }
        if (names_controller(controllers, "memory")) {
            limits->bytes = fmin(limits->bytes, read_limit(folder, "memory.limit_in_bytes", 0));
        }
    }
}

cgroup_limits cgroup_read_limits(const char *root) {
    cgroup_limits limits = {INFINITY, INFINITY};
    char line[PATH_MAX];
    (void)snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *file = fopen(line, "re");
    if (file == NULL) {
        return limits;
    }
    while (fgets(line, sizeof line, file) != NULL) {
        line[strcspn(line, "\n")] = '\0';
        char *group = line;
        strsep(&group, ":");
        const char *controllers = strsep(&group, ":");
        if (group != NULL) {
            read_hierarchy(&limits, root, controllers, group);
        }
    }
    (void)fclose(file);
    return limits;
}

size_t memory_limit(size_t given, double cgroup_bytes, int processes) {
    double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    size_t limit = given > 0 ? given : (size_t)(fmin(physical, cgroup_bytes) / 2 / processes);
    /* Each memo reserves addresses for most of the budget, and threads need some too. */
    struct rlimit addresses;
    if (getrlimit(RLIMIT_AS, &addresses) == 0 && addresses.rlim_cur / 4 < limit) {
        limit = addresses.rlim_cur / 4;
    }
    return limit;
}

size_t memory_budget(size_t given, double cgroup_bytes, int processes) {
    enum { PROGRAM_BYTES = 6 << 20 };
    size_t limit = memory_limit(given, cgroup_bytes, processes);
    return limit - (limit / 2 < PROGRAM_BYTES ? limit / 2 : PROGRAM_BYTES);
}
