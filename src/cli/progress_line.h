/* Progress on standard error: one live line on a terminal, and ever rarer plain lines in a log. */
#ifndef KITBOUND_CLI_PROGRESS_LINE_H
#define KITBOUND_CLI_PROGRESS_LINE_H

#include <kitbound/kitbound.h>

typedef struct {
    bool is_live;
    bool is_showing;
    double due_at;
    double last_seconds;
    int64_t last_nodes;
} progress_line;

progress_line progress_line_start(bool quiet);
void progress_line_update(progress_line *line, const kb_progress *progress);

/* Erases a live line. */
void progress_line_end(const progress_line *line);

#endif
