#include "base/checksum.h"

#include <criterion/criterion.h>

enum { WORDS = 21 };

static uint64_t in_two_parts(const uint64_t *words, size_t first_part) {
    checksum sum = {.lanes = CHECKSUM_MOST_LANES};
    checksum_add(&sum, words, first_part);
    checksum_add(&sum, words + first_part, WORDS - first_part);
    return checksum_value(&sum);
}

Test(checksum, it_does_not_depend_on_the_portions) {
    uint64_t words[WORDS];
    for (size_t i = 0; i < WORDS; i++) {
        words[i] = i * i;
    }
    for (size_t first_part = 1; first_part <= WORDS; first_part++) {
        cr_assert_eq(in_two_parts(words, first_part), in_two_parts(words, 0));
    }
}

Test(checksum, it_notices_any_flipped_bit) {
    uint64_t intact = in_two_parts((uint64_t[WORDS]){0}, 0);
    for (unsigned bit = 0; bit < 64 * WORDS; bit++) {
        uint64_t words[WORDS] = {0};
        words[bit / 64] = UINT64_C(1) << bit % 64;
        cr_assert_neq(in_two_parts(words, 0), intact, "bit %u", bit);
    }
}
