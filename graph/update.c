/* Updating the DFG after edits.

   The dependences of one variable follow from the CFG and from the statements
   that mention it, and from nothing else.  So as long as no edge changes, an
   edit disturbs only the variables of the statements that it removes, changes
   or inserts:

     a = 1;                          a = 1;          a and b are connected
     while (i < n)                   while (i < n)   anew.  i, n and s keep
       { b = a;  s += i++; }           { b = 1; ... } their ports and sources.

   An edit to edges also disturbs the variables of the smallest region around
   it (graph/correspondence.c).  The others bypass that region.

   The model lists the runs of statements that it has kept, and what is touched
   lies in the gaps between those.  The other variables are not searched for
   again, but they are renumbered: ids stay dense and in order, since every
   analysis relies on that.  So the result is the very graph that a fresh build
   gives, which the argument verify checks.

   The alias classes are not carried over.  An edit to one pointer can tell
   locations apart that it does not mention.  */

#include "graph/update.h"

static void
touch (struct update *update, const struct dfg *dfg,
       struct id_range statements)
{
  const struct model *model = dfg->model;
  FOR_EACH_ID (id, statements)
    {
      FOR_EACH_ID (use, statement_at (model, id)->uses)
        if (used_variable (model, use) < dfg->memory.first_variable)
          update->touched[used_variable (model, use)] = true;
      FOR_EACH_ID (definition, statement_at (model, id)->definitions)
        {
          dfg_id variable = model->definitions.items[definition].variable;
          if (variable < dfg->memory.first_variable)
            update->touched[variable] = true;
        }
    }
}

/* Let MAP lead from the ids FIRST up to END to those from IMAGE on.  */
static void
map_ids (dfg_id *map, dfg_id first, dfg_id end, dfg_id image)
{
  for (dfg_id id = first; id < end; id++)
    map[id] = image++;
}

static void
map_run (struct update *update, struct kept_run run)
{
  const struct statement *now = statement_at (update->dfg->model, run.first);
  const struct statement *then
      = statement_at (update->former->model, run.former_first);
  map_ids (update->sources, then->definitions.first,
           then[run.count - 1].definitions.end, now->definitions.first);
  map_ids (update->former_uses, now->uses.first, now[run.count - 1].uses.end,
           then->uses.first);
}

/* A statement that is in another block now, or in a changed region, is as good
   as new.  */
static void
touch_moved (struct update *update, struct kept_run run)
{
  const struct model *model = update->dfg->model;
  const dfg_id *former_block = update->cfgs.former_block;
  for (uint32_t i = 0; i < run.count; i++)
    {
      dfg_id block = statement_at (model, run.first + i)->block;
      if ((former_block ? former_block[block] : block)
          != statement_at (update->former->model, run.former_first + i)->block)
        touch (update, update->dfg,
               (struct id_range){ run.first + i, run.first + i + 1 });
    }
}

static dfg_id
new_arc (const struct update *update, dfg_id former_arc)
{
  return update->cfgs.new_arc ? update->cfgs.new_arc[former_arc] : former_arc;
}

static struct groups
group_former_ports (const struct update *update, struct arena *arena)
{
  const struct web *web = &update->former->web;
  uint32_t count = update->former->memory.first_variable;
  dfg_id *variables = RAW_ARRAY (arena, dfg_id, web->port_count);
  for (dfg_id port = 0; port < web->port_count; port++)
    {
      dfg_id variable = web->ports[port].variable;
      variables[port]
          = variable < count && !update->touched[variable] ? variable : NO_ID;
    }
  return group_by (arena, variables, web->port_count, count);
}

bool
update_start (struct update *update, const struct dfg *former, struct dfg *dfg,
              struct arena *arena)
{
  const struct model *model = dfg->model;
  dfg_assert (former->memory.first_variable <= dfg->memory.first_variable);
  *update = (struct update){
    .former = former,
    .dfg = dfg,
    .touched = NEW_ARRAY (arena, bool, dfg->memory.first_variable),
    .sources = RAW_ARRAY (arena, dfg_id, source_count (&former->web)),
    .former_uses = RAW_ARRAY (arena, dfg_id, model->uses.count),
  };
  if (former->cfg != dfg->cfg
      && !find_correspondence (&update->cfgs, former, dfg, arena))
    return false;

  dfg_id next = 0;
  dfg_id former_next = 0;
  for (uint32_t i = 0; i < model->kept.count; i++)
    {
      struct kept_run run = model->kept.items[i];
      touch (update, dfg, (struct id_range){ next, run.first });
      touch (update, former,
             (struct id_range){ former_next, run.former_first });
      touch_moved (update, run);
      map_run (update, run);
      next = run.first + run.count;
      former_next = run.former_first + run.count;
    }
  touch (update, dfg, (struct id_range){ next, model->statements.count });
  touch (update, former,
         (struct id_range){ former_next, former->model->statements.count });
  update->ports = group_former_ports (update, arena);
  return true;
}

/* Which variables a branch tests also depends on the statements before it.  */
static bool
has_same_tests (const struct update *update, dfg_id variable)
{
  struct id_list now = group (&update->dfg->tests.ids, variable);
  struct id_list then = group (&update->former->tests.ids, variable);
  bool same = now.count == then.count;
  for (uint32_t i = 0; same && i < now.count; i++)
    same = now.items[i] == new_arc (update, then.items[i]);
  return same;
}

bool
keep_ports (struct update *update, struct compact_builder *builder,
            dfg_id variable)
{
  if (update->touched[variable] || !has_same_tests (update, variable))
    {
      update->touched[variable] = true;
      return false;
    }
  builder->former
      = (struct former_web){ &update->former->web, update->cfgs.new_arc,
                             update->sources };
  compact_keep_ports (builder, variable, group (&update->ports, variable));
  return true;
}

void
keep_sources (struct update *update, const struct groups *exposed)
{
  const dfg_id *former_source = update->former->web.use_source;
  dfg_id *use_source = update->dfg->web.use_source;
  for (dfg_id variable = 0; variable < exposed->count; variable++)
    {
      struct id_list uses = group (exposed, variable);
      if (uses.count && !update->touched[variable])
        FOR_EACH_IN (use, uses)
          use_source[use]
              = update->sources[former_source[update->former_uses[use]]];
    }
}
