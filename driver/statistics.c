/* Gathering and printing statistics.  */

#include "driver/statistics.h"

#include "passes/passes.h"

#include <inttypes.h>
#include <string.h>

static const char *const measure_names[MEASURE_COUNT] = {
  [SIZE_BLOCKS] = "blocks",       [SIZE_STATEMENTS] = "statements",
  [SIZE_VARIABLES] = "variables", [SIZE_REGIONS] = "regions",
  [SIZE_PORTS] = "ports",         [SIZE_DEPENDENCES] = "dependences",
};

void
measure_graph (struct statistics *statistics, const struct dfg *dfg)
{
  uint64_t *sizes = statistics->sizes;
  sizes[SIZE_BLOCKS] = dfg->cfg->block_count - 2;
  sizes[SIZE_STATEMENTS] = dfg->model->statements.count;
  sizes[SIZE_VARIABLES] = dfg->model->variables.count;
  for (dfg_id arc = 0; arc < arc_count (dfg->cfg); arc++)
    sizes[SIZE_REGIONS] += arc_opens_region (dfg->regions, arc);
  sizes[SIZE_PORTS] = dfg->web.port_count;
  for (dfg_id use = 0; use < dfg->web.use_count; use++)
    sizes[SIZE_DEPENDENCES] += dfg->web.use_source[use] != NO_ID;
  for (dfg_id port = 0; port < dfg->web.port_count; port++)
    sizes[SIZE_DEPENDENCES] += port_sources (&dfg->web, port).count;
}

static void
add_pass_statistics (struct pass_statistics *totals,
                     const struct pass_statistics *part)
{
  if (part->counters.names)
    totals->counters.names = part->counters.names;
  for (int i = 0; i < MAX_COUNTERS; i++)
    totals->counters.counts[i] += part->counters.counts[i];
  totals->seconds += part->seconds;
}

void
add_statistics (struct statistics *totals, const struct statistics *part)
{
  for (int i = 0; i < MEASURE_COUNT; i++)
    totals->sizes[i] += part->sizes[i];
  for (int pass = 0; pass < MAX_PASSES; pass++)
    add_pass_statistics (&totals->passes[pass], &part->passes[pass]);
  for (int i = 0; i < GRAPH_COUNT_KINDS; i++)
    totals->graph_counts[i] += part->graph_counts[i];
  add_limit_log (&totals->limits, &part->limits);
  totals->graph_seconds += part->graph_seconds;
  if (part->peak_bytes > totals->peak_bytes)
    totals->peak_bytes = part->peak_bytes;
}

void
count_function (struct statistics *totals, const char *skip_reason)
{
  if (!skip_reason)
    {
      totals->optimized++;
      return;
    }

  int i = 0;
  while (totals->skipped[i].reason
         && strcmp (totals->skipped[i].reason, skip_reason) != 0)
    i++;
  dfg_assert (i < MAX_SKIP_REASONS - 1);
  totals->skipped[i].reason = skip_reason;
  totals->skipped[i].count++;
}

const char *
describe_limit (struct arena *arena, const struct limit *limit)
{
  return arena_format (arena, "limit reached: %" PRIu32 " %s (%s)",
                       limit->value, limit->unit, limit->name);
}

/* Continue TEXT with the sizes, and with a line for each pass that ran and
   each limit that was reached.  */
static const char *
append_figures (struct arena *arena, const char *text,
                const struct statistics *statistics)
{
  for (int i = 0; i < MEASURE_COUNT; i++)
    text = arena_append (arena, text, "%s%" PRIu64 " %s", i ? ", " : "",
                         statistics->sizes[i], measure_names[i]);
  for (int pass = 0; pass_table[pass].name; pass++)
    {
      if (statistics->passes[pass].seconds == 0)
        continue;
      text
          = arena_append (arena, text, "\ndfg:   %s: ", pass_table[pass].name);
      const struct pass_counters *counters
          = &statistics->passes[pass].counters;
      for (int i = 0; counters->names && counters->names[i]; i++)
        text = arena_append (arena, text, "%" PRIu64 " %s, ",
                             counters->counts[i], counters->names[i]);
      text = arena_append (arena, text, "%.3f ms",
                           statistics->passes[pass].seconds * 1e3);
    }
  for (uint32_t i = 0; i < statistics->limits.records.count; i++)
    {
      const struct limit_record *record = &statistics->limits.records.items[i];
      text = arena_append (arena, text, "\ndfg:   %s",
                           describe_limit (arena, record->limit));
      if (record->functions > 1)
        text = arena_append (arena, text, ", in %" PRIu64 " functions",
                             record->functions);
    }
  return arena_append (
      arena, text,
      "\ndfg:   graphs: %.3f ms; peak memory: %zu kB; %" PRIu64
      " built, %" PRIu64 " updated, %" PRIu64 " expanded",
      statistics->graph_seconds * 1e3, (statistics->peak_bytes + 1023) / 1024,
      statistics->graph_counts[GRAPHS_BUILT],
      statistics->graph_counts[GRAPHS_UPDATED],
      statistics->graph_counts[GRAPHS_EXPANDED]);
}

const char *
describe_function_statistics (struct arena *arena, const char *name,
                              const struct statistics *statistics)
{
  return append_figures (
      arena, arena_format (arena, "dfg: function %s: ", name), statistics);
}

const char *
describe_total_statistics (struct arena *arena,
                           const struct statistics *totals)
{
  uint64_t skipped = 0;
  for (int i = 0; totals->skipped[i].reason; i++)
    skipped += totals->skipped[i].count;
  const char *text
      = arena_format (arena,
                      "dfg: total: %" PRIu64 " functions optimized, %" PRIu64
                      " skipped, %" PRIu64 " transformations\n",
                      totals->optimized, skipped, totals->spent);
  for (int i = 0; totals->skipped[i].reason; i++)
    text = arena_append (arena, text, "dfg:   skipped %" PRIu64 ": %s\n",
                         totals->skipped[i].count, totals->skipped[i].reason);
  if (totals->read_late)
    text = arena_append (arena, text,
                         "dfg:   after inlining: %" PRIu64
                         " functions read, %" PRIu64 " edited\n",
                         totals->read_late, totals->edited_late);
  return append_figures (arena, arena_append (arena, text, "dfg:   size: "),
                         totals);
}
