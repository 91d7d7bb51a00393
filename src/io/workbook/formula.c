#include "io/workbook/formula.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *reference_take(const char *at, size_t *row, size_t *column) {
    *column = 0;
    for (at += *at == '$'; (*at | ' ') >= 'a' && (*at | ' ') <= 'z' && *column < LAST_ROW; at++) {
        *column = 26 * *column + (size_t)((*at | ' ') - 'a') + 1;
    }
    char *end = NULL;
    *row = strtoul(at + (*at == '$'), &end, 10);
    return end;
}

bool formula_is_subtotal(const char *formula, size_t column) {
    const char *at = formula + strspn(formula, "=+ ");
    if (strncasecmp(at, "SUBTOTAL(", strlen("SUBTOTAL(")) == 0) {
        return true;
    }
    bool is_sum = strncasecmp(at, "SUM(", strlen("SUM(")) == 0;
    at += is_sum ? strlen("SUM(") : 0;
    for (size_t count = 1;; count++, at++) {
        size_t row = 0;
        size_t its_column = 0;
        at = reference_take(at, &row, &its_column);
        if (row == 0 || its_column != column) {
            return false;
        }
        if (*at == '\0' || strchr(":,+", *at) == NULL) {
            return is_sum ? strcmp(at, ")") == 0 : *at == '\0' && count > 1;
        }
    }
}
