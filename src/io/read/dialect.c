#include "io/read/dialect.h"

#include "base/error.h"
#include "io/read/column_names.h"

#include <string.h>

enum { BYTES_SURVEYED = 65536 };

/* Of two separators that read a header equally well, the earlier is taken. */
static const separator separators[] = {{',', 0}, {';', 0}, {'\t', 0}, {'|', 0}, {' ', 2}, {' ', 1}};

typedef struct {
    size_t cells;
    size_t filled;
    size_t numbers;
    size_t values; /* numbers, dates, money and the like */
    size_t column_names;
    bool tells_problem;
} survey;

/* Where spaces divide cells, "Job ID" must count for as much as "Job" and "ID". */
static void survey_cell(span cell, separator between, survey *seen) {
    cell = span_trim(span_unquote(span_trim(cell)));
    seen->cells++;
    seen->filled += cell.length > 0;
    char text[BARE_SIZE];
    snprintf(text, sizeof text, "%.*s", (int)cell.length, cell.start);
    cell_value value;
    cell_look(text, &value);
    seen->values += value.kind != CELL_EMPTY && value.kind != CELL_TEXT;
    if (cell_is_number(cell)) {
        seen->numbers++;
    } else if (cell.length > 0 && cell.length < KEY_SIZE) {
        column_key key = key_of(cell);
        const standard_column *meant = standard_column_meant(key.text);
        if (meant != NULL || key_is_machine(key.text)) {
            seen->column_names += between.gap == 0 ? 1 : span_count_spaced(cell, 1);
        }
        seen->tells_problem = seen->tells_problem || (meant != NULL && meant->tells_problem);
    }
}

