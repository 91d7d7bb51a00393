/* Opening, copying and replacing files. A function that can fail sets errno. */
#ifndef KITBOUND_BASE_FILES_H
#define KITBOUND_BASE_FILES_H

#include "kitbound/files.h"

#include <limits.h>
#include <sys/types.h>

enum { FILE_BUFFER_BYTES = 1 << 16, OWNER_ONLY = 0600 };

/* Takes over the descriptor, which may be -1. If a standard stream is closed, the file does not
 * take its place, where it would get everything that is printed. */
FILE *file_from(int descriptor, const char *mode);

/* A file for reading and writing in TMPDIR, which is gone once it is closed. */
FILE *temporary_file(void);
const char *temporary_folder(void);

/* Copies everything from `start` on. It keeps no position, so threads may share the source. False
 * only if reading failed. */
bool file_copy(FILE *source, off_t start, FILE *target);

/* Whether the file can be read, and has these bytes from `start` on. */
bool file_holds(const char *path, off_t start, const char *bytes, size_t length);

/* Gives a new file the owner, group, permissions and extended attributes of the one at `model`. An
 * access control list is such an attribute. False if one of them cannot be copied; the file is then
 * open to no more people than the model. */
bool copy_access(const char *model, int descriptor);

/* A kb_replace_file that never writes in place, for files that are written again and again. The
 * draft is PATH.part, so that many kills leave one stray file at most. */
int replace_by_renaming(const char *path, kb_file_writer *write, void *context);

#endif
