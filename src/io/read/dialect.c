#include "io/read/dialect.h"

#include "base/error.h"
#include "io/read/column_names.h"
#include "io/read/header_row.h"
#include "io/read/stated_units.h"

#include <string.h>

enum { BYTES_SURVEYED = 65536 };

/* Of two separators that read a header equally well, the earlier is taken. */
static const separator separators[] = {{',', 0}, {';', 0}, {'\t', 0}, {'|', 0}, {' ', 2}, {' ', 1}};

static bool starts_with(span line, const char *start) {
    return line.length >= strlen(start) && memcmp(line.start, start, strlen(start)) == 0;
}

/* A rough split, which unlike the parser must get through titles that are not CSV. */
static row_survey survey_line(span line, separator between) {
    row_survey seen = {.is_spaced = between.gap > 0,
                       .is_comment =
                           starts_with(span_trim(line), "#") && line.start[1] != between.character};
    line.length = line.length < BYTES_SURVEYED ? line.length : BYTES_SURVEYED;
    if (between.gap > 0) {
        for (span cell; span_take_spaced(&line, between.gap, &cell);) {
            survey_add_cell(&seen, cell, 0);
        }
        return seen;
    }
    bool quoted = false;
    for (size_t start = 0, at = 0; at <= line.length; at++) {
        if (at == line.length || (line.start[at] == between.character && !quoted)) {
            survey_add_cell(&seen, (span){line.start + start, at - start}, 0);
            start = at + 1;
        } else if (line.start[at] == '"') {
            quoted = !quoted;
        }
    }
    return seen;
}

/* The line, continued past line breaks in quoted cells, as a spreadsheet's wrapped headings have.
 */
static span record_at(const char *start) {
    const char *at = start + strcspn(start, "\"\r\n");
    for (; *at == '"'; at += strcspn(at, "\"\r\n")) {
        bool opens = at == start || strchr(",;\t|", at[-1]) != NULL;
        const char *closing = opens ? memchr(at + 1, '"', strnlen(at + 1, KEY_SIZE)) : NULL;
        at = (closing == NULL ? at : closing) + 1;
    }
    return (span){start, (size_t)(at - start)};
}

static bool is_decoration(span line) {
    static const char END_OF_FILE[] = "\x1a";
    bool is_rule = strspn(line.start, "-=+|: \t") >= line.length &&
                   memmem(line.start, line.length, "--", 2) != NULL;
    return line.length == 0 || is_rule || starts_with(line, "```") ||
           (line.length == 1 && starts_with(line, END_OF_FILE));
}

/* Excel's "sep=;" line gives its character, and any other line 0. */
static char declared_separator(span line) {
    line = span_unquote(line);
    if (line.length < 5 || strncasecmp(line.start, "sep=", 4) != 0 ||
        (unsigned char)line.start[4] > '~') {
        return '\0';
    }
    return line.start[4];
}

static row_survey survey_below(span line, separator between) {
    row_survey seen = {0};
    const char *text = after_line(line);
    for (int tried = 0; tried < ROWS_SEARCHED_BELOW && *text != '\0' &&
                        (survey_is_filler(seen) || is_decoration(span_trim(line)));
         tried++) {
        line = record_at(text);
        seen = survey_line(line, between);
        text = after_line(line);
    }
    return seen;
}

/* Spaces divide nothing where another character gives the line the shape of a header. */
static void find_header(const char *text, dialect *best) {
    separator declared = {declared_separator(line_at(text)), 0};
    bool is_declared = declared.character != '\0' && declared.character != ' ';
    const separator *choices = is_declared ? &declared : separators;
    size_t count = is_declared ? 1 : sizeof separators / sizeof *separators;
    size_t best_rank = 0;
    for (size_t number = 1; number <= ROWS_SEARCHED && *text != '\0'; number++) {
        span line = record_at(text);
        if (best_rank >= RANK_SURE && survey_line(line, best->between_cells).numbers > 0) {
            break;
        }
        bool is_shaped = false;
        for (size_t i = 0;
             i < count && !is_decoration(span_trim(line)) && !(is_shaped && choices[i].gap > 0);
             i++) {
            row_survey seen = survey_line(line, choices[i]);
            row_survey below = seen.values == 0 ? survey_below(line, choices[i]) : seen;
            size_t rank = rank_as_header(seen, below);
            is_shaped |= has_shape_of_header(seen, below);
            if (rank > best_rank) {
                best_rank = rank;
                *best = (dialect){choices[i], text, .header_line = number};
            }
        }
        text = after_line(line_at(text));
    }
}

static kb_code read_titles(const char *text, const dialect *d, table *t, kb_error *error) {
    size_t columns = survey_line(record_at(d->header), d->between_cells).cells;
    bool has_title = false;
    kb_code code = KB_OK;
    for (size_t number = 1; code == KB_OK && number < d->header_line; number++) {
        span line = line_at(text);
        text = after_line(line);
        t->title_units |= units_of_title(line);
        span trimmed = span_trim(line);
        if (!is_decoration(trimmed) && !starts_with(trimmed, "#") &&
            declared_separator(line) == 0) {
            has_title = true;
            code = title_check(t, number, survey_line(line, d->between_cells), d->header_line,
                               columns, error);
        }
    }
    return code == KB_OK && has_title ? titles_note(t, d->header_line, error) : code;
}

kb_code dialect_detect(const char *text, table *t, dialect *found, kb_error *error) {
    *found = (dialect){separators[0], text, .header_line = 1};
    find_header(text, found);
    kb_code code = read_titles(text, found, t, error);
    if (starts_with(line_at(found->header), "# ") && found->between_cells.gap > 0) {
        found->header += 2;
    }
    return code;
}

kb_code dialect_skips(dialect *d, span line, size_t line_number, table *t, bool *skips,
                      kb_error *error) {
    line = span_trim(line);
    *skips = is_decoration(line);
    if (!starts_with(line, "#")) {
        return KB_OK;
    }
    row_survey seen = survey_line(line, d->between_cells);
    bool is_like_job = seen.numbers > 0 || (seen.cells > 1 && seen.cells == t->columns);
    bool is_numbered = strspn(line.start + 1, "0123456789") > 0;
    *skips = !is_like_job || line.start[1] == ' ';
    if (!*skips && !is_numbered) {
        return LINE_FAIL(t, line_number, error,
                         "this could be a comment or a job; put a space after the # of a comment, "
                         "or quotes around a name");
    }
    if (!is_like_job || d->noted_hash[*skips]) {
        return KB_OK;
    }
    d->noted_hash[*skips] = true;
    kb_error note;
    line_describe(t, line_number, &note, "rows that start with %s",
                  *skips ? "\"# \" are skipped as comments" : "# and a digit are read as jobs");
    return table_add_note(t, &note, error);
}
