/* Names in CSV files that a spreadsheet may open. */
#ifndef KITBOUND_IO_WRITE_CSV_CELL_H
#define KITBOUND_IO_WRITE_CSV_CELL_H

#include <stdbool.h>
#include <stdio.h>

/* Writes the name so that it stays text, and a comma. False when memory runs out. */
bool write_name_cell(const char *name, FILE *stream);

#endif
