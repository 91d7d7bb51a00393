#include "bnb/threads/team.h"

#include <criterion/criterion.h>
#include <math.h>
#include <sched.h>
#include <stdlib.h>

static arena memory;
static thread_team team;

static void free_team(void) {
    team_free(&team);
    arena_free(&memory);
}

TestSuite(team, .fini = free_team);

static void make_team(int size, double quota) {
    memory = arena_unlimited();
    cr_assert(team_init(&team, size, quota, NULL, &memory));
    team_locate(&team);
}

/* Processors 0-31 are on one socket, 0-15 under one cache, and 0-1 on one core. */
static void make_team_on_two_sockets(int size, double quota) {
    setenv("HWLOC_SYNTHETIC", "package:2 l3:2 core:8 pu:2", 1);
    make_team(size, quota);
}

static int distance(int one, int other) {
    return (one / 2 != other / 2) + (one / 16 != other / 16) + (one / 32 != other / 32);
}

Test(team, robs_the_nearest_first) {
    make_team_on_two_sockets(64, INFINITY);
    cr_assert(team.placement->pins);
    for (int thief = 0; thief < 64; thief++) {
        cr_assert_eq(hwloc_bitmap_first(team.placement->places[thief]), thief);
        uint64_t seen = UINT64_C(1) << thief;
        const int *victims = &team.victims[(ptrdiff_t)thief * 63];
        for (int rank = 0; rank < 63; rank++) {
            seen |= UINT64_C(1) << victims[rank];
            cr_assert(rank == 0 ||
                      distance(thief, victims[rank - 1]) <= distance(thief, victims[rank]));
        }
        cr_assert_eq(seen, UINT64_MAX);
    }
}

Test(team, gives_each_thread_a_core_before_any_shares_one) {
    make_team_on_two_sockets(32, INFINITY);
    cr_assert(team.placement->pins);
    for (int thread = 0; thread < 32; thread++) {
        cr_assert_eq(hwloc_bitmap_first(team.placement->places[thread]) / 2, thread);
    }
}

Test(team, keeps_to_the_quota) {
    make_team(0, 0.5);
    cr_assert_eq(team.size, 1);
}

Test(team, leaves_the_placement_of_a_few_threads_to_the_system) {
    make_team_on_two_sockets(3, INFINITY);
    cr_assert_not(team.placement->pins);
}

Test(team, does_not_pin_more_threads_than_processors) {
    make_team_on_two_sockets(100, INFINITY);
    cr_assert_eq(team.size, 100);
    cr_assert_not(team.placement->pins);
}

Test(team, keeps_within_the_affinity_mask) {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    cr_assert_eq(sched_setaffinity(0, sizeof one, &one), 0);
    make_team_on_two_sockets(0, INFINITY);
    cr_assert_eq(team.size, 1);
}

static void mark(void *context, int thread) {
    ((bool *)context)[thread] = true;
}

Test(team, runs_every_thread_and_gives_the_caller_its_mask_back) {
    cpu_set_t before;
    cpu_set_t after;
    bool ran[CPU_SETSIZE] = {false};
    sched_getaffinity(0, sizeof before, &before);
    make_team(0, INFINITY);
    team_run(&team, team.size, mark, ran);
    sched_getaffinity(0, sizeof after, &after);
    cr_assert(CPU_EQUAL(&before, &after));
    for (int thread = 0; thread < team.size; thread++) {
        cr_assert(ran[thread]);
    }
}

typedef struct {
    cpu_set_t all;
    cpu_set_t one;
    cpu_set_t seen;
} masks;

/* The caller stays bound, and the other thread is free to leave. */
static void crowd_one_processor(void *context, int thread) {
    const masks *sets = context;
    sched_setaffinity(0, sizeof sets->one, &sets->one);
    if (thread > 0) {
        sched_setaffinity(0, sizeof sets->all, &sets->all);
    }
}

static void see_mask(void *context, int thread) {
    masks *sets = context;
    if (thread > 0) {
        sched_getaffinity(0, sizeof sets->seen, &sets->seen);
    }
}

Test(team, leaves_a_thread_unbound_that_has_stepped_off_the_callers_processor) {
    masks sets = {0};
    sched_getaffinity(0, sizeof sets.all, &sets.all);
    CPU_SET((size_t)sched_getcpu(), &sets.one);
    memory = arena_unlimited();
    cr_assert(team_init(&team, 2, INFINITY, NULL, &memory));
    /* The kernel often parts the two by itself. */
    for (int attempt = 0; attempt < 50; attempt++) {
        team_run(&team, 2, crowd_one_processor, &sets);
        team_run(&team, 2, see_mask, &sets);
        cr_assert(CPU_EQUAL(&sets.all, &sets.seen));
    }
}
