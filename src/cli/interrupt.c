#include "interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

/* Atomic, because the handler may run on any of the search's threads. */
static atomic_int caught;

static void remember(int signal_number) {
    caught = signal_number;
}

static void handle_with(void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

void interrupt_catch(void) {
    handle_with(remember);
}

void interrupt_release(void) {
    /* After one signal the program is about to exit, and a second must not change its status. */
    if (caught == 0) {
        handle_with(SIG_DFL);
    }
}

int interrupt_signal(void) {
    return caught;
}
