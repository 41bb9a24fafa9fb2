/* Checks that are cheap enough for any function.

   Each region must have one entry and one exit, and cover an interval of the
   layout.  Each dependence must go forwards along one chain, and pass no
   assignment to its variable; that makes it an edge in the sense of Johnson
   and Pingali's definition 6.  Each port must have a head.  A compact web must
   say the same as the paper's, once that is expanded from it; and an updated
   graph the same as a fresh one.

   This shows that the graph is sound.  That its regions are also the smallest
   is for the property tests.  */

#include "graph/verify.h"

#include "graph/matching.h"

#include <string.h>

/* If every node is in one region, whichever arc it is seen from, then nothing
   enters or leaves a region except through its entry and exit.  */
static const char *
verify_regions (const struct regions *regions, struct arena *arena)
{
  const struct cfg *cfg = regions->cfg;
  dfg_id *region_of_node = NEW_ARRAY (arena, dfg_id, 2 * cfg->block_count);
  bool *seen = NEW_ARRAY (arena, bool, 2 * cfg->block_count);
  for (dfg_id chain = 0; chain < regions->chains.count; chain++)
    {
      struct id_list arcs = group (&regions->chains, chain);
      dfg_id parent = regions->parent[chain];
      for (uint32_t i = 0; i < arcs.count; i++)
        {
          dfg_id arc = arcs.items[i];
          uint32_t rank = regions->rank[arc];
          if (regions->chain[arc] != chain || regions->layout[rank] != arc)
            return "an arc is misfiled";
          if (i && rank <= regions->rank[arcs.items[i - 1]])
            return "a chain is out of order";
          if (parent != NO_ID
              && (rank <= regions->rank[parent]
                  || rank >= regions->rank[regions->next_in_chain[parent]]))
            return "a chain is laid out outside its region";

          dfg_id nodes[] = { arc_tail (cfg, arc), arc_head (cfg, arc) };
          dfg_id around[] = { i ? arcs.items[i - 1] : parent,
                              i + 1 < arcs.count ? arc : parent };
          for (int end = 0; end < 2; end++)
            {
              if (seen[nodes[end]]
                  && region_of_node[nodes[end]] != around[end])
                return "a region has a second entry or exit";
              seen[nodes[end]] = true;
              region_of_node[nodes[end]] = around[end];
            }
        }
    }
  return NULL;
}

static const char *
verify_dependence (const struct dfg *dfg, dfg_id variable, dfg_id source,
                   program_point head)
{
  const struct regions *regions = dfg->regions;
  if (source >= source_count (&dfg->web))
    return "a head has no source";
  if (source_variable (dfg, source) != variable
      && !(is_class (&dfg->memory, variable)
           && source_variable (dfg, source) == dfg->memory.first_variable))
    return "a dependence changes its variable";

  program_point tail = source_point (dfg, source);
  if (tail >= head
      || regions->chain[regions->layout[point_rank (tail)]]
             != regions->chain[regions->layout[point_rank (head)]])
    return "a dependence does not follow a chain";
  struct events assignments
      = dfg_assignments (dfg, variable, EVENT_DEFINITION);
  if (events_before (&assignments, tail + 1)
      != events_before (&assignments, head))
    return "a dependence bypasses an assignment to its variable";
  return NULL;
}

static const char *
verify_port (const struct dfg *dfg, dfg_id port)
{
  const struct web *web = &dfg->web;
  const struct port *slot = &web->ports[port];
  struct id_range siblings = dfg->ports_on_arc[slot->arc];
  if (port < siblings.first || port >= siblings.end
      || (port > siblings.first && slot[-1].variable >= slot->variable))
    return "the ports of a node are out of order";
  if (group (&web->heads, port_source (web, port)).count == 0)
    return "a port is dead";

  struct id_list inputs = port_inputs (web, port);
  const char *fault = NULL;
  for (uint32_t i = 0; i < inputs.count && !fault; i++)
    fault = verify_dependence (
        dfg, slot->variable, inputs.items[i],
        arc_end (dfg->regions, port_input_arc (web, port, i)));
  return fault;
}

