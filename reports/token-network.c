/* Joining the DFG and the order of memory into one network.

   The DFG alone would let a store fire before an earlier load of the same
   place.  So each alias class that is accessed and may be written gets a token
   (graph/memory-order.h), which passes through the accesses of that class and
   the writes that may meet them.  Any two accesses that conflict then share a
   token, and keep their order.

   The sources of all these webs are numbered in one sequence.  Each source,
   statement and arc also gets a slot within its chain, so that the machine can
   keep the state of one execution of a chain in arrays of just that size.  */

#include "reports/token-network.h"

#include "graph/memory-order.h"

struct connections
{
  id_vector sources, statements;
};

struct builder
{
  struct token_network *network;
  const struct dfg *dfg;
  struct arena *arena;
  id_vector source_chains;
  struct connections reads, writes;
};

static dfg_id
statement_chain (const struct dfg *dfg, dfg_id statement)
{
  return dfg->regions->chain[body_arc (
      dfg->cfg, statement_at (dfg->model, statement)->block)];
}

static void
add_connection (struct builder *builder, struct connections *connections,
                dfg_id source, dfg_id statement)
{
  PUSH (builder->arena, connections->sources, source);
  PUSH (builder->arena, connections->statements, statement);
}

static void
add_definition (struct builder *builder, dfg_id statement)
{
  add_connection (builder, &builder->writes, builder->source_chains.count,
                  statement);
  PUSH (builder->arena, builder->source_chains,
        statement_chain (builder->dfg, statement));
}

/* The sources of WEB are numbered from FIRST.  */
static void
add_ports (struct builder *builder, const struct web *web, dfg_id first)
{
  for (dfg_id port = 0; port < web->port_count; port++)
    {
      dfg_id source = first + port_source (web, port);
      dfg_id arc = web->ports[port].arc;
      struct id_list inputs = port_inputs (web, port);
      PUSH (builder->arena, builder->source_chains, web->regions->chain[arc]);
      if (inputs.count == 0)
        PUSH (builder->arena, builder->network->starts, source);
      for (uint32_t i = 0; i < inputs.count; i++)
        PUSH (builder->arena, builder->network->crossings,
              (struct crossing){ first + inputs.items[i], source,
                                 port_input_arc (web, port, i), arc });
    }
}

static void
add_values (struct builder *builder)
{
  const struct model *model = builder->dfg->model;
  const struct web *web = &builder->dfg->web;
  for (dfg_id id = 0; id < web->definition_count; id++)
    add_definition (builder, model->definitions.items[id].statement);
  add_ports (builder, web, 0);
  dfg_assert (builder->source_chains.count == source_count (web));
  for (dfg_id use = 0; use < web->use_count; use++)
    if (web->use_source[use] != NO_ID)
      add_connection (builder, &builder->reads, web->use_source[use],
                      model->uses.items[use].statement);
}

/* The statements that wait for the token of class NUMBER; none if the class
   is never accessed, or never written.  */
static id_vector
find_ordered (const struct dfg *dfg, dfg_id number, struct arena *arena)
{
  id_vector ordered = { 0 };
  bool accessed = false;
  bool written = false;
  struct id_list touching = statements_touching (dfg, number, true, arena);
  FOR_EACH_IN (statement, touching)
    {
      bool waits = false;
      FOR_EACH_ID (id, statement_at (dfg->model, statement)->references)
        if (may_ever_touch (dfg, id, number))
          {
            bool own = location_of (&dfg->memory, id)->alias_class == number;
            bool writes
                = dfg->model->references.items[id].flags & REFERENCE_WRITES;
            accessed |= own;
            written |= writes;
            waits |= own || writes;
          }
      if (waits)
        PUSH (arena, ordered, statement);
    }
  return accessed && written ? ordered : (id_vector){ 0 };
}

static void
add_order (struct builder *builder, dfg_id number)
{
  const struct dfg *dfg = builder->dfg;
  id_vector ordered = find_ordered (dfg, number, builder->arena);
  dfg_id first = builder->source_chains.count;
  struct token_web token;
  struct web_builder web_builder;
  web_builder_start (&web_builder, dfg->regions, INT32_MAX, builder->arena);
  build_token_web (&token, &web_builder, dfg,
                   dfg->memory.first_variable + number, list_of (ordered),
                   builder->arena);
  for (uint32_t i = 0; i < ordered.count; i++)
    {
      add_definition (builder, ordered.items[i]);
      add_connection (builder, &builder->reads,
                      first + token.web.use_source[i], ordered.items[i]);
    }
  add_ports (builder, &token.web, first);
}

static struct chain_index
index_by_chain (const struct builder *builder, const dfg_id *chains,
                uint32_t count)
{
  struct chain_index index = { group_by (builder->arena, chains, count,
                                         builder->dfg->regions->chains.count),
                               NEW_ARRAY (builder->arena, uint32_t, count) };
  for (uint32_t i = 0; i < count; i++)
    {
      dfg_id id = index.by_chain.members[i];
      index.slot[id] = i - index.by_chain.first[chains[id]];
    }
  return index;
}

static void
index_crossings (struct builder *builder)
{
  struct token_network *network = builder->network;
  uint32_t count = network->crossings.count;
  dfg_id *keys = NEW_ARRAY (builder->arena, dfg_id, count);
  for (dfg_id id = 0; id < count; id++)
    keys[id] = network->crossings.items[id].from;
  network->crossings_from
      = group_by (builder->arena, keys, count, builder->source_chains.count);
  for (dfg_id id = 0; id < count; id++)
    keys[id] = network->crossings.items[id].arc_in;
  network->crossings_at
      = group_by (builder->arena, keys, count, arc_count (builder->dfg->cfg));
}

void
network_build (struct token_network *network, const struct dfg *dfg,
               struct arena *arena)
{
  *network = (struct token_network){ 0 };
  struct builder builder = { .network = network, .dfg = dfg, .arena = arena };
  add_values (&builder);
  for (dfg_id number = 0; number < dfg->memory.class_count; number++)
    add_order (&builder, number);

  uint32_t count = dfg->model->statements.count;
  dfg_id *chains = NEW_ARRAY (arena, dfg_id, count);
  for (dfg_id statement = 0; statement < count; statement++)
    chains[statement] = statement_chain (dfg, statement);
  network->statements = index_by_chain (&builder, chains, count);
  network->sources = index_by_chain (&builder, builder.source_chains.items,
                                     builder.source_chains.count);
  network->arcs
      = index_by_chain (&builder, dfg->regions->chain, arc_count (dfg->cfg));
  network->inputs = group_values (arena, builder.reads.statements,
                                  builder.reads.sources, count);
  network->outputs = group_values (arena, builder.writes.statements,
                                   builder.writes.sources, count);
  network->readers
      = group_values (arena, builder.reads.sources, builder.reads.statements,
                      builder.source_chains.count);
  index_crossings (&builder);
}
