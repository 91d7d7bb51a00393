/* The parts of a Gantt chart: the machines above, and a line for each job below. */
#ifndef KITBOUND_IO_WRITE_GANTT_H
#define KITBOUND_IO_WRITE_GANTT_H

#include "model/schedule.h"

#include <stdio.h>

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
    int left; /* all that follows is in pixels */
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

/* Each station has a row, at its schedule_station_at. */
static inline int gantt_station_top(const gantt_layout *layout, int place) {
    return GANTT_MACHINES_TOP + place * (layout->bar_height + GANTT_ROW_GAP);
}

/* Steps of the golden angle keep neighbours apart, over the hues that leave red to lateness. */
static inline int gantt_hue(int position) {
    return 25 + (185 + position * 113) % 295;
}

/* Rounds up to 1, 2 or 5 times a power of ten. */
int64_t gantt_round_step(int64_t least);

int64_t gantt_busy_until(const schedule *plan, int place);
bool gantt_has_busy_time(const schedule *plan);

/* Adds a label for each name, to tell jobs apart on narrow bars: the name if it fits any bar, or
 * else a word that no other name has, or else a number such as "#12". False when memory runs out.
 */
bool gantt_short_names(const text_list *names, text_list *short_names);

typedef struct {
    const schedule *plan;
    gantt_layout layout;
    text_list short_names; /* by job */
    FILE *stream;
} chart;

/* Draws the grid lines of a panel, with their labels below it. */
void gantt_draw_axis(const chart *c, int top, int bottom);

#endif
