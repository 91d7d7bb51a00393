/* Built on its own, under AddressSanitizer only, and expected to fail. */
#include <criterion/criterion.h>
#include <stdlib.h>

static void *volatile block;

Test(canary, leaks) {
    /* Many, because a stale pointer on the stack could keep one reachable. */
    for (int i = 0; i < 100; i++) {
        block = malloc(64);
    }
    cr_assert_not_null(block);
}
