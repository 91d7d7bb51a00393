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

/* A shell has its background jobs ignore Ctrl-C, which is meant for the foreground job. */
static void catch_unless_ignored(int signal_number) {
    struct sigaction action;
    if (sigaction(signal_number, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
        action = (struct sigaction){.sa_handler = remember, .sa_flags = SA_RESTART};
        sigemptyset(&action.sa_mask);
        sigaction(signal_number, &action, NULL);
    }
}

void interrupt_catch(void) {
    catch_unless_ignored(SIGINT);
    catch_unless_ignored(SIGTERM);
}

int interrupt_signal(void) {
    return caught;
}

int interrupt_exit_status(int status) {
    return caught == 0 || status == STATUS_FAILURE ? status : STATUS_SIGNAL_BASE + caught;
}
