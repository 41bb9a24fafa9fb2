/* Global value numbering, by hashing.

     x = a + b;             v3 = v1 + v2
     c = a;                 v1
     y = b + c;             v3 again
     *p = y;                notes that *p, in the new memory, is v3
     z = *p;                v3 again

   One sweep in layout order numbers everything, since the source of each use
   comes before it.  A copy has the number of its operand.  An expression is
   first simplified (identities.c) or folded; otherwise its key, the operation
   and the numbers of its operands, is looked up in a table.  The state of
   memory is an operand of each load, and a store enters the key of the load
   that would read it back.  A merge whose inputs have one number has that too.
   All else gets a new number.

   Equal numbers mean equal values by induction, since the result of an
   expression depends on its uses alone.  Nothing is assumed about back edges,
   whose inputs have no numbers yet: a phi function at the head of a cycle is
   always a new value.  So two counters that step alike stay apart here; it
   takes analysis/loops/symbolic.c to relate them.  */

#include "analysis/values/value-numbering.h"

#include "analysis/values/identities.h"
#include "analysis/values/ssa.h"
#include "analysis/values/store-forwarding.h"
#include "graph/fold.h"

/* The first word of a key, where that is not an operation of the host's.  */
#define KEY_MEMORY (NO_ID - 1)
#define KEY_SUM (NO_ID - 2)

enum integer_kind
integer_value (const struct values *values, dfg_id value, int64_t *number)
{
  const struct dfg_function *function = values->function;
  return value_at (values, value)->kind == VALUE_CONSTANT
             ? host_integer (function, value_at (values, value)->id, number)
             : NOT_INTEGER;
}

const struct variable *
value_type (const struct values *values, dfg_id value)
{
  const struct dfg_function *function = values->function;
  const struct value *entry = value_at (values, value);
  dfg_assert (entry->kind != VALUE_MEMORY);
  if (entry->kind == VALUE_CONSTANT)
    return NULL;
  return &function->model.variables
              .items[entry->kind == VALUE_LEAF
                         ? source_variable (&function->dfg, entry->id)
                         : result_variable (
                             &function->model,
                             statement_at (&function->model, entry->id))];
}

dfg_id
value_phi (const struct values *values, dfg_id value)
{
  const struct web *web = &values->function->dfg.web;
  dfg_id port = value_at (values, value)->kind == VALUE_LEAF
                    ? source_port (web, value_at (values, value)->id)
                    : NO_ID;
  return port != NO_ID && port_block (web, port) != CFG_ENTRY ? port : NO_ID;
}

static dfg_id
add_value (struct values *values, enum value_kind kind, dfg_id id,
           program_point birth)
{
  dfg_id value = values->table.count;
  PUSH (values->keys.arena, values->table,
        (struct value){ kind, id, birth, value, 0 });
  return value;
}

/* Return the place for the value of a key, which holds NO_ID if the key is
   new.  */
static dfg_id *
slot_for (struct values *values, const uint32_t *words, uint32_t count)
{
  dfg_id key = intern (&values->keys, words, count);
  if (key == values->value_of_key.count)
    PUSH (values->keys.arena, values->value_of_key, NO_ID);
  return &values->value_of_key.items[key];
}

static dfg_id
constant_value (struct values *values, dfg_id constant)
{
  dfg_assert (constant != NO_ID && !is_range (constant));
  while (values->of_constant.count <= constant)
    PUSH (values->keys.arena, values->of_constant, NO_ID);
  dfg_id *slot = &values->of_constant.items[constant];
  if (*slot == NO_ID)
    *slot = add_value (values, VALUE_CONSTANT, constant, 0);
  return *slot;
}

/* The value of memory after the write or the merge at POINT.  All the alias
   classes that were last written there share it.  */
static dfg_id
memory_value (struct values *values, program_point point)
{
  /* Points come in layout order, so only the latest can recur.  */
  if (values->latest_memory == NO_ID
      || value_at (values, values->latest_memory)->birth != point)
    values->latest_memory = add_value (values, VALUE_MEMORY, NO_ID, point);
  return values->latest_memory;
}

/* The value of SOURCE, about which nothing is known.  */
static dfg_id
leaf_value (struct values *values, dfg_id source)
{
  const struct dfg *dfg = &values->function->dfg;
  return is_class (&dfg->memory, source_variable (dfg, source))
             ? memory_value (values, source_point (dfg, source))
             : add_value (values, VALUE_LEAF, source,
                          source_point (dfg, source));
}

static void
add_word (struct values *values, uint32_t word)
{
  PUSH (values->keys.arena, values->words, word);
}

