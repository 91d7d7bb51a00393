#include "io/read/column_guess.h"

#include "io/read/cell_shapes.h"

static const char DUE_WORDS[] =
    "due deadline ship shipping shipment promise promised required need needed deliver delivery "
    "dispatch despatch want wanted requested target termin liefertermin lieferdatum fällig entrega "
    "livraison";
static const char DATE_WORDS[] = "date due deadline termin liefertermin";
static const char SUPPLY_WORDS[] =
    "material materials supplier supplies stock goods steel metal timber wood glass fabric paper";
static const char PAST_WORDS[] =
    "order ordered created received entered placed booked invoice invoiced quote quoted "
    "updated modified signed approved paid bestelldatum auftragsdatum";
static const char RELEASE_WORDS[] =
    "release released earliest available availability arrival arrives arrive eta ready "
    "start starts";
static const char PRECEDENCE_WORDS[] =
    "predecessor predecessors pred preceded precedes precedence depends dependency "
    "dependencies prerequisite prerequisites follows successor successors parent waits awaits "
    "blocked vorgänger";
static const char REMARK_WORDS[] = "note notes remark remarks comment comments description status";
static const char MONEY_WORDS[] =
    "price cost costs value revenue margin profit amount sales deposit usd eur gbp $ € £ preis";
static const char MEASURE_WORDS[] =
    "weight mass kg lbs length width height depth thickness diameter size area volume mm cm "
    "gauge temperature temp stock inventory pages gewicht % percent";
static const char IDENTIFIER_WORDS[] =
    "id no nr num number code ref reference sku po so wo customer client zip postcode phone "
    "material grade account invoice serial drawing revision rev version line row item week year "
    "month order job "
    "ticket auftrag kunde";

static bool says(const header *h, size_t column, const char *words) {
    return key_has_word(header_key(h, column), words);
}

bool says_time(const header *h, size_t column) {
    const column_facts *facts = &h->columns[column];
    return facts->units.unit != UNIT_UNKNOWN ||
           facts->counts[CELL_TIMED] + facts->counts[CELL_CLOCK] > 0 ||
           says(h, column, "time times duration") ||
           time_unit_called(span_of(header_key(h, column))) == UNIT_HOURS;
}

static bool is_all_nothing(const header *h, size_t column) {
    for (size_t row = 1; row <= h->t->rows; row++) {
        const char *cell = table_cell(h->t, row, column);
        if (cell[0] != '\0' && !cell_is_dash(cell) &&
            !span_is_among(span_of(cell), "0 none no n/a na nil")) {
            return false;
        }
    }
    return true;
}

bool names_machines(const header *h, size_t column) {
    const char *key = header_key(h, column);
    const standard_column *meant = standard_column_meant(key);
    if (meant != NULL) {
        return strcmp(meant->keys[0], "machine") == 0;
    }
    if (says(h, column, "machine machines maschine") && !says_time(h, column)) {
        return says(h, column,
                    "eligible allowed alternative alternate alt possible preferred assigned backup "
                    "type group") ||
               (!key_is_machine(key) && !says(h, column, "setup") &&
                !header_holds_figures(h, column));
    }
    bool holds_names = header_holds(h, column, CELL_TEXT) && !shows_amounts(h, column);
    return span_is_among(span_of(key),
                         "work_station production_line assembly_line line_no arbeitsplatz") ||
           (span_is_among(span_of(key), "station line cell bay") &&
            shows_numbered_names(h, column)) ||
           (span_is_among(span_of(key), "press oven kiln furnace lathe printer") && holds_names);
}

static column_guess guess_moment(const header *h, size_t column, column_guess otherwise) {
    bool is_due = says(h, column, DUE_WORDS) || says(h, column, "by");
    if (otherwise == GUESS_DATE && says(h, column, "last previous prior") &&
        !says(h, column, "possible day date")) {
        return GUESS_PAST_DATE;
    }
    if (says(h, column, "must hard latest")) {
        return GUESS_HARD_DEADLINE;
    }
    if (says(h, column, "parts bought purchased hardware") &&
        (is_due || says(h, column, RELEASE_WORDS) || otherwise == GUESS_DATE)) {
        return GUESS_PARTS;
    }
    if ((says(h, column, SUPPLY_WORDS) && (is_due || otherwise == GUESS_DATE)) ||
        (!is_due && (says(h, column, RELEASE_WORDS) || says(h, column, "before after")))) {
        return GUESS_RELEASE;
    }
    if (is_due) {
        return says(h, column, "week wk kw cw") ? GUESS_UNREADABLE_DUE : GUESS_DUE;
    }
    return otherwise == GUESS_DATE && says(h, column, PAST_WORDS) ? GUESS_PAST_DATE : otherwise;
}

