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

/* A kb_progress_callback whose context is the line. It stops the solve after an interrupt. */
bool progress_line_follow(const kb_progress *progress, void *line);

/* A kb_warning_callback whose context is the line. */
void progress_line_warn(const char *message, void *line);

/* Clears a live line, so that something else can be written. */
void progress_line_erase(progress_line *line);

#endif
