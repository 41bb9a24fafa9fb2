/* Putting the answers of the dependence test into words, for the report on
   loops and for the remarks of the passes.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_EXPLANATIONS_H
#define DFG_ANALYSIS_DEPENDENCE_EXPLANATIONS_H

#include "analysis/dependence/dependence-test.h"
#include "analysis/dependence/pdg.h"

enum dependence_kind dependence_between (const struct dfg_function *function,
                                         const struct access *first,
                                         const struct access *second);

/* SYMBOL in the words of the source.  */
const char *name_symbol (const struct symbolic *symbolic, dfg_id symbol);

/* All of CONDITIONS, joined by "and".  */
const char *spell_conditions (const struct symbolic *symbolic,
                              const struct conditions *conditions);

/* Say what leads from FIRST to SECOND, and under which conditions they would
   meet in none of ORDERINGS.  */
const char *describe_conflict (const struct access_tester *tester,
                               const struct access *first,
                               const struct access *second,
                               const struct conflict *conflict,
                               unsigned orderings);

#endif
