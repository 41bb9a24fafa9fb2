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
  TOY_ADDRESS,
  TOY_LOAD,
  TOY_STORE, /* Its value is the last operand.  */
  TOY_MOVE,  /* Copies two cells from the start of the next object.  */
  TOY_CALL,  /* Reads and writes the globals, and any local it has been shown.
              */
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
  /* Its place in memory is CELL cells into OBJECT, plus a first operand if it
     has one to spare.  With OBJECT zero, that operand is a pointer.  */
  dfg_id object;
  unsigned cell;
  unsigned stream; /* Each statement has inputs of its own.  */
  bool watched;
};

/* The first objects are the core's.  An address is a cell's number.  */
enum
{
  TOY_GLOBAL = 2,
  TOY_LOCAL = 4,
  TOY_OBJECTS = 6,
  TOY_CELLS = 16,
  TOY_INDICES = 3,
  TOY_STREAMS = 512
};

struct toy_block
{
  VECTOR (struct toy_statement) statements;
  id_vector successors; /* None ends the program, like a call of exit.  */
  bool splits_edge;
  unsigned loop_flags;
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
  uint64_t pointers[4]; /* A set of variables.  */

  /* The latest description.  */
  const struct model *model;
  VECTOR (struct toy_site) statements;
  VECTOR (struct toy_site) edges;
  uint32_t described_edges; /* The rest come from edits.  */

  VECTOR (struct toy_insertion) insertions;
  bool changed_edges;
};

static inline bool
toy_is_pointer (const struct host_function *program, dfg_id variable)
{
  return variable < 256
         && program->pointers[variable / 64] >> variable % 64 & 1;
}

/* The first pointer, which alone has a value at start.  */
static inline dfg_id
toy_parameter (const struct host_function *program)
{
  return (dfg_id)__builtin_ctzll (program->pointers[0]);
}

static inline bool
toy_is_indexed (const struct toy_statement *statement)
{
  return statement->object
         && statement->operand_count > (statement->code == TOY_STORE);
}

static inline dfg_id
toy_next_object (dfg_id object)
{
  return object + 1 < TOY_OBJECTS ? object + 1 : TOY_GLOBAL;
}

/* toy-host.c */
extern const struct host toy_host;
struct toy_statement *toy_statement_at (const struct host_function *program,
                                        dfg_id statement);
bool toy_is_expression (const struct toy_statement *statement);
bool toy_same_expression (const struct toy_statement *first,
                          const struct toy_statement *second);

/* toy-arithmetic.c */
dfg_id toy_fold (struct host_function *program, dfg_id id,
                 const dfg_id *operands, bool ranges);
dfg_id toy_decide (struct host_function *program, dfg_id branch,
                   const dfg_id *operands);
dfg_id toy_learn (struct host_function *program, dfg_id use, dfg_id edge,
                  const dfg_id *operands);
dfg_id toy_infer (struct host_function *program, dfg_id use, dfg_id result,
                  const dfg_id *operands);
dfg_id toy_join (struct host_function *program, dfg_id first, dfg_id second,
                 bool widen);

/* toy-edit.c */
struct host_function toy_copy (const struct host_function *program,
                               struct arena *arena);
dfg_id toy_add_block (struct host_function *program);
dfg_id toy_add_variable (struct host_function *program, bool is_pointer);
void toy_remove_unreachable_blocks (struct host_function *program);
void toy_substitute (struct host_function *program, dfg_id use,
                     struct operand operand);
void toy_make_copy (struct host_function *program, dfg_id id,
                    struct operand operand);
void toy_remove (struct host_function *program, dfg_id statement,
                 const dfg_id *origins);
void toy_resolve_branch (struct host_function *program, dfg_id branch,
                         dfg_id edge);
dfg_id toy_new_temporary (struct host_function *program, dfg_id statement);
void toy_insert (struct host_function *program, dfg_id edge, dfg_id temporary,
                 dfg_id id, const struct operand *operands);
void toy_insert_copy (struct host_function *program, dfg_id edge,
                      dfg_id variable, struct operand operand);
void toy_save (struct host_function *program, dfg_id id, dfg_id temporary);
void toy_copy_blocks (struct host_function *program, struct id_list blocks,
                      struct id_list entries, dfg_id *edge_copies);
dfg_id toy_new_shadow (struct host_function *program, dfg_id variable);
dfg_id toy_split_edge (struct host_function *program, dfg_id edge);
void toy_redirect (struct host_function *program, dfg_id edge, dfg_id like);
dfg_id toy_guard (struct host_function *program, dfg_id edge, dfg_id variable,
                  dfg_id like);
void toy_mark_fallback (struct host_function *program, dfg_id edge);
dfg_id toy_compute (struct host_function *program, dfg_id edge,
                    unsigned arithmetic, struct operand first,
                    struct operand second);
void toy_move (struct host_function *program, dfg_id id, dfg_id edge,
               bool keep);
void toy_rename (struct host_function *program, dfg_id id, dfg_id from,
                 dfg_id to);
bool toy_commit (struct host_function *program);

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
  id_vector watched;             /* The values of the watched statements.  */
  VECTOR (struct toy_site) path; /* The edges taken.  */
  VECTOR (struct toy_statement) evaluations;
};

/* The result of CODE, or NO_ID if it traps; for a branch, the edge taken.  */
dfg_id toy_evaluate (enum toy_operator code, uint32_t first, uint32_t second,
                     uint32_t edge_count);
struct toy_run toy_run (const struct host_function *program, uint64_t inputs,
                        uint32_t fuel, struct arena *arena);

/* The same in whatever order the core likes, for a program that has been
   described.  */
struct executor toy_executor (const struct host_function *program,
                              uint64_t inputs, struct arena *arena);
struct toy_run toy_finish (const struct executor *executor);

#endif
