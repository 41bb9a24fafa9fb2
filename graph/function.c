/* Building a function's graphs on demand, and dropping them again.

   Nothing is updated in place.  The CFG and the regions live in the arena of
   one cache, and the model and the DFG in that of the other, each together
   with the analyses that are derived from them.  Emptying a cache frees both
   at once, so no result can outlive the graph that it describes.  */

#include "graph/function.h"

void
function_start (struct dfg_function *function, const struct host *host,
                struct host_function *handle,
                const struct function_traits *traits)
{
  *function
      = (struct dfg_function){ .host = host,
                               .handle = handle,
                               .traits = *traits,
                               .limits = traits->limits,
                               .size_limit = INT32_MAX - 1,
                               .scratch = &function->storage.scratch,
                               .cfg_cache = &function->storage.cfg_cache,
                               .code_cache = &function->storage.code_cache };
  function->scratch->meter = function->cfg_cache->arena.meter
      = function->code_cache->arena.meter = &function->storage.meter;
}

void
function_finish (struct dfg_function *function)
{
  function_drop (function, HAVE_NOTHING);
  arena_release (function->scratch);
}

static void
empty_cache (struct analysis_cache *cache)
{
  arena_release (&cache->arena);
  cache->results = NULL;
}

void
function_drop (struct dfg_function *function, enum graph_level kept)
{
  dfg_assert (!function->edited && kept <= HAVE_REGIONS);
  empty_cache (function->code_cache);
  if (kept == HAVE_NOTHING)
    empty_cache (function->cfg_cache);
  if (function->have > kept)
    function->have = kept;
}

void
function_set_lenient (struct dfg_function *function, bool lenient)
{
  lenient &= function->traits.level == LEVEL_NONE;
  if (lenient != function->lenient)
    function_drop (function, HAVE_REGIONS);
  function->lenient = lenient;
}

void
function_use_summaries (struct dfg_function *function, bool uses)
{
  if (uses != function->uses_summaries)
    function_drop (function, HAVE_REGIONS);
  function->uses_summaries = uses;
}

static void
build_regions (struct dfg_function *function)
{
  struct arena *arena = &function->cfg_cache->arena;
  function->cfg = (struct cfg){ .arena = arena };
  function->host->describe->cfg (function->handle, &function->cfg);
  cfg_finish (&function->cfg);
  regions_build (&function->regions, &function->cfg, arena);
  function->have = HAVE_REGIONS;
}

/* The new model is about as large as the one before, whose counts outlive its
   memory.  */
static void
build_model (struct dfg_function *function)
{
  struct model previous = function->model;
  model_start (&function->model, function->cfg.block_count,
               &function->code_cache->arena);
  model_expect (&function->model, &previous);
  function->model.lenient = function->lenient;
  function->model.uses_summaries
      = function->uses_summaries && !function->lenient;
  function->host->describe->code (function->handle, &function->model);
}

bool
function_require (struct dfg_function *function, enum graph_level level)
{
  dfg_assert (!function->edited);
  if (function->have < HAVE_REGIONS && level >= HAVE_REGIONS)
    build_regions (function);
  if (function->have >= level)
    return true;

  function_drop (function, HAVE_REGIONS);
  build_model (function);
  uint64_t size = (uint64_t)function->model.statements.count
                  + function->model.uses.count;
  if (size > function->size_limit
      || !dfg_build (function, function->size_limit - (uint32_t)size + 1,
                     level == HAVE_DFG))
    {
      function->outgrown = true;
      return false;
    }
  function->have = level;
  return true;
}

void *
compute_analysis (const struct dfg_function *function,
                  const struct analysis *analysis)
{
  dfg_assert (function->have
              >= (analysis->needs_only_cfg ? HAVE_REGIONS : HAVE_SCALARS));
  struct analysis_cache *cache = cache_for (function, analysis);
  void *result = analysis->compute (function, &cache->arena);
  struct cached_result *entry
      = NEW_ARRAY (&cache->arena, struct cached_result, 1);
  *entry = (struct cached_result){ analysis, result, cache->results };
  cache->results = entry;
  return result;
}

id_vector
list_statements (const struct dfg_function *function, struct id_list blocks)
{
  id_vector statements = { 0 };
  FOR_EACH_IN (block, blocks)
    FOR_EACH_ID (statement, function->model.blocks[block])
      PUSH (function->scratch, statements, statement);
  return statements;
}
