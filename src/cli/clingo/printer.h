/* What clingo prints, apart from its form. */
#ifndef CLI_CLINGO_PRINTER_H
#define CLI_CLINGO_PRINTER_H

#include "cli/options.h"
#include "cli/output.h"

typedef struct {
    const int64_t *items;
    size_t count;
} Costs;

/* One answer. A part that is null or empty is not printed. */
typedef struct {
    uint64_t number;
    const aspcount_atoms *atoms, *consequences;
    Costs costs;
} ClingoWitness;

typedef enum {
    VERDICT_UNKNOWN,
    VERDICT_UNSATISFIABLE,
    VERDICT_SATISFIABLE,
    VERDICT_OPTIMUM
} ClingoVerdict;

typedef struct {
    ClingoVerdict verdict;
    const char *stop; /* "TIME LIMIT", "INTERRUPTED" or null */
    const char *models;
    bool has_more;
    const char *consequence_kind; /* "Brave", "Cautious" or null */
    size_t consequence_count;
    bool has_costs;
    const char *optimal; /* how many of the models are, if there was an optimisation */
    Costs best, lower;
} Summary;

typedef struct {
    const Options *options;
    const aspcount_solver *solver;
    Output *output;
    uint64_t printed; /* witnesses */

    /* Seconds on the clock, each 0 until then. */
    double started_at, solving_at, first_found_at, last_found_at;
} Printer;

typedef struct {
    void (*begin)(Printer *printer);
    void (*begin_solving)(Printer *printer);
    void (*witness)(Printer *printer, const ClingoWitness *witness);
    void (*summary)(Printer *printer, const Summary *summary);
} ClingoForm;

/* The first serves for the competition's format too. */
extern const ClingoForm CLINGO_TEXT, CLINGO_JSON;

typedef struct {
    double total, solving, first_model, after_last_model, processor;
} Durations;

Durations printer_durations(const Printer *printer);

/* One of the library's statistics. */
double printer_statistic(const Printer *printer, const char *name);

/* "clingo version" and so on, without a line end. */
void printer_name_solver(const Printer *printer);

const char *printer_file_name(const Printer *printer, size_t index);

const char *verdict_name(ClingoVerdict verdict);

#endif
