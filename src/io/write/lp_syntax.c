#include "io/write/lp_syntax.h"

#include "base/printable.h"
#include "io/write/text_layout.h"

#include <math.h>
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

lp_scale lp_choose_scale(FILE *stream, int time_decimals, int64_t longest, int64_t shortest) {
    enum { LEAST_DIGITS = 0, MOST_DIGITS = 6, DIGITS_WHEN_SCALED = 4, SAFE_RATIO = 20000 };
    int digits = longest > 0 ? (int)floor(log10((double)longest)) + 1 - time_decimals : 0;
    bool fits = digits >= LEAST_DIGITS && digits <= MOST_DIGITS;
    lp_scale scale = {{time_decimals, fits ? 0 : DIGITS_WHEN_SCALED - digits},
                      longest / SAFE_RATIO >= shortest};
    if (!fits) {
        fprintf(stream, "\\ Times are in units of 1e%d. The cost is in the file's own.\n",
                -scale.time.exponent);
    }
    if (scale.is_delicate) {
        fputs("\\ Times differ so much that a solver's tolerances may let operations overlap.\n",
              stream);
    }
    return scale;
}

lp_row lp_begin_objective(FILE *stream, int decimals, lp_scale scale) {
    fputs("Minimize\n cost:", stream);
    return (lp_row){stream, {decimals, -scale.time.exponent}, 0};
}

void lp_end_objective(const lp_row *row) {
    fputs("\nSubject To\n", row->stream);
}

lp_row lp_begin_row(FILE *stream, lp_name name, lp_unit unit, lp_name first) {
    fprintf(stream, " %s: + %s", name.text, first.text);
    return (lp_row){stream, unit, 1};
}

static void write_number(const lp_row *row, int64_t units) {
    fprintf(row->stream, " %s", format_trimmed((kb_decimal){units, row->unit.decimals}).text);
    if (row->unit.exponent != 0 && units != 0) {
        fprintf(row->stream, "e%d", row->unit.exponent);
    }
}

static void begin_term(lp_row *row, const char *sign) {
    bool wraps = row->terms > 0 && row->terms % TERMS_PER_LINE == 0;
    fprintf(row->stream, "%s %s", wraps ? "\n  " : "", sign);
    row->terms++;
}

void lp_term(lp_row *row, int64_t coefficient, lp_name variable) {
    begin_term(row, coefficient < 0 ? "-" : "+");
    write_number(row, llabs(coefficient));
    fprintf(row->stream, " %s", variable.text);
}

void lp_unit_term(lp_row *row, const char *sign, lp_name variable) {
    begin_term(row, sign);
    fprintf(row->stream, " %s", variable.text);
}

void lp_end_row(const lp_row *row, const char *relation, int64_t right_side) {
    fprintf(row->stream, " %s", relation);
    write_number(row, right_side);
    fputc('\n', row->stream);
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

void lp_write_separation(FILE *stream, const char *stem, int first, int second, lp_unit unit,
                         int64_t distance, int64_t slack) {
    char row_stem[16];
    snprintf(row_stem, sizeof row_stem, "%s_gap", stem);
    lp_row row =
        lp_begin_row(stream, lp_pair(row_stem, first, second), unit, lp_single(stem, second));
    lp_unit_term(&row, "-", lp_single(stem, first));
    lp_term(&row, slack, lp_before(second, first));
    lp_end_row(&row, ">=", distance);
}

static void write_choice(FILE *stream, int first, int second) {
    lp_row row = lp_begin_row(stream, lp_pair("order", first, second), (lp_unit){0, 0},
                              lp_before(first, second));
    lp_unit_term(&row, "+", lp_before(second, first));
    lp_end_row(&row, "=", 1);
}

static void write_binaries(FILE *stream, int one, int other) {
    fprintf(stream, " %s %s\n", lp_before(one, other).text, lp_before(other, one).text);
}

/* Returns whether any pair competes. */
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

void lp_finish(FILE *stream, int count, lp_competition *compete, const void *context,
               const char *flag) {
    if (write_pairs(stream, count, compete, context, write_choice) || flag != NULL) {
        fputs("Binary\n", stream);
        write_pairs(stream, count, compete, context, write_binaries);
    }
    for (int index = 0; flag != NULL && index < count; index++) {
        fprintf(stream, " %s\n", lp_single(flag, index).text);
    }
    fputs("End\n", stream);
}
