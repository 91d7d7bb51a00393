#include "interrupt.h"

#include "command.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

/* Atomic, because the handler may run on any of the search's threads. */
static atomic_int caught;

static void remember(int signal_number) {
    caught = signal_number;
}

void interrupt_catch(void) {
    struct sigaction action = {.sa_handler = remember, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

int interrupt_signal(void) {
    return caught;
}

int interrupt_exit_status(int status) {
    return caught == 0 || status == STATUS_FAILURE ? status : STATUS_SIGNAL_BASE + caught;
}
