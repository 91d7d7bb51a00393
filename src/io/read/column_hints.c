#include "io/read/column_hints.h"

#include "io/read/column_looks.h"

/* A rule fits a column that meets all its conditions. In a list of words, one that begins with =
 * must be the whole heading, and one that begins with > must end it. */
typedef struct {
    hint gives;
    unsigned any;       /* looks of which the column has one */
    const char *words;  /* the heading has one of these */
    const char *also;   /* and one of these */
    const char *unless; /* and none of these */
    const char *cells;  /* some cell is one of these */
    const char *only;   /* every cell is one of these */
    unsigned all;
    unsigned none;
} hint_rule;

enum {
    ANY = ~0,
    NUMBERS = HOLDS_FIGURES | SHOWS_AMOUNTS,
    RATES = NUMBERS | HOLDS_MONEY,
    MOMENTS = HOLDS_DATES | HOLDS_FIGURES | SHOWS_DATES,
    NO_DATES = RATES | HOLDS_TEXT
};

#define DUE                                                                                        \
    "due deadline ship shipping shipment promise promised required need needed deliver "           \
    "delivery dispatch despatch want wanted requested target termin liefertermin lieferdatum "     \
    "fällig entrega livraison by"
#define PICKUP "pickup collection leaves departs departure cutoff"
#define RELEASE                                                                                    \
    "release released earliest available availability arrival arrives arrive eta ready start "     \
    "starts"
#define PARTS "parts bought purchased hardware"
#define SUPPLY                                                                                     \
    "material materials supplier supplies stock goods steel metal timber wood glass fabric paper"
#define REMARK "note notes remark remarks comment comments description"
#define MONEY                                                                                      \
    "price cost costs value revenue margin profit amount sales deposit usd eur gbp $ € £ preis"
#define COST "cost fee fine charge penalty penalties damages"
#define PENALTY                                                                                    \
    "penalty penalties damages =tardiness =tardiness_cost =tardiness_rate =tardiness_weight"
#define LATE "late lateness delay"
#define PIECE "unit piece pc item"
#define FLAT "flat fixed once lump"
#define MACHINE "machine machines maschine"
#define ASSEMBLY "assembly assemble assembling assy montage endmontage"
#define DONE                                                                                       \
    "done complete completed finished closed shipped delivered cancel cancelled canceled "         \
    "erledigt storniert"
#define QUANTITY "qty quantity count sets pairs stückzahl stück"
#define PRIORITY "priority prio rank urgency urgent rush importance priorität"
#define IDENTIFIER                                                                                 \
    "id no nr num number code ref reference sku po so wo customer client zip postcode "            \
    "phone material grade account invoice serial drawing revision rev version line row item week " \
    "year month order job ticket auftrag kunde"

#define MEANS(meaning)                                                                             \
    { HINT_MEANING, meaning, NULL }
#define REFUSES(says)                                                                              \
    { HINT_REFUSAL, NULL, says }
#define PASSES(says)                                                                               \
    { HINT_REMARK, NULL, says }
#define NO_BEARING PASSES("it does not seem to bear on the plan")
#define STATES                                                                                     \
    { HINT_STATES, NULL, "these look like states; say which rows count, with --plan and --skip" }
#define PER_PIECE                                                                                  \
    REFUSES("this looks like a cost for each piece, but a weight is for the whole "                \
            "order; multiply it by the quantity, and call it weight")
#define FLAT_FEE                                                                                   \
    REFUSES("this looks like a fee that is paid once, however late; pass --objective "             \
            "weighted-late-jobs, and name it with --column weight=HEADING")
#define ROUTING REFUSES(ROUTING_ADVICE)

