/* Writing a dump as JSON; docs/json.md describes the members.  A file is one
   object, whose lists hold one record per line.  Members that would be empty,
   zero or false are left out of a record.  Whatever its graph, a file also has
   the source, the statements, the regions and the CFG, so that a viewer needs
   nothing else.  */

#include "dump/json.h"

#include "analysis/dependence/slicing.h"
#include "dump/files.h"
#include "graph/print.h"

#include <string.h>

/* Changes only if a reader of the present format would be misled.  */
enum
{
  FORMAT_VERSION = 1
};

struct writer
{
  FILE *file;
  const struct dfg_function *function;
  struct outline blocks; /* The regions with their blocks.  */
  const char *separator; /* Comes before the next member or record.  */
};

static void
begin_member (struct writer *writer, const char *name)
{
  fprintf (writer->file, "%s\"%s\":", writer->separator, name);
  writer->separator = ",";
}

static void
put_text (struct writer *writer, const char *name, const char *text)
{
  if (!text || !*text)
    return;
  begin_member (writer, name);
  write_json_string (writer->file, text);
}

static void
put_id (struct writer *writer, const char *name, dfg_id id)
{
  if (id == NO_ID)
    return;
  begin_member (writer, name);
  fprintf (writer->file, "%u", id);
}

static void
put_number (struct writer *writer, const char *name, int64_t number)
{
  if (!number)
    return;
  begin_member (writer, name);
  fprintf (writer->file, "%lld", (long long)number);
}

static void
put_flag (struct writer *writer, const char *name, bool flag)
{
  if (!flag)
    return;
  begin_member (writer, name);
  fputs ("true", writer->file);
}

/* Put those of IDS that lie in RANGE, counted from its start.  */
static void
put_ids (struct writer *writer, const char *name, struct id_list ids,
         struct id_range range)
{
  dfg_id latest = NO_ID;
  FOR_EACH_IN (id, ids)
    if (id >= range.first && id < range.end && id != latest)
      {
        if (latest == NO_ID)
          begin_member (writer, name);
        fprintf (writer->file, "%c%u", latest == NO_ID ? '[' : ',',
                 id - range.first);
        latest = id;
      }
  if (latest != NO_ID)
    fputc (']', writer->file);
}

static void
begin_list (struct writer *writer, const char *name)
{
  fprintf (writer->file, ",\n\"%s\":[", name);
  writer->separator = "";
}

static void
end_list (struct writer *writer)
{
  fputc (']', writer->file);
  writer->separator = ",";
}

static void
add_text (struct writer *writer, const char *text)
{
  fprintf (writer->file, "%s\n", writer->separator);
  write_json_string (writer->file, text);
  writer->separator = ",";
}

static void
begin_record (struct writer *writer)
{
  fprintf (writer->file, "%s\n{", writer->separator);
  writer->separator = "";
}

static void
end_record (struct writer *writer)
{
  fputc ('}', writer->file);
  writer->separator = ",";
}

static void
write_heading (struct writer *writer, const struct outline *outline)
{
  const struct dfg_function *function = writer->function;
  const struct dumper *dumper = outline->picture->dumper;
  const char *slash = strrchr (function->traits.dump_stem, '/');
  put_text (writer, "format", "dfg");
  put_id (writer, "version", FORMAT_VERSION);
  put_text (writer, "id", slash ? slash + 1 : function->traits.dump_stem);
  put_text (writer, "function", function->traits.name);
  put_text (writer, "file", function->traits.source_file);
  put_number (writer, "line", function->traits.line);
  put_text (writer, "pass", dumper->stage);
  put_text (writer, "stage",
            arena_format (function->scratch, "%s%s", dumper->stage,
                          outline->picture->variant));
  put_id (writer, "sequence", dumper->picture_count);
  put_text (writer, "graph", graph_kind_names[outline->kind]);
}

static void
write_source (struct writer *writer)
{
  const struct dfg_function *function = writer->function;
  begin_list (writer, "source");
  for (int line = function->traits.line;
       line > 0 && line <= function->traits.last_line; line++)
    {
      const char *text = host_source_line (function, line);
      if (!text)
        break;
      add_text (writer, text);
    }
  end_list (writer);

  begin_list (writer, "variables");
  for (dfg_id variable = 0; variable < function->dfg.memory.first_variable;
       variable++)
    if (variable_has (&function->model, variable, VARIABLE_VISIBLE))
      add_text (writer, text_of (function, PRINT_VARIABLE, variable));
  end_list (writer);
}

