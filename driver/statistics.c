/* Gathering and printing statistics.  */

#include "driver/statistics.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

static const char *const measure_names[MEASURE_COUNT] = {
  [SIZE_BLOCKS] = "blocks",       [SIZE_STATEMENTS] = "statements",
  [SIZE_VARIABLES] = "variables", [SIZE_REGIONS] = "regions",
  [SIZE_PORTS] = "ports",         [SIZE_DEPENDENCES] = "dependences",
};

static const struct
{
  const char *pass;
  const char *text;
} transformation_names[TRANSFORMATION_COUNT] = {
  [DID_PROPAGATE_CONSTANT] = { "constprop", "uses replaced" },
  [DID_FOLD_EXPRESSION] = { "constprop", "expressions folded" },
  [DID_DECIDE_BRANCH] = { "constprop", "branches decided" },
  [DID_SPLIT_MERGE] = { "split", "regions copied" },
  [DID_REUSE_REGION] = { "hoist", "regions reused" },
  [DID_HOIST_REGION] = { "hoist", "regions hoisted" },
  [DID_FUSE_LOOPS] = { "fuse", "fusions" },
  [DID_REDUCE_STRENGTH] = { "strength", "products reduced" },
  [DID_REPLACE_TEST] = { "strength", "tests replaced" },
  [DID_REMOVE_REDUNDANCY] = { "pre", "expressions shared" },
  [DID_PROMOTE_VARIABLE] = { "promote", "live ranges promoted" },
  [DID_COMBINE_ADDRESS] = { "combine", "addresses folded" },
  [DID_COMBINE_TEST] = { "combine", "tests folded" },
  [DID_KEEP_VARIABLES] = { "keep-vars", "functions" },
  [DID_ROTATE_LOOP] = { "rotate", "loops rotated" },
  [DID_PROPAGATE_COPY] = { "copyprop", "uses replaced" },
  [DID_REMOVE_DEAD_STATEMENT] = { "dce", "statements removed" },
  [DID_REMOVE_DEAD_BRANCH] = { "dce", "branches removed" },
  [DID_OTHER] = { "", "" },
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
  sizes[SIZE_DEPENDENCES] = dfg->web.heads.first[source_count (&dfg->web)];
}

void
add_statistics (struct statistics *totals, const struct statistics *part)
{
  for (int i = 0; i < MEASURE_COUNT; i++)
    totals->sizes[i] += part->sizes[i];
  for (int i = 0; i < TRANSFORMATION_COUNT; i++)
    totals->transformations[i] += part->transformations[i];
  for (int i = 0; i < MAX_PASSES; i++)
    totals->pass_seconds[i] += part->pass_seconds[i];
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
  assert (i < MAX_SKIP_REASONS - 1);
  totals->skipped[i].reason = skip_reason;
  totals->skipped[i].count++;
}

/* Continue TEXT with the sizes, and with a line for each pass that ran.  */
static const char *
append_figures (struct arena *arena, const char *text,
                const struct statistics *statistics)
{
  for (int i = 0; i < MEASURE_COUNT; i++)
    text = arena_append (arena, text, "%s%" PRIu64 " %s", i ? ", " : "",
                         statistics->sizes[i], measure_names[i]);
  for (int pass = 0; pass_table[pass].name; pass++)
    {
      if (statistics->pass_seconds[pass] == 0)
        continue;
      text
          = arena_append (arena, text, "\ndfg:   %s: ", pass_table[pass].name);
      for (int kind = 0; kind < TRANSFORMATION_COUNT; kind++)
        if (strcmp (transformation_names[kind].pass, pass_table[pass].name)
            == 0)
          text = arena_append (arena, text, "%" PRIu64 " %s, ",
                               statistics->transformations[kind],
                               transformation_names[kind].text);
      text = arena_append (arena, text, "%.3f ms",
                           statistics->pass_seconds[pass] * 1e3);
    }
  return arena_append (
      arena, text, "\ndfg:   graphs: %.3f ms; peak memory: %zu kB",
      statistics->graph_seconds * 1e3, (statistics->peak_bytes + 1023) / 1024);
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
  return append_figures (arena, arena_append (arena, text, "dfg:   size: "),
                         totals);
}
