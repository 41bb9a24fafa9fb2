/* What a pass counts for the argument stats.  */

#ifndef DFG_PASSES_EDIT_COUNTERS_H
#define DFG_PASSES_EDIT_COUNTERS_H

#include <stdint.h>

enum
{
  MAX_COUNTERS = 6 /* Room for the kinds of transformation of one pass.  */
};

struct pass_counters
{
  /* Such as "branches decided".  Null after the last.  */
  const char *const *names;
  uint64_t counts[MAX_COUNTERS];
};

#endif
