#include "options/table.h"

#include "bnb/driver/settings.h"
#include "bnb/threads/resources.h"
#include "io/benchmark/formats.h"
#include "io/read/read_settings.h"
#include "methods/table.h"
#include "model/generator.h"
#include "options/switches.h"

#include <string.h>

static const char *objective_name(size_t index) {
    const objective *goal = objective_at(index);
    return goal == NULL ? NULL : goal->name;
}

static const char *family_name(size_t index) {
    const generator_family *family = generator_family_at(index);
    return family == NULL ? NULL : family->name;
}

static const char *format_name(size_t index) {
    const benchmark_format *format = benchmark_format_at(index);
    return format == NULL ? NULL : format->name;
}

static const char *direction_name(size_t index) {
    static const char *const names[] = {[DIRECTION_AUTO] = "auto",
                                        [DIRECTION_FORWARD] = "forward",
                                        [DIRECTION_BACKWARD] = "backward"};
    return index < sizeof names / sizeof *names ? names[index] : NULL;
}

static const char *traversal_name(size_t index) {
    static const char *const names[] = {[TRAVERSAL_AUTO] = "auto",
                                        [TRAVERSAL_DEPTH_FIRST] = "depth-first",
                                        [TRAVERSAL_LAYERS] = "layers"};
    return index < sizeof names / sizeof *names ? names[index] : NULL;
}

static const char *decimal_mark_name(size_t index) {
    static const char *const names[] = {
        [MARK_UNSETTLED] = "auto", [MARK_POINT] = "point", [MARK_COMMA] = "comma"};
    return index < sizeof names / sizeof *names ? names[index] : NULL;
}

/* Units, rules for times and orders of dates have no name for 0, which stands for no choice. */
static const char *unit_name(size_t index) {
    return index + 1 < UNIT_COUNT ? time_unit_names[index + 1] : NULL;
}

static const char *times_rule_name(size_t index) {
    static const char *const names[] = {[TIMES_PER_PIECE - 1] = "per-piece",
                                        [TIMES_PER_ORDER - 1] = "per-order"};
    return index < sizeof names / sizeof *names ? names[index] : NULL;
}

static const char *date_order_name(size_t index) {
    static const char *const names[] = {[ORDER_DAY_FIRST - 1] = "dmy",
                                        [ORDER_MONTH_FIRST - 1] = "mdy"};
    return index < sizeof names / sizeof *names ? names[index] : NULL;
}

static const char *clock_name(size_t index) {
    static const char *const names[] = {[false] = "working", [true] = "calendar"};
    return index < sizeof names / sizeof *names ? names[index] : NULL;
}

static const char *part_name(size_t index) {
    static const char *const names[] = {
        [PART_JOBS] = "jobs", [PART_SHOP] = "shop", [PART_CHANGEOVERS] = "changeovers"};
    return index < sizeof names / sizeof *names ? names[index] : NULL;
}

static const char *switch_name(size_t index) {
    static const char *const names[] = {[false] = "no", [true] = "yes"};
    return index < sizeof names / sizeof *names ? names[index] : NULL;
}

enum {
    FINE_DECIMALS = 9,
    LONGEST_TIME_LIMIT = 1000000000,
    MOST_STATIONS_MADE = 100,
    MOST_SEEDS = 10000
};

enum {
    SOLVE = 1U << KB_TASK_SOLVE,
    GENERATE = 1U << KB_TASK_GENERATE,
    COMPARE = 1U << KB_TASK_COMPARE,
    CONVERT = 1U << KB_TASK_CONVERT,
};

