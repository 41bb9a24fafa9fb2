/* The command line.  */

#ifndef DFG_DRIVER_ARGUMENTS_H
#define DFG_DRIVER_ARGUMENTS_H

#include "driver/settings.h"

/* Why an argument was rejected.  */
struct argument_error
{
  const char *message;
  const char *word; /* If not null, should have been one of CHOICES.  */
  VECTOR (const char *) choices;
};

/* Apply KEY=VALUE to SETTINGS; VALUE is null if there was no "=".  SETTINGS
   may keep VALUE, and memory from ARENA.  On failure, return false and fill in
   the zeroed ERROR, also from ARENA.  */
bool apply_argument (struct settings *settings, const char *key,
                     const char *value, struct argument_error *error,
                     struct arena *arena);

const char *help_text (struct arena *arena, const struct settings *settings,
                       enum optimization_level level, bool has_late_run);

#endif
