/* One function, as the analyses see it: its graphs, and a cache of what has
   been worked out from them.

   An analysis gets a pointer to const.  With that it can read the graphs, ask
   the host, take scratch memory and ask for other analyses, but it can neither
   rebuild nor edit anything.  */

#ifndef DFG_GRAPH_FUNCTION_H
#define DFG_GRAPH_FUNCTION_H

#include "graph/dfg.h"
#include "graph/ir/host.h"

/* A kind of analysis whose result is worth keeping.  Each defines one of these
   for itself, and passes it to cached_analysis.  */
struct analysis
{
  /* It reads only the CFG and the regions, and so outlasts edits that change
     no edge.  */
  bool needs_only_cfg;
  void *(*compute) (const struct dfg_function *function, struct arena *arena);
};

struct cached_result
{
  const struct analysis *analysis;
  /* Whose it is, and in which form that had its web.  */
  const struct dfg_function *function;
  bool is_compact;
  void *result;
  struct cached_result *next;
};

/* All that is dropped together.  */
struct analysis_cache
{
  struct arena arena;
  struct cached_result *results;
};

/* The graphs that were dropped last, from which the next are made.  */
struct former_graphs
{
  struct arena *arena; /* Null if there are none.  */
  struct model model;
  struct dfg dfg;
  /* Likewise, unless these are still the function's own.  */
  struct analysis_cache *cfg_cache;
  struct cfg cfg;
  struct regions regions;
};

/* The ways to come by a DFG, which stats counts.  */
enum graph_count
{
  GRAPHS_BUILT,
  GRAPHS_UPDATED,
  GRAPHS_EXPANDED,
  GRAPH_COUNT_KINDS
};

struct dfg_function
{
  const struct host *host;
  struct host_function *handle; /* What the host's hooks take.  */
  struct function_traits traits;
  struct limit_log *limits; /* Or null.  */

  enum graph_level have;
  struct cfg cfg;
  struct regions regions;
  struct model model;
  struct dfg dfg;
  /* The DFG as it was built.  The one above is that too, or its expansion.  */
  struct dfg built_dfg;
  struct former_graphs former;
  uint32_t counts[GRAPH_COUNT_KINDS];

  uint32_t size_limit; /* Of statements, uses and ports together.  */
  struct compact_widths widths;
  /* The DFG starts out compact, whoever asks first, so that the alias classes
     do not depend on that.  Not so where nearly all the work is on loops.  */
  bool builds_compact;
  bool was_expanded;   /* Since the DFG was built.  */
  bool lenient;        /* How the model is, or will be, built.  */
  bool uses_summaries; /* Likewise.  */
  bool edited; /* The host has edits that the graphs do not show yet.  */

  /* These point into STORAGE, and so can be used through a pointer to
     const.  */
  struct arena *graph_arena;         /* Holds the model and the DFG.  */
  struct arena *scratch;             /* Is emptied when a pass ends.  */
  struct analysis_cache *cfg_cache;  /* Lasts until an edge changes.  */
  struct analysis_cache *code_cache; /* Until anything does.  */
  bool *outgrown; /* Some graph has been refused for its size.  */
  struct
  {
    struct memory_meter meter;
    struct arena scratch, graphs[2];
    struct analysis_cache cfg_caches[2], code_cache;
    bool outgrown;
  } storage;
};

/* FUNCTION must not move until it is finished.  */
void function_start (struct dfg_function *function, const struct host *host,
                     struct host_function *handle,
                     const struct function_traits *traits);
void function_finish (struct dfg_function *function);

/* Build what is missing for NEEDS, which is a level, perhaps with
   COMPACT_WILL_DO.  Return false if the DFG would exceed the size limit.  */
bool function_require (struct dfg_function *function, unsigned needs);

/* FUNCTION, or if its DFG is compact, a view of it with the paper's.  That
   lasts like an analysis, and is null if it would exceed the size limit.  */
const struct dfg_function *expanded_view (const struct dfg_function *function);

/* What a compact web is built with, or null if that is too dear.  */
const struct frontiers *frontiers_of (const struct dfg_function *function);

/* Drop the graphs above the level KEPT, and all analyses of them.  */
void function_drop (struct dfg_function *function, enum graph_level kept);

/* Build the graphs again from nothing, and return how they differ from those
   that FUNCTION had, or null.  */
const char *function_check_update (struct dfg_function *function);

/* Say whether the next model should be lenient, if the function is compiled
   without optimization; see graph/leniency.h.  */
void function_set_lenient (struct dfg_function *function, bool lenient);

/* Say whether the next model should describe calls by their summaries.  */
void function_use_summaries (struct dfg_function *function, bool uses);

/* The slow path of cached_analysis.  */
void *compute_analysis (const struct dfg_function *function,
                        const struct analysis *analysis);

static inline struct analysis_cache *
cache_for (const struct dfg_function *function,
           const struct analysis *analysis)
{
  return analysis->needs_only_cfg ? function->cfg_cache : function->code_cache;
}

/* The result of ANALYSIS, which is computed at the first request and lasts
   until a commit outdates it.  */
static inline void *
cached_analysis (const struct dfg_function *function,
                 const struct analysis *analysis)
{
  for (const struct cached_result *entry
       = cache_for (function, analysis)->results;
       entry; entry = entry->next)
    if (entry->analysis == analysis
        && (analysis->needs_only_cfg
            || (entry->function == function
                && entry->is_compact == function->dfg.web.is_compact)))
      return entry->result;
  return compute_analysis (function, analysis);
}

/* An empty arena whose memory counts as that of FUNCTION.  */
static inline struct arena
temporary_arena (const struct dfg_function *function)
{
  struct arena arena = { NULL, NULL, 0, function->scratch->meter };
  return arena;
}

/* The statements of BLOCKS, in their order.  */
id_vector list_statements (const struct dfg_function *function,
                           struct id_list blocks);

static inline bool
has_cycles (const struct dfg_function *function)
{
  return function->regions.spans != NULL;
}

static inline bool
is_in_cycle (const struct dfg_function *function,
             const struct statement *statement)
{
  const struct regions *regions = &function->regions;
  return regions->cycle_start[block_rank (regions, statement->block)] != NO_ID;
}

/* Whether a debugger will read the user's variables from memory.  */
static inline bool
debugger_reads_memory (const struct dfg_function *function)
{
  return function->traits.level == LEVEL_NONE
         || function->traits.keeps_variables;
}

/* Without optimization, GCC's register allocator searches the rest of the
   block for many a move between registers.  New temporaries in a longer block
   would make the compilation quadratic.  */
DEFINE_LIMIT (MAX_BLOCK_FOR_TEMPORARIES, 8000,
              "statements in a block that gets temporaries at -O0");

static inline bool
is_in_huge_block (const struct dfg_function *function,
                  const struct statement *statement)
{
  struct id_range block = function->model.blocks[statement->block];
  return function->traits.level == LEVEL_NONE
         && EXCEEDS (function, block.end - block.first,
                     MAX_BLOCK_FOR_TEMPORARIES);
}

#endif
