/* Building a function's graphs on demand, and dropping them again.

   The CFG and the regions live in the arena of one cache, with the analyses
   that are derived from them, and last until an edge changes.  Any edit drops
   the model and the DFG, and empties the other cache, so no result can outlive
   the graph that it describes.

   What is dropped stays in memory until its successor has taken from it all
   that the edits have not touched (graph/update.c).  So those graphs have two
   places each, which they use in turn.  */

#include "graph/function.h"

#include "graph/batch.h"
#include "graph/verify.h"

/* Real functions take a few.  Past this, the paper's graph is built in
   place of the compact one.  */
DEFINE_LIMIT (MAX_FRONTIER_EFFORT, 64,
              "steps per edge to find dominance frontiers");

/* Below this, looking for multi-arcs would cost more than it saves.  */
enum
{
  DEFAULT_CROWD = 16
};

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
                               .widths = { BATCH_WIDTH, DEFAULT_CROWD },
                               .builds_compact = !traits->after_inlining,
                               .graph_arena = function->storage.graphs,
                               .scratch = &function->storage.scratch,
                               .cfg_cache = function->storage.cfg_caches,
                               .code_cache = &function->storage.code_cache,
                               .outgrown = &function->storage.outgrown };
  struct memory_meter *meter = &function->storage.meter;
  function->scratch->meter = function->code_cache->arena.meter = meter;
  for (int i = 0; i < 2; i++)
    function->storage.graphs[i].meter
        = function->storage.cfg_caches[i].arena.meter = meter;
}

static void
empty_cache (struct analysis_cache *cache)
{
  arena_release (&cache->arena);
  cache->results = NULL;
}

static void
forget_former (struct dfg_function *function)
{
  struct former_graphs *former = &function->former;
  if (former->arena)
    arena_release (former->arena);
  if (former->cfg_cache)
    empty_cache (former->cfg_cache);
  former->arena = NULL;
  former->cfg_cache = NULL;
}

void
function_finish (struct dfg_function *function)
{
  function_drop (function, HAVE_NOTHING);
  forget_former (function);
  arena_release (function->scratch);
}

static void
retire_dfg (struct dfg_function *function)
{
  struct former_graphs *former = &function->former;
  struct arena *places = function->storage.graphs;
  dfg_assert (!former->arena && !former->cfg_cache);
  former->arena = function->graph_arena;
  former->model = function->model;
  former->dfg = function->built_dfg;
  former->dfg.model = &former->model;
  function->graph_arena = places + (former->arena == places);
}

static void
retire_cfg (struct dfg_function *function)
{
  struct former_graphs *former = &function->former;
  struct analysis_cache *places = function->storage.cfg_caches;
  former->cfg_cache = function->cfg_cache;
  former->cfg = function->cfg;
  former->regions = function->regions;
  former->dfg.cfg = former->regions.cfg = &former->cfg;
  former->dfg.regions = former->dfg.web.regions = &former->regions;
  function->cfg_cache = places + (former->cfg_cache == places);
}

