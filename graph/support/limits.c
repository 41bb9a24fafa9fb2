/* Keeping the record of the limits that were reached.  */

#include "graph/support/limits.h"

#include <string.h>

/* A limit that is defined in a header has a copy in each file, so limits are
   told apart by name.  */
static struct limit_record *
record_of (struct limit_log *log, const struct limit *limit)
{
  for (uint32_t i = 0; i < log->records.count; i++)
    if (strcmp (log->records.items[i].limit->name, limit->name) == 0)
      return &log->records.items[i];
  PUSH (log->arena, log->records, (struct limit_record){ limit, 0 });
  return &log->records.items[log->records.count - 1];
}

void
log_limit (struct limit_log *log, const struct limit *limit)
{
  if (log)
    record_of (log, limit)->functions = 1;
}

void
add_limit_log (struct limit_log *totals, const struct limit_log *part)
{
  for (uint32_t i = 0; i < part->records.count; i++)
    record_of (totals, part->records.items[i].limit)->functions++;
}
