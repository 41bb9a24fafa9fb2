/* What one dump shows, apart from its format.  A pass starts a picture, adds
   what its analysis found, and writes it before making any edit.  */

#ifndef DFG_DUMP_PICTURE_H
#define DFG_DUMP_PICTURE_H

#include "dump/dumper.h"

enum picture_node_kind
{
  NODE_STATEMENT,
  NODE_MERGE,
  NODE_SWITCH
};

/* A statement, or the merge or switch of a block.  Start is the entry's
   merge.  */
struct picture_node
{
  enum picture_node_kind kind;
  dfg_id id;
};

struct dependence
{
  struct picture_node tail, head;
  dfg_id tail_edge; /* The output it leaves a switch by, or NO_ID.  */
  dfg_id head_edge; /* The input it enters a merge by, or NO_ID.  */
  dfg_id thread;    /* Equal for one variable; NO_ID for a control edge.  */
  const char *name;
  const char *note; /* May be null.  */
};

struct picture
{
  struct dumper *dumper;
  const struct dfg_function *function;
  struct arena *arena;
  const char *variant; /* Follows the stage in the file name.  */
  VECTOR (struct dependence) dependences;
  const char **statement_notes;
  const char **edge_notes;
  /* Optional, by arc: whether control gets there.  A compact web has no port
     to say that of a variable which merely passes.  */
  const bool *reached;
};

/* How to show a web.  */
struct web_legend
{
  void *context;
  const char *name; /* Of its only variable; null for the function's DFG.  */
  dfg_id thread;
  /* The statements behind its definitions and uses.  */
  const dfg_id *definition_statements;
  const dfg_id *use_statements;
  /* What the analysis found at SOURCE, or null.  Optional.  */
  const char *(*note) (void *context, dfg_id source);
};

/* Return an empty picture of the current stage, in the scratch arena.  It
   shows the paper's DFG, and is null if that exceeds the size limit.  */
struct picture *new_picture (struct dumper *dumper);

/* Whether variable= selects VARIABLE.  */
bool picture_wants_variable (const struct picture *picture, dfg_id variable);

void picture_add_web (struct picture *picture, const struct web *web,
                      const struct web_legend *legend);

/* Add the function's DFG, with control edges.  NOTE is as in a legend; without
   one, the order of memory accesses is shown too.  */
void picture_add_dfg (struct picture *picture,
                      const char *(*note) (void *context, dfg_id source),
                      void *context);

/* Append NOTE to *NOTES, an entry of STATEMENT_NOTES or EDGE_NOTES.  */
void picture_annotate (struct picture *picture, const char **notes,
                       const char *note);

/* Write a file for each format and kind of graph that was asked for.  */
void picture_write (struct picture *picture);

#endif
