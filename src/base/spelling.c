#include "kitbound/names.h"

#include "base/numbers.h"

#include <string.h>

enum { LONGEST_NAME = 32, SHORTEST_PREFIX = 3, UNLIKE = 1000 };

static int folded(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static bool same_letter(char a, char b) {
    return folded(a) == folded(b);
}

/* The fewest letters to add, drop, change or swap with a neighbour, to turn `a` into `b`. */
static int64_t edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int64_t edits[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            edits[i][j] = min64(min64(edits[i - 1][j], edits[i][j - 1]) + 1,
                                edits[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                edits[i][j] = min64(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }
    }
    return edits[a_length][b_length];
}

/* The edit distance if `typed` begins the name or differs in a third at most, and else UNLIKE. */
static int64_t slip_size(const char *typed, const char *name) {
    int typed_length = (int)strnlen(typed, LONGEST_NAME + 1);
    int length = (int)strnlen(name, LONGEST_NAME + 1);
    if (typed_length > LONGEST_NAME || length > LONGEST_NAME) {
        return UNLIKE;
    }
    int64_t edits = edit_distance(typed, typed_length, name, length);
    bool stops_short =
        typed_length >= SHORTEST_PREFIX && strncmp(typed, name, (size_t)typed_length) == 0;
    return stops_short || 3 * edits <= max64(typed_length, length) ? edits : UNLIKE;
}

const char *kb_likelier_name(const char *typed, const char *candidate, const char *best) {
    int64_t to_beat = best == NULL ? UNLIKE : slip_size(typed, best);
    return slip_size(typed, candidate) < to_beat ? candidate : best;
}
