#include "io/write/lp_syntax.h"

#include "base/printable.h"
#include "io/write/text_layout.h"

#include <stdlib.h>

/* Some readers limit the length of a line, comments included. */
enum { TERMS_PER_LINE = 4, LONGEST_KEY = 120 };

lp_name lp_single(const char *stem, int index) {
    lp_name name;
    snprintf(name.text, sizeof name.text, "%s_%d", stem, index + 1);
    return name;
}

lp_name lp_pair(const char *stem, int first, int second) {
    lp_name name;
    snprintf(name.text, sizeof name.text, "%s_%d_%d", stem, first + 1, second + 1);
    return name;
}

lp_name lp_before(int earlier, int later) {
    return lp_pair("before", earlier, later);
}

lp_row lp_begin_objective(FILE *stream, int decimals) {
    fputs("Minimize\n", stream);
    return lp_begin_row(stream, (lp_name){"cost"}, decimals);
}

void lp_end_objective(const lp_row *row) {
    fputs("\nSubject To\n", row->stream);
}

lp_row lp_begin_row(FILE *stream, lp_name name, int decimals) {
    fprintf(stream, " %s:", name.text);
    return (lp_row){stream, decimals, 0};
}

static number_text number_in(const lp_row *row, int64_t units) {
    return format_trimmed((kb_decimal){units, row->decimals});
}

static void begin_term(lp_row *row, const char *sign) {
    bool wraps = row->terms > 0 && row->terms % TERMS_PER_LINE == 0;
    fprintf(row->stream, "%s %s", wraps ? "\n  " : "", sign);
    row->terms++;
}

void lp_term(lp_row *row, int64_t coefficient, lp_name variable) {
    begin_term(row, coefficient < 0 ? "-" : "+");
    fprintf(row->stream, " %s %s", number_in(row, llabs(coefficient)).text, variable.text);
}

void lp_unit_term(lp_row *row, const char *sign, lp_name variable) {
    begin_term(row, sign);
    fprintf(row->stream, " %s", variable.text);
}

void lp_end_row(const lp_row *row, const char *relation, int64_t right_side) {
    fprintf(row->stream, " %s %s\n", relation, number_in(row, right_side).text);
}

void lp_write_key(FILE *stream, const char *noun, const text_list *names, int count) {
    for (int index = 0; index < count; index++) {
        fprintf(stream, "\\ %s %d: ", noun, index + 1);
        const char *name = text_at(names, (size_t)index);
        for (const char *rest = name; *rest != '\0' && rest - name < LONGEST_KEY;) {
            printable character = printable_take(&rest);
            fwrite(character.bytes, 1, character.length, stream);
        }
        fputc('\n', stream);
    }
}

void lp_write_separation(FILE *stream, const char *stem, int first, int second, kb_decimal distance,
                         int64_t slack) {
    char row_stem[16];
    snprintf(row_stem, sizeof row_stem, "%s_gap", stem);
    lp_row row = lp_begin_row(stream, lp_pair(row_stem, first, second), distance.decimals);
    lp_unit_term(&row, "+", lp_single(stem, second));
    lp_unit_term(&row, "-", lp_single(stem, first));
    lp_term(&row, slack, lp_before(second, first));
    lp_end_row(&row, ">=", distance.units);
}

static void write_choice(FILE *stream, int first, int second) {
    lp_row row = lp_begin_row(stream, lp_pair("order", first, second), 0);
    lp_unit_term(&row, "+", lp_before(first, second));
    lp_unit_term(&row, "+", lp_before(second, first));
    lp_end_row(&row, "=", 1);
}

static void write_binaries(FILE *stream, int one, int other) {
    fprintf(stream, " %s %s\n", lp_before(one, other).text, lp_before(other, one).text);
}

/* Returns whether there were any. */
static bool write_pairs(FILE *stream, int count, lp_competition *compete, const void *context,
                        void (*write_pair)(FILE *, int, int)) {
    bool any = false;
    for (int first = 0; first < count && !ferror(stream); first++) {
        for (int second = first + 1; second < count; second++) {
            if (compete(context, first, second)) {
                write_pair(stream, first, second);
                any = true;
            }
        }
    }
    return any;
}

void lp_finish(FILE *stream, int count, lp_competition *compete, const void *context) {
    if (write_pairs(stream, count, compete, context, write_choice)) {
        fputs("Binary\n", stream);
        write_pairs(stream, count, compete, context, write_binaries);
    }
    fputs("End\n", stream);
}