static bool follows_assembly(const header *h, size_t column) {
    return column_meaning(h, "assembly") < column;
}

static column_guess guess_figures(const header *h, size_t column) {
    const heading_units *units = &h->columns[column].units;
    if (says(h, column, "setup changeover makeready")) {
        return GUESS_SETUP;
    }
    if (says(h, column, MONEY_WORDS) && !says_time(h, column)) {
        return GUESS_MONEY;
    }
    if (says(h, column, "qty quantity count sets pairs stückzahl stück") ||
        header_holds(h, column, CELL_PIECES)) {
        return GUESS_QUANTITY;
    }
    if (h->columns[column].units.unit >= UNIT_DAYS && says(h, column, "left until till")) {
        return GUESS_DUE;
    }
    /* "Shipping" alone is as likely a step of the work. */
    bool is_step = says(h, column, "ship shipping dispatch despatch delivery") &&
                   !says(h, column, "date day by in week");
    column_guess moment = is_step ? GUESS_TIME : guess_moment(h, column, GUESS_TIME);
    if (moment != GUESS_TIME) {
        return moment;
    }
    if (says(h, column, "total sum slack lateness remaining")) {
        return GUESS_SUM;
    }
    if (says(h, column,
             "dry drying cure curing cooling wait waiting delay lead transport transit")) {
        return GUESS_WAIT;
    }
    const char *key = header_key(h, column);
    if (span_is_among((span){key, strcspn(key, "_0123456789")}, "step stage op operation") &&
        strpbrk(key, "0123456789") != NULL) {
        return GUESS_STEP;
    }
    if (says(h, column,
             "pack packing packaging crating test testing inspection qc ship shipping dispatch") &&
        follows_assembly(h, column)) {
        return GUESS_LATER_WORK;
    }
    if (says_time(h, column)) {
        return GUESS_TIME;
    }
    if (says(h, column, "priority prio rank urgency importance priorität")) {
        return GUESS_PRIORITY;
    }
    if (units->is_measure || units->per != UNIT_UNKNOWN || says(h, column, MEASURE_WORDS)) {
        return GUESS_MEASURE;
    }
    bool is_numbering = strchr(header_heading(h, column), '#') != NULL;
    return is_numbering || says(h, column, IDENTIFIER_WORDS) ? GUESS_IDENTIFIER : GUESS_TIME;
}

/* Gives GUESS_REMARK unless the column holds a cost of being early or late. */
static column_guess guess_rate(const header *h, size_t column) {
    const standard_column *meant = standard_column_meant(header_key(h, column));
    bool is_cost = says(h, column, "cost fee fine charge penalty penalties damages");
    bool is_storage = says(h, column, "storage") && column_meaning(h, "assembly") == NO_COLUMN;
    if (is_cost && (is_storage || says(h, column, "early earliness"))) {
        return GUESS_EARLINESS;
    }
    bool is_penalty = (meant != NULL && strcmp(meant->keys[0], "tardiness") == 0) ||
                      says(h, column, "penalty penalties damages") ||
                      (is_cost && says(h, column, "late lateness delay"));
    if (!is_penalty) {
        return GUESS_REMARK;
    }
    const heading_units *units = &h->columns[column].units;
    if (units->is_per_piece || says(h, column, "unit piece pc item")) {
        return GUESS_PIECE_PENALTY;
    }
    bool is_flat = units->is_per_order || says(h, column, "flat fixed once lump");
    return is_flat && units->per == UNIT_UNKNOWN ? GUESS_FLAT_PENALTY : GUESS_PENALTY;
}

static bool is_precedence(const header *h, size_t column) {
    const char *key = header_key(h, column);
    const char *last = strrchr(key, '_');
    bool orders_jobs =
        says(h, column, "after before") && span_is_among(span_of(last != NULL ? last + 1 : key),
                                                         "after before job order task op id no");
    return (orders_jobs || says(h, column, PRECEDENCE_WORDS)) &&
           !says(h, column, "not start company customer") && !says_time(h, column) &&
           !header_holds(h, column, CELL_MONEY) && !is_all_nothing(h, column);
}

static bool is_time_of_day(const header *h, size_t column) {
    bool has_dates = false;
    for (size_t other = 0; other < h->t->columns; other++) {
        has_dates |= header_holds(h, other, CELL_DATE);
    }
    return has_dates && header_holds(h, column, CELL_CLOCK) &&
           (says(h, column, DUE_WORDS) ||
            says(h, column, "pickup collection leaves departs departure cutoff at by uhrzeit"));
}