/* A rough split, which unlike the parser must get through titles that are not CSV. */
static survey survey_line(span line, separator between) {
    survey seen = {0};
    line.length = line.length < BYTES_SURVEYED ? line.length : BYTES_SURVEYED;
    if (between.gap > 0) {
        for (span cell; span_take_spaced(&line, between.gap, &cell);) {
            survey_cell(cell, between, &seen);
        }
        return seen;
    }
    bool quoted = false;
    for (size_t start = 0, at = 0; at <= line.length; at++) {
        if (at == line.length || (line.start[at] == between.character && !quoted)) {
            survey_cell((span){line.start + start, at - start}, between, &seen);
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

static bool starts_with(span line, const char *start) {
    return line.length >= strlen(start) && memcmp(line.start, start, strlen(start)) == 0;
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

/* A title may well hold the words "assembly" and "job", so spaces are less convincing. A comment
 * may list the columns, so it is the header only if nothing else is. Headings that are all unknown
 * still show by their shape: words, above a row of as many cells that has values. */
enum {
    RANK_LONE_NAME = 1 << 22,
    RANK_SHAPED = 2 << 22,
    RANK_SHAPED_WITH_NAME = 3 << 22,
    RANK_COMMENT = 4 << 22,
    RANK_SPACED = 5 << 22,
    RANK_SURE = 6 << 22,
    RANK_PER_NAME = 16
};

/* Surveys the next line that has anything in it. */
static survey survey_below(span line, separator between) {
    survey seen = {0};
    const char *text = after_line(line);
    for (int tried = 0;
         tried < 3 && *text != '\0' && (seen.filled == 0 || is_decoration(span_trim(line)));
         tried++) {
        line = record_at(text);
        seen = survey_line(line, between);
        text = after_line(line);
    }
    return seen;
}

static bool has_shape_of_header(span line, survey seen, separator between) {
    if (between.gap > 0 || seen.filled < 2 || seen.values > 0) {
        return false;
    }
    survey below = survey_below(line, between);
    return below.cells == seen.cells && below.values > 0;
}

static size_t rank_as_header(span line, survey seen, separator between) {
    bool is_comment = starts_with(span_trim(line), "#") && line.start[1] != between.character;
    bool is_shaped = !is_comment && has_shape_of_header(line, seen, between);
    size_t detail = RANK_PER_NAME * seen.column_names +
                    (is_shaped ? (size_t)min64((int64_t)seen.filled, RANK_PER_NAME - 1) : 0);
    if (is_shaped && (!seen.tells_problem || seen.column_names == 1)) {
        return (seen.tells_problem ? RANK_SHAPED_WITH_NAME : RANK_SHAPED) + detail;
    }
    if (!seen.tells_problem) {
        return is_comment ? 0 : detail + 1;
    }
    if (seen.column_names == 1) {
        return between.gap == 0 && !is_comment ? RANK_LONE_NAME + 1 : RANK_LONE_NAME;
    }
    if (is_comment) {
        return RANK_COMMENT + detail;
    }
    return (between.gap == 0 ? RANK_SURE : RANK_SPACED) + detail;
}

/* Spaces divide nothing where another character gives the line the shape of a header. Returns the
 * best rank. */
static size_t find_header(const char *text, bool has_commas, dialect *best) {
    separator declared = {(char)(has_commas ? ',' : declared_separator(line_at(text))), 0};
    bool is_declared = declared.character != '\0' && declared.character != ' ';
    const separator *choices = is_declared ? &declared : separators;
    size_t count = is_declared ? 1 : sizeof separators / sizeof *separators;
    size_t best_rank = 0;
    for (size_t number = 1; number <= LINES_SEARCHED && *text != '\0'; number++) {
        span line = record_at(text);
        if (best_rank >= RANK_SURE && survey_line(line, best->between_cells).numbers > 0) {
            break;
        }
        bool is_shaped = false;
        for (size_t i = 0;
             i < count && !is_decoration(span_trim(line)) && !(is_shaped && choices[i].gap > 0);
             i++) {
            survey seen = survey_line(line, choices[i]);
            size_t rank = rank_as_header(line, seen, choices[i]);
            is_shaped |= has_shape_of_header(line, seen, choices[i]);
            if (rank > best_rank) {
                best_rank = rank;
                *best = (dialect){choices[i], text, .header_line = number};
            }
        }
        text = after_line(line_at(text));
    }
    return best_rank;
}

table_likeness dialect_likeness(const char *text) {
    dialect found;
    size_t rank = find_header(text, true, &found);
    if (rank < RANK_SHAPED) {
        return NO_TABLE;
    }
    return rank >= RANK_SHAPED + 2 * RANK_PER_NAME ? TABLE_OF_JOBS : SOME_TABLE;
}

/* Sorting a sheet with its header can leave jobs above it, and those must not pass as titles. */
static kb_code check_titles(const char *text, const dialect *d, table *t, kb_error *error) {
    size_t columns = survey_line(record_at(d->header), d->between_cells).cells;
    bool has_title = false;
    for (size_t number = 1; number < d->header_line; number++) {
        span line = line_at(text);
        text = after_line(line);
        span trimmed = span_trim(line);
        if (is_decoration(trimmed) || starts_with(trimmed, "#") || declared_separator(line) != 0) {
            continue;
        }
        survey seen = survey_line(line, d->between_cells);
        if (seen.cells == columns && seen.numbers >= 2) {
            return LINE_FAIL(t, number, error,
                             "this looks like a job, but the header is on line %zu; move it below "
                             "the header, or start it with \"# \"",
                             d->header_line);
        }
        has_title = true;
    }
    kb_error note;
    line_describe(t, d->header_line, &note, "took this as the header, and skipped what is above");
    return has_title ? table_add_note(t, &note, error) : KB_OK;
}

kb_code dialect_detect(const char *text, table *t, dialect *found, kb_error *error) {
    *found = (dialect){separators[0], text, .header_line = 1};
    find_header(text, t->is_worksheet, found);
    kb_code code = check_titles(text, found, t, error);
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
    survey seen = survey_line(line, d->between_cells);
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