/* The first rule that fits gives the hint. A rule gives only the conditions that it has. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
/* clang-format off */
static const hint_rule rules[] = {
    {NO_BEARING, HOLDS_NOTHING},
    {REFUSES("these are formulas without values, or errors; open the file in a spreadsheet, mend "
             "them and save it"), HOLDS_FORMULAS, .unless = REMARK " status " MONEY},
    {REFUSES("these look like times of day; put each in one cell with its date, as in 2027-01-31 14:30"),
     HOLDS_CLOCKS, DUE " " PICKUP " at uhrzeit", .all = BESIDE_DATES},
    {MEANS("due"), HOLDS_CLOCKS, PICKUP},

    /* Machines, and links between jobs */
    {MEANS("machine"), NO_DATES, "=machine =machine_id =machine_name =machine_no =machine_nr =machine_number "
     "=machine_code =resource =work_center =work_centre =workcenter =workstation =work_station "
     "=production_line =assembly_line =line_no =arbeitsplatz"},
    {MEANS("machine"), NO_DATES, MACHINE, "eligible allowed alternative alternate alt possible preferred "
     "assigned backup type group", .none = SAYS_TIME},
    {MEANS("machine"), HOLDS_TEXT, MACHINE " workstation", .unless = "setup", .none = SAYS_TIME | NAMED_AS_MACHINE},
    {MEANS("machine"), SHOWS_NUMBERED, "=station =line =cell =bay"},
    {MEANS("machine"), HOLDS_TEXT, "=press =oven =kiln =furnace =lathe =printer", .none = SHOWS_AMOUNTS},
    {MEANS("after"), HOLDS_FIGURES | HOLDS_TEXT, "predecessor predecessors pred preceded precedes precedence "
     "depends dependency dependencies prerequisite prerequisites follows successor successors parent "
     "waits awaits blocked vorgänger", .unless = "not start company customer", .none = SAYS_TIME | HOLDS_NAUGHTS},
    {MEANS("after"), HOLDS_FIGURES | HOLDS_TEXT, "after before", ">after >before >job >order >task >op >id >no",
     "not start company customer", .none = SAYS_TIME | HOLDS_NAUGHTS},

    /* What says whether a row counts, how much of it is left, and how much it matters */
    {NO_BEARING, HOLDS_NAUGHTS, DONE " progress produced", .none = SAYS_TIME | NAMED_AS_MACHINE},
    {REFUSES("this looks like work that is done already. Give only the times that are left, or leave "
             "finished rows out with --skip"), NUMBERS, "done complete completed progress produced",
     .unless = "by date", .none = SAYS_TIME | NAMED_AS_MACHINE},
    {STATES, HOLDS_TEXT, .cells = DONE, .unless = REMARK},
    {{HINT_STATES, NULL, NULL}, HOLDS_TEXT, "status state",
     .only = "open new planned released confirmed pending offen freigegeben"},
    {{HINT_STATES, NULL, NULL}, HOLDS_TEXT, "status state", .all = HOLDS_ONE_VALUE},
    {STATES, HOLDS_TEXT | HOLDS_FIGURES, "status state", .none = SAYS_TIME | NAMED_AS_MACHINE},
    {STATES, HOLDS_TEXT, DONE " hold", .unless = "by to", .none = HOLDS_ONE_VALUE | SHOWS_DATES},
    {{HINT_RANKS, NULL, "these look like priorities; say with --values what each costs for being late, "
      "as in Priority=High:5,Low:1"}, HOLDS_TEXT | HOLDS_FIGURES, PRIORITY, .unless = COST,
     .all = LACKS_WEIGHTS, .none = SAYS_TIME | HOLDS_ONE_VALUE | NAMED_AS_MACHINE},
    {MEANS("unit"), HOLDS_UNITS, .unless = "size"},
    {NO_BEARING, HOLDS_TEXT, REMARK},
    {ROUTING, SHOWS_ROUTES, "routing route sequence steps"},

    /* Costs of being early or late */
    {MEANS("earliness"), RATES, COST, "early earliness"},
    {MEANS("earliness"), RATES, COST, "storage", .none = BESIDE_ASSEMBLY},
    {PER_PIECE, RATES, PENALTY, .all = SAYS_PER_PIECE},
    {PER_PIECE, RATES, COST, LATE, .all = SAYS_PER_PIECE},
    {PER_PIECE, RATES, PENALTY " " LATE, PIECE, .none = SAYS_TIME},
    {FLAT_FEE, RATES, PENALTY, .all = SAYS_FLAT},
    {FLAT_FEE, RATES, COST, LATE, .all = SAYS_FLAT},
    {FLAT_FEE, RATES, PENALTY " " LATE, FLAT, .none = SAYS_RATE | SAYS_TIME},
    {MEANS("weight"), RATES, PENALTY},
    {MEANS("weight"), RATES, COST, LATE},

    /* Figures that are no moments */
    {MEANS("setup"), SHOWS_WORK, "setup changeover makeready"},
    {PASSES("it looks like money, but not the cost of lateness"), RATES, MONEY " rate", .none = SAYS_TIME},
    {{HINT_UNKNOWN, NULL, NULL}, HOLDS_MONEY},
    {MEANS("quantity"), NUMBERS, QUANTITY},
    {MEANS("quantity"), SHOWS_AMOUNTS, "=pieces =pcs =units =copies =lot_size =batch_size =menge =anzahl"},
    {MEANS("quantity"), HOLDS_PIECES},
    {MEANS("due"), HOLDS_FIGURES, "left until till", .all = SAYS_DAYS},
    {REFUSES("this looks like work after the assembly. If a machine does it, one job at a time, pass it "
             "to --machines and add --route assembly,HEADING; if not, pass --column assembly_wait=HEADING"),
     SHOWS_WORK, "pack packing packaging crating test testing inspection qc ship shipping dispatch",
     .unless = "date day by in week due total sum wait lead", .all = AFTER_ASSEMBLY},
    /* "Shipping" alone is as likely a step of the work. */
    {MEANS("component"), HOLDS_FIGURES, "ship shipping dispatch despatch delivery",
     .unless = "date day by in week lead transit total " MONEY " " IDENTIFIER},

    /* Moments */
    {NO_BEARING, HOLDS_DATES, "last previous prior", .unless = "possible day date"},
    {MEANS("must_finish_by"), MOMENTS, "must hard latest"},
    {NO_BEARING, HOLDS_NAUGHTS, RELEASE " before after", .unless = DUE " " PARTS},
    {MEANS("parts_ready"), HOLDS_DATES, PARTS},
    {MEANS("parts_ready"), MOMENTS, PARTS, DUE " " RELEASE},
    {MEANS("release"), HOLDS_DATES, SUPPLY},
    {MEANS("release"), MOMENTS, SUPPLY, DUE},
    {MEANS("release"), MOMENTS, RELEASE " before after", .unless = DUE},
    {NO_BEARING, HOLDS_TEXT, "last ordered no number ref", .none = SHOWS_WORK},
    {REFUSES(UNREADABLE_DUE_DATES), HOLDS_FIGURES | SHOWS_DATES, DUE, "week wk kw cw",
     .all = LACKS_DUE},
    {MEANS("must_finish_by"), HOLDS_DATES | HOLDS_FIGURES, "deadline",
     .none = LACKS_DUE},
    {MEANS("due"), MOMENTS, DUE},
    {MEANS("due"), HOLDS_TEXT, DUE, "date due deadline termin liefertermin"},
    {NO_BEARING, HOLDS_DATES, "order ordered created received entered placed booked invoice invoiced "
     "quote quoted updated modified bestelldatum auftragsdatum"},
    {{HINT_UNKNOWN, NULL, NULL}, HOLDS_DATES, "signed approved paid"},
    {MEANS("date"), HOLDS_DATES},

    /* Work, and the figures that are none */
    {PASSES("it looks worked out from other columns"), NUMBERS, "total sum slack lateness remaining"},
    {NO_BEARING, HOLDS_NAUGHTS, "dry drying cure curing cooling wait waiting delay lead transport transit"},
    {REFUSES("this looks like time spent waiting. Say which machine it follows, as in --column "
             "assembly_wait=HEADING; only if it is a machine that takes one job at a time, add it to --machines"),
     HOLDS_FIGURES, "dry drying cure curing cooling wait waiting delay lead transport transit"},
    {ROUTING, SHOWS_WORK, "step stage op operation step1 step2 stage1 stage2 op1 op2 op10 op20",
     .unless = "no number id", .all = SAYS_NUMBER},
    {MEANS("assembly"), SHOWS_WORK, ASSEMBLY, .unless = "sub pre", .all = SAYS_TIME},
    {MEANS("component"), SHOWS_WORK, .all = SAYS_TIME},
    {PASSES("a priority is a rank, and the cost of lateness is elsewhere"), NO_DATES, PRIORITY},
    {PASSES("it looks like a measure, and no time or cost of lateness"), NUMBERS, .all = SAYS_MEASURE},
    {PASSES("it looks like a measure, and no time or cost of lateness"), NUMBERS,
     "weight mass kg lbs length width height depth thickness diameter size area volume mm cm gauge "
     "temperature temp stock inventory pages gewicht % percent"},
    {PASSES("it looks like an identifier"), NO_DATES, IDENTIFIER " product model name",
     .unless = "type kind class", .none = NAMED_AS_MACHINE},
    {MEANS("assembly"), SHOWS_WORK, ASSEMBLY, .unless = "sub pre"},
    {MEANS("component"), SHOWS_WORK},
    {{HINT_UNKNOWN, NULL, NULL}, (unsigned)ANY},
};
/* clang-format on */