/* Text is a remark, unless both its heading and its shape say that it is more. */
static column_guess guess_text(const header *h, size_t column) {
    if (says(h, column, REMARK_WORDS)) {
        return GUESS_REMARK;
    }
    if (says(h, column, "routing route sequence steps") && shows_routes(h, column)) {
        return GUESS_STEP;
    }
    bool has_dates = shows_dates(h, column);
    if (has_dates || says(h, column, DATE_WORDS)) {
        column_guess moment = guess_moment(h, column, GUESS_REMARK);
        if (moment == GUESS_DUE || moment == GUESS_UNREADABLE_DUE) {
            return says(h, column, "last ordered no number ref") ? GUESS_REMARK
                                                                 : GUESS_UNREADABLE_DUE;
        }
        if (has_dates && moment != GUESS_REMARK) {
            return GUESS_UNREADABLE;
        }
    }
    if (!shows_amounts(h, column)) {
        return GUESS_REMARK;
    }
    const standard_column *meant = standard_column_meant(header_key(h, column));
    column_guess guess = guess_figures(h, column);
    bool is_work = guess == GUESS_TIME || guess == GUESS_SETUP || guess == GUESS_STEP ||
                   guess == GUESS_LATER_WORK;
    bool bears = guess_rate(h, column) != GUESS_REMARK || guess == GUESS_QUANTITY ||
                 (meant != NULL && meant->role == ROLE_QUANTITY) ||
                 (is_work && (says_time(h, column) || shows_durations(h, column)));
    return bears ? GUESS_UNREADABLE : GUESS_REMARK;
}

column_guess guess_column(const header *h, size_t column) {
    bool has_figures = header_holds_figures(h, column);
    if (header_filled(h, column) == 0) {
        return GUESS_REMARK;
    }
    if (header_holds(h, column, CELL_FORMULA) && !says(h, column, REMARK_WORDS) &&
        !says(h, column, MONEY_WORDS)) {
        return GUESS_FORMULAS;
    }
    if (header_holds(h, column, CELL_DATE)) {
        return guess_moment(h, column, GUESS_DATE);
    }
    if (is_time_of_day(h, column)) {
        return GUESS_TIME_OF_DAY;
    }
    if (names_machines(h, column)) {
        return GUESS_MACHINE_NAMES;
    }
    if (is_precedence(h, column)) {
        return GUESS_PRECEDENCE;
    }
    if (!has_figures && !header_holds(h, column, CELL_MONEY)) {
        return guess_text(h, column);
    }
    column_guess guess = guess_rate(h, column);
    guess = guess == GUESS_REMARK && has_figures ? guess_figures(h, column) : guess;
    return (guess == GUESS_RELEASE || guess == GUESS_WAIT) && is_all_nothing(h, column)
               ? GUESS_REMARK
               : guess;
}

static size_t only_column(const header *h, bool (*fits)(const header *h, size_t column)) {
    size_t found = NO_COLUMN;
    int count = 0;
    for (size_t column = 0; column < h->t->columns; column++) {
        if (header_is_free(h, column) && fits(h, column)) {
            found = column;
            count++;
        }
    }
    return count == 1 ? found : NO_COLUMN;
}

static bool is_assembly(const header *h, size_t column) {
    return says(h, column, "assembly assemble assembling assy montage endmontage") &&
           !says(h, column, "sub pre") && guess_column(h, column) == GUESS_TIME;
}

size_t guess_assembly(const header *h) {
    return only_column(h, is_assembly);
}

static bool holds_earliness(const header *h, size_t column) {
    return guess_column(h, column) == GUESS_EARLINESS;
}

size_t guess_earliness(const header *h) {
    return only_column(h, holds_earliness);
}

static bool holds_penalties(const header *h, size_t column) {
    return guess_column(h, column) == GUESS_PENALTY;
}

size_t guess_penalty(const header *h) {
    return only_column(h, holds_penalties);
}

static bool holds_due_dates(const header *h, size_t column) {
    return header_holds(h, column, CELL_DATE) && guess_column(h, column) == GUESS_DUE;
}

size_t guess_due_date(const header *h) {
    return h->settings->needs_due_dates ? only_column(h, holds_due_dates) : NO_COLUMN;
}

size_t count_likely_times(const header *h) {
    size_t count = 0;
    for (size_t column = 0; column < h->t->columns; column++) {
        count += header_is_free(h, column) && guess_column(h, column) == GUESS_TIME;
    }
    return count;
}

static bool holds_quantities(const header *h, size_t column) {
    return guess_column(h, column) == GUESS_QUANTITY;
}

void claim_quantity(header *h) {
    size_t column = header_find(h, "quantity");
    bool is_named =
        column != NO_COLUMN && (h->columns[column].is_assigned || header_holds_figures(h, column));
    h->quantity = header_take(h, is_named ? column : only_column(h, holds_quantities), "quantity");
}