static bool
is_commutative (const struct model *model, const struct statement *statement)
{
  unsigned orderings = true_orderings (statement);
  if (orderings)
    return orderings == mirror_orderings (orderings);
  return statement->arithmetic == ARITHMETIC_COMMUTATIVE
         || (statement->arithmetic >= ARITHMETIC_ADD
             && statement->arithmetic <= ARITHMETIC_XOR
             && !variable_has (model, result_variable (model, statement),
                               VARIABLE_POINTER));
}

/* Put into VALUES->words the key of STATEMENT, whose uses have the values
   OPERANDS.  If SIMPLE has found it to be a value plus an offset, that sum is
   the key, however the statement arrives at it.  */
static void
build_key (struct values *values, const struct statement *statement,
           const dfg_id *operands, struct simplification simple)
{
  const struct model *model = &values->function->model;
  values->words.count = 0;
  if (simple.offset)
    {
      add_word (values, KEY_SUM);
      add_word (values, simple.value);
      add_word (values, (uint32_t)simple.offset);
      return;
    }
  uint32_t count = statement->uses.end - statement->uses.first;
  bool swap = count == 2 && operands[0] > operands[1]
              && is_commutative (model, statement);
  add_word (values, statement->operation);
  for (uint32_t i = 0; i < count; i++)
    add_word (values, operands[i ^ swap]);
}

dfg_id
find_value (struct values *values, dfg_id id, const dfg_id *operands)
{
  const struct statement *statement
      = statement_at (&values->function->model, id);
  struct simplification simple = simplify (values, statement, operands);
  if (simple.value != NO_ID && !simple.offset)
    return simple.value;
  build_key (values, statement, operands, simple);
  dfg_id key = find_interned (&values->keys, values->words.items,
                              values->words.count);
  return key == NO_ID ? NO_ID : values->value_of_key.items[key];
}

const dfg_id *
constant_operands (struct values *values, dfg_id statement)
{
  values->words.count = 0;
  FOR_EACH_ID (use, statement_at (&values->function->model, statement)->uses)
    {
      const struct value *operand = value_at (values, values->of_use[use]);
      add_word (values, operand->kind == VALUE_CONSTANT ? operand->id : NO_ID);
    }
  return values->words.items;
}

/* The result of statement ID if all its operands are constants, or NO_ID.  */
static dfg_id
fold (struct values *values, dfg_id id)
{
  const struct dfg_function *function = values->function;
  FOR_EACH_ID (use, operand_uses (&function->model,
                                  statement_at (&function->model, id)))
    if (value_at (values, values->of_use[use])->kind != VALUE_CONSTANT)
      return NO_ID;
  return host_fold (function, id, constant_operands (values, id), false);
}

/* With its calls expanded, a function soon has more locations than there are
   alias classes, and a load of the others depends on every write.  If the load
   ID is one, let it read memory as it was before the loops that leave its
   location alone.  */
static void
look_past_loops (struct values *values, dfg_id id)
{
  const struct dfg_function *function = values->function;
  const struct statement *load = statement_at (&function->model, id);
  dfg_id span = location_of (&function->dfg.memory, load->references.first)
                        ->alias_class
                    ? NO_ID
                    : find_quiet_span (function, id);
  if (span == NO_ID)
    return;
  const struct regions *regions = &function->regions;
  dfg_id *slot = slot_for (values, (uint32_t[]){ KEY_MEMORY, span }, 2);
  if (*slot == NO_ID)
    *slot = add_value (
        values, VALUE_MEMORY, NO_ID,
        arc_end (regions, regions->layout[regions->spans[span].first - 1]));
  values->of_use[load->uses.end - 1] = *slot;
}

static dfg_id
number_expression (struct values *values, dfg_id id)
{
  const struct statement *statement
      = statement_at (&values->function->model, id);
  if (values->function->traits.is_expanded
      && statement->arithmetic == ARITHMETIC_LOAD)
    look_past_loops (values, id);
  const dfg_id *operands = values->of_use + statement->uses.first;
  struct simplification simple = simplify (values, statement, operands);
  if (simple.value != NO_ID && !simple.offset)
    return simple.value;
  dfg_id constant
      = simple.constant != NO_ID ? simple.constant : fold (values, id);
  if (statement->arithmetic == ARITHMETIC_LOAD)
    {
      struct stored stored
          = find_stored (values->function, values->ssa_names, id);
      values->copied_use[id] = stored.use;
      if (stored.use != NO_ID)
        return values->of_use[stored.use];
      if (stored.constant != NO_ID)
        constant = stored.constant;
    }
  if (constant != NO_ID)
    return constant_value (values, constant);

  build_key (values, statement, operands, simple);
  dfg_id *slot = slot_for (values, values->words.items, values->words.count);
  if (*slot == NO_ID)
    {
      program_point birth = 0;
      FOR_EACH_ID (use, statement->uses)
        if (value_at (values, values->of_use[use])->birth > birth)
          birth = value_at (values, values->of_use[use])->birth;
      *slot = add_value (values, VALUE_COMPUTED, id, birth);
      if (simple.offset)
        {
          values->table.items[*slot].base = simple.value;
          values->table.items[*slot].offset = simple.offset;
        }
    }

  /* If a store has entered the key, the value is older than the memory it is
     read from.  */
  const struct value *value = value_at (values, *slot);
  values->computes[id]
      = statement->arithmetic != ARITHMETIC_LOAD
        || value->birth
               >= value_at (values, values->of_use[statement->uses.end - 1])
                      ->birth;
  return *slot;
}

