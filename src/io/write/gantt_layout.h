/* Where things go in a Gantt chart: the machines above, and a line for each job below. */
#ifndef KITBOUND_IO_WRITE_GANTT_LAYOUT_H
#define KITBOUND_IO_WRITE_GANTT_LAYOUT_H

#include "model/schedule.h"

enum {
    GANTT_MARGIN = 16,
    GANTT_MACHINES_TOP = 96,
    GANTT_ROW_GAP = 6,
    GANTT_JOB_HEIGHT = 18,
    GANTT_TALLEST_BAR = 104,
    GANTT_LABEL_PADDING = 4
};

typedef struct {
    int64_t from; /* the ends of the time axis, and the distance between its ticks */
    int64_t to;
    int64_t step;
    int left; /* pixels, as are the rest */
    int right;
    int bar_height;
    int machines_bottom;
    int jobs_top;
    int jobs_bottom;
    int width;
    int height;
} gantt_layout;

gantt_layout gantt_lay_out(const schedule *plan);

/* A time beyond the axis is put at its end. */
int gantt_x(const gantt_layout *layout, int64_t time);

static inline int gantt_machine_top(const gantt_layout *layout, int machine) {
    return GANTT_MACHINES_TOP + machine * (layout->bar_height + GANTT_ROW_GAP);
}

bool gantt_has_busy_time(const schedule *plan);

#endif
