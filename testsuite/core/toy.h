/* A toy compiler that hosts the core without GCC.  Its numbers are unsigned,
   and wrap.  */

#ifndef TOY_H
#define TOY_H

#include "passes/edit/hooks.h"

enum toy_type
{
  TOY_BYTE,
  TOY_WORD,
  TOY_POINTER /* The number of a cell, in a word.  */
};

struct toy_variable
{
  enum toy_type type;
  bool visible;
};

enum toy_operator
{
  TOY_COPY,
  TOY_ADD, /* Of two numbers, or of a pointer and a word.  */
  TOY_SUBTRACT,
  TOY_MULTIPLY,
  TOY_AND,
  TOY_DIVIDE, /* Traps on zero.  */
  TOY_OR,
  TOY_COMPARE,
  TOY_CONVERT,
  TOY_ADDRESS,
  TOY_LOAD,
  TOY_STORE, /* Its value is the last operand.  */
  TOY_MOVE,  /* Copies two cells from the start of the next object.  */
  TOY_CALL,  /* Reads and writes the globals, and any local it has been shown.
              */
  TOY_INPUT,
  TOY_OUTPUT,
  TOY_IF, /* Compares, and takes the first edge if true, else the second.  */
  TOY_SWITCH, /* Takes the edge of that number, or the last.  */
  TOY_JUMP,   /* Takes any edge, all of them abnormal, as the input says.  */
  TOY_REMOVED
};

enum
{
  TOY_OPERANDS = 3
};

struct toy_statement
{
  enum toy_operator code;
  dfg_id result;
  unsigned operand_count;
  struct operand operands[TOY_OPERANDS];
  unsigned orderings; /* Under which a comparison holds.  */
  /* Its place in memory is CELL cells into OBJECT, or with OBJECT zero, from
     a pointer that is the first operand.  An operand that it has to spare is
     an index.  That counts STRIDE cells, or with no STRIDE is taken modulo
     TOY_INDICES.  Leaving an object traps.  */
  dfg_id object;
  int cell;
  unsigned stride;
  unsigned stream; /* Each statement has inputs of its own.  */
  bool watched;
  dfg_id described; /* Its id in the latest description, if it is there.  */
};

/* The first objects are the core's.  A cell holds a byte.  */
enum
{
  TOY_GLOBAL = 2,
  TOY_LOCAL = 4,
  TOY_OBJECTS = 6,
  TOY_CELLS = 80,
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

/* Edits that only some of a pass's transformations make.  */
enum toy_edit
{
  TOY_COMPUTED_WORDS = 1 << 0,
  TOY_GUARDED = 1 << 1,
  TOY_RENAMED = 1 << 2,
  TOY_REPLACED_TEST = 1 << 3,
  TOY_FOLDED_ADDRESS = 1 << 4,
  TOY_SPLIT_BRANCH = 1 << 5
};

struct toy_stage
{
  const char *name;
  unsigned edits;
};

struct host_function
{
  struct arena *arena;
  VECTOR (struct toy_block) blocks;
  VECTOR (struct toy_variable) variables;
  id_vector words; /* The constants that are words.  */

  /* The latest description.  */
  const struct model *model;
  VECTOR (struct toy_site) statements;
  const struct toy_statement *described; /* As they were then.  */
  VECTOR (struct toy_site) edges;
  uint32_t described_edges; /* The rest come from edits.  */
  bool changed_edges;

  bool is_structured; /* As generated.  */

