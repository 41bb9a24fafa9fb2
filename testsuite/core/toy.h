/* A toy compiler that hosts the core without GCC.  Its values are bytes, and
   a constant's id is its value.  */

#ifndef TOY_H
#define TOY_H

#include "graph/job.h"

enum toy_operator
{
  TOY_COPY,
  TOY_ADD,
  TOY_SUBTRACT,
  TOY_MULTIPLY,
  TOY_AND,
  TOY_DIVIDE, /* Traps on zero.  */
  TOY_INPUT,
  TOY_OUTPUT,
  TOY_EQUAL,
  TOY_LESS,   /* Take the first edge if true, else the second.  */
  TOY_SWITCH, /* Takes the edge of that number, or the last.  */
  TOY_JUMP,   /* Takes any edge, all of them abnormal, as the input says.  */
  TOY_REMOVED
};

struct toy_statement
{
  enum toy_operator code;
  dfg_id result;
  unsigned operand_count;
  struct operand operands[2];
};

struct toy_block
{
  VECTOR (struct toy_statement) statements;
  id_vector successors; /* None ends the program, like a call of exit.  */
  bool splits_edge;
};

struct toy_site
{
  dfg_id block;
  uint32_t index;
};

/* A statement that goes onto an edge, or behind another, at the commit.  */
struct toy_insertion
{
  struct toy_site site;
  bool on_edge;
  struct toy_statement statement;
};

struct host_function
{
  struct arena *arena;
  VECTOR (struct toy_block) blocks;
  uint32_t variable_count;

  /* The latest description.  */
  const struct model *model;
  VECTOR (struct toy_site) statements;
  VECTOR (struct toy_site) edges;

  VECTOR (struct toy_insertion) insertions;
  bool removed_edges;
};

/* toy-host.c  */
extern const struct host toy_host;
struct host_function toy_copy (const struct host_function *program,
                               struct arena *arena);
dfg_id toy_add_block (struct host_function *program);
void toy_remove_unreachable_blocks (struct host_function *program);
struct toy_statement *toy_statement_at (const struct host_function *program,
                                        dfg_id statement);
bool toy_is_expression (const struct toy_statement *statement);
bool toy_same_expression (const struct toy_statement *first,
                          const struct toy_statement *second);

/* toy-random.c  */
uint32_t toy_random (uint64_t *state, uint32_t bound);
struct host_function toy_generate (uint64_t seed, struct arena *arena);

/* toy-run.c  */
enum toy_ending
{
  TOY_FINISHED,
  TOY_TRAPPED,
  TOY_OUT_OF_FUEL
};

struct toy_run
{
  enum toy_ending ending;
  id_vector effects;             /* Inputs and outputs, in order.  */
  VECTOR (struct toy_site) path; /* The edges taken.  */
  VECTOR (struct toy_statement) evaluations;
};

/* The result of CODE, or NO_ID if it traps; for a branch, the edge taken.  */
dfg_id toy_evaluate (enum toy_operator code, uint32_t first, uint32_t second,
                     uint32_t edge_count);
struct toy_run toy_run (const struct host_function *program, uint64_t inputs,
                        uint32_t fuel, struct arena *arena);

#endif
