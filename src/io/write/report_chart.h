/* The parts of the report that run along the time axis. */
#ifndef KITBOUND_IO_WRITE_REPORT_CHART_H
#define KITBOUND_IO_WRITE_REPORT_CHART_H

#include "model/schedule.h"

#include <stdio.h>

/* Writes the chart and the load by day of a schedule that has jobs. False when memory runs out. */
bool write_report_chart(const schedule *plan, FILE *stream);

#endif