/* Each dependence of EXPANDED must carry the value that COMPACT says.  */
static const char *
verify_expansion (const struct web *expanded, const struct web *compact,
                  struct arena *arena)
{
  const dfg_id *matches = match_sources (expanded, compact, arena);
  for (dfg_id use = 0; use < expanded->use_count; use++)
    if (compact->use_source[use]
        != (expanded->use_source[use] == NO_ID
                ? NO_ID
                : matches[expanded->use_source[use]]))
      return "a use has another source in the compact web";
  uint32_t twin_count = 0;
  for (dfg_id port = 0; port < expanded->port_count; port++)
    {
      dfg_id match = matches[port_source (expanded, port)];
      dfg_id twin = twin_of (expanded, port, compact, match);
      struct id_list inputs = port_inputs (expanded, port);
      twin_count += twin != NO_ID;
      if (twin != NO_ID
              ? compact->ports[twin].variable != expanded->ports[port].variable
              : inputs.count == 0)
        return "a dependence changes its variable in the compact web";
      for (uint32_t i = 0; i < inputs.count; i++)
        if (matches[inputs.items[i]]
            != (twin != NO_ID ? nth_source (port_sources (compact, twin), i)
                              : match))
          return "the compact web lacks a port where two values meet";
    }
  return twin_count == compact->port_count
             ? NULL
             : "the compact web has a port that the paper's has not";
}

const char *
dfg_verify (const struct dfg *dfg, struct arena *arena)
{
  if (dfg->web.is_compact)
    {
      struct dfg expanded = *dfg;
      if (!dfg_expand (&expanded, INT32_MAX, arena))
        return NULL;
      const char *fault = dfg_verify (&expanded, arena);
      return fault ? fault
                   : verify_expansion (&expanded.web, &dfg->web, arena);
    }
  const struct model *model = dfg->model;
  const char *fault = verify_regions (dfg->regions, arena);
  for (dfg_id use = 0; use < model->uses.count && !fault; use++)
    if (used_variable (model, use) != NO_ID)
      fault
          = verify_dependence (dfg, used_variable (model, use),
                               dfg->web.use_source[use], use_point (dfg, use));
  for (dfg_id port = 0; port < dfg->web.port_count && !fault; port++)
    fault = verify_port (dfg, port);
  return fault;
}

#define ARE_EQUAL(first, second, count)                                       \
  ((count) == 0 || memcmp (first, second, (count) * sizeof *(first)) == 0)

#define HAVE_EQUAL(first, second, vector)                                     \
  ((first)->vector.count == (second)->vector.count                            \
   && ARE_EQUAL ((first)->vector.items, (second)->vector.items,               \
                 (first)->vector.count))

static bool
are_equal_models (const struct model *first, const struct model *second)
{
  bool same = HAVE_EQUAL (first, second, statements)
              && HAVE_EQUAL (first, second, uses)
              && HAVE_EQUAL (first, second, definitions)
              && HAVE_EQUAL (first, second, references)
              && first->objects.count == second->objects.count;
  for (dfg_id id = 0; same && id < first->objects.count; id++)
    same = first->objects.items[id].escapes
           == second->objects.items[id].escapes;
  return same;
}

static bool
are_equal_webs (const struct web *first, const struct web *second)
{
  bool same
      = first->port_count == second->port_count
        && ARE_EQUAL (first->use_source, second->use_source, first->use_count);
  for (dfg_id port = 0; same && port < first->port_count; port++)
    {
      struct port_sources sources = port_sources (first, port);
      struct port_sources others = port_sources (second, port);
      same = first->ports[port].arc == second->ports[port].arc
             && first->ports[port].variable == second->ports[port].variable
             && sources.offset == others.offset
             && ARE_EQUAL (sources.items, others.items, sources.count);
    }
  return same;
}

const char *
dfg_compare (const struct dfg *updated, const struct dfg *fresh)
{
  if (!are_equal_models (updated->model, fresh->model))
    return "the updated model differs from a fresh one";
  return are_equal_webs (&updated->web, &fresh->web)
             ? NULL
             : "the updated graph differs from a fresh one";
}
