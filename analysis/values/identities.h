/* Identities of integer arithmetic that hold in any width, wrapping or
   not.  */

#ifndef DFG_ANALYSIS_VALUES_IDENTITIES_H
#define DFG_ANALYSIS_VALUES_IDENTITIES_H

#include "analysis/values/value-numbering.h"

/* A known VALUE plus OFFSET, or a CONSTANT, or with both ids NO_ID
   neither.  */
struct simplification
{
  dfg_id value;
  int32_t offset;
  dfg_id constant;
};

/* What the expression STATEMENT comes to if its uses have the values
   OPERANDS.  */
struct simplification simplify (const struct values *values,
                                const struct statement *statement,
                                const dfg_id *operands);

#endif
