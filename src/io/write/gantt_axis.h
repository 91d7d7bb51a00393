/* The ticks of a Gantt chart's time axis: round numbers, or with a calendar days and hours. */
#ifndef KITBOUND_IO_WRITE_GANTT_AXIS_H
#define KITBOUND_IO_WRITE_GANTT_AXIS_H

#include "io/write/gantt_layout.h"
#include "io/write/text_layout.h"

typedef struct {
    int x;
    number_text label;
    char below[sizeof "08:00"]; /* may be empty */
} gantt_tick;

typedef struct {
    const schedule *plan;
    const gantt_layout *layout;
    bool has_dates;
    int64_t next; /* a time, or with dates a moment, as are the next two */
    int64_t last;
    int64_t step;
    int64_t worked_before; /* with dates, the working time up to the axis, and that along it */
    int64_t worked_along;
    int free_from; /* the pixel from which there is room for a tick */
} gantt_axis;

gantt_axis gantt_axis_begin(const schedule *plan, const gantt_layout *layout);
bool gantt_axis_next(gantt_axis *axis, gantt_tick *tick);

#endif
