/* The host has never heard of alias classes, so each is printed as one of the
   references that belong to it.  */

#include "graph/print.h"

const char *
text_of (const struct dfg_function *function, enum printable what, dfg_id id)
{
  const struct memory *memory = &function->dfg.memory;
  if (what == PRINT_VARIABLE && is_class (memory, id))
    {
      const struct location *location
          = class_location (memory, id - memory->first_variable);
      if (!location || location->anywhere)
        return location ? "memory" : "all memory";
      what = PRINT_REFERENCE;
      id = location->example;
    }
  return arena_format (
      function->scratch, "%s",
      function->host->print->text (function->handle, what, id));
}