/* Enter the key of the load that would read STORE back: the same address, and
   in place of the stored operand, the memory that the store leaves.  */
static void
note_store (struct values *values, const struct statement *store)
{
  dfg_assert (store->uses.first < store->uses.end
              && store->definitions.first < store->definitions.end);
  values->words.count = 0;
  add_word (values, store->operation);
  FOR_EACH_ID (use, store->uses)
    add_word (values, use + 1 < store->uses.end
                          ? values->of_use[use]
                          : values->of_source[store->definitions.first]);
  *slot_for (values, values->words.items, values->words.count)
      = values->of_use[store->uses.end - 1];
}

static void
number_statement (struct values *values, dfg_id id)
{
  const struct model *model = &values->function->model;
  const struct statement *statement = statement_at (model, id);
  FOR_EACH_ID (use, statement->uses)
    {
      dfg_id source = values->function->dfg.web.use_source[use];
      values->of_use[use]
          = source == NO_ID ? constant_value (
                values, model->uses.items[use].operand.constant)
                            : values->of_source[source];
    }
  struct id_range definitions = statement->definitions;
  if (statement->kind == STATEMENT_COPY)
    {
      values->copied_use[id] = statement->uses.first;
      values->of_source[definitions.first++]
          = values->of_use[statement->uses.first];
    }
  else if (statement->kind == STATEMENT_EXPRESSION
           && !(statement->flags & STATEMENT_ANCHORED))
    values->of_source[definitions.first++] = number_expression (values, id);
  FOR_EACH_ID (definition, definitions)
    values->of_source[definition] = leaf_value (values, definition);
  if (statement->kind == STATEMENT_STORE)
    note_store (values, statement);
}

/* A port has the value of its SSA name.  A phi function has that of its
   inputs, if they are all numbered and agree.  */
static void
number_port (struct values *values, dfg_id port)
{
  const struct web *web = &values->function->dfg.web;
  dfg_id source = port_source (web, port);
  dfg_id value = values->of_source[values->ssa_names[source]];
  if (values->ssa_names[source] == source)
    {
      struct port_sources inputs = port_sources (web, port);
      value = inputs.count ? values->of_source[nth_source (inputs, 0)] : NO_ID;
      FOR_EACH_SOURCE (input, inputs)
        if (values->of_source[input] != value)
          value = NO_ID;
    }
  values->of_source[source]
      = value == NO_ID ? leaf_value (values, source) : value;
}

static void *
number_values (const struct dfg_function *function, struct arena *arena)
{
  dfg_assert (function->have == HAVE_DFG);
  const struct model *model = &function->model;
  struct values *values = NEW_ARRAY (arena, struct values, 1);
  *values = (struct values){
    .function = function,
    .ssa_names = ssa_names_of (function),
    .of_source = new_id_map (arena, source_count (&function->dfg.web)),
    .of_use = RAW_ARRAY (arena, dfg_id, model->uses.count),
    .computes = NEW_ARRAY (arena, bool, model->statements.count),
    .copied_use = new_id_map (arena, model->statements.count),
    .latest_memory = NO_ID,
    .keys = { .arena = arena }
  };
  uint32_t count = model->statements.count;
  interner_expect (&values->keys, count, 4 * count);
  EXPECT (arena, values->value_of_key, count);
  EXPECT (arena, values->table, count + count / 2);
  for (uint32_t rank = 0; rank < arc_count (&function->cfg); rank++)
    {
      dfg_id arc = function->regions.layout[rank];
      FOR_EACH_ID (port, function->dfg.ports_on_arc[arc])
        number_port (values, port);
      if (arc_is_body (&function->cfg, arc))
        FOR_EACH_ID (statement, model->blocks[arc_block (&function->cfg, arc)])
          number_statement (values, statement);
    }
  dfg_assert (values->value_of_key.count == interned_count (&values->keys));
  return values;
}

struct values *
value_numbers (const struct dfg_function *function)
{
  static const struct analysis analysis = { .compute = number_values };
  return cached_analysis (function, &analysis);
}
