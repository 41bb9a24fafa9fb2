/* Finding locations, and choosing the alias classes among them.

   The DFG connects the definitions and uses of variables, so memory has to
   look like variables too.  A single one for all of it would make every load
   depend on the store before it.  One for each location would give a call as
   many definitions as there are locations.  So a bounded number of locations
   get a variable each:

     p->x = 1;         defines the class of p->x
     p->y = 2;         has the same base and other bits, and so is bypassed
     return p->x;      uses that class; its source is the first store

   A location is a range of bits from a base.  The base is an object, or one
   value of a pointer, which the web of the scalar variables identifies; that
   is why they are connected first.  Switches do not change a value and are
   looked through, and so is the addition of a constant offset.

   Locations with the same base overlap just if their bits do.  Others may
   overlap unless their objects (graph/points-to.c) or their types say
   otherwise.  A write counts as a definition of every class that it may
   overlap, so no dependence bypasses a write that could change what is read.
   Class 0 overlaps everything, which makes it safe for any location.

   In a cycle, a pointer may be computed anew, and the same base then means
   another address.  Whoever compares accesses across iterations must allow for
   that; see may_ever_touch in graph/memory-order.h.  */

#include "graph/alias-classes.h"

#include "graph/describe.h"
#include "graph/leniency.h"
#include "graph/points-to.h"

#include <stdlib.h>
#include <string.h>

/* When there are too many locations, those with the most references get the
   classes.  */
enum
{
  /* What a reference counts for if it may run repeatedly.  */
  WEIGHT_IN_CYCLE = 4,
  /* Weights from here on are alike, so that a counting sort can rank them.  */
  HEAVIEST = 255
};

/* Where a pointer points: OFFSET bits from BASE.  */
struct anchor
{
  dfg_id base;
  program_point birth;
  int64_t offset;
};

/* Where the value of a pointer comes from.  Bases are numbered with the
   objects first, and then these.  */
enum base_kind
{
  BASE_PARAMETER,
  BASE_DEFINITION,
  BASE_PORT,
  BASE_KIND_COUNT
};

struct builder
{
  struct memory *memory;
  struct model *model;
  const struct web_builder *web_builder;
  const dfg_id *sole_source;
  struct arena *arena, *scratch;

  struct anchor *anchors; /* By reference that takes an address.  */
  dfg_id *port_parents; /* Leads from a switch to the topmost port above it. */
  struct interner numbers;
  id_vector weights; /* By location.  */
};

static struct anchor
new_base (const struct builder *builder, enum base_kind kind, dfg_id id,
          program_point birth)
{
  return (struct anchor){
    builder->model->objects.count + id * BASE_KIND_COUNT + kind, birth, 0
  };
}

/* Return a forest for find_set, in which the parent of a switch port is the
   port that feeds it, if any.  */
static dfg_id *
link_switches (const struct web_builder *web_builder, struct arena *arena)
{
  dfg_id *parents = new_id_map (arena, web_builder->ports.count);
  for (dfg_id port = 0; port < web_builder->ports.count; port++)
    if (!arc_is_body (web_builder->regions->cfg,
                      web_builder->ports.items[port].arc))
      parents[port] = unfinished_port (web_builder->ports.items[port].input);
  return parents;
}

/* Where the pointer that USE reads points.  References are located in layout
   order, so the anchor of an address that it was given is known by now.  */
static struct anchor
anchor_of_use (struct builder *builder, dfg_id use)
{
  const struct model *model = builder->model;
  const struct web_builder *web_builder = builder->web_builder;
  dfg_id variable = used_variable (model, use);
  dfg_assert (variable != NO_ID);
  dfg_id source = builder->sole_source[variable];
  if (source == SINCE_START)
    return new_base (builder, BASE_PARAMETER, variable, 0);
  if (source == NO_ID)
    source = web_builder->web->use_source[use];
  dfg_assert (source != NO_ID);

  if (unfinished_port (source) != NO_ID)
    {
      if (!builder->port_parents)
        builder->port_parents = link_switches (web_builder, builder->scratch);
      dfg_id top = find_set (builder->port_parents, unfinished_port (source));
      const struct port *port = &web_builder->ports.items[top];
      if (arc_is_body (web_builder->regions->cfg, port->arc))
        return new_base (builder, BASE_PORT, top,
                         arc_start (web_builder->regions, port->arc));
      source = port->input;
    }

  const struct reference *address
      = address_taken (model, defining_statement (model, source));
  if (address && address->flags & REFERENCE_EXACT)
    return builder->anchors[address - model->references.items];
  return new_base (
      builder, BASE_DEFINITION, source,
      statement_point (web_builder->regions, model,
                       model->definitions.items[source].statement));
}

