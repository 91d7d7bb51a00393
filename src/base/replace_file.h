/* kb_replace_file, and a stricter kind for files that are written again and again. */
#ifndef KITBOUND_BASE_REPLACE_FILE_H
#define KITBOUND_BASE_REPLACE_FILE_H

#include "kitbound/files.h"

/* Never writes in place. The draft is PATH.part, so that many kills leave one stray file at most.
 */
int replace_by_renaming(const char *path, kb_file_writer *write, void *context);

#endif
