/* The graphs that are derived from the DFG, as plain nodes and arrows.  */

#ifndef DFG_DUMP_DIAGRAM_H
#define DFG_DUMP_DIAGRAM_H

#include "analysis/dependence/pdg.h"
#include "dump/outline.h"

enum diagram_shape
{
  SHAPE_STATEMENT,
  SHAPE_REGION,
  SHAPE_PHI,
  SHAPE_BLOCK
};

struct diagram_node
{
  enum diagram_shape shape;
  const char *name, *text;
  dfg_id statement; /* Or NO_ID.  */
  VECTOR (const char *) remarks;
};

struct diagram_arrow
{
  dfg_id tail, head; /* Nodes.  */
  enum dependence_kind kind;
  const char *text;
  bool carried;
  /* Of a data dependence; a picture shows only these.  */
  const char *variable;
  int64_t distance;
  bool is_exit; /* Of control among hammocks: a jump.  */
};

struct diagram
{
  const struct outline *outline;
  const struct dfg_function *function;
  VECTOR (struct diagram_node) nodes; /* In reading order.  */
  VECTOR (struct diagram_arrow) arrows;
  dfg_id *statement_nodes;
};

struct diagram diagram_start (const struct outline *outline);
dfg_id diagram_add_node (struct diagram *diagram, enum diagram_shape shape,
                         const char *name, const char *text);
dfg_id diagram_add_statement (struct diagram *diagram, dfg_id statement,
                              const char *text);
void diagram_add_arrow (struct diagram *diagram, struct diagram_arrow arrow);

const char *arrow_kind_name (const struct diagram_arrow *arrow);

/* A remark that lists names, up to a limit.  */
struct name_list
{
  const char *text;
  uint32_t count;
};

void list_name (struct diagram *diagram, struct name_list *list,
                const char *name);
bool list_is_full (const struct name_list *list);
void diagram_add_list (struct diagram *diagram, dfg_id node, const char *title,
                       struct name_list list);

/* The control dependence graph, or WITH_DATA the program dependence graph.  */
struct diagram draw_dependences (const struct outline *outline,
                                 bool with_data);
struct diagram draw_ssa (const struct outline *outline);
struct diagram draw_hammocks (const struct outline *outline);

/* Remark on the node of each block in BLOCK_NODES what is live, reaching and
   available at its start.  */
void add_data_flow (struct diagram *diagram, const dfg_id *block_nodes);

void write_diagram_dot (FILE *file, const struct diagram *diagram);
void write_diagram_text (FILE *file, const struct diagram *diagram);

#endif