static void
write_changes (struct writer *writer)
{
  const struct dumper *dumper = writer->blocks.picture->dumper;
  begin_list (writer, "changes");
  FOR_EACH_ID (i, dumper->undumped)
    {
      const struct change *change = &dumper->changes.items[i];
      begin_record (writer);
      put_text (writer, "pass", change->pass);
      put_text (writer, "text", change->text);
      put_number (writer, "line", change->line);
      put_number (writer, "column", change->column);
      end_record (writer);
    }
  end_list (writer);
}

static void
write_statement (struct writer *writer, const struct slicer *slicer, dfg_id id)
{
  const struct dfg_function *function = writer->function;
  begin_record (writer);
  put_id (writer, "id", id);
  put_id (writer, "block", statement_at (&function->model, id)->block);
  put_text (writer, "text", text_of (function, PRINT_STATEMENT, id));
  if (line_of (function, id))
    {
      const char *file = text_of (function, PRINT_FILE, id);
      if (strcmp (file, function->traits.source_file) != 0)
        put_text (writer, "file", file);
      put_number (writer, "line", line_of (function, id));
      put_number (writer, "column", column_of (function, id));
    }
  put_text (writer, "note", writer->blocks.picture->statement_notes[id]);
  put_ids (writer, "needs", group (&slicer->next, id),
           (struct id_range){ 0, function->model.statements.count });
  end_record (writer);
}

static void
write_code (struct writer *writer)
{
  const struct dfg_function *function = writer->function;
  struct slicer slicer = slicer_start (function, false);
  uint32_t first_chain = function->model.statements.count;
  begin_list (writer, "statements");
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    FOR_EACH_ID (id, function->model.blocks[function->regions.blocks[i]])
      write_statement (writer, &slicer, id);
  end_list (writer);

  begin_list (writer, "chains");
  for (dfg_id chain = 0; chain < function->regions.chains.count; chain++)
    {
      struct id_list needs = group (&slicer.next, first_chain + chain);
      begin_record (writer);
      put_id (writer, "id", chain);
      put_ids (writer, "branches", needs, (struct id_range){ 0, first_chain });
      put_ids (writer, "inherits", needs,
               (struct id_range){ first_chain, NO_ID });
      end_record (writer);
    }
  end_list (writer);
}

/* Write the regions, and return the innermost around each item of the
   outline.  */
static const dfg_id *
write_regions (struct writer *writer)
{
  const struct outline *outline = &writer->blocks;
  struct arena *arena = writer->function->scratch;
  dfg_id *regions = NEW_ARRAY (arena, dfg_id, outline->items.count);
  id_vector open = { 0 };
  begin_list (writer, "regions");
  for (uint32_t i = 0; i < outline->items.count; i++)
    {
      const struct outline_item *item = &outline->items.items[i];
      regions[i] = open.count ? open.items[open.count - 1] : NO_ID;
      open.count -= item->step == STEP_CLOSE_REGION;
      if (item->step != STEP_OPEN_REGION)
        continue;
      PUSH (arena, open, item->id);
      begin_record (writer);
      put_id (writer, "id", item->id);
      put_id (writer, "parent", regions[i]);
      put_number (writer, "first_line", item->first_line);
      put_number (writer, "last_line", item->last_line);
      end_record (writer);
    }
  end_list (writer);
  return regions;
}

static void
write_cfg (struct writer *writer, const dfg_id *regions)
{
  static const char *const kinds[] = { [CFG_NORMAL] = "normal",
                                       [CFG_ABNORMAL] = "abnormal",
                                       [CFG_VIRTUAL] = "virtual" };
  const struct outline *outline = &writer->blocks;
  const struct dfg_function *function = writer->function;
  dfg_id *block_regions
      = new_id_map (function->scratch, function->cfg.block_count);
  for (uint32_t i = 0; i < outline->items.count; i++)
    if (outline->items.items[i].step == STEP_BLOCK)
      block_regions[outline->items.items[i].id] = regions[i];

  begin_list (writer, "blocks");
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    {
      dfg_id block = function->regions.blocks[i];
      begin_record (writer);
      put_id (writer, "id", block);
      put_id (writer, "chain",
              function->regions.chain[body_arc (&function->cfg, block)]);
      put_id (writer, "region", block_regions[block]);
      end_record (writer);
    }
  end_list (writer);

  begin_list (writer, "flow");
  for (dfg_id edge = 0; edge < function->cfg.edges.count; edge++)
    {
      begin_record (writer);
      put_id (writer, "from", function->cfg.edges.items[edge].from);
      put_id (writer, "to", function->cfg.edges.items[edge].to);
      put_text (writer, "kind", kinds[function->cfg.edges.items[edge].kind]);
      put_id (writer, "chain", function->regions.chain[edge]);
      put_text (writer, "outcome", edge_text (outline, edge));
      put_flag (writer, "back", is_back_edge (&function->regions, edge));
      put_text (writer, "note", outline->picture->edge_notes[edge]);
      end_record (writer);
    }
  end_list (writer);
}