/* POSITION moved by OFFSET, unless it is unbounded.  The host keeps all other
   offsets so small that no sum of them overflows.  */
static int64_t
displace (int64_t position, int64_t offset)
{
  return llabs (position) >= UNBOUNDED ? position : position + offset;
}

/* Find the location of reference ID, and add WEIGHT to its claim to a class.
   If the reference only takes an address, note its anchor instead.  */
static void
locate (struct builder *builder, dfg_id id, uint32_t weight)
{
  struct memory *memory = builder->memory;
  const struct reference *reference = &builder->model->references.items[id];
  struct anchor anchor
      = { reference->object == UNKNOWN_OBJECT ? NO_ID : reference->object, 0,
          0 };
  dfg_id object = reference->object;
  if (reference->pointer != NO_ID)
    {
      anchor = anchor_of_use (builder, reference->pointer);
      object = anchor.base < builder->model->objects.count
                   ? anchor.base
                   : memory->pointee[used_variable (builder->model,
                                                    reference->pointer)];
    }
  if (reference->flags & REFERENCE_ADDRESS)
    {
      anchor.offset = displace (reference->start, anchor.offset);
      builder->anchors[id] = anchor;
      return;
    }

  struct location location
      = { .object = object,
          .base = anchor.base,
          .birth = anchor.birth,
          .start = displace (reference->start, anchor.offset),
          .end = displace (reference->end, anchor.offset),
          .exact = reference->flags & REFERENCE_EXACT && anchor.base != NO_ID,
          .anywhere = reference->flags & REFERENCE_ANYWHERE,
          .in_callee
          = reference->flags & (REFERENCE_ANYWHERE | REFERENCE_IN_CALLEE),
          .type = reference->type,
          .alias = reference->alias,
          .example = id };
  if (builder->model->lenient)
    location.object = object_reached (builder->model, reference, &location);
  uint32_t words[]
      = { location.object,
          location.base,
          (uint32_t)location.start,
          (uint32_t)(location.start >> 32),
          (uint32_t)location.end,
          (uint32_t)(location.end >> 32),
          location.exact + 2U * location.anywhere + 4U * location.in_callee,
          location.type,
          location.alias };
  dfg_id number
      = intern (&builder->numbers, words, sizeof words / sizeof *words);
  if (number == memory->locations.count)
    {
      PUSH (builder->arena, memory->locations, location);
      PUSH (builder->scratch, builder->weights, 0);
    }
  memory->location[id] = number;
  builder->weights.items[number] += weight;
}

/* Whether a call may touch OBJECT even if its address does not escape.
   Strictly, it cannot touch what a restrict pointer does; GCC assumes it
   can.  */
static bool
is_open_to_calls (const struct object *object)
{
  return object->kind == OBJECT_RESTRICTED || object->kind == OBJECT_DUMMY
         || object->kind == OBJECT_ENVIRONMENT;
}

bool
locations_may_share_object (const struct memory *memory,
                            const struct location *first,
                            const struct location *second)
{
  const struct object *objects = memory->model->objects.items;
  return (objects_may_overlap (memory->model, first->object, second->object)
          || (first->in_callee && is_open_to_calls (&objects[second->object]))
          || (second->in_callee && is_open_to_calls (&objects[first->object])))
         && host_may_meet (memory->function, first->alias, second->alias);
}

static void
add_class (struct builder *builder, dfg_id location)
{
  struct memory *memory = builder->memory;
  struct variable variable = { .type = NO_ID, .object = NO_ID };
  if (location != NO_ID)
    {
      struct location *chosen = &memory->locations.items[location];
      chosen->alias_class = memory->class_count;
      if (builder->model->objects.items[chosen->object].kind == OBJECT_LOCAL)
        variable.flags = VARIABLE_UNSET;
    }
  memory->class_location[memory->class_count++] = location;
  model_add_variable (builder->model, variable);
}

