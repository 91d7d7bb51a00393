/* Makes one allocation of kitbound or Jansson fail. Those within libc, libcsv, hwloc and the OpenMP
 * runtime are out of the linker's reach. */
#ifndef KITBOUND_TESTS_FAILING_H
#define KITBOUND_TESTS_FAILING_H

#include <stdbool.h>

/* Counts from 1. */
void fail_allocation(long number);

/* Lets all succeed again, and says whether that one was reached. */
bool stop_failing(void);

#endif
