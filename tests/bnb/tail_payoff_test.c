#include "bnb/assembly/tails.h"

#include <criterion/criterion.h>

/* A rise of 40 is felt as 30, and so saves three quarters of the outlook. */
static const tail_payoff payoff = {{.slack = 100, .work = 1000, .last_step = 20, .next_step = 30},
                                   .outlook = 8000};

Test(tail_payoff, a_tail_pays_if_it_saves_more_than_it_takes) {
    cr_assert(tail_pays(&payoff, 5900, 40, 0));
    cr_assert_not(tail_pays(&payoff, 6100, 40, 0));
    cr_assert_not(tail_pays(&payoff, 5900, 20, 0));
}

Test(tail_payoff, a_cheap_tail_need_not_add_anything) {
    cr_assert(tail_pays(&payoff, 1000, 0, 0));
    cr_assert_not(tail_pays(&payoff, 1100, 0, 0));
}

Test(tail_payoff, no_outlook_makes_tails_outgrow_the_last_pass) {
    tail_payoff inflated = {payoff.passes, MAX_VALUE};
    cr_assert(tail_pays(&inflated, 10000, 40, 6000));
    cr_assert_not(tail_pays(&inflated, 10000, 40, 6001));
}