/* clang-format off */
static const option_row rows[OPTION_COUNT] = {
    [OPTION_OBJECTIVE] = {
        {"objective", "NAME", NULL, "what to minimise; by default the first that the file allows",
         objective_name},
        SOLVE | COMPARE, .type = VALUE_CHOICE},
    [OPTION_METHOD] = {
        {"method", "NAME", NULL, "how to solve; by default exact, or ils for just in time",
         method_name_at},
        SOLVE, .type = VALUE_CHOICE},
    [OPTION_METHODS] = {
        {"method", "M,M", NULL, "what to compare, such as fap,vls:iterations=500; by default all that are quick",
         method_name_at},
        COMPARE, .type = VALUE_LIST, .has_settings = true},
    [OPTION_SEQUENCES] = {
        {"sequence", "A,B,C", NULL, "an order of all jobs to compare; may be repeated", NULL},
        COMPARE, .type = VALUE_REPEATED_LIST},
    [OPTION_SEEDS] = {
        {"seeds", "N", "1", "runs of each method that is not constructive, from --seed upwards", NULL},
        COMPARE, VALUE_NUMBER, .least = 1, .most = MOST_SEEDS},
    [OPTION_EQUAL_TIME] = {
        {"equal-time", "SECONDS", NULL, "the time of every run; a method that ends sooner starts again",
         NULL},
        COMPARE, VALUE_NUMBER, .most = LONGEST_TIME_LIMIT, .decimals = FINE_DECIMALS,
        .is_rounded = true},
    [OPTION_GROUP_BY] = {
        {"group-by", "A,B", NULL, "sum up by jobs, machines, folder, or columns of --table", NULL},
        COMPARE, .type = VALUE_LIST},
    [OPTION_FOLDER] = {
        {"folder", "FOLDER", NULL, "keep a study's proofs and runs there, and go on from them", NULL},
        COMPARE, .type = VALUE_TEXT},
    [OPTION_THREADS] = {
        {"threads", "N", NULL, "threads to search with; by default one for each usable core", NULL},
        SOLVE | COMPARE, VALUE_NUMBER, .least = 1, .most = MAX_THREADS},
    [OPTION_TIME_LIMIT] = {
        {"time-limit", "SECONDS", NULL, "stop after this long, with the best schedule and a bound",
         NULL},
        SOLVE | COMPARE, VALUE_NUMBER, .most = LONGEST_TIME_LIMIT, .decimals = FINE_DECIMALS,
        .is_rounded = true},
    [OPTION_NODE_LIMIT] = {
        {"node-limit", "N", NULL, "stop after about this many nodes; the default is then one thread",
         NULL},
        SOLVE | COMPARE, VALUE_NUMBER, .least = 1, .most = INT64_MAX},
    [OPTION_MEMORY_LIMIT] = {
        {"memory-limit", "SIZE", NULL, "such as 512M or 4G; by default half of what may be used",
         NULL},
        SOLVE | COMPARE, .type = VALUE_BYTES, .least = 1},
    [OPTION_DISK_LIMIT] = {
        {"disk-limit", "SIZE", NULL, "for what outgrows the memory; by default half of what is free in TMPDIR",
         NULL},
        SOLVE | COMPARE, .type = VALUE_BYTES},
    [OPTION_GAP] = {
        {"gap", "PERCENT", "0", "stop once the cost is proven this close to optimal", NULL},
        SOLVE | COMPARE, VALUE_NUMBER, .most = 100, .decimals = FINE_DECIMALS, .is_rounded = true},
    [OPTION_SEED] = {
        {"seed", "N", "1", "seed of the search's random choices", NULL},
        SOLVE | COMPARE, VALUE_NUMBER, .most = INT64_MAX},
    [OPTION_START] = {
        {"start", "A,B,C", NULL, "an order of all jobs to start from", NULL},
        SOLVE, .type = VALUE_LIST},
    [OPTION_DIRECTION] = {
        {"direction", "NAME", "auto", "the end of the sequence that the search starts from",
         direction_name},
        SOLVE | COMPARE, .type = VALUE_CHOICE},
    [OPTION_SEARCH] = {
        {"search", "NAME", "auto", "how an exact method goes through its tree", traversal_name},
        SOLVE | COMPARE, .type = VALUE_CHOICE},
    [OPTION_WITHOUT] = {
        {"without", "A,B", NULL, "bounds and rules to switch off, by their names in --stats", search_switch_name},
        SOLVE | COMPARE, .type = VALUE_LIST},
    [OPTION_PARAMETERS] = {
        {"parameters", "A=1,B=2", NULL, "a method's parameters; see kitbound methods", NULL},
        SOLVE | COMPARE, .type = VALUE_LIST},
    [OPTION_SHOP] = {
        {"shop", "FILE", NULL, "a file of options that say what the sheet means; see kitbound init",
         NULL},
        SOLVE | COMPARE, .type = VALUE_TEXT},
    [OPTION_MACHINE_COLUMNS] = {
        {"machines", "A,B", NULL, "columns that are component machines", NULL},
        SOLVE | COMPARE, .type = VALUE_LIST},
    [OPTION_IGNORE] = {
        {"ignore", "A,B", NULL, "columns to leave out", NULL},
        SOLVE | COMPARE, .type = VALUE_LIST},
    [OPTION_CARRY] = {
        {"carry", "A,B", NULL, "columns for the outputs to pass on, or -; by default the unused ones", NULL},
        SOLVE | COMPARE, .type = VALUE_LIST},
    [OPTION_DECIMAL_MARK] = {
        {"decimal-mark", "MARK", "auto", "what comes before the file's decimals", decimal_mark_name},
        SOLVE | COMPARE, .type = VALUE_CHOICE},
    [OPTION_ENCODING] = {
        {"encoding", "NAME", NULL, "the file's encoding, such as windows-1251; by default detected",
         NULL},
        SOLVE | COMPARE, .type = VALUE_LIST},
    [OPTION_SHEET] = {
        {"sheet", "NAME", NULL, "the sheet of a workbook; by default the one with jobs in it", NULL},
        SOLVE | COMPARE, .type = VALUE_TEXT},
    [OPTION_COLUMN] = {
        {"column", "NAME=HEADING", NULL, "where a column is, such as due=\"Ship date\"; may be repeated",
         NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_TEXT},
    [OPTION_PLAN] = {
        {"plan", "HEADING=A,B", NULL, "the rows to plan, such as Status=Open,Released", NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_TEXT},
    [OPTION_SKIP] = {
        {"skip", "HEADING=A,B", NULL, "the rows to leave out, such as Status=Done,Cancelled", NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_TEXT},
    [OPTION_VALUES] = {
        {"values", "HEADING=A:1", NULL, "what words stand for, such as Priority=High:5,Low:1", NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_TEXT},
    [OPTION_EMPTY] = {
        {"empty", "COLUMN=VALUE", NULL, "what an empty cell means, such as due=-", NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_TEXT},
    [OPTION_LOOKUP] = {
        {"lookup", "HEADING=SOURCE", NULL, "add the columns of another sheet or file, by this column",
         NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_TEXT},
    [OPTION_ASSEMBLY] = {
        {"assembly", "NAME", NULL, "the machine that assembles, if each operation has a row", NULL},
        SOLVE | COMPARE, .type = VALUE_TEXT},
    [OPTION_TIMES] = {
        {"times", "RULE", NULL, "whether a quantity multiplies the times", times_rule_name},
        SOLVE | COMPARE, .type = VALUE_CHOICE},
    [OPTION_UNIT] = {
        {"unit", "NAME", NULL, "of the results, and of times whose heading gives none", unit_name},
        SOLVE | COMPARE, .type = VALUE_CHOICE},
    [OPTION_UNIT_OF] = {
        {"unit-of", "HEADING=UNIT", NULL, "the unit of one column, such as Weld=min or Fine=\"per day\"",
         NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_TEXT},
    [OPTION_ACCEPT] = {
        {"accept", "A,B", NULL, "columns that look unlikely, but are right as they stand", NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_LIST},
    [OPTION_STRICT] = {
        {"strict", NULL, "no", "stop at any column that no option names", switch_name},
        SOLVE | COMPARE, .type = VALUE_CHOICE},
    [OPTION_ROUND] = {
        {"round", "DECIMALS", NULL, "round the times to this many decimals", NULL},
        SOLVE | COMPARE, VALUE_NUMBER, .most = FINE_DECIMALS},
    [OPTION_PLAN_START] = {
        {"plan-start", "DATE", NULL, "the moment that is time 0, such as 2027-01-04T08:00", NULL},
        SOLVE | COMPARE, .type = VALUE_TEXT},
    [OPTION_WORKING_HOURS] = {
        {"working-hours", "HOURS", NULL, "such as \"Mon-Fri 08:00-12:00,13:00-17:00\"; by default always",
         NULL},
        SOLVE | COMPARE, .type = VALUE_TEXT},
    [OPTION_HOLIDAYS] = {
        {"holidays", "DATE,DATE", NULL, "days without work, or ranges such as 2027-12-24..2027-12-31",
         NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_LIST},
    [OPTION_DATE_ORDER] = {
        {"date-order", "ORDER", NULL, "of day and month, where no date in the file shows it",
         date_order_name},
        SOLVE | COMPARE, .type = VALUE_CHOICE},
    [OPTION_BUSY_UNTIL] = {
        {"busy-until", "M=T,M=T", NULL, "machines that are free only from then, such as m1=8,assembly=4",
         NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_LIST},
    [OPTION_STATIONS] = {
        {"count", "M=N,M=N", NULL, "machines with several identical stations, such as assembly=2", NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_LIST},
    [OPTION_DOWN] = {
        {"down", "M=FROM..TO", NULL, "when a machine or a station pauses, such as assembly#2=20..28", NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_LIST},
    [OPTION_HOURS] = {
        {"hours", "M=HOURS", NULL, "a machine's own hours, such as paint=\"Mon-Fri 08:00-12:00\"", NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_TEXT},
    [OPTION_OVERTIME] = {
        {"overtime", "FROM..TO", NULL, "dated extra hours for all machines, or with M= before them for one",
         NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_LIST},
    [OPTION_LATENESS] = {
        {"lateness", "CLOCK", "working", "whether nights and weekends count as lateness", clock_name},
        SOLVE | COMPARE, .type = VALUE_CHOICE},
    [OPTION_CHANGEOVERS] = {
        {"changeovers", "FILE", NULL, "setups from family to family, as a list or a matrix", NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_TEXT},
    [OPTION_ROUTE] = {
        {"route", "A,B,C", NULL, "machines that work one after another; may be repeated", NULL},
        SOLVE | COMPARE, .type = VALUE_REPEATED_LIST},
    [OPTION_SAME_ORDER] = {
        {"same-order", NULL, "no", "all machines must start the jobs in one order", switch_name},
        SOLVE | COMPARE, .type = VALUE_CHOICE},
    [OPTION_PREVIOUS] = {
        {"previous", "FILE", NULL, "an earlier result in JSON, to go on from and to stay close to", NULL},
        SOLVE, .type = VALUE_TEXT},
    [OPTION_FREEZE_UNTIL] = {
        {"freeze-until", "TIME", NULL, "what --previous starts before then keeps its times", NULL},
        SOLVE, .type = VALUE_TEXT},
    [OPTION_STATS] = {
        {"stats", NULL, "no", "report what each bound and rule pruned", switch_name},
        SOLVE, .type = VALUE_CHOICE},
    [OPTION_CERTIFY] = {
        {"certify", NULL, "no", "keep the proof, to be written as a certificate", switch_name},
        SOLVE | COMPARE, .type = VALUE_CHOICE},
    [OPTION_CHECKPOINT] = {
        {"checkpoint", "FILE", NULL, "save the search there, and continue from it if it exists", NULL},
        SOLVE | COMPARE, .type = VALUE_TEXT},
    [OPTION_CHECKPOINT_INTERVAL] = {
        {"checkpoint-interval", "SECONDS", "60", "the least time between two checkpoints", NULL},
        SOLVE | COMPARE, VALUE_NUMBER, .most = LONGEST_TIME_LIMIT, .decimals = FINE_DECIMALS,
        .is_rounded = true},

    [OPTION_FAMILY] = {
        {"family", "NAME", "lee", "an assembly paper's generator, or a just-in-time problem", family_name},
        GENERATE, .type = VALUE_CHOICE},
    [OPTION_JOBS] = {
        {"jobs", "N", "20", "number of jobs, or of a job shop's operations", NULL},
        GENERATE, VALUE_NUMBER, .least = 1, .most = PROBLEM_MAX_JOBS},
    [OPTION_MACHINE_COUNT] = {
        {"machines", "N", "4", "number of component machines, or of a job shop's machines", NULL},
        GENERATE, VALUE_NUMBER, .most = PROBLEM_MAX_MACHINES},
    [OPTION_GENERATOR_SEED] = {
        {"seed", "N", "1", "the same seed gives the same instance", NULL},
        GENERATE, VALUE_NUMBER, .most = INT64_MAX},
    [OPTION_TARDINESS_FACTOR] = {
        {"tardiness-factor", "TF", "0.5", "how tight due dates are, 0 to 1", NULL},
        GENERATE, VALUE_NUMBER, .most = 1, .decimals = GENERATOR_DECIMALS},
    [OPTION_DUE_RANGE] = {
        {"due-range", "RDD", "0.5", "how widely due dates spread, 0 to 2", NULL},
        GENERATE, VALUE_NUMBER, .most = 2, .decimals = GENERATOR_DECIMALS},
    [OPTION_SETUP_RATIO] = {
        {"setup-ratio", "K", "0.5", "setups relative to processing times, 0 to 10", NULL},
        GENERATE, VALUE_NUMBER, .most = 10, .decimals = GENERATOR_DECIMALS},
    [OPTION_PRODUCTS] = {
        {"products", "N", NULL, "a job shop's products; by default one for every 7 operations", NULL},
        GENERATE, VALUE_NUMBER, .least = 1, .most = SHOP_MAX_OPERATIONS},
    [OPTION_NO_LATENESS] = {
        {"no-lateness", NULL, "no", "no tardiness column, and due dates that can all be met",
         switch_name},
        GENERATE, .type = VALUE_CHOICE},
    [OPTION_ASSEMBLY_STATIONS] = {
        {"stations", "N", "1", "assembly stations; each assembly is so many times as long", NULL},
        GENERATE, VALUE_NUMBER, .least = 1, .most = MOST_STATIONS_MADE},
    [OPTION_SETUP_FAMILIES] = {
        {"setup-families", "N", "0", "families, with changeovers between them on assembly", NULL},
        GENERATE, VALUE_NUMBER, .most = MOST_SETUP_FAMILIES},
    [OPTION_OUTAGES] = {
        {"outages", "N", "0", "spells in which one machine does not work", NULL},
        GENERATE, VALUE_NUMBER, .most = MOST_OUTAGES},
    [OPTION_PRECEDENCE] = {
        {"precedence", "SHARE", "0", "the share of jobs that come after another, 0 to 1", NULL},
        GENERATE, VALUE_NUMBER, .most = 1, .decimals = GENERATOR_DECIMALS},
    [OPTION_RELEASE_RANGE] = {
        {"release-range", "R", "0", "releases relative to the makespan, 0 to 1", NULL},
        GENERATE, VALUE_NUMBER, .most = 1, .decimals = GENERATOR_DECIMALS},
    [OPTION_WAIT_RATIO] = {
        {"wait-ratio", "K", "0", "waits after assembly relative to processing times, 0 to 10", NULL},
        GENERATE, VALUE_NUMBER, .most = 10, .decimals = GENERATOR_DECIMALS},
    [OPTION_FLOW] = {
        {"flow", NULL, "no", "the component machines work one after another", switch_name},
        GENERATE, .type = VALUE_CHOICE},
    [OPTION_PART] = {
        {"part", "NAME", "jobs", "which of the instance's files to write", part_name},
        GENERATE, .type = VALUE_CHOICE},

    [OPTION_FORMAT] = {
        {"format", "NAME", NULL, "what the numbers mean; by default recognised", format_name},
        CONVERT, .type = VALUE_CHOICE},
    [OPTION_JOBS_IN_FILE] = {
        {"jobs", "N", NULL, "of each instance in the format orlib-wt; by default recognised", NULL},
        CONVERT, VALUE_NUMBER, .least = 1, .most = PROBLEM_MAX_JOBS},
    [OPTION_STATIONS_IN_FILE] = {
        {"stations", "N", NULL, "of an instance in the format pessoa-wt; by default from its name", NULL},
        CONVERT, VALUE_NUMBER, .least = 1, .most = MOST_STATIONS_MADE},
    [OPTION_INSTANCE] = {
        {"instance", "N", NULL, "which of a file's instances, from 1; by default all", NULL},
        CONVERT, VALUE_NUMBER, .least = 1, .most = INT32_MAX},
    [OPTION_DUE_FACTOR] = {
        {"due-factor", "H", NULL, "orlib-sch's due date over the total duration; by default 0.2, 0.4, 0.6, 0.8",
         NULL},
        CONVERT, VALUE_NUMBER, .most = 1, .decimals = FINE_DECIMALS},
};
/* clang-format on */

const option_row *option_row_of(option_id id) {
    return &rows[id];
}

bool option_is_for(option_id id, kb_task task) {
    return (unsigned)task <= KB_TASK_CONVERT && (rows[id].tasks >> task & 1U) != 0;
}

option_id option_called(const char *name, kb_task task) {
    option_id id = 0;
    while (id < OPTION_COUNT &&
           (!option_is_for(id, task) || strcmp(rows[id].info.name, name) != 0)) {
        id++;
    }
    return id;
}

const kb_option_info *kb_option_at(kb_task task, size_t index) {
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (option_is_for(id, task) && index-- == 0) {
            return &rows[id].info;
        }
    }
    return NULL;
}
