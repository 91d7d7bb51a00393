/* A schedule's briefing in words and tables, for every output that people read. */
#ifndef KITBOUND_IO_WRITE_BRIEFING_TEXT_H
#define KITBOUND_IO_WRITE_BRIEFING_TEXT_H

#include "io/write/schedule_tables.h"

/* Each adds a label and its text for each line, and is false when memory runs out. The headlines
 * are the promise, the late jobs, the bottleneck and what has moved. */
bool list_headlines(const schedule *plan, text_list *lines);
/* The figures of the other plans. */
bool list_other_plans(const schedule *plan, text_list *lines);
/* The loads on one line, if the machines are few. */
bool list_loads(const schedule *plan, text_list *lines);
bool list_empty_line(text_list *lines);

/* What the tables of the dates, the loads and the late jobs say, with a line for each of their
 * rows. Each table follows an empty line. */
bool list_details(const schedule *plan, text_list *lines);

/* A table has no rows if there is nothing to say. */
report_table plans_table(const schedule *plan);
report_table load_table(const schedule *plan);
report_table late_table(const schedule *plan);
report_table dates_table(const schedule *plan);

#endif
