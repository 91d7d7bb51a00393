/* Linked into kitbound, this records the work of a solve for `bench/run many-cores` to replay.
 *
 * The solve decides everything as it would with the threads that it is given, but their tasks run
 * one after another, so nothing disturbs their times. Each line on the standard error has seconds:
 *
 *     serial SECONDS              from the last parallel task to the next
 *     thread PIECE... REST        one thread's part in that task */
#include "bnb/threads/team.h"

#include <stdio.h>

static double last_noted_at;

/* The time that this takes itself is left out. */
static void note(const char *before, const char *after) {
    double seconds = monotonic_seconds() - last_noted_at;
    (void)fprintf(stderr, "%s %.7f%s", before, seconds, after);
    last_noted_at = monotonic_seconds();
}

static bool is_in_task;

static void end_piece(void) {
    if (is_in_task) {
        note("", "");
    }
}

static void run_in_turn(const thread_team *team, int threads, team_task *task, void *context) {
    (void)team;
    note("serial", "\n");
    is_in_task = true;
    for (int thread = 0; thread < threads; thread++) {
        (void)fputs("thread", stderr);
        task(context, thread);
        note("", "\n");
    }
    is_in_task = false;
}

__attribute__((constructor)) static void begin(void) {
    static char buffer[1 << 20];
    (void)setvbuf(stderr, buffer, _IOFBF, sizeof buffer);
    last_noted_at = monotonic_seconds();
}

__attribute__((destructor)) static void end(void) {
    note("serial", "\n");
    (void)fflush(stderr);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-*,readability-identifier-naming): the linker sets
 * these names */
bool __real_team_init(thread_team *team, int size, double quota, monitor *watch, arena *memory);
bool __wrap_team_init(thread_team *team, int size, double quota, monitor *watch, arena *memory);

bool __wrap_team_init(thread_team *team, int size, double quota, monitor *watch, arena *memory) {
    bool is_ready = __real_team_init(team, size, quota, watch, memory);
    team->run_in_parallel = run_in_turn;
    team->end_piece = end_piece;
    return is_ready;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-*,readability-identifier-naming) */