/* Locations with different bases overlap or not by their kinds alone, of
   which a function has few.  */
static bool
are_of_one_kind (const struct location *first, const struct location *second)
{
  return first->object == second->object && first->alias == second->alias
         && first->in_callee == second->in_callee;
}

static bool
kinds_may_overlap (const struct memory *memory, const struct location *first,
                   const struct location *second)
{
  return locations_may_share_object (memory, first, second)
         && (!first->alias || !second->alias || first->alias == second->alias
             || host_may_alias (memory->function, first->alias,
                                second->alias));
}

bool
locations_may_overlap (const struct memory *memory,
                       const struct location *first,
                       const struct location *second)
{
  if (first->base == second->base && first->base != NO_ID)
    return first->start < second->end && second->start < first->end;
  return kinds_may_overlap (memory, first, second);
}

/* The classes that have something in common with EXAMPLE.  */
struct class_group
{
  const struct location *example;
  class_set members;
};

struct class_groups
{
  struct class_group kinds[MAX_CLASSES], bases[MAX_CLASSES];
  uint32_t kind_count, base_count;
};

static void
group_classes (const struct memory *memory, struct class_groups *groups)
{
  groups->kind_count = groups->base_count = 0;
  for (dfg_id number = 1; number < memory->class_count; number++)
    {
      const struct location *location = class_location (memory, number);
      struct class_group *kind = groups->kinds;
      struct class_group *base = groups->bases;
      groups->kinds[groups->kind_count] = groups->bases[groups->base_count]
          = (struct class_group){ location, 0 };
      while (!are_of_one_kind (kind->example, location))
        kind++;
      while (base->example->base != location->base)
        base++;
      groups->kind_count += !kind->members;
      groups->base_count += !base->members;
      kind->members |= (class_set)1 << number;
      base->members |= (class_set)1 << number;
    }
}

/* The classes that locations like EXAMPLE may overlap, of those from the kind
   FIRST on, if their bases differ.  Unless BY_KIND is null, EXAMPLE is of the
   kind FIRST, and the answer is entered for the other side too.  */
static class_set
compare_kinds (const struct memory *memory, const struct class_groups *groups,
               const struct location *example, uint32_t first,
               class_set *by_kind)
{
  class_set overlapped = 1;
  for (uint32_t i = first; i < groups->kind_count; i++)
    if (kinds_may_overlap (memory, example, groups->kinds[i].example))
      {
        overlapped |= groups->kinds[i].members;
        if (by_kind)
          by_kind[i] |= groups->kinds[first].members;
      }
  return overlapped;
}

/* Find the classes that each location may overlap.  */
static void
find_overlaps (struct memory *memory)
{
  struct class_groups groups;
  group_classes (memory, &groups);
  class_set by_kind[MAX_CLASSES];
  memset (by_kind, 0, groups.kind_count * sizeof *by_kind);
  for (uint32_t kind = 0; kind < groups.kind_count; kind++)
    {
      class_set later = compare_kinds (
          memory, &groups, groups.kinds[kind].example, kind, by_kind);
      by_kind[kind] |= later;
    }
  for (dfg_id id = 0; id < memory->locations.count; id++)
    {
      struct location *location = &memory->locations.items[id];
      uint32_t kind = 0;
      while (kind < groups.kind_count
             && !are_of_one_kind (groups.kinds[kind].example, location))
        kind++;
      location->overlapped
          = kind < groups.kind_count
                ? by_kind[kind]
                : compare_kinds (memory, &groups, location, 0, NULL);

      class_set siblings = 0;
      for (uint32_t i = 0; i < groups.base_count && location->base != NO_ID;
           i++)
        if (groups.bases[i].example->base == location->base)
          siblings = groups.bases[i].members;
      location->overlapped &= ~siblings;
      FOR_EACH_CLASS (number, siblings)
        if (locations_may_overlap (memory, location,
                                   class_location (memory, number)))
          location->overlapped |= (class_set)1 << number;
    }
}

