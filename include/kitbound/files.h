/* Saving a file so that a kill or a power cut at any moment leaves the old one or the new. */
#ifndef KITBOUND_FILES_H
#define KITBOUND_FILES_H

#include <stdbool.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef bool kb_file_writer(FILE *stream, void *context);

/* Has `write` fill a draft beside the file, and then renames that, unless `write` returns false.
 * The file keeps its owner, permissions and attributes. If renaming is impossible, or would lose
 * any of those or a hard link, the finished draft is copied over the file; only a kill during that
 * copy leaves it damaged. With NULL for `write`, it only tries whether all this can be done.
 * Returns 0, or the errno of the failure. */
int kb_replace_file(const char *path, kb_file_writer *write, void *context);

#ifdef __cplusplus
}
#endif

#endif
