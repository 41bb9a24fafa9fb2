/* Regions and dependences against their definitions.  */

#include "testsuite/core/properties.h"

static const char *
check_layout (struct trial *trial, dfg_id arc)
{
  const struct regions *regions = &trial->function.regions;
  uint32_t rank = regions->rank[arc];
  dfg_id exit = regions->next_in_chain[arc];
  const bool *inside = steps_after (trial, arc, exit);
  const bool *after = steps_after (trial, arc, NO_ID);
  for (dfg_id other = 0; other < arc_count (regions->cfg); other++)
    {
      uint32_t other_rank = regions->rank[other];
      if (exit != NO_ID)
        REQUIRE (inside[other]
                 == (other_rank > rank && other_rank <= regions->rank[exit]));
      if (after[other] && other_rank <= rank)
        REQUIRE (regions->cycle_start[rank] <= other_rank);
    }
  return NULL;
}

const char *
check_regions (struct trial *trial)
{
  const struct regions *regions = &trial->function.regions;
  dfg_id end = body_arc (regions->cfg, CFG_EXIT);
  for (dfg_id first = 0; first < arc_count (regions->cfg); first++)
    {
      REQUIRE (first == end || steps_after (trial, first, NO_ID)[end]);
      for (dfg_id second = 0; second < arc_count (regions->cfg); second++)
        REQUIRE (encloses_region (trial, first, second)
                 == (regions->chain[first] == regions->chain[second]
                     && regions->rank[first] <= regions->rank[second]));
      const char *failure = check_layout (trial, first);
      if (failure)
        return failure;
      trial->witnesses += arc_opens_region (regions, first);
    }
  return NULL;
}

static dfg_id
source_step (const struct trial *trial, dfg_id source)
{
  const struct web *web = &trial->function.dfg.web;
  dfg_id port = source_port (web, source);
  return port == NO_ID
             ? trial->statement_step
                   [trial->function.model.definitions.items[source].statement]
             : web->ports[port].arc;
}

/* Conditions 3 to 6 of definition 6, for a dependence into the step HEAD.  */
static const char *
check_dependence (struct trial *trial, dfg_id variable, dfg_id source,
                  dfg_id head, bool includes_head)
{
  dfg_id tail = source_step (trial, source);
  REQUIRE (source_variable (&trial->function.dfg, source) == variable
           || step_assigns (trial, tail, variable));
  if (tail == head)
    return includes_head ? NULL : "a statement reads its own result";
  REQUIRE (encloses_region (trial, tail, head));
  const bool *between = steps_after (trial, tail, head);
  bool bypasses = false;
  for (dfg_id step = 0; step < trial->steps.count; step++)
    if (between[step] && (step != head || includes_head))
      {
        REQUIRE (!step_assigns (trial, step, variable));
        bypasses |= step != head && trial->steps.items[step].next.count > 1;
      }
  trial->witnesses += bypasses;
  return NULL;
}

/* A port must be live (condition 2), and one on the exit of a region must not
   have been able to bypass it.  */
static const char *
check_port_is_needed (struct trial *trial, const struct port *port)
{
  const struct dfg_function *function = &trial->function;
  const bool *reached = steps_reached (trial, port->arc, port->variable);
  bool live = false;
  for (dfg_id step = 0; step < trial->steps.count; step++)
    live |= reached[step] && step_reads (trial, step, port->variable);
  REQUIRE (live);

  for (dfg_id entry = 0; entry < arc_count (&function->cfg); entry++)
    if (function->regions.next_in_chain[entry] == port->arc)
      {
        const bool *inside
            = steps_after (trial, trial->last_step[entry], port->arc);
        bool concerned = false;
        for (dfg_id step = 0; step < trial->steps.count; step++)
          if (inside[step] || step == trial->last_step[entry])
            concerned
                |= (inside[step] && step_assigns (trial, step, port->variable))
                   || (trial->steps.items[step].next.count > 1
                       && is_tested_on (
                           &function->dfg, port->variable,
                           trial->steps.items[step].next.items[0]));
        REQUIRE (concerned);
      }
  return NULL;
}

/* Following the graph from SOURCE finds just the uses that it reaches.  From
   inside a region it finds fewer, as other dependences bypass the region.  */
static const char *
check_reach (struct trial *trial, dfg_id source, dfg_id variable)
{
  const struct dfg_function *function = &trial->function;
  const struct web *web = &function->dfg.web;
  bool *found
      = NEW_ARRAY (&trial->arena, bool, web->use_count + web->port_count);
  id_vector stack = { 0 };
  PUSH (&trial->arena, stack, source);
  while (stack.count)
    {
      struct id_list heads = group (&web->heads, POP (stack));
      FOR_EACH_IN (head, heads)
        {
          if (!found[head] && head_port (web, head) != NO_ID)
            PUSH (&trial->arena, stack,
                  port_source (web, head_port (web, head)));
          found[head] = true;
        }
    }

  const bool *reached
      = steps_reached (trial, source_step (trial, source), variable);
  bool exact = source_port (web, source) == NO_ID
               || port_block (web, source_port (web, source)) == CFG_ENTRY;
  for (dfg_id use = 0; use < web->use_count; use++)
    {
      bool reaches
          = used_variable (&function->model, use) == variable
            && reached[trial->statement_step[function->model.uses.items[use]
                                                 .statement]];
      REQUIRE (used_variable (&function->model, use) != variable
               || found[use] == reaches || (reaches && !exact));
    }
  return NULL;
}

const char *
check_dependences (struct trial *trial)
{
  const struct model *model = &trial->function.model;
  const struct web *web = &trial->function.dfg.web;
  const char *failure = NULL;
  for (dfg_id use = 0; use < web->use_count && !failure; use++)
    if (used_variable (model, use) != NO_ID)
      failure = check_dependence (
          trial, used_variable (model, use), web->use_source[use],
          trial->statement_step[model->uses.items[use].statement], false);
  for (dfg_id port = 0; port < web->port_count && !failure; port++)
    {
      struct id_list inputs = port_inputs (web, port);
      failure = check_port_is_needed (trial, &web->ports[port]);
      for (uint32_t i = 0; i < inputs.count && !failure; i++)
        failure = check_dependence (
            trial, web->ports[port].variable, inputs.items[i],
            trial->last_step[port_input_arc (web, port, i)], true);
    }
  for (dfg_id source = 0; source < source_count (web) && !failure; source++)
    {
      dfg_id variable = source_variable (&trial->function.dfg, source);
      dfg_id step = source_step (trial, source);
      if (variable != trial->function.dfg.memory.first_variable
          || source_port (web, source) != NO_ID)
        {
          failure = check_reach (trial, source, variable);
          continue;
        }
      /* This stands for all that its statement writes but a store's own
         class.  */
      dfg_id own = result_variable (model, defining_statement (model, source));
      for (variable++; variable < model->variables.count && !failure;
           variable++)
        if (variable != own && step_assigns (trial, step, variable))
          failure = check_reach (trial, source, variable);
    }
  return failure;
}
