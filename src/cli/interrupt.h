/* Ctrl-C and SIGTERM. They are caught only while there is a result to save, so that they still end
 * a program that is waiting for input. */
#ifndef KITBOUND_CLI_INTERRUPT_H
#define KITBOUND_CLI_INTERRUPT_H

void interrupt_catch(void);
void interrupt_release(void);

/* The signal caught, or 0. */
int interrupt_signal(void);

#endif