static bool heading_has(const char *key, const char *words) {
    const char *underscore = strrchr(key, '_');
    char whole[KEY_SIZE + 1];
    char last[KEY_SIZE + 1];
    snprintf(whole, sizeof whole, "=%s", key);
    snprintf(last, sizeof last, ">%s", underscore != NULL ? underscore + 1 : key);
    return key_has_word(key, words) || span_is_among(span_of(whole), words) ||
           span_is_among(span_of(last), words);
}

static size_t count_among(const table *t, size_t column, const char *words) {
    size_t count = 0;
    for (size_t row = 1; row <= t->rows; row++) {
        count += span_is_among(span_of(table_cell(t, row, column)), words);
    }
    return count;
}

static bool fits(const hint_rule *rule, const header *h, size_t column, unsigned looks) {
    const char *key = header_key(h, column);
    return (looks & rule->any) != 0 && (looks & rule->all) == rule->all &&
           (looks & rule->none) == 0 && (rule->words == NULL || heading_has(key, rule->words)) &&
           (rule->also == NULL || heading_has(key, rule->also)) &&
           (rule->unless == NULL || !heading_has(key, rule->unless)) &&
           (rule->cells == NULL || count_among(h->t, column, rule->cells) > 0) &&
           (rule->only == NULL || count_among(h->t, column, rule->only) == h->t->rows);
}

