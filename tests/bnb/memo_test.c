#include "bnb/assembly/walker.h"

#include <criterion/criterion.h>

static arena budget;
static memo table;

static void make_memo(void) {
    budget = arena_with_budget(1 << 20);
    cr_assert(memo_init(&table, 128, sizeof(prefix_label), &budget));
    memo_start_pass(&table);
}

static void free_memo(void) {
    memo_free(&table);
}

TestSuite(memo, .init = make_memo, .fini = free_memo);

static memo_outcome admit(uint64_t key, int64_t cost, int64_t free_at) {
    prefix node = {.open = {{key % 7, key}}, .label = {cost, free_at}, .delay_rate = 3};
    memo_query query = prefix_query(&node);
    return memo_admit(&(memo_user){.table = &table}, &query);
}

Test(memo, weighs_a_later_end_against_a_lower_cost) {
    cr_assert_eq(admit(1, 100, 50), MEMO_ADDED);
    cr_assert_eq(admit(1, 100, 50), MEMO_PRUNED);
    cr_assert_eq(admit(1, 106, 48), MEMO_PRUNED);
    cr_assert_eq(admit(1, 105, 48), MEMO_ADDED);
    cr_assert_eq(admit(1, 99, 50), MEMO_REPLACED);
    cr_assert_eq(admit(8, 200, 90), MEMO_ADDED);
}

Test(memo, an_earlier_pass_prunes_only_what_is_strictly_worse) {
    for (int passes_between = 1; passes_between < 600; passes_between++) {
        admit(1, 100, 50);
        for (int pass = 0; pass < passes_between; pass++) {
            memo_start_pass(&table);
        }
        cr_assert_eq(admit(1, 101, 50), MEMO_PRUNED);
        cr_assert_eq(admit(1, 100, 50), MEMO_REPLACED);
        cr_assert_eq(admit(1, 100, 50), MEMO_PRUNED);
    }
}

Test(memo, grows_to_its_budget_without_losing_an_entry) {
    for (uint64_t key = 0; key < 30; key++) {
        cr_assert_eq(admit(key, 1, 1), MEMO_ADDED);
    }
    for (size_t old = table.bucket_count; memo_double(&table, &budget); old *= 2) {
        for (size_t index = old; index-- > 0;) {
            memo_split_buckets(&table, index, index + 1);
        }
    }
    size_t bytes = table.bucket_count * table.bucket_bytes;
    cr_assert(bytes > 3 << 18 && bytes <= 1 << 20);
    for (uint64_t key = 0; key < 30; key++) {
        cr_assert_eq(admit(key, 1, 1), MEMO_PRUNED);
    }
}
