/* A picture in reading order, for the writers of the formats.  */

#ifndef DFG_DUMP_OUTLINE_H
#define DFG_DUMP_OUTLINE_H

#include "dump/escape.h"
#include "dump/picture.h"

#include <stdio.h>

enum outline_step
{
  STEP_OPEN_REGION,
  STEP_CLOSE_REGION,
  STEP_BLOCK,
  STEP_NODE
};

struct outline_item
{
  enum outline_step step;
  dfg_id id; /* A block; or a region, numbered from 1.  */
  struct picture_node node;
  int first_line, last_line; /* Of a region; zero if unknown.  */
};

struct outline
{
  const struct picture *picture;
  const struct dfg_function *function;
  enum graph_kind kind;
  bool narrowed; /* Shows only the nodes of some variables.  */
  VECTOR (struct outline_item) items;
  struct groups incoming; /* Dependences, by the number of their head.  */
};

void outline_build (struct outline *outline, const struct picture *picture,
                    enum graph_kind kind);

/* Whether BLOCK has a merge, or a switch, of more than one edge.  Start and
   end always count as merges.  */
bool has_merge (const struct cfg *cfg, dfg_id block);
bool has_switch (const struct cfg *cfg, dfg_id block);

struct id_list dependences_into (const struct outline *outline,
                                 struct picture_node node);

/* Texts that the formats have in common.  */
const char *outline_title (const struct outline *outline);
const char *region_title (const struct outline *outline,
                          const struct outline_item *item);
const char *node_name (const struct outline *outline,
                       struct picture_node node);
const char *block_name (const struct outline *outline, dfg_id block);
const char *statement_text (const struct outline *outline, dfg_id statement);
const char *edge_text (const struct outline *outline, dfg_id edge);

void write_dot (FILE *file, const struct outline *outline);
void write_text (FILE *file, const struct outline *outline);

#endif
