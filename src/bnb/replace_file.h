/* Replaces a file so that a kill or a power cut at any moment leaves the old one or the new. */
#ifndef KITBOUND_BNB_REPLACE_FILE_H
#define KITBOUND_BNB_REPLACE_FILE_H

#include <stdbool.h>
#include <stdio.h>

/* It goes by way of PATH.part, a fixed name, so that many kills leave one stray file at most.
 * Returns 0, or the errno of the failure. */
int replace_file(const char *path, bool (*write)(FILE *file, void *context), void *context);

#endif
