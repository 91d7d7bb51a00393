/* kb_replace_file, with a choice of the draft's name. */
#ifndef KITBOUND_BASE_REPLACE_FILE_H
#define KITBOUND_BASE_REPLACE_FILE_H

#include "kitbound/files.h"

/* A fixed draft is PATH.part, so that many kills leave one stray file at most. */
int replace_file(const char *path, bool fixed_draft, kb_file_writer *write, void *context);

#endif