static void
write_node (struct writer *writer, struct picture_node node, dfg_id region)
{
  const char *name = node_name (&writer->blocks, node);
  bool is_statement = node.kind == NODE_STATEMENT;
  begin_record (writer);
  put_text (writer, "id", name);
  put_text (writer, "kind",
            is_statement               ? "statement"
            : node.kind == NODE_SWITCH ? "switch"
            : node.id > CFG_EXIT       ? "merge"
                                       : name);
  put_id (writer, is_statement ? "statement" : "block", node.id);
  put_id (writer, "region", region);
  end_record (writer);
}

static void
write_nodes (struct writer *writer, const dfg_id *regions)
{
  begin_list (writer, "nodes");
  for (uint32_t i = 0; i < writer->blocks.items.count; i++)
    {
      const struct outline_item *item = &writer->blocks.items.items[i];
      if (item->step == STEP_NODE)
        write_node (writer, item->node, regions[i]);
      else if (item->step == STEP_BLOCK)
        FOR_EACH_ID (id, writer->function->model.blocks[item->id])
          write_node (writer, (struct picture_node){ NODE_STATEMENT, id },
                      regions[i]);
    }
  end_list (writer);
}

static void
write_dependences (struct writer *writer, const struct outline *outline)
{
  begin_list (writer, "edges");
  for (uint32_t i = 0;
       outline->kind == GRAPH_DFG && i < outline->picture->dependences.count;
       i++)
    {
      const struct dependence *dependence
          = &outline->picture->dependences.items[i];
      bool is_control = dependence->thread == NO_ID;
      begin_record (writer);
      put_text (writer, "from", node_name (outline, dependence->tail));
      put_text (writer, "to", node_name (outline, dependence->head));
      put_text (writer, "kind", is_control ? "control" : "data");
      put_text (writer, "variable", is_control ? NULL : dependence->name);
      if (dependence->tail_edge != NO_ID)
        put_text (writer, "outcome",
                  edge_text (outline, dependence->tail_edge));
      put_flag (writer, "back",
                dependence->head_edge != NO_ID
                    && is_back_edge (&writer->function->regions,
                                     dependence->head_edge));
      put_text (writer, "note", dependence->note);
      end_record (writer);
    }
  end_list (writer);
}

static void
write_diagram (struct writer *writer, const struct diagram *diagram)
{
  static const char *const kinds[] = { [SHAPE_STATEMENT] = "statement",
                                       [SHAPE_REGION] = "region",
                                       [SHAPE_PHI] = "phi",
                                       [SHAPE_BLOCK] = "block" };
  begin_list (writer, "nodes");
  for (dfg_id id = 0; id < diagram->nodes.count; id++)
    {
      const struct diagram_node *node = &diagram->nodes.items[id];
      begin_record (writer);
      put_text (writer, "id", node->name);
      put_text (writer, "kind", id ? kinds[node->shape] : "start");
      put_id (writer, "statement", node->statement);
      put_text (writer, "text", node->text);
      if (node->remarks.count)
        {
          begin_list (writer, "remarks");
          for (uint32_t i = 0; i < node->remarks.count; i++)
            add_text (writer, node->remarks.items[i]);
          end_list (writer);
        }
      end_record (writer);
    }
  end_list (writer);

  begin_list (writer, "edges");
  for (uint32_t i = 0; i < diagram->arrows.count; i++)
    {
      const struct diagram_arrow *arrow = &diagram->arrows.items[i];
      begin_record (writer);
      put_text (writer, "from", diagram->nodes.items[arrow->tail].name);
      put_text (writer, "to", diagram->nodes.items[arrow->head].name);
      put_text (writer, "kind", arrow_kind_name (arrow));
      put_text (writer, "variable", arrow->variable);
      put_flag (writer, "back", arrow->carried);
      put_number (writer, "distance", arrow->distance);
      put_text (writer, "note", arrow->text);
      end_record (writer);
    }
  end_list (writer);
}

void
write_json (FILE *file, const struct outline *outline,
            const struct diagram *diagram)
{
  struct writer writer = { file, outline->function, .separator = "{" };
  outline_build (&writer.blocks, outline->picture, GRAPH_REGIONS);
  write_heading (&writer, outline);
  write_source (&writer);
  write_changes (&writer);
  write_code (&writer);
  const dfg_id *regions = write_regions (&writer);
  write_cfg (&writer, regions);
  if (diagram->outline)
    write_diagram (&writer, diagram);
  else
    {
      write_nodes (&writer, regions);
      write_dependences (&writer, outline);
    }
  fputs ("}\n", file);
}
