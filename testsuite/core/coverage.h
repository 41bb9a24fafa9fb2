/* Which passes have changed the programs whose behaviour was compared.  A
   comparison says nothing about a pass that did not fire.  */

#ifndef COVERAGE_H
#define COVERAGE_H

#include "driver/settings.h"
#include "passes/passes.h"
#include "testsuite/core/toy.h"

/* Empty when zeroed.  */
struct coverage
{
  uint64_t programs;
  uint64_t changed[MAX_PASSES]; /* How many of them, by pass.  */
  unsigned edits[MAX_PASSES];
};

/* Count what the passes have done to PROGRAM.  */
void add_coverage (struct coverage *coverage,
                   const struct host_function *program);

void print_coverage (const struct coverage *coverage);

/* Whether each pass has fired, in each of its ways, but for the mask SPARED.
   Print those that have not.  */
bool is_covered (const struct coverage *coverage, unsigned spared);

#endif
