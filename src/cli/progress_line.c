#include "progress_line.h"

#include "command.h"
#include "interrupt.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const double LIVE_INTERVAL = 0.2;
static const double FIRST_LOG_AT = 1;
static const double LONGEST_LOG_INTERVAL = 60;
static const char ERASE_TO_END[] = "\x1b[K";

progress_line progress_line_start(bool quiet) {
    const char *terminal = getenv("TERM");
    bool is_live = isatty(STDERR_FILENO) && (terminal == NULL || strcmp(terminal, "dumb") != 0);
    double first_at = is_live ? LIVE_INTERVAL : FIRST_LOG_AT;
    return (progress_line){.is_live = is_live, .due_at = quiet ? (double)INFINITY : first_at};
}

static void describe(const progress_line *line, const kb_progress *progress, char *text,
                     size_t size) {
    char best[KB_DECIMAL_TEXT_SIZE] = "none";
    char bound[KB_DECIMAL_TEXT_SIZE];
    if (progress->has_schedule) {
        kb_decimal_format(progress->value, best);
    }
    kb_decimal_format(progress->lower_bound, bound);
    double rate =
        (double)(progress->nodes - line->last_nodes) / (progress->seconds - line->last_seconds);
    bool in_millions = rate >= 1e6;
    snprintf(text, size, "%.1f s  best %s  bound %s  gap %.2f%%  %.*f%s nodes/s", progress->seconds,
             best, bound, progress->has_schedule ? 100 * progress->gap : 100, in_millions ? 1 : 0,
             in_millions ? rate / 1e6 : rate, in_millions ? "M" : "");
}

/* A line that wrapped could not be written over. */
static int room_on_terminal(void) {
    struct winsize size = {0};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1 : 79;
}

static void update(progress_line *line, const kb_progress *progress) {
    if (progress->seconds < line->due_at) {
        return;
    }
    char text[256];
    describe(line, progress, text, sizeof text);
    if (line->is_live) {
        fprintf(stderr, "\r%.*s%s", room_on_terminal(), text, ERASE_TO_END);
        line->is_showing = true;
        line->due_at = progress->seconds + LIVE_INTERVAL;
    } else {
        fprintf(stderr, "%s\n", text);
        line->due_at = progress->seconds + fmin(progress->seconds, LONGEST_LOG_INTERVAL);
    }
    line->last_seconds = progress->seconds;
    line->last_nodes = progress->nodes;
}

bool progress_line_follow(const kb_progress *progress, void *line) {
    update(line, progress);
    return interrupt_signal() != 0;
}

void progress_line_erase(progress_line *line) {
    if (line->is_showing) {
        fprintf(stderr, "\r%s", ERASE_TO_END);
        line->is_showing = false;
    }
}

void progress_line_warn(const char *message, void *line) {
    progress_line_erase(line);
    print_warning(message, NULL);
}
