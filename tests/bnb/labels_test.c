#include "base/random.h"
#include "bnb/assembly/labels.h"

#include <criterion/criterion.h>

enum { LATEST = 60, MOST_HINGES = 20, RIVALS = 3 };

static suffix random_suffix(random_stream *random, hinge *hinges) {
    suffix node = {.cost = {random_below(random, 60), 0, hinges}, .latest = LATEST};
    int count = random_below(random, random_below(random, 4) ? 3 : MOST_HINGES);
    for (int64_t knee = 0; node.cost.count < count; node.cost.count++) {
        knee += 1 + random_below(random, 2 * LATEST / count);
        hinges[node.cost.count] = (hinge){knee, 1 + random_below(random, 3)};
    }
    return node;
}

Test(labels, a_handover_is_dropped_only_where_a_stored_suffix_beats_it) {
    int pruned_together = 0;
    int narrowed = 0;
    for (uint64_t seed = 0; seed < 30000; seed++) {
        random_stream random = {seed};
        hinge hinges[RIVALS + 1][MOST_HINGES];
        suffix node = random_suffix(&random, hinges[RIVALS]);
        bool wins_ties = seed % 2;
        bool beaten[LATEST + 1] = {false};
        bool beaten_by_one = false;
        bool pruned = false;
        suffix_contest contest;
        memo_query query = suffix_query(&node, &contest);
        for (int i = 0; i < RIVALS && !pruned; i++) {
            suffix rival = random_suffix(&random, hinges[i]);
            suffix_contest unused;
            suffix_label label;
            query.write(&label, suffix_query(&rival, &unused).context);
            pruned = query.compare(&label, wins_ties, query.context) == STORED_PRUNES;
            beaten_by_one = true;
            for (int time = 0; time <= LATEST; time++) {
                bool wins = curve_at(&rival.cost, time) < curve_at(&node.cost, time) + wins_ties;
                beaten[time] = beaten[time] || wins;
                beaten_by_one = beaten_by_one && wins;
            }
        }
        if (!pruned) {
            suffix_keep_unbeaten(&node, &contest);
        }
        for (int time = 0; time <= LATEST; time++) {
            if (!beaten[time] && (pruned || time < node.earliest || time > node.latest)) {
                cr_assert_fail("seed %lu", seed);
            }
        }
        pruned_together += pruned && !beaten_by_one;
        narrowed += node.earliest > 0 || node.latest < LATEST;
    }
    cr_assert(pruned_together > 100 && narrowed > 1000);
}