/* Give classes to the heaviest locations, and find the classes that each
   location may overlap.  */
static void
choose_classes (struct builder *builder)
{
  struct memory *memory = builder->memory;
  uint32_t count = memory->locations.count;
  const dfg_id *order = NULL;
  if (FILLS (memory->function, count, MAX_CLASSES))
    {
      uint32_t *keys = builder->weights.items;
      for (dfg_id id = 0; id < builder->weights.count; id++)
        keys[id] = keys[id] < HEAVIEST ? HEAVIEST - keys[id] : 0;
      order = sort_by (builder->scratch, keys, count, HEAVIEST);
    }
  add_class (builder, NO_ID);
  for (uint32_t i = 0; i < count && memory->class_count < MAX_CLASSES; i++)
    add_class (builder, order ? order[i] : i);

  find_overlaps (memory);
}

/* Note the classes that statement ID reads and writes, and fill in the
   variables of its uses and definitions of memory.  */
static void
enter_classes (struct builder *builder, dfg_id id)
{
  struct memory *memory = builder->memory;
  struct model *model = builder->model;
  const struct statement *statement = statement_at (model, id);
  dfg_id use = operand_uses (model, statement).end;
  FOR_EACH_ID (reference, statement->references)
    {
      unsigned flags = model->references.items[reference].flags;
      if (flags & REFERENCE_ADDRESS)
        continue;
      const struct location *location = location_of (memory, reference);
      dfg_id variable = memory->first_variable + location->alias_class;
      memory->reads[id] |= flags & REFERENCE_READS ? location->overlapped : 0;
      memory->writes[id]
          |= flags & REFERENCE_WRITES ? location->overlapped : 0;
      if (is_operand_reference (flags) && use < statement->uses.end)
        {
          model->uses.items[use++].operand.variable = variable;
          memory->loaded |= (class_set)1 << location->alias_class;
        }
      if (statement->kind == STATEMENT_STORE)
        model->definitions.items[statement->definitions.first].variable
            = variable;
    }
  if (memory->reads[id])
    PUSH (builder->arena, memory->readers, id);
  if (memory->writes[id])
    {
      PUSH (builder->arena, memory->writers, id);
      model->definitions.items[statement->definitions.end - 1].variable
          = memory->first_variable;
    }
}

void
memory_build (struct memory *memory, struct model *model,
              const struct web_builder *web_builder, const dfg_id *sole_source,
              struct arena *arena)
{
  const struct regions *regions = web_builder->regions;
  struct arena scratch = { .meter = arena->meter };
  struct builder builder = { memory,
                             model,
                             web_builder,
                             sole_source,
                             arena,
                             &scratch,
                             .numbers = { .arena = &scratch } };
  model->first_class = memory->first_variable;
  memory->location = NEW_ARRAY (arena, dfg_id, model->references.count);
  memory->reads = NEW_ARRAY (arena, class_set, model->statements.count);
  memory->writes = NEW_ARRAY (arena, class_set, model->statements.count);
  if (model->references.count == 0)
    return;
  memory->pointee = find_pointees (model, arena);
  builder.anchors
      = RAW_ARRAY (&scratch, struct anchor, model->references.count);
  interner_expect (&builder.numbers, model->references.count / 2,
                   4 * model->references.count);

  id_vector statements = { 0 };
  for (uint32_t i = 0; i < regions->cfg->block_count; i++)
    {
      dfg_id block = regions->blocks[i];
      uint32_t weight
          = regions->cycle_start[block_rank (regions, block)] == NO_ID
                ? 1
                : WEIGHT_IN_CYCLE;
      FOR_EACH_ID (statement, model->blocks[block])
        {
          struct id_range references
              = statement_at (model, statement)->references;
          if (references.first < references.end)
            PUSH (&scratch, statements, statement);
          FOR_EACH_ID (reference, references)
            locate (&builder, reference, weight);
        }
    }
  choose_classes (&builder);
  FOR_EACH_IN (statement, statements)
    enter_classes (&builder, statement);
  if (model->lenient)
    anchor_second_looks (model, memory, arena);
  arena_release (&scratch);
}
