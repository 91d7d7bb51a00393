#include "bnb/threads/cgroup.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Version 2 has one hierarchy of groups, and version 1 has one for each controller. */
enum { UNIFIED, CPU, MEMORY, HIERARCHY_COUNT };
static const char *const controller_names[HIERARCHY_COUNT] = {"", "cpu", "memory"};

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

/* Walks from the group up to the one that is mounted at `top`. */
static void read_hierarchy(cgroup_limits *limits, const char *root, const char *top, int kind,
                           const char *group) {
    char folder[PATH_MAX];
    if (snprintf(folder, sizeof folder, "%s%s%s", root, top, group) >= (int)sizeof folder) {
        return;
    }
    char *below_top = folder + strlen(root) + strlen(top);
    for (char *cut = folder + strlen(folder); cut != NULL; cut = strrchr(below_top, '/')) {
        *cut = '\0';
        if (kind == UNIFIED) {
            limit_processors(limits, folder, "cpu.max", "cpu.max", 1);
            limits->bytes = fmin(limits->bytes, read_limit(folder, "memory.max", 0));
            limits->bytes = fmin(limits->bytes, read_limit(folder, "memory.high", 0));
        } else if (kind == CPU) {
            limit_processors(limits, folder, "cpu.cfs_quota_us", "cpu.cfs_period_us", 0);
        } else {
            limits->bytes = fmin(limits->bytes, read_limit(folder, "memory.limit_in_bytes", 0));
        }
    }
}

/* The kernel writes spaces and backslashes in a path as \ooo. */
static char *unescape(char *path) {
    char *next = path;
    for (const char *at = path; *at != '\0'; at++) {
        bool is_escape = at[0] == '\\' && strspn(at + 1, "01234567") >= 3;
        *next++ = (char)(is_escape ? (at[1] - '0') * 64 + (at[2] - '0') * 8 + at[3] - '0' : *at);
        at += is_escape ? 3 : 0;
    }
    *next = '\0';
    return path;
}

static FILE *open_in(const char *root, const char *name) {
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s%s", root, name);
    return fopen(path, "re");
}

static void read_groups(const char *root, char groups[HIERARCHY_COUNT][PATH_MAX]) {
    FILE *file = open_in(root, "/proc/self/cgroup");
    for (char line[PATH_MAX]; file != NULL && fgets(line, sizeof line, file) != NULL;) {
        line[strcspn(line, "\n")] = '\0';
        char *group = line;
        strsep(&group, ":");
        const char *controllers = strsep(&group, ":");
        for (int kind = 0; kind < HIERARCHY_COUNT && group != NULL; kind++) {
            if (kind == UNIFIED ? controllers[0] == '\0'
                                : names_controller(controllers, controller_names[kind])) {
                memcpy(groups[kind], group, strlen(group) + 1);
            }
        }
    }
    if (file != NULL) {
        (void)fclose(file);
    }
}

/* A line is: two numbers, a device, the group that is mounted, where, and more. After " - " come
 * the kind of file system, its source and its options. */
static void read_mount(cgroup_limits *limits, const char *root, char *line,
                       char groups[HIERARCHY_COUNT][PATH_MAX]) {
    line[strcspn(line, "\n")] = '\0';
    const char *system = strstr(line, " - cgroup");
    char *fields[5] = {NULL};
    for (int i = 0; i < 5 && system != NULL; i++) {
        fields[i] = strsep(&line, " ");
    }
    if (fields[4] == NULL || line > system) {
        return;
    }
    const char *mounted = unescape(fields[3]);
    const char *top = unescape(fields[4]);
    size_t shared = strcmp(mounted, "/") == 0 ? 0 : strlen(mounted);
    bool is_unified = system[strlen(" - cgroup")] == '2';
    for (int kind = 0; kind < HIERARCHY_COUNT; kind++) {
        const char *group = groups[kind];
        bool is_within = group[0] != '\0' && strncmp(group, mounted, shared) == 0 &&
                         (group[shared] == '/' || group[shared] == '\0');
        if (is_within &&
            (kind == UNIFIED ? is_unified
                             : !is_unified && names_controller(strrchr(system, ' ') + 1,
                                                               controller_names[kind]))) {
            read_hierarchy(limits, root, top, kind, group + shared);
        }
    }
}

cgroup_limits cgroup_read_limits(const char *root) {
    cgroup_limits limits = {INFINITY, INFINITY};
    char groups[HIERARCHY_COUNT][PATH_MAX] = {""};
    read_groups(root, groups);
    FILE *mounts = open_in(root, "/proc/self/mountinfo");
    for (char line[2 * PATH_MAX]; mounts != NULL && fgets(line, sizeof line, mounts) != NULL;) {
        read_mount(&limits, root, line, groups);
    }
    if (mounts != NULL) {
        (void)fclose(mounts);
    }
    return limits;
}
