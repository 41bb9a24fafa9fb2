/* Memory as a bounded set of further variables, the alias classes.

   References to the same bits of the same base name one location, and the most
   used locations each get a class.  A load reads the class of its location.  A
   write defines all the classes that it may overlap, so the dependences of
   every other class bypass it.  Class 0 overlaps everything, and serves the
   locations that have none of their own.  */

#ifndef DFG_GRAPH_ALIAS_CLASSES_H
#define DFG_GRAPH_ALIAS_CLASSES_H

#include "graph/ir/host.h"
#include "graph/web-builder.h"

/* A set of classes is one word, and each class adds a variable to the web.
   Further locations share class 0, whose loads depend on every write.  */
DEFINE_LIMIT (MAX_CLASSES, 64, "alias classes");

typedef uint64_t class_set;

struct dfg_function;

struct location
{
  dfg_id object;
  /* Locations with one base can be told apart by their bits.  It is an object,
     or a pointer's value since BIRTH, where the pointer was last computed.  */
  dfg_id base;
  program_point birth;
  int64_t start, end;
  bool exact, anywhere; /* As in enum reference_flag.  */
  bool in_callee;       /* A call accesses it, and by no argument.  */
  dfg_id type, alias;   /* As in struct reference.  */

  dfg_id example; /* A reference.  */
  dfg_id alias_class;
  class_set overlapped; /* The classes that it may overlap.  */
};

struct memory
{
  const struct model *model;
  const struct dfg_function *function;

  VECTOR (struct location) locations;
  dfg_id *location;      /* By reference, unless it only takes an address.  */
  const dfg_id *pointee; /* By variable.  */

  dfg_id first_variable; /* That of class 0.  */
  uint32_t class_count;
  dfg_id class_location[MAX_CLASSES]; /* NO_ID for class 0.  */
  class_set loaded;                   /* The classes that have uses.  */

  class_set *reads, *writes;  /* By statement.  */
  id_vector readers, writers; /* Statements, in layout order.  */
};

/* Find the classes and enter them into MODEL.  WEB_BUILDER has connected the
   uses of the other variables, but has not finished the web.  SOLE_SOURCE has,
   for each variable with only one value, its definition or SINCE_START, and
   NO_ID for the rest.  */
void memory_build (struct memory *memory, struct model *model,
                   const struct web_builder *web_builder,
                   const dfg_id *sole_source, struct arena *arena);

#define SINCE_START (NO_ID - 1)

/* Whether FIRST and SECOND may have a bit in common, while any base that they
   share keeps its value.  */
bool locations_may_overlap (const struct memory *memory,
                            const struct location *first,
                            const struct location *second);

/* Whether they may, whatever their bases, by what objects they lie in.  */
bool locations_may_share_object (const struct memory *memory,
                                 const struct location *first,
                                 const struct location *second);

static inline bool
location_covers (const struct location *outer, const struct location *inner)
{
  return outer->exact && outer->base == inner->base
         && outer->start <= inner->start && inner->end <= outer->end;
}

static inline const struct location *
location_of (const struct memory *memory, dfg_id reference)
{
  return &memory->locations.items[memory->location[reference]];
}

/* The location of class NUMBER, or null for class 0.  */
static inline const struct location *
class_location (const struct memory *memory, dfg_id number)
{
  return number ? &memory->locations.items[memory->class_location[number]]
                : NULL;
}

static inline bool
is_class (const struct memory *memory, dfg_id variable)
{
  return variable != NO_ID && variable >= memory->first_variable;
}

static inline bool
has_class (class_set set, dfg_id number)
{
  return set >> number & 1;
}

#define FOR_EACH_CLASS(number, set)                                           \
  for (class_set number##_rest = (set), number;                               \
       number##_rest                                                          \
       && (number = (class_set)__builtin_ctzll (number##_rest), true);        \
       number##_rest &= number##_rest - 1)

#endif
