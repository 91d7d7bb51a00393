#include "options/value.h"

#include "base/decimal.h"
#include "base/error.h"
#include "io/read/csv_reader.h"
#include "kitbound/names.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static kb_code refuse(const option_row *row, const char *text, const char *wanted,
                      kb_error *error) {
    return FAIL(error, KB_ERROR_OPTION, "--%s must be %s, not \"%.60s\"", row->info.name, wanted,
                text);
}

static kb_code parse_choice(const option_row *row, const char *text, int64_t *number,
                            kb_error *error) {
    char wanted[sizeof error->message] = "one of ";
    const char *meant = NULL;
    for (size_t index = 0; row->info.choice(index) != NULL; index++) {
        const char *choice = row->info.choice(index);
        if (strcmp(choice, text) == 0) {
            *number = (int64_t)index;
            return KB_OK;
        }
        size_t used = strlen(wanted);
        snprintf(wanted + used, sizeof wanted - used, "%s%s", index == 0 ? "" : ", ", choice);
        meant = kb_likelier_name(text, choice, meant);
    }
    if (meant != NULL) {
        return FAIL(error, KB_ERROR_OPTION, "unknown --%s \"%s\"; did you mean %s?", row->info.name,
                    text, meant);
    }
    return refuse(row, text, wanted, error);
}

static kb_code parse_number(const option_row *row, const char *text, int64_t *number,
                            kb_error *error) {
    kb_decimal given;
    int64_t least = 0;
    int64_t most = 0;
    decimal_rescale((kb_decimal){row->least, 0}, row->decimals, &least);
    decimal_rescale((kb_decimal){row->most, 0}, row->decimals, &most);
    if (decimal_parse(text, &given) == DECIMAL_OK &&
        decimal_rescale(given, row->decimals, number) && *number >= least && *number <= most) {
        return KB_OK;
    }
    double rough = decimal_parse_roughly(text);
    if (row->is_rounded && rough >= (double)row->least && rough <= (double)row->most) {
        *number = llround(rough * pow(10, row->decimals));
        return KB_OK;
    }
    char wanted[128];
    int used = snprintf(wanted, sizeof wanted, "a %snumber from %" PRId64 " to %" PRId64,
                        row->decimals == 0 ? "whole " : "", row->least, row->most);
    if (row->decimals > 0 && !row->is_rounded) {
        snprintf(wanted + used, sizeof wanted - (size_t)used, " with at most %d decimals",
                 row->decimals);
    }
    return refuse(row, text, wanted, error);
}

/* The bytes in a unit such as "", "K", "MB" or "GiB"; 0 for anything else. */
static double unit_bytes(const char *unit) {
    static const char prefixes[] = "KkMmGgTt";
    const char *prefix = unit[0] == '\0' ? NULL : strchr(prefixes, unit[0]);
    const char *rest = prefix == NULL ? unit : unit + 1;
    if (rest[0] != '\0' && strcasecmp(rest, "B") != 0 &&
        (prefix == NULL || strcasecmp(rest, "iB") != 0)) {
        return NAN;
    }
    return prefix == NULL ? 1 : ldexp(1, 10 * (int)((prefix - prefixes) / 2 + 1));
}

static kb_code parse_bytes(const option_row *row, const char *text, int64_t *number,
                           kb_error *error) {
    char digits[KB_DECIMAL_TEXT_SIZE];
    size_t length = strspn(text, "0123456789.");
    snprintf(digits, sizeof digits, "%.*s", (int)length, text);
    kb_decimal amount;
    if (length < sizeof digits && decimal_parse(digits, &amount) == DECIMAL_OK) {
        double bytes = kb_decimal_to_double(amount) * unit_bytes(text + length);
        if (bytes >= (double)row->least && bytes < (double)PTRDIFF_MAX) {
            *number = (int64_t)bytes;
            return KB_OK;
        }
    }
    return refuse(row, text, "a size such as 512M or 4G", error);
}

static kb_code parse_list(const option_row *row, const char *text, text_list *list,
                          kb_error *error) {
    size_t first = list->count;
    kb_code code = csv_split(text, list);
    if (code == KB_ERROR_MEMORY) {
        return out_of_memory(error);
    }
    bool valid = code == KB_OK && list->count > first;
    for (size_t i = first; valid && i < list->count; i++) {
        valid = text_at(list, i)[0] != '\0';
    }
    code = valid ? KB_OK : refuse(row, text, "names separated by commas", error);
    for (size_t i = first; code == KB_OK && row->info.choice != NULL && i < list->count; i++) {
        int64_t choice = 0;
        char name[sizeof error->message];
        const char *item = text_at(list, i);
        snprintf(name, sizeof name, "%.*s", (int)strcspn(item, row->has_settings ? ":" : ""), item);
        code = parse_choice(row, name, &choice, error);
    }
    return code;
}

/* Each list is kept whole, since it may be one order of the jobs. */
static kb_code add_whole_list(const option_row *row, const char *text, text_list *lists,
                              kb_error *error) {
    text_list items = {0};
    kb_code code = parse_list(row, text, &items, error);
    text_list_free(&items);
    return code == KB_OK && !text_list_add(lists, text) ? out_of_memory(error) : code;
}

kb_code option_value_add(const option_row *row, const char *text, option_value *value,
                         kb_error *error) {
    value->given = true;
    switch (row->type) {
    case VALUE_CHOICE:
        return parse_choice(row, text, &value->number, error);
    case VALUE_NUMBER:
        return parse_number(row, text, &value->number, error);
    case VALUE_BYTES:
        return parse_bytes(row, text, &value->number, error);
    case VALUE_TEXT:
    case VALUE_REPEATED_TEXT:
        if (text[0] == '\0') {
            return refuse(row, text,
                          strcmp(row->info.value_name, "FILE") == 0 ? "the name of a file"
                                                                    : row->info.value_name,
                          error);
        }
        return text_list_add(&value->list, text) ? KB_OK : out_of_memory(error);
    case VALUE_REPEATED_LIST:
        return add_whole_list(row, text, &value->list, error);
    default:
        return parse_list(row, text, &value->list, error);
    }
}