void
function_drop (struct dfg_function *function, enum graph_level kept)
{
  dfg_assert (!function->edited && kept <= HAVE_REGIONS);
  empty_cache (function->code_cache);
  if (function->have > HAVE_REGIONS)
    retire_dfg (function);
  if (kept == HAVE_NOTHING && function->former.arena
      && !function->former.cfg_cache)
    retire_cfg (function);
  else if (kept == HAVE_NOTHING)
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

static void *
find_function_frontiers (const struct dfg_function *function,
                         struct arena *arena)
{
  /* A small function may take some more.  */
  uint64_t edges = function->cfg.edges.count + 1000;
  struct frontiers *frontiers = find_frontiers (
      &function->regions, MAX_FRONTIER_EFFORT * edges, arena);
  if (!frontiers)
    (void)LIMIT_REACHED (function, MAX_FRONTIER_EFFORT);
  return frontiers;
}

const struct frontiers *
frontiers_of (const struct dfg_function *function)
{
  static const struct analysis analysis
      = { .needs_only_cfg = true, .compute = find_function_frontiers };
  return cached_analysis (function, &analysis);
}

/* The new model is about as large as the one before, whose counts outlive its
   memory.  */
static void
build_model (struct dfg_function *function, bool afresh)
{
  const struct former_graphs *former = &function->former;
  struct model *model = &function->model;
  model_start (model, function->cfg.block_count, function->graph_arena);
  model_expect (model, &former->model);
  model->lenient = function->lenient;
  model->uses_summaries = function->uses_summaries && !function->lenient;
  if (!afresh && former->arena && former->model.lenient == model->lenient
      && former->model.uses_summaries == model->uses_summaries)
    model->former = &former->model;
  function->host->describe->code (function->handle, model);
}

/* How many ports and inputs the size limit leaves room for, and one more.  */
static uint32_t
port_limit (const struct dfg_function *function)
{
  uint64_t size = (uint64_t)function->model.statements.count
                  + function->model.uses.count;
  return size > function->size_limit
             ? 0
             : function->size_limit - (uint32_t)size + 1;
}

/* Build the model and the DFG: AFRESH, or from the former ones as far as they
   go.  */
static bool
build_graphs (struct dfg_function *function, enum graph_level level,
              bool afresh)
{
  build_model (function, afresh);
  bool fits = port_limit (function)
              && dfg_build (function, port_limit (function), level);
  function->model.former = NULL;
  if (!fits)
    {
      arena_release (function->graph_arena);
      *function->outgrown = true;
      return false;
    }
  function->built_dfg = function->dfg;
  function->was_expanded = false;
  function->have = level;
  return true;
}

static void *
expand (const struct dfg_function *function, struct arena *arena)
{
  struct dfg_function *view = RAW_ARRAY (arena, struct dfg_function, 1);
  *view = *function;
  if (dfg_expand (&view->dfg, port_limit (function), arena))
    return view;
  *function->outgrown = true;
  return NULL;
}

const struct dfg_function *
expanded_view (const struct dfg_function *function)
{
  static const struct analysis analysis = { .compute = expand };
  return function->dfg.web.is_compact ? cached_analysis (function, &analysis)
                                      : function;
}

/* Give FUNCTION the paper's web, unless that is too large.  */
static bool
take_expansion (struct dfg_function *function)
{
  const struct dfg_function *view = expanded_view (function);
  if (!view || view == function)
    return view;
  function->dfg = view->dfg;
  function->counts[GRAPHS_EXPANDED] += !function->was_expanded;
  function->was_expanded = true;
  return true;
}

bool
function_require (struct dfg_function *function, unsigned needs)
{
  dfg_assert (!function->edited);
  enum graph_level level = needs & ~(unsigned)COMPACT_WILL_DO;
  if (function->have < HAVE_REGIONS && level >= HAVE_REGIONS)
    build_regions (function);
  if (level <= HAVE_REGIONS)
    return true;

  bool fits = true;
  if (function->have < level)
    {
      function_drop (function, HAVE_REGIONS);
      fits = build_graphs (function, level, false);
      forget_former (function);
    }
  if (fits && needs & COMPACT_WILL_DO)
    function->dfg = function->built_dfg;
  else if (fits)
    fits = take_expansion (function);
  return fits;
}

const char *
function_check_update (struct dfg_function *function)
{
  enum graph_level level = function->have;
  uint32_t builds = function->counts[GRAPHS_BUILT];
  function_drop (function, HAVE_REGIONS);
  const char *fault = build_graphs (function, level, true)
                          ? dfg_compare (&function->former.dfg, &function->dfg)
                          : "a fresh graph is larger than the updated one";
  function->counts[GRAPHS_BUILT] = builds;
  forget_former (function);
  return fault;
}

void *
compute_analysis (const struct dfg_function *function,
                  const struct analysis *analysis)
{
  dfg_assert (function->have
              >= (analysis->needs_only_cfg ? HAVE_REGIONS : HAVE_VARIABLES));
  struct analysis_cache *cache = cache_for (function, analysis);
  void *result = analysis->compute (function, &cache->arena);
  struct cached_result *entry
      = NEW_ARRAY (&cache->arena, struct cached_result, 1);
  *entry = (struct cached_result){ analysis, function,
                                   function->dfg.web.is_compact, result,
                                   cache->results };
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
