/* Ctrl-C and SIGTERM. They are caught only once there is a result to save, so that they still end
 * a program that is waiting for input. */
#ifndef KITBOUND_CLI_INTERRUPT_H
#define KITBOUND_CLI_INTERRUPT_H

void interrupt_catch(void);

/* The signal caught, or 0. */
int interrupt_signal(void);

/* The status to exit with: a signal outranks any but a failure, which may have cost the output. */
int interrupt_exit_status(int status);

#endif
