/* Ordering and naming the parts of a picture.

   In the layout a region is an interval.  So one sweep over the ranks, with a
   stack of the open regions, turns the graph into a flat list of items that a
   writer can print from first to last:

     x = 1;             x = 1, if (p),
     if (p)             open a region, switch,
       x = 2;           x = 2,
     return x;          merge, close the region, return x

   A region in which nothing is shown is left out.  */

#include "dump/outline.h"

#include "graph/print.h"

struct builder
{
  struct outline *outline;
  const bool *touched; /* By node number: a dependence starts or ends there. */
  id_vector open_regions; /* Their items.  */
  id_vector exits;        /* Their exit arcs.  */
  uint32_t region_count;
};

bool
has_merge (const struct cfg *cfg, dfg_id block)
{
  return block <= CFG_EXIT || edges_in (cfg, block).count > 1;
}

bool
has_switch (const struct cfg *cfg, dfg_id block)
{
  return edges_out (cfg, block).count > 1;
}

static dfg_id
node_number (const struct dfg_function *function, struct picture_node node)
{
  if (node.kind == NODE_STATEMENT)
    return 2 * function->cfg.block_count + node.id;
  return node.kind == NODE_MERGE ? merge_node (node.id)
                                 : switch_node (node.id);
}

struct id_list
dependences_into (const struct outline *outline, struct picture_node node)
{
  return group (&outline->incoming, node_number (outline->function, node));
}

static void
add_item (struct builder *builder, struct outline_item item)
{
  PUSH (builder->outline->function->scratch, builder->outline->items, item);
}

/* Widen the innermost open region to the lines from FIRST to LAST.  */
static void
cover_lines (struct builder *builder, int first, int last)
{
  if (first == 0 || builder->open_regions.count == 0)
    return;
  struct outline_item *region
      = &builder->outline->items.items
             [builder->open_regions.items[builder->open_regions.count - 1]];
  if (region->first_line == 0 || first < region->first_line)
    region->first_line = first;
  if (last > region->last_line)
    region->last_line = last;
}

static void
cover_statement (struct builder *builder, dfg_id statement)
{
  const struct dfg_function *function = builder->outline->function;
  int line = statement == NO_ID ? 0 : line_of (function, statement);
  cover_lines (builder, line, line);
}

static void
open_region (struct builder *builder, dfg_id exit)
{
  struct arena *arena = builder->outline->function->scratch;
  PUSH (arena, builder->open_regions, builder->outline->items.count);
  PUSH (arena, builder->exits, exit);
  add_item (builder, (struct outline_item){ .step = STEP_OPEN_REGION,
                                            .id = ++builder->region_count });
}

static void
close_region (struct builder *builder)
{
  struct outline *outline = builder->outline;
  dfg_id opening = POP (builder->open_regions);
  struct outline_item region = outline->items.items[opening];
  builder->exits.count--;
  cover_lines (builder, region.first_line, region.last_line);
  if (opening == outline->items.count - 1)
    outline->items.count--;
  else
    add_item (builder, (struct outline_item){ .step = STEP_CLOSE_REGION });
}

static bool
is_shown (const struct builder *builder, struct picture_node node)
{
  return !builder->outline->narrowed
         || builder->touched[node_number (builder->outline->function, node)];
}

static void
add_node (struct builder *builder, enum picture_node_kind kind, dfg_id id)
{
  add_item (builder,
            (struct outline_item){ .step = STEP_NODE, .node = { kind, id } });
}

static void
add_body (struct builder *builder, dfg_id block)
{
  const struct model *model = &builder->outline->function->model;
  if (builder->outline->kind == GRAPH_REGIONS && block > CFG_EXIT)
    add_item (builder,
              (struct outline_item){ .step = STEP_BLOCK, .id = block });
  FOR_EACH_ID (statement, model->blocks[block])
    {
      cover_statement (builder, statement);
      bool steers
          = statement == block_branch (model, block)
            && is_shown (builder, (struct picture_node){ NODE_SWITCH, block });
      if (builder->outline->kind == GRAPH_DFG
          && (steers
              || is_shown (builder, (struct picture_node){ NODE_STATEMENT,
                                                           statement })))
        add_node (builder, NODE_STATEMENT, statement);
    }
}

/* Add the items of ARC.  The merge of a block belongs to the region that its
   body leaves, and the switch to the one that its body enters.  */
