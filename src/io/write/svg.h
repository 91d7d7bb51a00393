/* Text in SVG. Lengths are whole pixels, which no locale writes with a comma. */
#ifndef KITBOUND_IO_WRITE_SVG_H
#define KITBOUND_IO_WRITE_SVG_H

#include <stdio.h>

/* An estimate at the chart's font size, since the viewer chooses the font. */
int svg_text_width(const char *text);

/* The text is fit for an element or a quoted attribute, in HTML too. */
void svg_write_text(const char *text, FILE *stream);

/* Begins a <text> element, which the caller ends. */
void svg_open_text(const char *class, int x, int y, FILE *stream);
void svg_draw_text(const char *class, int x, int y, const char *text, FILE *stream);

/* Drops the middle of a text that is wider than `room`: names often differ only at one end. */
void svg_write_fitted(const char *text, int room, FILE *stream);

#endif
