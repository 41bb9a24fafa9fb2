/* What the user wants dumped.  */

#ifndef DFG_DUMP_OPTIONS_H
#define DFG_DUMP_OPTIONS_H

enum dump_format
{
  DUMP_DOT,
  DUMP_TEXT,
  DUMP_JSON,
  DUMP_FORMAT_COUNT
};

enum graph_kind
{
  GRAPH_DFG,
  GRAPH_REGIONS,
  GRAPH_CDG,
  GRAPH_PDG,
  GRAPH_SSA,
  GRAPH_HAMMOCKS,
  GRAPH_KIND_COUNT
};

/* Sets are masks of 1 << number.  */
struct dump_options
{
  unsigned formats; /* Nothing is dumped if there are none.  */
  unsigned kinds;
  const char *directory;        /* Or null.  */
  const char *variable_pattern; /* Likewise.  */
};

#endif