static void
add_arc (struct builder *builder, dfg_id arc)
{
  const struct dfg_function *function = builder->outline->function;
  dfg_id block = arc_block (&function->cfg, arc);
  bool is_body = arc_is_body (&function->cfg, arc);
  if (is_body && has_merge (&function->cfg, block)
      && is_shown (builder, (struct picture_node){ NODE_MERGE, block }))
    add_node (builder, NODE_MERGE, block);
  if (builder->exits.count
      && builder->exits.items[builder->exits.count - 1] == arc)
    close_region (builder);
  if (is_body)
    add_body (builder, block);
  if (arc_opens_region (&function->regions, arc))
    open_region (builder, function->regions.next_in_chain[arc]);
  if (is_body && has_switch (&function->cfg, block)
      && is_shown (builder, (struct picture_node){ NODE_SWITCH, block }))
    {
      cover_statement (builder, block_branch (&function->model, block));
      add_node (builder, NODE_SWITCH, block);
    }
}

void
outline_build (struct outline *outline, const struct picture *picture,
               enum graph_kind kind)
{
  const struct dfg_function *function = picture->function;
  *outline = (struct outline){
    .picture = picture,
    .function = function,
    .kind = kind,
    .narrowed = kind == GRAPH_DFG && picture->dumper->options->variable_pattern
  };

  uint32_t node_count
      = 2 * function->cfg.block_count + function->model.statements.count;
  uint32_t count = kind == GRAPH_DFG ? picture->dependences.count : 0;
  bool *touched = NEW_ARRAY (function->scratch, bool, node_count);
  dfg_id *heads = NEW_ARRAY (function->scratch, dfg_id, count);
  for (uint32_t i = 0; i < count; i++)
    {
      heads[i] = node_number (function, picture->dependences.items[i].head);
      touched[heads[i]]
          = touched[node_number (function, picture->dependences.items[i].tail)]
          = true;
    }
  outline->incoming = group_by (function->scratch, heads, count, node_count);

  /* An assignment that nothing reads has no dependence to show it.  */
  for (dfg_id i = 0;
       outline->narrowed && i < function->model.definitions.count; i++)
    {
      const struct definition *definition
          = &function->model.definitions.items[i];
      if (picture_wants_variable (picture, definition->variable))
        touched[node_number (
            function,
            (struct picture_node){ NODE_STATEMENT, definition->statement })]
            = true;
    }

  struct builder builder = { .outline = outline, .touched = touched };
  for (uint32_t rank = 0; rank < arc_count (&function->cfg); rank++)
    add_arc (&builder, function->regions.layout[rank]);
  dfg_assert (builder.open_regions.count == 0);
}

const char *
outline_title (const struct outline *outline)
{
  const struct dfg_function *function = outline->function;
  return arena_format (function->scratch, "%s (%s), stage %s",
                       function->traits.name, function->traits.source_file,
                       outline->picture->dumper->stage);
}

const char *
region_title (const struct outline *outline, const struct outline_item *item)
{
  struct arena *arena = outline->function->scratch;
  if (item->first_line == 0)
    return arena_format (arena, "region %u", item->id);
  if (item->first_line == item->last_line)
    return arena_format (arena, "region %u, line %d", item->id,
                         item->first_line);
  return arena_format (arena, "region %u, lines %d-%d", item->id,
                       item->first_line, item->last_line);
}

const char *
block_name (const struct outline *outline, dfg_id block)
{
  if (block <= CFG_EXIT)
    return block == CFG_ENTRY ? "start" : "end";
  return arena_format (outline->function->scratch, "block%u", block);
}

const char *
node_name (const struct outline *outline, struct picture_node node)
{
  static const char *const prefixes[] = {
    [NODE_STATEMENT] = "s", [NODE_MERGE] = "merge", [NODE_SWITCH] = "switch"
  };
  if (node.kind == NODE_MERGE && node.id <= CFG_EXIT)
    return block_name (outline, node.id);
  return arena_format (outline->function->scratch, "%s%u", prefixes[node.kind],
                       node.id);
}

const char *
statement_text (const struct outline *outline, dfg_id statement)
{
  const struct dfg_function *function = outline->function;
  int line = line_of (function, statement);
  const char *text = text_of (function, PRINT_STATEMENT, statement);
  return line ? arena_format (function->scratch, "%d: %s", line, text) : text;
}

const char *
edge_text (const struct outline *outline, dfg_id edge)
{
  return outline->function->cfg.edges.items[edge].kind == CFG_VIRTUAL
             ? "virtual"
             : text_of (outline->function, PRINT_EDGE, edge);
}