const hint *hint_for(const header *h, size_t column) {
    unsigned looks = column_looks(h, column);
    const hint_rule *rule = rules;
    while (!fits(rule, h, column, looks)) {
        rule++;
    }
    return &rule->gives;
}

size_t count_hinted(const header *h, const char *meaning, size_t *last) {
    bool holds_names = strcmp(meaning, "machine") == 0 || strcmp(meaning, "unit") == 0;
    size_t count = 0;
    for (size_t column = 0; column < h->t->columns; column++) {
        if (header_is_free(h, column) && !h->columns[column].is_consulted &&
            hint_proposes(hint_for(h, column), meaning) &&
            (holds_names || (column_looks(h, column) & HOLDS_TEXT) == 0)) {
            *last = column;
            count++;
        }
    }
    return count;
}

size_t only_hinted(const header *h, const char *meaning) {
    size_t column = NO_COLUMN;
    return count_hinted(h, meaning, &column) == 1 ? column : NO_COLUMN;
}

/* Words that --values turns into numbers, and that nothing else has claimed, are priorities. */
static size_t only_with_values(const header *h) {
    size_t found = NO_COLUMN;
    size_t count = 0;
    for (size_t column = 0; column < h->t->columns; column++) {
        if (header_is_free(h, column) && h->columns[column].has_values &&
            header_holds(h, column, CELL_NUMBER)) {
            found = column;
            count++;
        }
    }
    return count == 1 ? found : NO_COLUMN;
}

void claim_common_columns(header *h, const char *cost_of_lateness) {
    size_t column = header_find(h, "unit");
    header_take(h, column != NO_COLUMN && h->columns[column].is_assigned ? column : NO_COLUMN,
                "unit");
    column = header_find(h, "quantity");
    bool is_named =
        column != NO_COLUMN && (h->columns[column].is_assigned || header_holds_figures(h, column));
    h->quantity = header_take(h, is_named ? column : only_hinted(h, "quantity"), "quantity");
    if (!header_has_meaning(h, cost_of_lateness)) {
        column = only_with_values(h);
        header_take(h, column != NO_COLUMN ? column : only_hinted(h, "weight"), cost_of_lateness);
    }
    column = h->settings->needs_due_dates && !header_has_meaning(h, "due") ? only_hinted(h, "due")
                                                                           : NO_COLUMN;
    header_take(h, column != NO_COLUMN && header_holds(h, column, CELL_DATE) ? column : NO_COLUMN,
                "due");
}

bool looks_like_work(const header *h, size_t column) {
    const hint *found = header_is_free(h, column) ? hint_for(h, column) : NULL;
    return found != NULL && header_holds_figures(h, column) &&
           (hint_proposes(found, "component") || hint_proposes(found, "assembly"));
}
