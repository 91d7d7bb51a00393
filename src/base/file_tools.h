/* Small jobs on files. Functions that can fail set errno. */
#ifndef KITBOUND_BASE_FILE_TOOLS_H
#define KITBOUND_BASE_FILE_TOOLS_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

enum { FILE_BUFFER_BYTES = 1 << 16 };

/* Takes over the descriptor, which may be -1. If a standard stream is closed, the file does not
 * take its place, where it would get everything that is printed. */
FILE *file_from(int descriptor, const char *mode);

/* For reading and writing, in TMPDIR, and gone once it is closed. */
FILE *temporary_file(void);

/* Copies everything from `start` on. It keeps no position, so threads may share the source. False
 * only if reading failed. */
bool file_copy(FILE *source, off_t start, FILE *target);

/* Makes the file's name last through a power cut, where the file system can. */
void sync_folder_of(const char *path);

#endif