  VECTOR (struct toy_insertion) insertions;
  /* The input, and each pass that has changed something since.  */
  VECTOR (struct toy_stage) stages;
  unsigned edits; /* Of the pass that is running.  */
};

/* The id of a byte is its value, and the words follow.  */
enum
{
  TOY_FIRST_WORD = 256
};

static inline uint32_t
toy_constant_value (const struct host_function *program, dfg_id constant)
{
  return constant < TOY_FIRST_WORD
             ? constant
             : program->words.items[constant - TOY_FIRST_WORD];
}

static inline enum toy_type
toy_type_of (const struct host_function *program, struct operand operand)
{
  if (operand.variable != NO_ID)
    return program->variables.items[operand.variable].type;
  return operand.constant < TOY_FIRST_WORD ? TOY_BYTE : TOY_WORD;
}

/* A statement without a result counts as giving a byte.  */
static inline enum toy_type
toy_result_type (const struct host_function *program,
                 const struct toy_statement *statement)
{
  return statement->result == NO_ID
             ? TOY_BYTE
             : program->variables.items[statement->result].type;
}

/* The first pointer, which alone has a value at start.  */
static inline dfg_id
toy_parameter (const struct host_function *program)
{
  dfg_id variable = 0;
  while (program->variables.items[variable].type != TOY_POINTER)
    variable++;
  return variable;
}

/* The number of the operand that would be the index of an access.  */
static inline unsigned
toy_index_operand (const struct toy_statement *access)
{
  return access->object == 0;
}

static inline bool
toy_is_indexed (const struct toy_statement *access)
{
  return access->code >= TOY_ADDRESS && access->code <= TOY_STORE
         && access->operand_count - (access->code == TOY_STORE)
                > toy_index_operand (access);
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
dfg_id toy_constant (struct host_function *program, enum toy_type type,
                     uint32_t value);
bool toy_admits (const struct host_function *program, dfg_id constant,
                 uint32_t value);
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
dfg_id toy_add_variable (struct host_function *program, enum toy_type type,
                         bool visible);
void toy_remove_unreachable_blocks (struct host_function *program);
void toy_substitute (struct host_function *program, dfg_id use,
                     struct operand operand);
void toy_make_copy (struct host_function *program, dfg_id id,
                    struct operand operand);
void toy_remove (struct host_function *program, dfg_id statement,
                 const dfg_id *producers);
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
void toy_replace_test (struct host_function *program, dfg_id branch,
                       dfg_id edge, dfg_id first, dfg_id second);
void toy_split_branch (struct host_function *program, dfg_id branch,
                       const dfg_id comparisons[2], bool is_and);
bool toy_can_fold_address (struct host_function *program, dfg_id reference,
                           const struct address_mode *address);
void toy_fold_address (struct host_function *program, dfg_id reference,
                       const struct address_mode *address);
bool toy_commit (struct host_function *program);

/* toy-random.c  */
uint32_t toy_random (uint64_t *state, uint32_t bound);
struct host_function toy_generate (uint64_t seed, struct arena *arena);

/* toy-loops.c  */
struct host_function toy_generate_loops (uint64_t seed, struct arena *arena);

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

/* Set *RESULT to what STATEMENT makes of FIRST and SECOND; for a branch, to
   the edge taken.  Return false if it traps.  */
bool toy_evaluate (const struct host_function *program,
                   const struct toy_statement *statement, uint32_t first,
                   uint32_t second, uint32_t edge_count, uint32_t *result);

struct toy_run toy_run (const struct host_function *program, uint64_t inputs,
                        uint32_t fuel, struct arena *arena);

/* Is told of each statement that has run.  */
struct toy_observer
{
  void *context;
  void (*observe) (void *context, const struct toy_statement *statement,
                   const uint32_t *operands, uint32_t result);
};

struct toy_run toy_observe (const struct host_function *program,
                            uint64_t inputs, uint32_t fuel,
                            struct toy_observer observer, struct arena *arena);

/* The same in whatever order the core likes, for a program that has been
   described.  */
struct executor toy_executor (const struct host_function *program,
                              uint64_t inputs, struct arena *arena);
struct toy_run toy_finish (const struct executor *executor);

/* Whether the loops of SEED are meant for the run after inlining.  */
static inline bool
toy_is_inlined (uint64_t seed)
{
  return seed % 3 == 0;
}

#endif
