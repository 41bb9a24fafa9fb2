/* The settings before any argument, and the passes that settings choose.  */

#include "driver/settings.h"

#include "passes/passes.h"

/* Both bound the memory that one function can take.  The user can change them,
   and reaching either has a message of its own.  */
enum
{
  DEFAULT_MAX_SIZE = 10000000,
  DEFAULT_RUN_STEPS = 10000000
};

struct settings
default_settings (void)
{
  return (struct settings){ .dump.kinds = 1U << GRAPH_DFG,
                            .limit = UINT64_MAX,
                            .max_size = DEFAULT_MAX_SIZE,
                            .run_steps = DEFAULT_RUN_STEPS };
}

unsigned
enabled_passes (const struct settings *settings, enum optimization_level level)
{
  unsigned passes = settings->passes_on;
  for (unsigned i = 0; pass_table[i].name; i++)
    if (pass_table[i].default_levels & 1U << level
        && !(settings->debug && level == LEVEL_NONE)
        && !(pass_table[i].disturbs_stepping && settings->keep_variables))
      passes |= 1U << i;
  return passes & ~settings->passes_off;
}

/* The passes that have one of FLAGS among their levels.  */
static unsigned
passes_with (unsigned flags)
{
  unsigned passes = 0;
  for (unsigned i = 0; pass_table[i].name; i++)
    if (pass_table[i].default_levels & flags)
      passes |= 1U << i;
  return passes;
}

unsigned
early_passes (const struct settings *settings, enum optimization_level level)
{
  return enabled_passes (settings, level) & ~passes_with (ONLY_LATE);
}

unsigned
late_passes (const struct settings *settings, enum optimization_level level)
{
  return enabled_passes (settings, level)
         & passes_with (ALSO_LATE | ONLY_LATE);
}

const char *
argument_for_late_run (const struct settings *settings)
{
  unsigned passes
      = settings->passes_on & ~settings->passes_off & passes_with (ONLY_LATE);
  for (unsigned i = 0; pass_table[i].name; i++)
    if (passes & 1U << i)
      return pass_table[i].name;
  return settings->late == CHOSEN ? "late" : NULL;
}
