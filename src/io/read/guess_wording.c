#include "io/read/guess_wording.h"

const char *refusal_of(column_guess guess) {
    static const char *const causes[GUESS_COUNT] = {
        [GUESS_FORMULAS] = "these are formulas without values, or errors; open the file in a "
                           "spreadsheet, mend them and save it",
        [GUESS_UNREADABLE] =
            "this seems to bear on the plan, but its cells cannot be read; write each as a plain "
            "number with the unit in the heading, or as a date such as 2027-01-31",
        [GUESS_TIME_OF_DAY] = "these look like times of day; put each in one cell with its date, "
                              "as in 2027-01-31 14:30",
        [GUESS_STEP] = "steps that follow each other are a routing, which kitbound plans as a job "
                       "shop: a row for each step, with the next step as its parent",
        [GUESS_LATER_WORK] =
            "work after the assembly is not supported. Add it to the assembly's time if it holds "
            "up that machine, or else move the due dates up by it and remove the column",
        [GUESS_WAIT] = "time spent waiting is not supported. Only if this is a component machine "
                       "that takes one job at a time, add it to --machines",
        [GUESS_EARLINESS] = "a cost of being early is supported only just in time, on a single "
                            "machine or in a job shop",
        [GUESS_FLAT_PENALTY] =
            "this looks like a fee that is paid once, however late; pass --objective "
            "weighted-late-jobs, and name it with --column weight=HEADING",
        [GUESS_PIECE_PENALTY] = "this looks like a cost for each piece, but a weight is for the "
                                "whole order; multiply it by the quantity, and call it weight"};
    return causes[guess];
}

const char *excuse_of(column_guess guess) {
    static const char *const excuses[GUESS_COUNT] = {
        [GUESS_PENALTY] =
            "the cost of lateness is elsewhere or unclear, and --column weight=HEADING names it",
        [GUESS_MONEY] = "it looks like money, but not the cost of lateness",
        [GUESS_QUANTITY] = "it looks like a second quantity",
        [GUESS_PRIORITY] = ("a priority is a rank and no cost of lateness (if a higher number does "
                            "cost more, pass it as --column weight=HEADING instead)"),
        [GUESS_MEASURE] = "it looks like a measure, and no time or cost of lateness",
        [GUESS_IDENTIFIER] = "it looks like an identifier",
        [GUESS_SUM] = "it looks worked out from other columns"};
    return excuses[guess] != NULL ? excuses[guess] : "it does not seem to bear on the plan";
}
