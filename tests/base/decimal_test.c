#include "base/decimal.h"

#include "api/fixtures.h"

#include <criterion/criterion.h>

Test(decimal, reads_numbers_exactly_with_the_fewest_decimals) {
    const char *const cases[][2] = {
        {"12", "12"},
        {"+012.00", "12"},
        {"-0.50", "-0.5"},
        {".25", "0.25"},
        {"100.", "100"},
        {"1e3", "1000"},
        {"1.5E-2", "0.015"},
        {"-0.000", "0"},
        {"0e999999999999", "0"},
        {"1.0000000000000000000000000", "1"},
        {"0.000000000000000001", "0.000000000000000001"},
        {"9223372036854775807", "9223372036854775807"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        kb_decimal number;
        cr_assert_eq(decimal_parse(cases[i][0], &number), DECIMAL_OK, "%s", cases[i][0]);
        assert_decimal(number, cases[i][1]);
    }
}

static void assert_status(const char *const *texts, decimal_status expected) {
    for (kb_decimal number; *texts != NULL; texts++) {
        cr_assert_eq(decimal_parse(*texts, &number), expected, "%s", *texts);
    }
}

Test(decimal, tells_what_is_no_number_from_what_is_too_long) {
    assert_status((const char *[]){"", "-", ".", "1,5", "1.2.3", "1e", "e3", "0x10", "nan", "inf",
                                   "1 2", "--1", NULL},
                  DECIMAL_NOT_A_NUMBER);
    assert_status((const char *[]){"9223372036854775808", "1e19", "1e-19", "1e99999999999",
                                   "1.0000000000000000001", NULL},
                  DECIMAL_TOO_MANY_DIGITS);
}

Test(decimal, rescales_only_without_loss) {
    int64_t units = 0;
    cr_assert(decimal_rescale((kb_decimal){-15, 1}, 3, &units));
    cr_assert_eq(units, -1500);
    cr_assert_not(decimal_rescale((kb_decimal){15, 1}, 0, &units));
    cr_assert_not(decimal_rescale((kb_decimal){10, 0}, 18, &units));
}

Test(decimal, formats_the_extremes) {
    assert_decimal((kb_decimal){INT64_MIN, KB_MAX_DECIMALS},
                   "-0.000000000000000009223372036854775808");
    assert_decimal((kb_decimal){1200, 2}, "12.00");
    assert_decimal((kb_decimal){1, KB_MAX_DECIMALS + 1}, "");
    cr_assert_float_eq(kb_decimal_to_double((kb_decimal){-125, 2}), -1.25, 1e-12);
}
