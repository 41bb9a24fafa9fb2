/* Control dependence and phi functions against their definitions by
   dominance.  */

#include "testsuite/core/properties.h"

#include "analysis/control/control-dependence.h"
#include "analysis/loops/natural-loops.h"
#include "analysis/values/ssa.h"

static dfg_id
body_of (const struct trial *trial, dfg_id block)
{
  return body_arc (&trial->function.cfg, block);
}

/* Whether every path from the step FROM to the end passes BLOCK.  */
static bool
follows (struct trial *trial, dfg_id block, dfg_id from)
{
  return block == CFG_EXIT
         || !steps_after (trial, from,
                          body_of (trial, block))[body_of (trial, CFG_EXIT)];
}

bool
is_control_dependent (struct trial *trial, dfg_id block, dfg_id edge)
{
  dfg_id branch = trial->function.cfg.edges.items[edge].from;
  return follows (trial, block, edge)
         && !follows (trial, block, trial->last_step[body_of (trial, branch)]);
}

static bool
precedes (struct trial *trial, dfg_id above, dfg_id below)
{
  return above == below || above == CFG_ENTRY
         || (below != CFG_ENTRY
             && !steps_after (trial, body_of (trial, CFG_ENTRY),
                              body_of (trial, above))[body_of (trial, below)]);
}

static bool
is_controlled_by (const struct regions *regions, const struct control *control,
                  dfg_id chain, dfg_id edge)
{
  for (;; chain = regions->chain[regions->parent[chain]])
    {
      FOR_EACH_IN (controller, group (&control->controllers, chain))
        if (controller == edge)
          return true;
      if (!control->inherits[chain])
        return false;
    }
}

const char *
check_control (struct trial *trial)
{
  const struct cfg *cfg = &trial->function.cfg;
  const struct regions *regions = &trial->function.regions;
  const struct control *control = control_dependences (&trial->function);
  for (dfg_id block = CFG_EXIT + 1; block < cfg->block_count; block++)
    for (dfg_id edge = 0; edge < cfg->edges.count; edge++)
      {
        bool depends = is_control_dependent (trial, block, edge);
        REQUIRE (depends
                 == is_controlled_by (regions, control,
                                      regions->chain[body_of (trial, block)],
                                      edge));
        trial->witnesses += depends;
      }
  return NULL;
}

/* Grow DEFINES, a set of blocks, by its iterated dominance frontier, and
   return that.  */
static const bool *
iterate_frontier (struct trial *trial, const bool *dominance, bool *defines)
{
  const struct cfg *cfg = &trial->function.cfg;
  bool *frontier = NEW_ARRAY (&trial->arena, bool, cfg->block_count);
  for (bool changed = true; changed;)
    {
      changed = false;
      for (dfg_id edge = 0; edge < cfg->edges.count; edge++)
        for (dfg_id block = 0; block < cfg->block_count; block++)
          {
            struct cfg_edge ends = cfg->edges.items[edge];
            const bool *dominated
                = dominance + (size_t)block * cfg->block_count;
            if (defines[block] && !frontier[ends.to] && dominated[ends.from]
                && (block == ends.to || !dominated[ends.to]))
              changed = frontier[ends.to] = defines[ends.to] = true;
          }
    }
  return frontier;
}

static bool
is_live_at (struct trial *trial, dfg_id block, dfg_id variable)
{
  const bool *reached
      = steps_reached (trial, body_of (trial, block), variable);
  for (dfg_id step = 0; step < trial->steps.count; step++)
    if (reached[step] && step_reads (trial, step, variable))
      return true;
  return false;
}

const char *
check_phis (struct trial *trial)
{
  struct dfg_function *function = &trial->function;
  const struct web *web = &function->dfg.web;
  uint32_t count = function->cfg.block_count;
  bool *dominance = NEW_ARRAY (&trial->arena, bool, count *count);
  for (dfg_id pair = 0; pair < count * count; pair++)
    {
      dominance[pair] = precedes (trial, pair / count, pair % count);
      REQUIRE (dominance[pair]
               == block_dominates (function, pair / count, pair % count));
    }
  const dfg_id *ssa_names = ssa_names_of (function);
  for (dfg_id variable = 0; variable < trial->program.variables.count;
       variable++)
    {
      bool *defines = NEW_ARRAY (&trial->arena, bool, count);
      for (dfg_id id = 0; id < function->model.statements.count; id++)
        defines[statement_at (&function->model, id)->block]
            |= step_assigns (trial, trial->statement_step[id], variable);
      const bool *frontier = iterate_frontier (trial, dominance, defines);
      for (dfg_id block = CFG_EXIT; block < count; block++)
        {
          bool has_phi = false;
          FOR_EACH_ID (port,
                       function->dfg.ports_on_arc[body_of (trial, block)])
            has_phi |= web->ports[port].variable == variable
                       && ssa_names[port_source (web, port)]
                              == port_source (web, port);
          REQUIRE (
              has_phi
              == (frontier[block] && is_live_at (trial, block, variable)));
          trial->witnesses += has_phi;
        }
    }
  return NULL;
}
